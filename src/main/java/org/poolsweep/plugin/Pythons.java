package org.poolsweep.plugin;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;

/**
 * Which Python runs a program, and with which modules. These are PySpark's rules, with the
 * interpreter of a caller in Python put first on its own machine.
 *
 * @param jvm the driver's, whose choice also serves its local tasks
 * @param driver the candidates there, in order
 * @param executors the driver's choices for other machines
 * @param modules the files of {@code --py-files} and {@code addPyFile}, if there are any
 */
public record Pythons(
    String jvm,
    List<String> driver,
    List<String> executors,
    boolean hasCaller,
    @Nullable PluginFolder modules)
    implements Serializable {
  private static final String VARIABLE = "PYSPARK_PYTHON";
  private static final String THIS_JVM = UUID.randomUUID().toString();

  /** As the launcher or spark-submit has set it up. */
  public static Pythons ofCommand() {
    return of(
        System.getenv("POOLSWEEP_PYTHON"),
        System.getenv(),
        List.of(System.getProperty("spark.submit.pyFiles", "").split(",", -1)));
  }

  /** The caller is the interpreter that the work comes from, if it comes from Python. */
  public static Pythons of(
      @Nullable String caller, Map<String, String> environment, List<String> modules) {
    String forAll = System.getProperty("spark.pyspark.python");
    String forDriver = environment.get("PYSPARK_DRIVER_PYTHON");
    // That variable is also how a notebook is started.
    boolean isShell = forDriver != null && forDriver.matches(".*(jupyter|ipython)[^/]*");
    List<Path> files =
        modules.stream().filter(name -> !name.isBlank()).map(Pythons::local).toList();
    return new Pythons(
        THIS_JVM,
        stated(
            caller,
            System.getProperty("spark.pyspark.driver.python"),
            forAll,
            isShell ? null : forDriver,
            environment.get(VARIABLE)),
        stated(forAll, environment.get(VARIABLE), caller),
        !stated(caller).isEmpty(),
        files.isEmpty() ? null : PluginFolder.of(files));
  }

  /** In cluster mode, YARN puts a file in the driver's working directory, or a module below it. */
  private static Path local(String location) {
    String name = location.substring(location.lastIndexOf('/') + 1);
    return Stream.of(location.replaceFirst("^(file|local):(//)?", ""), name, "__pyfiles__/" + name)
        .map(Path::of)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    location + ": is among --py-files, and is not on the driver's machine"));
  }

  private static List<String> stated(@Nullable String... choices) {
    return Stream.of(choices).filter(choice -> choice != null && !choice.isBlank()).toList();
  }

  /** The name or path to use on this machine, which may still be missing. */
  String here() {
    if (jvm.equals(THIS_JVM)) {
      // A path such as ./environment/bin/python is of an archive that only executors unpack.
      return driver.stream()
          .filter(choice -> !choice.startsWith("./") || Installation.find(choice).isPresent())
          .findFirst()
          .orElse("python3");
    }
    return Stream.concat(executors.stream(), stated(System.getenv(VARIABLE)).stream())
        .filter(choice -> Installation.find(choice).isPresent())
        .findFirst()
        // A caller's interpreter need not be on other machines, but one that is asked for must.
        .orElse(executors.size() > (hasCaller ? 1 : 0) ? executors.get(0) : "python3");
  }

  /** Where this machine has the modules: their folder, and each archive in it. */
  List<Path> path() throws IOException {
    if (modules == null) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(modules.copy())) {
      return files
          .filter(
              file -> !file.toString().endsWith(".py") && !file.toString().contains("__pycache__"))
          .sorted()
          .toList();
    }
  }
}
