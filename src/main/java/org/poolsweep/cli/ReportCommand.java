package org.poolsweep.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.report.Report;
import org.poolsweep.spark.Engine;
import org.poolsweep.spark.Sweep;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep report}. */
@Command(name = "report", description = "Rebuild tables and figures from the stored runs.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SparkOptions spark;

  @Parameters(paramLabel = "DIR", description = "A results folder, by path or Hadoop URI.")
  private String folder = "";

  @Option(
      names = "--thresholds",
      paramLabel = "LIST",
      description =
          "Use these, such as 0.01,5%%,0.5, and the headline ones, in place of the jobs'.")
  private @Nullable String thresholds;

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "Use plain or reduced, in place of the jobs' estimator.")
  private @Nullable Estimator estimator;

  @Override
  public Integer call() throws IOException {
    List<Double> chosen = thresholds == null ? List.of() : parse(thresholds);
    try (Engine engine = spark.engine()) {
      Sweep sweep =
          new Sweep(engine, Folder.at(folder), SparkOptions.console(spec.commandLine().getErr()));
      spec.commandLine().getOut().print(Report.text(sweep.report(chosen, estimator)));
    }
    return ExitCode.OK;
  }

  private static List<Double> parse(String list) {
    List<Double> values = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (String item : list.strip().replaceAll("^\\[(.*)]$", "$1").split(",", -1)) {
      BigDecimal number = Decimals.parse(item);
      double value = number == null ? Double.NaN : number.doubleValue();
      if (value >= 0 && value <= 1) {
        values.add(value);
      } else {
        problems.add(
            "--thresholds: '%s' is not a probability; allowed: 0 to 1, or 0%% to 100%%"
                .formatted(item.strip()));
      }
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(problems);
    }
    return values;
  }
}
