package org.poolsweep.plugin;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.poolsweep.text.MachineFaults;

/**
 * A program's file and the Python helper, copied to a folder of their own. The driver runs such a
 * copy too, so that a program which needs the files beside it fails at once and not on a cluster.
 *
 * @param script the copy, which for a folder is in the one that this JVM's processes share
 * @param command what runs it
 * @param modules what it can import besides the helper
 */
record Installation(Path folder, Path script, List<String> command, List<Path> modules) {

  private static final List<String> HELPER =
      List.of("poolsweep/__init__.py", "poolsweep/_program.py", "poolsweep/_session.py");

  /** A task has one core, and a sum that is split among threads may not replay. */
  private static final List<String> THREAD_COUNTS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  static Installation of(PluginFile file, Pythons python) throws IOException {
    Optional<String> interpreter = interpreter(file, python);
    Path folder = Files.createTempDirectory("poolsweep-");
    try {
      PluginFolder own = file.folder();
      Path script =
          own != null
              ? own.copy().resolve(file.name())
              // An executor's locale may have no name for anything beyond ASCII.
              : Files.createDirectory(folder.resolve("program"))
                  .resolve(file.name().replaceAll("[^ -~]", "_"));
      if (own == null) {
        Files.write(script, file.bytes()).toFile().setExecutable(true);
      }
      if (interpreter.isEmpty() && !Files.isExecutable(script)) {
        throw new IOException("its copy may not be run. " + MachineFaults.NO_EXECUTION);
      }
      Files.createDirectory(folder.resolve("poolsweep"));
      for (String name : HELPER) {
        try (InputStream in = Installation.class.getResourceAsStream("/" + name)) {
          Files.copy(requireNonNull(in, name), folder.resolve(name));
        }
      }
      return new Installation(
          folder,
          script,
          Stream.concat(interpreter.stream(), Stream.of("" + script)).toList(),
          python.path());
    } catch (IOException e) {
      FileUtils.deleteQuietly(folder.toFile());
      throw e;
    }
  }

  private static Optional<String> interpreter(PluginFile file, Pythons python) {
    if (file.endsWith(".py")) {
      return Optional.of(
          require(file, python.here(), "install Python, or name it in PYSPARK_PYTHON"));
    } else if (file.endsWith(".r")) {
      return Optional.of(require(file, "Rscript", "install R, and put Rscript on the PATH"));
    }
    byte[] bytes = file.bytes();
    boolean binary = IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0);
    // The system would hand any other text to a shell, even a job file given here by mistake.
    if (file.folder() == null
        && !binary
        && !(bytes.length > 2 && bytes[0] == '#' && bytes[1] == '!')) {
      throw new ProgramException(
          file.location()
              + ": is not a program: its name does not end in .py, .R or .jar, and its first line does not start with #!");
    }
    return Optional.empty();
  }

  private static String require(PluginFile file, String interpreter, String advice) {
    return find(interpreter)
        .orElseThrow(
            () ->
                new ProgramException(
                    "%s: cannot find %s to run it; %s"
                        .formatted(file.location(), interpreter, advice)));
  }

  /** The executable that a shell would run for this word. */
  static Optional<String> find(String command) {
    String path = System.getenv().getOrDefault("PATH", "/usr/bin:/bin");
    Stream<File> places =
        command.contains(File.separator)
            ? Stream.of(new File(command))
            : Stream.of(path.split(File.pathSeparator)).map(folder -> new File(folder, command));
    return places.filter(f -> f.isFile() && f.canExecute()).map(File::getAbsolutePath).findFirst();
  }

  void prepare(ProcessBuilder process) {
    if (!script.startsWith(folder)) {
      process.directory(requireNonNull(script.getParent()).toFile());
    }
    Map<String, String> environment = process.environment();
    environment.merge(
        "PYTHONPATH",
        Stream.concat(Stream.of(folder), modules.stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)),
        (old, own) -> own + File.pathSeparator + old);
    environment.put("PYTHONUNBUFFERED", "1");
    environment.put("PYTHONIOENCODING", "utf-8");
    environment.put("PYTHONHASHSEED", "0");
    THREAD_COUNTS.forEach(name -> environment.putIfAbsent(name, "1"));
  }

  void delete() {
    FileUtils.deleteQuietly(folder.toFile());
  }
}
