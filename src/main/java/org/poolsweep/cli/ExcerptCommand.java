package org.poolsweep.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.poolsweep.spark.Engine;
import org.poolsweep.spark.Sweep;
import org.poolsweep.store.folder.Folder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep excerpt}. */
@Command(
    name = "excerpt",
    description =
        "Write figures, tables and methods for a paper, from some of a folder's scenarios.")
final class ExcerptCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SparkOptions spark;

  @Parameters(paramLabel = "DIR", description = "A results folder, which is only read.")
  private String folder = "";

  @Option(
      names = "--to",
      paramLabel = "OUT",
      required = true,
      description = "A new or empty folder, or an earlier excerpt.")
  private String target = "";

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      description =
          "Keep the scenarios with this value, or one of a [list], of a job's key or of experiment.")
  private List<String> conditions = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    try (Engine engine = spark.engine()) {
      new Sweep(engine, Folder.at(folder), SparkOptions.console(spec.commandLine().getErr()))
          .excerpt(conditions, Folder.at(target));
    }
    return ExitCode.OK;
  }
}
