package org.poolsweep.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.poolsweep.spark.Console;
import org.poolsweep.spark.Engine;
import picocli.CommandLine.Option;

/** What the commands that start Spark share. */
final class SparkOptions {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: that of spark-submit, or else local[*].")
  private @Nullable String master;

  Engine engine() {
    return new Engine(master);
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static Console console(PrintWriter err) {
    return new Console(err, Boolean.getBoolean("poolsweep.terminal"));
  }
}
