package org.poolsweep.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.LabFileOptions;
import org.poolsweep.lab.Campaign;
import org.poolsweep.lab.LabFiles;
import org.poolsweep.lab.LabJob;
import org.poolsweep.lab.Messages;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that {@code decode} and {@code suggest} share. */
final class LabOptions {
  static final String POOLS = "Who is in which pool: CSV, TSV, xlsx or xls. Takes several files.";
  static final String RESULTS =
      "Each pool's result or Ct value, or an instrument's export. Takes several files.";

  /** A line for each of the {@link LabFileOptions#KEYS}, with its value's label and its help. */
  private static final String READING =
      """
    targets A,B The genes or dyes that mean infection, as rows or as columns.
    control-target C The internal control, without which no pool is negative; or none.
    control-wells A,B Wells that are no pools, by name or place; add =negative or =positive to check one.
    ct-cutoff CT The highest Ct value that is positive.
    no-ct MEANING What a blank or N/A among Ct values is: negative or invalid.
    pool-column HEADING The column that names the pools.
    sample-column HEADING The column that names the samples.
    result-column HEADING The column to read, where several could be results.
    layout LAYOUT How a design is laid out: by-pool, by-sample, columns-by-pool, columns-by-sample, \
    matrix-by-pool, matrix-by-sample, plate-rows, plate-columns or plate-rows-and-columns.
    risk-column HEADING The column that holds each sample's chance of being infected.
    risk-scale SCALE What risks without a %% sign are: percent or fraction.
    encoding NAME The code page of tables that are not Unicode.
    pools-sheet NAME The worksheet with the pools.
    results-sheet NAME The worksheet with the results.
    samples-sheet NAME The worksheet with the samples.
    risks-sheet NAME The worksheet with the risks.
    """;

  @Option(
      names = "--positives",
      paramLabel = "FILE",
      description = "In place of --results: these pools were positive, and all others negative.")
  private @Nullable String positives;

  @Option(
      names = "--job",
      paramLabel = "FILE",
      description = "A job file with the model, the policy and any of the reading options below.")
  private @Nullable String job;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the job, such as truth.prevalence=0.01.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "FILE",
      description = "All samples, in order, pooled or not.")
  private @Nullable String samples;

  @Option(
      names = "--risks",
      paramLabel = "FILE",
      description = "Each sample's risk before testing.")
  private @Nullable String risks;

  /** Adds the options that say how to read the files. */
  static final class Reading implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      READING
          .lines()
          .map(line -> line.split(" ", 3))
          .map(
              parts ->
                  OptionSpec.builder("--" + parts[0]).paramLabel(parts[1]).description(parts[2]))
          .forEach(option -> command.addOption(option.type(String.class).build()));
      return command;
    }
  }

  boolean hasPositives() {
    return positives != null;
  }

  Campaign campaign(List<String> pools, List<String> results, CommandLine command) {
    Map<String, String> reading = new HashMap<>();
    for (String key : LabFileOptions.KEYS) {
      reading.compute(
          key, (name, none) -> command.getParseResult().matchedOptionValue("--" + key, null));
    }
    if (positives != null && (pools.isEmpty() || !results.isEmpty())) {
      throw new BadInputException("--positives needs --pools, and stands in place of --results");
    }
    var labJob = new LabJob(job, sets, Sources.ANY);
    var locations = new LabFiles.Locations(pools, results, positives, samples, risks);
    return new Campaign(
        new LabFiles(locations, reading, labJob, Sources.ANY),
        labJob,
        new Messages(command.getErr()::println));
  }
}
