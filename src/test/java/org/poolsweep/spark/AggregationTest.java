package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.hocon.Source;
import org.poolsweep.inference.Decoder;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Metrics;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.store.runs.StoredRun;

/** Every exported number against a plain loop over the same runs, computed without Spark. */
class AggregationTest {
  private static final int RUNS = 80;
  private static final long SEED = 7;

  @TempDir static Path scratch;
  private static Path out;
  private static String printed;
  private static final Map<String, List<Run>> runs = new HashMap<>();

  @BeforeAll
  static void sweep() throws IOException {
    // Small enough for runs with nobody infected; the first cycle leaves people at a threshold.
    Path job =
        Files.writeString(
            scratch.resolve("job.conf"),
            """
            seed = 7, runs = 80, population = 16, cycles = 4, tests-per-cycle = 3
            truth { prevalence = 10%, sensitivity = 0.97, specificity = 0.99 }
            smc.particles = 200
            thresholds = [0, 0.1, 0.5, 1]
            reference = random
            policies { "one by one" = [individual] }
            grid.policy = [dorfman, random, "one by one"]
            """);
    out = scratch.resolve("out");
    printed = succeeding("run", job, "--out", out).out();
    for (Scenario scenario : Jobs.load(job.toString(), List.of(), Source.LOCAL).scenarios()) {
      runs.put(
          scenario.id(),
          IntStream.rangeClosed(1, RUNS)
              .mapToObj(n -> scenario.experiment().run(SEED, n))
              .toList());
    }
  }

  @Test
  void frontier() throws IOException {
    List<CSVRecord> rows = Folders.export(out, "frontier");
    assertThat(rows).hasSize(3 * 4 * 5);
    for (CSVRecord row : rows) {
      int cycle = Integer.parseInt(row.get("cycle")) - 1;
      double threshold = Double.parseDouble(row.get("threshold"));
      for (String metric : List.of("sensitivity", "specificity", "ppv", "npv")) {
        check(row, metric, run -> score(metric, run, cycle, threshold));
      }
      List<Run> all = runs.get(row.get("scenario_id"));
      checkRatio(
          row,
          "patient_sensitivity",
          all,
          r -> score("tp", r, cycle, threshold),
          r -> score("infected", r, 0, 0));
      checkRatio(
          row,
          "patient_specificity",
          all,
          r -> score("tn", r, cycle, threshold),
          r -> 16 - score("infected", r, 0, 0));
      assertThat(Long.parseLong(row.get("sensitivity_runs")))
          .isEqualTo(all.stream().filter(run -> score("infected", run, 0, 0) > 0).count());
    }
  }

  @Test
  void theseRunsReachTheEdgeCases() {
    List<Run> all = runs.values().stream().flatMap(List::stream).toList();
    assertThat(all)
        .anyMatch(run -> Double.isNaN(score("sensitivity", run, 0, 0.1)))
        .anyMatch(run -> run.cycles().get(0).decoding().marginal()[15] == 0.1)
        .anyMatch(run -> score("smc_share", run, 3, 0) == 1);
  }

  @Test
  void summary() throws IOException {
    List<CSVRecord> rows = Folders.export(out, "summary");
    assertThat(rows).hasSize(3 * 4);
    assertThat(rows.get(0).getParser().getHeaderNames())
        .startsWith(
            "scenario_id", "policy", "decoder", "population", "prevalence", "assumed_prevalence")
        .containsSequence("cycle", "runs", "tests", "tests_se", "auc", "auc_se");
    for (CSVRecord row : rows) {
      int cycle = Integer.parseInt(row.get("cycle")) - 1;
      for (String metric :
          List.of(
              "tests",
              "auc",
              "lbp_oscillating",
              "smc_share",
              "brier",
              "log_loss",
              "tests_per_sample",
              "cycles_used")) {
        check(row, metric, run -> score(metric, run, cycle, 0));
      }
      double[] tests =
          runs.get(row.get("scenario_id")).stream()
              .mapToDouble(run -> score("tests", run, cycle, 0))
              .sorted()
              .toArray();
      assertThat(Double.parseDouble(row.get("tests_p95"))).isEqualTo(tests[75]);
    }
  }

