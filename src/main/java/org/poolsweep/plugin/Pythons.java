package org.poolsweep.plugin;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which Python runs a program. These are PySpark's rules, with the interpreter of a caller in
 * Python put first on its own machine.
 *
 * @param jvm the driver's, whose choice also serves its local tasks
 * @param driver the candidates there, in order
 * @param executors the driver's choices for other machines
 * @param lastResort for a machine that has none of those
 */
public record Pythons(String jvm, List<String> driver, List<String> executors, String lastResort)
    implements Serializable {
  private static final String VARIABLE = "PYSPARK_PYTHON";
  private static final String THIS_JVM = UUID.randomUUID().toString();

  /** The caller is the interpreter that the work comes from, if it comes from Python. */
  public static Pythons of(@Nullable String caller) {
    String forAll = System.getProperty("spark.pyspark.python");
    String forDriver = System.getenv("PYSPARK_DRIVER_PYTHON");
    // That variable is also how a notebook is started.
    boolean isShell = forDriver != null && forDriver.matches(".*(jupyter|ipython)[^/]*");
    return new Pythons(
        THIS_JVM,
        stated(
            caller,
            System.getProperty("spark.pyspark.driver.python"),
            forAll,
            isShell ? null : forDriver,
            System.getenv(VARIABLE)),
        stated(forAll, System.getenv(VARIABLE), caller),
        stated(forAll, System.getenv(VARIABLE), "python3").get(0));
  }

  private static List<String> stated(@Nullable String... choices) {
    return Stream.of(choices).filter(choice -> choice != null && !choice.isBlank()).toList();
  }

  /** The name or path to use on this machine, which may still be missing. */
  String here() {
    boolean isDriver = jvm.equals(THIS_JVM);
    List<String> choices =
        isDriver
            ? driver
            : Stream.concat(executors.stream(), stated(System.getenv(VARIABLE)).stream()).toList();
    // A path such as ./environment/bin/python is of an archive that only executors unpack.
    return choices.stream()
        .filter(
            choice ->
                Installation.find(choice).isPresent() || (isDriver && !choice.startsWith("./")))
        .findFirst()
        .orElse(isDriver ? "python3" : lastResort);
  }
}
