package org.poolsweep.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Turns a lab's results into a probability and a call per sample, without starting Spark. */
@Command(
    name = "decode",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = LabOptions.Reading.class,
    description = "Gives each sample's probability of infection from real pooled results, as CSV.")
final class DecodeCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--pools",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      description = LabOptions.POOLS)
  private List<String> pools = new ArrayList<>();

  @Option(
      names = "--results",
      paramLabel = "FILE",
      arity = "1..*",
      description = LabOptions.RESULTS)
  private List<String> results = new ArrayList<>();

  @Mixin private LabOptions lab = new LabOptions();

  @Override
  public Integer call() {
    CommandLine command = requireNonNull(spec).commandLine();
    if (results.isEmpty() && !lab.hasPositives()) {
      throw new CommandLine.ParameterException(
          command, "Missing required option: '--results=FILE' or '--positives=FILE'");
    }
    command.getOut().print(lab.campaign(pools, results, command).decode());
    return ExitCode.OK;
  }
}