  @Test
  void paired() throws IOException {
    List<CSVRecord> rows = Folders.export(out, "paired");
    assertThat(rows).hasSize(2 * 5).allMatch(row -> row.get("reference_policy").equals("random"));
    for (CSVRecord row : rows.stream().filter(r -> !r.get("metric").equals("error")).toList()) {
      DescriptiveStatistics differences = new DescriptiveStatistics();
      for (int i = 0; i < RUNS; i++) {
        double difference =
            score(row.get("metric"), runs.get(row.get("scenario_id")).get(i), 3, 0.1)
                - score(row.get("metric"), runs.get(row.get("reference_id")).get(i), 3, 0.1);
        if (!Double.isNaN(difference)) {
          differences.addValue(difference);
        }
      }
      assertThat(row.get("runs")).isEqualTo(Long.toString(differences.getN()));
      checkMean(row, "difference", differences);
      double low = Double.parseDouble(row.get("low"));
      double high = Double.parseDouble(row.get("high"));
      assertThat((low + high) / 2).isCloseTo(differences.getMean(), within(1e-9));
      double t = new TDistribution(differences.getN() - 1.0).inverseCumulativeProbability(0.975);
      assertThat((high - low) / 2)
          .isCloseTo(t * Double.parseDouble(row.get("difference_se")), within(1e-8));
    }
  }

  @Test
  void errorIsTheDifferenceOfTheColumnsWithAnErrorLikeTheJackknifes() throws IOException {
    List<CSVRecord> rows = Folders.export(out, "paired");
    for (CSVRecord row : rows.stream().filter(r -> r.get("metric").equals("error")).toList()) {
      assertThat(row.get("runs")).isEqualTo("80");
      checkCell(row, "difference", errorWithout(row, -1));
      DescriptiveStatistics jackknife = new DescriptiveStatistics();
      IntStream.range(0, RUNS).forEach(run -> jackknife.addValue(errorWithout(row, run)));
      double error = Math.sqrt(jackknife.getPopulationVariance() * (RUNS - 1));
      assertThat(Double.parseDouble(row.get("difference_se"))).isBetween(error, 1.35 * error);
    }
  }

  private static double errorWithout(CSVRecord pair, int leftOut) {
    double error = 0;
    for (String side : List.of("scenario_id", "reference_id")) {
      for (String metric : List.of("sensitivity", "specificity")) {
        double mean =
            IntStream.range(0, RUNS)
                .filter(run -> run != leftOut)
                .mapToDouble(run -> score(metric, runs.get(pair.get(side)).get(run), 3, 0.1))
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElseThrow();
        error += side.equals("scenario_id") ? -mean : mean;
      }
    }
    return error;
  }

  @Test
  void scenariosAreSortedBySettingsAndPrinted() throws IOException {
    assertThat(printed).contains("one by one");
    assertThat(Folders.export(out, "scenarios"))
        .extracting(row -> row.get("policy"))
        .containsExactly("dorfman", "one by one", "random");
  }

  @Test
  void sparkReadsEachFolderAsOneDataset() throws IOException {
    try (SparkSession sql =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .getOrCreate()) {
      List<Row> stored = read(sql, "runs").collectAsList();
      assertThat(stored.stream().map(row -> row.getString(0) + " " + row.getInt(1)))
          .hasSize(3 * RUNS)
          .doesNotHaveDuplicates();
      assertThat(stored.stream().mapToDouble(row -> row.getAs("cpu_seconds")).sum()).isPositive();
      for (String table : Folders.EXPORTS) {
        List<CSVRecord> csv = Folders.export(out, table);
        Dataset<Row> parquet = read(sql, table);
        assertThat(parquet.columns())
            .containsExactlyElementsOf(csv.get(0).getParser().getHeaderNames());
        List<Row> rows = parquet.collectAsList();
        assertThat(rows).hasSameSizeAs(csv);
        Row last = rows.get(rows.size() - 1);
        for (int i = 0; i < last.size(); i++) {
          String text = csv.get(csv.size() - 1).get(i);
          if (last.get(i) instanceof Number number) {
            assertThat(number.doubleValue()).isEqualTo(Double.parseDouble(text));
          } else {
            assertThat(last.get(i)).isEqualTo(text.isEmpty() ? null : text);
          }
        }
      }
    }
  }

