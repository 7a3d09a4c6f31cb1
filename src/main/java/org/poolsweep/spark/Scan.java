package org.poolsweep.spark;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;

/**
 * Some runs, or their scorecards, as Spark SQL reads them. Other runs of the same files may come
 * too.
 */
record Scan(JavaRDD<InternalRow> rows, StructType schema) {
  /** Marginals that a reader holds at once. Spark's default batch is 4,096 rows of any size. */
  private static final long MARGINALS_PER_BATCH = 200_000;

  /** Up to this many scenarios are named to Parquet, which then skips the row groups of others. */
  private static final int MOST_NAMED = 1000;

  /**
   * Opens the files that hold some runs, of which there is at least one.
   *
   * @param inventory files that hold no run twice
   * @param largestRun the most marginals in one run
   */
  static Scan of(
      SparkSession sql, Inventory inventory, RunSet wanted, StructType columns, long largestRun) {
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
    List<String> uris = inventory.uris();
    String[] files =
        IntStream.range(0, uris.size())
            .filter(
                i -> inventory.files().get(i).slices().stream().anyMatch(s -> wanted.count(s) > 0))
            .mapToObj(uris::get)
            .toArray(String[]::new);
    Dataset<Row> runs =
        sql.read()
            // Or Spark would take each path for a glob pattern, in which a colon cannot be escaped.
            .option("__globPaths__", false)
            .schema(columns)
            .parquet(files);
    if (wanted.scenarios().size()
        <= Math.min(MOST_NAMED, inventory.runs().scenarios().size() / 2)) {
      runs = runs.where(functions.col("scenario_id").isin(wanted.scenarios().toArray()));
    }
    return new Scan(runs.queryExecution().toRdd().toJavaRDD(), runs.schema());
  }
}
