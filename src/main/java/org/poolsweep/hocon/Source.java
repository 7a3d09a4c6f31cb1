package org.poolsweep.hocon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.MachineFaults;
import org.poolsweep.text.Text;

/** Where job files, and the files that they name, are read from. */
@FunctionalInterface
public interface Source {
  /**
   * Paths and {@code file:} URIs of this machine. A missing {@code jobs/NAME} is the shipped one.
   */
  Source LOCAL =
      location -> {
        Path path = Path.of(location.replaceFirst("^file:(//)?", ""));
        try (InputStream in = Files.newInputStream(path)) {
          return in.readNBytes(Text.MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
          try (InputStream shipped =
              path.normalize().startsWith("jobs")
                  ? Source.class.getResourceAsStream("/org/poolsweep/" + path.normalize())
                  : null) {
            if (shipped == null) {
              throw e;
            }
            return shipped.readAllBytes();
          }
        }
      };

  /** The bytes of a file. It may stop once it has more than {@link Text#MAX_BYTES}. */
  byte[] read(String location) throws IOException;

  /** The same files, and one more that is given as text. */
  default Source plus(String name, String text) {
    return location -> location.equals(name) ? text.getBytes(UTF_8) : read(location);
  }

  /** The same, with a failure as something that the user can mend. */
  default byte[] require(String location) {
    try {
      return read(location);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(MachineFaults.missing(location));
    } catch (AccessDeniedException e) {
      throw new BadInputException(location + ": permission denied");
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(
          MachineFaults.explain(e).orElse(location + ": cannot be read: " + e.getMessage()));
    }
  }
}
