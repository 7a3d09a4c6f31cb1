package org.poolsweep.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataTypes;
import org.poolsweep.analysis.Estimates;
import org.poolsweep.estimate.Chances;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.estimate.RowLayout;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.estimate.Tally;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * The Spark SQL that reduces runs, or their scorecards, to estimates. Each query reads them once.
 * No user's text enters one.
 *
 * @param inventory tidy
 */
record Queries(Scans scans, Manifest manifest, Inventory inventory) implements Estimates {

  @Override
  public Map<String, List<CycleEstimates>> byCycle(
      List<Slice> wanted, Estimator estimator, List<Double> thresholds, boolean lastOnly)
      throws IOException {
    return tally(
        wanted,
        estimator,
        thresholds,
        lastOnly,
        (id, run, source) -> SqlRows.cards(estimator, source));
  }

  @Override
  public Map<String, List<CycleEstimates>> byLoad(List<Slice> wanted, List<Double> thresholds)
      throws IOException {
    if (wanted.isEmpty()) {
      return Map.of();
    }
    Broadcast<ShippedScenarios> scenarios = scans.ship(manifest, wanted);
    long seed = manifest.seed();
    return tally(
        wanted,
        Estimator.PLAIN,
        thresholds,
        true,
        (id, run, source) ->
            LoadBands.of(
                SqlRows.run(source), scenarios.value().scenario(id).withoutMethod().ct(seed, run)));
  }

  /** By scenario, the estimates from its runs' first scorecards, from their second, and so on. */
  private Map<String, List<CycleEstimates>> tally(
      List<Slice> wanted,
      Estimator estimator,
      List<Double> thresholds,
      boolean lastOnly,
      UDF3<String, Integer, Row, List<Scorecard>> cards)
      throws IOException {
    Map<String, List<CycleEstimates>> estimates = new HashMap<>();
    if (wanted.isEmpty()) {
      return estimates;
    }
    Scan scan = scans.of(manifest, inventory, wanted, estimator);
    if (!scan.open(wanted, SqlRows.columns(estimator))) {
      return estimates;
    }
    RowLayout layout = new RowLayout(estimator, thresholds.size());
    double[] rising = thresholds.stream().mapToDouble(Double::doubleValue).toArray();
    UDF3<String, Integer, Row, byte[][]> rows =
        (id, run, source) ->
            cards.call(id, run, source).stream()
                .map(card -> SqlRows.pack(layout.row(card, rising)))
                .toArray(byte[][]::new);
    scan.sql().udf().register("rows_of", rows, DataTypes.createArrayType(DataTypes.BinaryType));
    Tallying.register(scan.sql(), layout, false);
    ChancesOf chances = new ChancesOf(scans.ship(manifest, wanted));
    UDF3<String, Integer, byte[], byte[]> finish =
        (id, cycle, bytes) -> {
          Tally tally = SerializationUtils.deserialize(bytes);
          return SerializationUtils.serialize(
              lastOnly
                  ? tally.finalEstimates(chances.of(id), rising)
                  : tally.estimates(chances.of(id), cycle + 1, rising));
        };
    scan.sql().udf().register("estimates_of", finish, DataTypes.BinaryType);
    // OUTER keeps the optimizer from calling the function a second time to filter out empty arrays.
    String query =
        """
        SELECT scenario_id, cycle, estimates_of(scenario_id, cycle, tally(run, scores)) FROM (
          SELECT /*+ COALESCE(%d) */ scenario_id, run,
            posexplode_outer(rows_of(scenario_id, run, %s)) AS (cycle, scores) FROM runs)
        GROUP BY scenario_id, cycle
        """
            .formatted(summingTasks(scan), SqlRows.source(estimator, lastOnly));
    List<Row> found = new ArrayList<>(collect(scan, "frontier and summary", query));
    found.sort((a, b) -> Integer.compare(a.getInt(1), b.getInt(1)));
    for (Row row : found) {
      estimates
          .computeIfAbsent(row.getString(0), id -> new ArrayList<>())
          .add(SerializationUtils.deserialize(row.<byte[]>getAs(2)));
    }
    requireAllRead(wanted, estimates);
    return estimates;
  }

  /** What Spark read must be what the footers promised: no run doubled, none missing. */
  private void requireAllRead(List<Slice> wanted, Map<String, List<CycleEstimates>> estimates) {
    RunSet stored = inventory.runs();
    for (Slice slice : wanted) {
      List<CycleEstimates> cycles = estimates.get(slice.scenario());
      int counted = cycles == null ? 0 : cycles.get(0).runs();
      if (counted != stored.count(slice)) {
        throw new SweepException(
            "%s: read %s runs of scenario %s where its files list %s; the tables were left as they were"
                .formatted(scans.folder(), counted, slice.scenario(), stored.count(slice)),
            null);
      }
    }
  }

