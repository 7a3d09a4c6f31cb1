package org.poolsweep.spark;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.poolsweep.store.Slice;

/**
 * The Spark SQL that reduces stored runs to means. Metrics are computed per run and then averaged,
 * each over the runs in which it is defined. Scenarios, thresholds and pairs are given and returned
 * by position, so no user's text enters a query.
 */
final class Queries {
  static final List<Mean> FRONTIER = Mean.of("sensitivity", "specificity", "ppv", "npv");
  static final List<Mean> SUMMARY =
      Mean.of("tests", "auc", "lbp_oscillating", "smc_share", "brier", "log_loss");
  static final List<Mean> PAIRED = Mean.of("sensitivity", "specificity", "error", "auc", "tests");

  private static final String RATES =
      "tp / nullif(infected, 0) AS sensitivity, (healthy - fp) / nullif(healthy, 0) AS specificity";

  /** Marginals that a reader holds at once. Spark's default batch is 4,096 rows of any size. */
  private static final long MARGINALS_PER_BATCH = 200_000;

  private final SparkSession sql;
  private final List<String> files;
  private final List<Slice> wanted;

  /**
   * Prepares queries over files that hold no run twice.
   *
   * @param wanted the runs to count, from the first of each scenario
   * @param thresholds strictly increasing
   * @param largestRun the most marginals in one stored run
   */
  Queries(
      SparkSession sql,
      List<String> files,
      List<Slice> wanted,
      List<Double> thresholds,
      long largestRun) {
    this.sql = sql;
    // Spark reads a path as a glob pattern.
    this.files = files.stream().map(uri -> uri.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0")).toList();
    this.wanted = wanted;
    sql.conf().set("spark.sql.ansi.enabled", true);
    sql.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    sql.conf().set("spark.sql.files.ignoreMissingFiles", false);
    // Past 32 paths Spark would list them in a job, whose results it does not register with Kryo.
    sql.conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", Integer.MAX_VALUE);
    sql.conf().set("parquet.page.verify-checksum.enabled", true);
    sql.conf()
        .set(
            "spark.sql.parquet.columnarReaderBatchSize",
            Math.max(1, Math.min(4096, MARGINALS_PER_BATCH / largestRun)));
    Calls.register(sql, thresholds.stream().mapToDouble(Double::doubleValue).toArray());
    List<Row> rows = new ArrayList<>();
    for (Slice slice : wanted) {
      rows.add(RowFactory.create(rows.size(), slice.scenario(), slice.last()));
    }
    define("wanted", "scenario INT, scenario_id STRING, last_run INT", rows);
  }

  /** Rows of scenario, cycle, runs, threshold, and each of {@link #FRONTIER} with its error. */
  List<Row> frontier() {
    read("cycle INT, marginal ARRAY<DOUBLE>");
    // OUTER keeps the optimizer from calling the function a second time to filter out empty arrays.
    return collect(
        "frontier",
        """
        WITH cycles AS (
          SELECT /*+ BROADCAST(wanted) */ scenario, truth, explode_outer(history) AS step
          FROM runs JOIN wanted USING (scenario_id) WHERE run <= last_run),
        packed AS (
          SELECT scenario, step.cycle, size(truth) AS people,
            posexplode_outer(calls_by_threshold(truth, step.marginal)) AS (threshold, calls)
          FROM cycles),
        counts AS (SELECT scenario, cycle, threshold, %s FROM packed),
        rates AS (
          SELECT scenario, cycle, threshold, %s, tp / nullif(tp + fp, 0) AS ppv,
            (healthy - fp) / nullif(healthy - fp + infected - tp, 0) AS npv
          FROM counts)
        SELECT scenario, cycle, CAST(count(*) AS INT), threshold, %s
        FROM rates GROUP BY scenario, cycle, threshold
        """
            .formatted(Calls.UNPACK, RATES, Mean.withErrors(FRONTIER)));
  }

  /** Rows of scenario, cycle, runs, and each of {@link #SUMMARY} with its error. */
  List<Row> summary() {
    read(
        "cycle INT, tests INT, decoder STRING, lbp_oscillating BOOLEAN, auc DOUBLE, brier DOUBLE, log_loss DOUBLE");
    return collect(
        "summary",
        """
        WITH cycles AS (
          SELECT /*+ BROADCAST(wanted) */ scenario, explode_outer(history) AS step
          FROM runs JOIN wanted USING (scenario_id) WHERE run <= last_run),
        scores AS (
          SELECT scenario, step.cycle, CAST(step.tests AS DOUBLE) AS tests, step.auc,
            if(step.lbp_oscillating, 1D, 0D) AS lbp_oscillating,
            if(step.decoder = 'smc', 1D, 0D) AS smc_share, step.brier, step.log_loss
          FROM cycles)
        SELECT scenario, cycle, CAST(count(*) AS INT), %s FROM scores GROUP BY scenario, cycle
        """
            .formatted(Mean.withErrors(SUMMARY)));
  }

  /** Rows of pair and, for each of {@link #PAIRED}, the runs, mean difference and its error. */
  List<Row> paired(List<Pair> pairs) {
    Map<String, Integer> last = new HashMap<>();
    wanted.forEach(slice -> last.put(slice.scenario(), slice.last()));
    List<Row> sides = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      for (Pair.Member member : List.of(pair.scenario(), pair.reference())) {
        boolean isReference = member.id().equals(pair.reference().id());
        sides.add(
            RowFactory.create(
                i, isReference, member.id(), last.get(member.id()), pair.threshold()));
      }
    }
    define(
        "sides",
        "pair INT, is_reference BOOLEAN, scenario_id STRING, last_run INT, threshold DOUBLE",
        sides);
    read("tests INT, auc DOUBLE, marginal ARRAY<DOUBLE>");
    String differences =
        PAIRED.stream()
            .map(Mean::column)
            .map(
                "max(if(is_reference, NULL, %1$s)) - max(if(is_reference, %1$s, NULL)) AS %1$s"
                    ::formatted)
            .collect(joining(", "));
    String estimates =
        PAIRED.stream()
            .map(
                mean ->
                    "CAST(%s AS INT), %s, %s".formatted(mean.count(), mean.mean(), mean.error()))
            .collect(joining(", "));
    return collect(
        "paired",
        """
        WITH finals AS (
          SELECT /*+ BROADCAST(sides) */ pair, is_reference, run, truth, threshold,
            element_at(history, -1) AS step
          FROM runs JOIN sides USING (scenario_id) WHERE run <= last_run),
        packed AS (
          SELECT pair, is_reference, run, step.auc, CAST(step.tests AS DOUBLE) AS tests,
            size(truth) AS people, calls_at(truth, step.marginal, threshold) AS calls
          FROM finals),
        counts AS (SELECT pair, is_reference, run, auc, tests, %s FROM packed),
        rates AS (SELECT pair, is_reference, run, auc, tests, %s FROM counts),
        scores AS (SELECT *, (1 - sensitivity) + (1 - specificity) AS error FROM rates),
        differences AS (SELECT pair, %s FROM scores GROUP BY pair, run)
        SELECT pair, %s FROM differences GROUP BY pair
        """
            .formatted(Calls.UNPACK, RATES, differences, estimates));
  }

  /** Defines the view {@code runs} with only some fields of a cycle, so no others are read. */
  private void read(String cycleFields) {
    sql.read()
        .schema(
            "scenario_id STRING, run INT, truth ARRAY<BOOLEAN>, history ARRAY<STRUCT<%s>>"
                .formatted(cycleFields))
        .parquet(files.toArray(String[]::new))
        .createOrReplaceTempView("runs");
  }

  private void define(String view, String schema, List<Row> rows) {
    sql.createDataFrame(rows, StructType.fromDDL(schema)).createOrReplaceTempView(view);
  }

  private List<Row> collect(String description, String query) {
    sql.sparkContext().setJobDescription(description);
    return sql.sql(query).collectAsList();
  }
}
