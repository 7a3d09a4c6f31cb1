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

/** Gives the pools that a policy would test next, without starting Spark. */
@Command(
    name = "suggest",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = LabOptions.Reading.class,
    description = "Gives the next pools to test, as CSV that --pools reads back.")
final class SuggestCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--tests",
      paramLabel = "K",
      required = true,
      description = "The most pools to suggest.")
  private int tests;

  @Option(names = "--pools", paramLabel = "FILE", arity = "1..*", description = LabOptions.POOLS)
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
    if (pools.isEmpty() && !results.isEmpty()) {
      throw new CommandLine.ParameterException(command, "--results needs --pools");
    }
    command.getOut().print(lab.campaign(pools, results, command).suggest(tests));
    return ExitCode.OK;
  }
}