  @Test
  void manyFilesAreReadAsOne() throws IOException {
    Folder folder = Folder.at(scratch.resolve("many").toString());
    String id = runs.keySet().iterator().next();
    try (RunWriter writer = new RunWriter(folder, SEED, any -> Revision.FIRST)) {
      for (int number = 1; number <= 40; number++) {
        writer.write(new StoredRun(id, number, 0, runs.get(id).get(number - 1)));
        writer.commit();
      }
    }
    Inventory inventory = Inventory.of(folder, SEED);
    try (Engine engine = new Engine("local[2]")) {
      Scan scan =
          Scan.of(
              engine.newSession(),
              inventory,
              RunSet.of(List.of(new Slice(id, 1, 39))),
              StructType.fromDDL("scenario_id STRING, run INT, cpu_seconds DOUBLE"),
              64);
      assertThat(scan.rows().map(row -> row.getInt(1)).collect())
          .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 39).boxed().toList());
    }
  }

  private static Dataset<Row> read(SparkSession sql, String table) {
    return sql.read().parquet(out.resolve(table).toString());
  }

  private static void check(CSVRecord row, String metric, ToDoubleFunction<Run> score) {
    assertThat(row.get("runs")).isEqualTo(Integer.toString(RUNS));
    double[] defined =
        runs.get(row.get("scenario_id")).stream()
            .mapToDouble(score)
            .filter(value -> !Double.isNaN(value))
            .toArray();
    if (defined.length < 10) {
      checkCell(row, metric, Double.NaN);
      checkCell(row, metric + "_se", Double.NaN);
    } else {
      checkMean(row, metric, new DescriptiveStatistics(defined));
    }
  }

  /** The textbook ratio estimator, whose degrees of freedom follow Kish's effective size. */
  private static void checkRatio(
      CSVRecord row,
      String column,
      List<Run> all,
      ToDoubleFunction<Run> above,
      ToDoubleFunction<Run> below) {
    double total = all.stream().mapToDouble(below).sum();
    double ratio = all.stream().mapToDouble(above).sum() / total;
    double size = total * total / all.stream().mapToDouble(below).map(x -> x * x).sum();
    double squares =
        all.stream()
            .mapToDouble(r -> above.applyAsDouble(r) - ratio * below.applyAsDouble(r))
            .map(x -> x * x)
            .sum();
    checkCell(row, column, ratio);
    checkError(row, column, Math.sqrt(squares * size / (size - 1)) / total, size, 16 / total);
  }

  private static void checkMean(CSVRecord row, String column, DescriptiveStatistics values) {
    double error = values.getStandardDeviation() / Math.sqrt((double) values.getN());
    checkCell(row, column, values.getMean());
    double event =
        column.equals("log_loss")
            ? 3
            : column.equals("tests") || column.equals("difference") ? 10 : 1;
    checkError(row, column, error, (double) values.getN(), event / (double) values.getN());
  }

  /**
   * The textbook's, widened for a small sample, and allowing for at most two more of the largest
   * event.
   */
  private static void checkError(
      CSVRecord row, String column, double textbook, double runs, double event) {
    double widened = textbook * Math.sqrt(1 + 3 / runs);
    assertThat(Double.parseDouble(row.get(column + "_se")))
        .as("%s_se of %s", column, row)
        .isBetween(widened - 1e-10, Math.sqrt(widened * widened + 2 * event * event) + 1e-10);
  }

  private static void checkCell(CSVRecord row, String column, double expected) {
    if (Double.isNaN(expected)) {
      assertThat(row.get(column)).as("%s of %s", column, row).isEmpty();
    } else {
      assertThat(Double.parseDouble(row.get(column)))
          .as("%s of %s", column, row)
          .isCloseTo(expected, within(1e-10));
    }
  }

  /** NaN where the metric is undefined. */
  private static double score(String metric, Run run, int index, double threshold) {
    Cycle cycle = run.cycles().get(index);
    double[] marginal = cycle.decoding().marginal();
    double[][] table = new double[2][2];
    for (int i = 0; i < marginal.length; i++) {
      table[run.truth()[i] ? 1 : 0][marginal[i] > threshold ? 1 : 0]++;
    }
    double sensitivity = table[1][1] / (table[1][1] + table[1][0]);
    double specificity = table[0][0] / (table[0][0] + table[0][1]);
    return switch (metric) {
      case "sensitivity" -> sensitivity;
      case "specificity" -> specificity;
      case "tp" -> table[1][1];
      case "tn" -> table[0][0];
      case "infected" -> table[1][0] + table[1][1];
      case "tests_per_sample" -> cycle.tests() / 16.0;
      case "cycles_used" ->
          (double)
              run.cycles().stream().limit(index + 1L).filter(c -> !c.results().isEmpty()).count();
      case "ppv" -> table[1][1] / (table[1][1] + table[0][1]);
      case "npv" -> table[0][0] / (table[0][0] + table[1][0]);
      case "tests" -> cycle.tests();
      case "auc" -> Metrics.auc(run.truth(), marginal);
      case "brier" -> Metrics.brier(run.truth(), marginal);
      case "log_loss" -> Metrics.logLoss(run.truth(), marginal);
      case "lbp_oscillating" -> cycle.decoding().lbpChange() > 0.5 ? 1 : 0;
      case "smc_share" -> cycle.decoding().used() == Decoder.SMC ? 1 : 0;
      default -> throw new IllegalArgumentException(metric);
    };
  }
}
