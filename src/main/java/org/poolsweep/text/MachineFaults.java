package org.poolsweep.text;

import java.nio.file.InvalidPathException;
import java.util.Optional;

/** Failures whose cause lies in how a machine or its Java is set up, and what to do about each. */
public final class MachineFaults {
  public static final String NO_EXECUTION =
      "If Java's temporary folder is mounted noexec, name another with -Djava.io.tmpdir=DIR: in POOLSWEEP_JAVA_OPTS, or under spark-submit in the extraJavaOptions of the driver and the executors.";

  private static final String NO_NAME =
      "Java cannot name this file in the present locale. Set LC_ALL=C.UTF-8, for executors too, or give it a name in ASCII.";

  private MachineFaults() {}

  /**
   * Why a file is not found. In the C locale, spark-submit turns what is beyond ASCII into question
   * marks.
   */
  public static String missing(String location) {
    boolean mangled =
        location.contains("??") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    return location + ": " + (mangled ? NO_NAME : "no such file");
  }

  /** What to tell the user, if the failure or one of its causes is of this kind. */
  public static Optional<String> explain(Throwable failure) {
    // Only the first failure of a class's initializer keeps its type, so texts are compared.
    String text = failure.toString();
    if (failure instanceof OutOfMemoryError) {
      return Optional.of(
          "Out of memory: raise POOLSWEEP_HEAP, or under spark-submit --driver-memory and --executor-memory.");
    } else if (text.contains("UnsupportedOperationException: getSubject")) {
      return Optional.of(
          "This Spark cannot run on Java %s. Set JAVA_HOME to JDK 17, or use Spark 4.2 or later."
              .formatted(Runtime.version().feature()));
    } else if (text.contains("java.lang.UnsatisfiedLinkError")) {
      return Optional.of("A compression library of Spark cannot be loaded. " + NO_EXECUTION);
    } else if (failure instanceof InvalidPathException path
        && path.getReason().contains("unmappable")) {
      return Optional.of(path.getInput() + ": " + NO_NAME);
    }
    return Optional.ofNullable(failure.getCause()).flatMap(MachineFaults::explain);
  }
}
