package org.poolsweep.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.lab.Campaign;
import org.poolsweep.lab.LabFiles;
import org.poolsweep.lab.LabJob;
import org.poolsweep.lab.Messages;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine.Option;

/** The options that {@code decode} and {@code suggest} share. */
final class LabOptions {
  static final String POOLS = "Who is in which pool: CSV, TSV, xlsx or xls. Takes several files.";
  static final String RESULTS =
      "Each pool's result or Ct value, or an instrument's export. Takes several files.";

  private final Map<String, String> reading = new HashMap<>();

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

  @Option(
      names = "--targets",
      paramLabel = "A,B",
      description = "The genes or dyes that mean infection, as rows or as columns.")
  void targets(String value) {
    reading.put("targets", value);
  }

  @Option(
      names = "--control-target",
      paramLabel = "C",
      description = "The internal control, without which no pool is negative; or none.")
  void controlTarget(String value) {
    reading.put("control-target", value);
  }

  @Option(
      names = "--control-wells",
      paramLabel = "A,B",
      description =
          "Wells that are no pools, by name or place; add =negative or =positive to check one.")
  void controlWells(String value) {
    reading.put("control-wells", value);
  }

  @Option(
      names = "--ct-cutoff",
      paramLabel = "CT",
      description = "The highest Ct value that is positive.")
  void ctCutoff(String value) {
    reading.put("ct-cutoff", value);
  }

  @Option(
      names = "--no-ct",
      paramLabel = "MEANING",
      description = "What a blank or N/A among Ct values is: negative or invalid.")
  void noCt(String value) {
    reading.put("no-ct", value);
  }

  @Option(
      names = "--pool-column",
      paramLabel = "HEADING",
      description = "The column that names the pools.")
  void poolColumn(String value) {
    reading.put("pool-column", value);
  }

  @Option(
      names = "--sample-column",
      paramLabel = "HEADING",
      description = "The column that names the samples.")
  void sampleColumn(String value) {
    reading.put("sample-column", value);
  }

  @Option(
      names = "--result-column",
      paramLabel = "HEADING",
      description = "The column to read, where several could be results.")
  void resultColumn(String value) {
    reading.put("result-column", value);
  }

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "How a design is laid out: by-pool, by-sample, columns-by-pool, columns-by-sample,"
              + " matrix-by-pool, matrix-by-sample, plate-rows, plate-columns or"
              + " plate-rows-and-columns.")
  void layout(String value) {
    reading.put("layout", value);
  }

  @Option(
      names = "--risk-column",
      paramLabel = "HEADING",
      description = "The column that holds each sample's chance of being infected.")
  void riskColumn(String value) {
    reading.put("risk-column", value);
  }

  @Option(
      names = "--risk-scale",
      paramLabel = "SCALE",
      description = "What risks without a %% sign are: percent or fraction.")
  void riskScale(String value) {
    reading.put("risk-scale", value);
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of tables that are not Unicode.")
  void encoding(String value) {
    reading.put("encoding", value);
  }

  @Option(
      names = "--pools-sheet",
      paramLabel = "NAME",
      description = "The worksheet with the pools.")
  void poolsSheet(String value) {
    reading.put("pools-sheet", value);
  }

  @Option(
      names = "--results-sheet",
      paramLabel = "NAME",
      description = "The worksheet with the results.")
  void resultsSheet(String value) {
    reading.put("results-sheet", value);
  }

  @Option(
      names = "--samples-sheet",
      paramLabel = "NAME",
      description = "The worksheet with the samples.")
  void samplesSheet(String value) {
    reading.put("samples-sheet", value);
  }

  @Option(
      names = "--risks-sheet",
      paramLabel = "NAME",
      description = "The worksheet with the risks.")
  void risksSheet(String value) {
    reading.put("risks-sheet", value);
  }

  boolean hasPositives() {
    return positives != null;
  }

  Campaign campaign(List<String> pools, List<String> results, PrintWriter err) {
    if (positives != null && (pools.isEmpty() || !results.isEmpty())) {
      throw new BadInputException("--positives needs --pools, and stands in place of --results");
    }
    var labJob = new LabJob(job, sets, Sources.ANY);
    var locations = new LabFiles.Locations(pools, results, positives, samples, risks);
    return new Campaign(
        new LabFiles(locations, reading, labJob, Sources.ANY), labJob, new Messages(err::println));
  }
}
