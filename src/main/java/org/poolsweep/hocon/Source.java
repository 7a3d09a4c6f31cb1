package org.poolsweep.hocon;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Text;

/** Where job files, and the files that they name, are read from. */
@FunctionalInterface
public interface Source {
  /** Paths and {@code file:} URIs of this machine. */
  Source LOCAL =
      location -> {
        Path path = Path.of(location.replaceFirst("^file:(//)?", ""));
        try (InputStream in = Files.newInputStream(path)) {
          return in.readNBytes(Text.MAX_BYTES + 1);
        }
      };

  /** The bytes of a file. It may stop once it has more than {@link Text#MAX_BYTES}. */
  byte[] read(String location) throws IOException;

  /** The same, with a failure as something that the user can mend. */
  default byte[] require(String location) {
    try {
      return read(location);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(location + ": no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException(location + ": permission denied");
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(location + ": cannot be read: " + e.getMessage());
    }
  }
}
