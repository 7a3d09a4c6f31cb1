package org.poolsweep.spark;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * Opens some of a folder's rows as the SQL view {@code runs}.
 *
 * @param inventory files that hold no run twice
 * @param counted the runs whose rows may be seen
 * @param largestRun the most marginals in one run
 */
record Scan(SparkSession sql, Inventory inventory, RunSet counted, long largestRun) {
  /** Marginals that a reader holds at once. Spark's default batch is 4,096 rows of any size. */
  private static final long MARGINALS_PER_BATCH = 200_000;

  Scan {
    sql.conf().set("spark.sql.ansi.enabled", true);
    sql.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    sql.conf().set("spark.sql.files.ignoreMissingFiles", false);
    sql.conf().set("parquet.page.verify-checksum.enabled", true);
    sql.conf()
        .set(
            "spark.sql.parquet.columnarReaderBatchSize",
            Math.max(1, Math.min(4096, MARGINALS_PER_BATCH / largestRun)));
    // The work is in our own functions, so these two would only add to a query's fixed cost.
    sql.conf().set("spark.sql.codegen.wholeStage", false);
    sql.conf().set("spark.sql.adaptive.enabled", false);
    // A byte of these files is far more work than Spark expects, so small ones are split too.
    sql.conf().set("spark.sql.files.openCostInBytes", 64 << 10);
    sql.conf().set("spark.sql.files.maxPartitionBytes", 16 << 20);
  }

  /** Of all the rows in some files. */
  Scan(SparkSession sql, Inventory inventory, long largestRun) {
    this(sql, inventory, inventory.runs(), largestRun);
  }

  /**
   * Defines the view, and returns whether any file holds one of these runs.
   *
   * @param columns those after {@code scenario_id} and {@code run}; no others are read
   */
  boolean open(Collection<Slice> wanted, String columns) {
    RunSet set = counted.among(wanted);
    List<String> uris = inventory.uris();
    String[] files =
        IntStream.range(0, uris.size())
            .filter(i -> inventory.files().get(i).slices().stream().anyMatch(s -> set.count(s) > 0))
            .mapToObj(uris::get)
            .toArray(String[]::new);
    if (files.length == 0) {
      return false;
    }
    Map<String, TreeMap<Integer, Integer>> ranges = new HashMap<>();
    for (Slice slice : set.slices()) {
      ranges
          .computeIfAbsent(slice.scenario(), id -> new TreeMap<>())
          .put(slice.first(), slice.last());
    }
    UDF2<String, Integer, Boolean> isWanted =
        (scenario, run) -> {
          var ofScenario = ranges.get(scenario);
          var range = ofScenario == null ? null : ofScenario.floorEntry(run);
          return range != null && run <= range.getValue();
        };
    sql.udf().register("is_wanted", isWanted, DataTypes.BooleanType);
    sql.read()
        // Or Spark would take each path for a glob pattern, in which a colon cannot be escaped.
        .option("__globPaths__", false)
        .schema("scenario_id STRING, run INT, " + columns)
        .parquet(files)
        .where("is_wanted(scenario_id, run)")
        .createOrReplaceTempView("runs");
    return true;
  }
}