  @Override
  public List<List<PairedEstimate>> paired(List<Sides> pairs, Estimator estimator)
      throws IOException {
    List<List<PairedEstimate>> differences =
        new ArrayList<>(
            Collections.nCopies(
                pairs.size(),
                Collections.nCopies(Contrast.values().length, PairedEstimate.MISSING)));
    List<Slice> slices = new ArrayList<>();
    pairs.forEach(pair -> slices.addAll(List.of(pair.scenario(), pair.reference())));
    if (slices.isEmpty()) {
      return differences;
    }
    Scan scan = scans.of(manifest, inventory, slices, estimator);
    if (!scan.open(slices, SqlRows.columns(estimator))) {
      return differences;
    }
    // Side 2i is the scenario of pair i, and 2i + 1 its reference.
    Map<String, List<Integer>> sides = new HashMap<>();
    for (int side = 0; side < slices.size(); side++) {
      sides.computeIfAbsent(slices.get(side).scenario(), id -> new ArrayList<>()).add(side);
    }
    int[] first = slices.stream().mapToInt(Slice::first).toArray();
    int[] last = slices.stream().mapToInt(Slice::last).toArray();
    double[] thresholds = pairs.stream().mapToDouble(Sides::threshold).toArray();
    RowLayout layout = new RowLayout(estimator, 1);
    UDF2<String, Integer, int[]> sidesOf =
        (id, run) ->
            Objects.requireNonNull(sides.get(id)).stream()
                .mapToInt(side -> side)
                .filter(side -> first[side] <= run && run <= last[side])
                .toArray();
    UDF2<Row, Integer, byte[]> rowOf =
        (source, side) ->
            SqlRows.pack(
                layout.row(
                    SqlRows.cards(layout.estimator(), source).get(0),
                    new double[] {thresholds[side / 2]}));
    scan.sql()
        .udf()
        .register("sides_of", sidesOf, DataTypes.createArrayType(DataTypes.IntegerType));
    scan.sql().udf().register("row_of", rowOf, DataTypes.BinaryType);
    Tallying.register(scan.sql(), layout, true);
    ChancesOf chances = new ChancesOf(scans.ship(manifest, slices));
    String[] ids = slices.stream().map(Slice::scenario).toArray(String[]::new);
    UDF2<Integer, byte[], byte[]> finish =
        (pair, bytes) ->
            SerializationUtils.serialize(
                new ArrayList<>(
                    SerializationUtils.<Tally>deserialize(bytes)
                        .differences(
                            chances.of(ids[2 * pair]),
                            chances.of(ids[2 * pair + 1]),
                            thresholds[pair])));
    scan.sql().udf().register("differences_of", finish, DataTypes.BinaryType);
    String query =
        """
        WITH sides AS (
          SELECT run, %s AS source, explode_outer(sides_of(scenario_id, run)) AS side FROM runs),
        scored AS (
          SELECT shiftright(side, 1) AS pair, side & 1 AS second, run, row_of(source, side) AS scores
          FROM sides DISTRIBUTE BY pair, shiftright(run, 16)),
        joined AS (
          SELECT pair, run, count(*) AS found,
            concat(max(if(second = 0, scores, NULL)), max(if(second = 1, scores, NULL))) AS scores
          FROM scored GROUP BY pair, shiftright(run, 16), run)
        SELECT pair, differences_of(pair, tally(run, scores)) FROM joined
        WHERE found = 2 GROUP BY pair
        """
            .formatted(SqlRows.source(estimator, true));
    for (Row row : collect(scan, "paired", query)) {
      differences.set(row.getInt(0), SerializationUtils.deserialize(row.<byte[]>getAs(1)));
    }
    return differences;
  }

  /** Each task sends one tally of a scenario and cycle at most, so fewer tasks shuffle less. */
  private static int summingTasks(Scan scan) {
    return 4 * scan.sql().sparkContext().defaultParallelism();
  }

  /** Works out each scenario's {@link Chances} once per task. */
  private record ChancesOf(Broadcast<ShippedScenarios> scenarios, Map<String, Chances> known)
      implements Serializable {
    ChancesOf(Broadcast<ShippedScenarios> scenarios) {
      this(scenarios, new HashMap<>());
    }

    Chances of(String id) {
      return known.computeIfAbsent(id, key -> ScenarioChances.of(scenarios.value().scenario(id)));
    }
  }

  private static List<Row> collect(Scan scan, String description, String query) {
    scan.sql().sparkContext().setJobDescription(description);
    return scan.sql().sql(query).collectAsList();
  }
}
