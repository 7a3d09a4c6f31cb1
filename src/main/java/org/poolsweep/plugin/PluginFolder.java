package org.poolsweep.plugin;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;
import org.poolsweep.text.Sha256;

/**
 * A program of several files. Each JVM that runs it has one copy, named after a hash of them all.
 * It reaches an executor as a zip file that Spark fetches once, and is never held in memory.
 *
 * @param main the file that it starts from
 */
record PluginFolder(String hash, String main) implements Serializable {
  static final long MOST_BYTES = 1L << 30;
  private static final int MOST_FILES = 20_000;
  private static final List<String> MAINS = List.of("__main__.py", "main.R", "main");

  /** These change while the program does not. */
  private static final Set<String> LEFT_OUT =
      Set.of("__pycache__", ".git", ".ipynb_checkpoints", ".DS_Store");

  /** Python writes this for a function, whose pickle is not the same from one day to the next. */
  private static final String IDENTITY = ".poolsweep-identity";

  /** By hash. They are deleted when the JVM ends. */
  private static final Map<String, Path> COPIES = new HashMap<>();

  /** Takes the copy first, so that the hash is that of what runs. */
  static PluginFolder read(String location) throws IOException {
    Path source = Path.of(location);
    String main =
        MAINS.stream()
            .filter(name -> Files.isRegularFile(source.resolve(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        location
                            + ": a plugin's folder needs a __main__.py, a main.R or an executable main"));
    List<String> names = names(source);
    if (names.size() > MOST_FILES
        || names.stream().mapToLong(name -> source.resolve(name).toFile().length()).sum()
            > MOST_BYTES) {
      throw new BadInputException(
          "%s: a plugin's folder can have %s MiB in %s at most"
              .formatted(
                  location, Numbers.count(MOST_BYTES >> 20), Numbers.plural(MOST_FILES, "file")));
    }
    return copy(names.stream().collect(Collectors.toMap(name -> name, source::resolve)), main);
  }

  /** Some files side by side, which start nothing. */
  static PluginFolder of(List<Path> files) {
    try {
      return copy(
          files.stream()
              .collect(
                  Collectors.toMap(file -> "" + file.getFileName(), file -> file, (a, b) -> a)),
          "");
    } catch (IOException e) {
      throw new BadInputException("--py-files: cannot be copied: " + e.getMessage());
    }
  }

  private static PluginFolder copy(Map<String, Path> files, String main) throws IOException {
    Path copy = scratch();
    StringBuilder listing = new StringBuilder();
    for (String name : new TreeSet<>(files.keySet())) {
      MessageDigest digest = Sha256.digest();
      try (InputStream in = new DigestInputStream(Files.newInputStream(files.get(name)), digest)) {
        place(in, copy, name);
      }
      listing.append(HexFormat.of().formatHex(digest.digest())).append(name).append('\0');
    }
    String hash =
        Sha256.of(
            files.containsKey(IDENTITY)
                ? Files.readString(copy.resolve(IDENTITY))
                : listing.toString());
    synchronized (COPIES) {
      if (COPIES.putIfAbsent(hash, copy) != null) {
        FileUtils.deleteQuietly(copy.toFile());
      }
    }
    return new PluginFolder(hash, main);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
          .filter(name -> Stream.of(name.split("/", -1)).noneMatch(LEFT_OUT::contains))
          .limit(MOST_FILES + 1L)
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A zip file keeps no modes, so every file may be run. */
  private static void place(InputStream in, Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.copy(in, file);
    file.toFile().setExecutable(true);
  }

  private static Path scratch() throws IOException {
    Path folder = Files.createTempDirectory("poolsweep-");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
    return folder;
  }

  String archiveName() {
    return "poolsweep-" + hash + ".zip";
  }

  /** This JVM's copy, which must be there by now. */
  Path copy() {
    synchronized (COPIES) {
      return Objects.requireNonNull(COPIES.get(hash));
    }
  }

  /** Made once, since Spark refuses a second file of the same name. */
  Path archive() throws IOException {
    synchronized (COPIES) {
      if (!COPIES.containsKey(archiveName())) {
        Path archive = scratch().resolve(archiveName());
        try (ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
          out.setLevel(1);
          for (String name : names(copy())) {
            out.putNextEntry(new ZipEntry(name));
            Files.copy(copy().resolve(name), out);
          }
        }
        COPIES.put(archiveName(), archive);
      }
      return Objects.requireNonNull(COPIES.get(archiveName()));
    }
  }

  /** Makes this JVM's copy, unless it has one. The function finds an archive by its name. */
  void unpack(UnaryOperator<String> fetched) throws IOException {
    synchronized (COPIES) {
      if (!COPIES.containsKey(hash)) {
        Path copy = scratch();
        try (ZipInputStream in =
            new ZipInputStream(
                new BufferedInputStream(
                    Files.newInputStream(Path.of(fetched.apply(archiveName())))))) {
          for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
            place(in, copy, entry.getName());
          }
        }
        COPIES.put(hash, copy);
      }
    }
  }
}
