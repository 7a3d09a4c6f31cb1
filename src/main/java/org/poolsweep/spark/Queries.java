package org.poolsweep.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.poolsweep.analysis.Inquiry;
import org.poolsweep.analysis.RowBatches;
import org.poolsweep.analysis.Summing;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;

/**
 * Answers an inquiry in one pass over the runs, or over their scorecards. Spark SQL reads them, and
 * brings the rows of each query together. No user's text enters the SQL.
 *
 * @param runs a tidy inventory
 */
record Queries(Engine engine, SparkSession sql, Folder folder, Manifest manifest, Inventory runs) {
  private static final StructType BATCHES =
      new StructType()
          .add("share", DataTypes.IntegerType)
          .add("key", DataTypes.LongType)
          .add("rows", DataTypes.BinaryType);

  List<AnswerFiles.Index> answer(Inquiry inquiry, ScoreCache scores) throws IOException {
    RunSet stored = RunSet.of(inquiry.runs());
    boolean reduced = inquiry.estimator() == Estimator.REDUCED;
    Inventory source = reduced ? scores.covering(stored, manifest, runs, this::score) : runs;
    // A scorecard takes up to three times the bytes of its marginals.
    Scan scan =
        Scan.of(
            sql,
            source,
            stored,
            SqlRows.columns(inquiry.estimator()),
            (reduced ? 3 : 1) * largestRun(stored));
    JavaSparkContext spark = engine.context();
    spark.setJobDescription("estimates");
    Broadcast<Packed<Inquiry>> shipped = spark.broadcast(new Packed<>(inquiry));
    RemoteFolder remote = RemoteFolder.of(spark, folder);
    StructType schema = scan.schema();
    List<byte[]> indexes =
        sql.createDataFrame(
                scan.rows()
                    .mapPartitions(
                        rows -> batches(shipped.value().get(Inquiry.class), rows, schema)),
                BATCHES)
            .repartition(Math.min(inquiry.groups(), 8 * engine.cores()), functions.col("share"))
            .sortWithinPartitions("key")
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .map(row -> new RowBatches.Batch(row.getInt(0), row.getLong(1), row.getBinary(2)))
            .mapPartitions(
                sorted ->
                    List.of(
                            KryoCodec.pack(
                                Summing.answer(
                                    shipped.value().get(Inquiry.class), sorted, remote.open())))
                        .iterator())
            .collect();
    shipped.destroy();
    return indexes.stream().map(bytes -> KryoCodec.unpack(bytes, AnswerFiles.Index.class)).toList();
  }

  /** Reads on only when the batches so far have been taken. */
  private static Iterator<Row> batches(
      Inquiry inquiry, Iterator<InternalRow> rows, StructType schema) {
    RowBatches batches = new RowBatches(inquiry);
    boolean reduced = inquiry.estimator() == Estimator.REDUCED;
    Supplier<List<RowBatches.Batch>> more =
        () -> {
          while (!batches.isFull() && rows.hasNext()) {
            InternalRow row = rows.next();
            if (reduced) {
              batches.addCards(row.getString(0), row.getInt(1), () -> SqlRows.cards(row));
            } else {
              batches.addRun(row.getString(0), row.getInt(1), () -> SqlRows.run(row, schema));
            }
          }
          return batches.drain();
        };
    return Stream.generate(more)
        .takeWhile(some -> !some.isEmpty())
        .flatMap(List::stream)
        .map(batch -> RowFactory.create(batch.group(), batch.key(), batch.rows()))
        .iterator();
  }

  /** Runs the reduced estimator's chains. */
  private void score(Folder place, RunSet missing, Map<String, String> revisions) {
    Scan scan = Scan.of(sql, runs, missing, SqlRows.columnsWithPools(), largestRun(missing));
    Map<String, Map<String, String>> settings = new HashMap<>();
    missing.scenarios().forEach(id -> settings.put(id, manifest.scenario(id).stated()));
    JavaSparkContext spark = engine.context();
    spark.setJobDescription("chains");
    scan.rows()
        .foreachPartition(
            new ScoreWorker(
                RemoteFolder.of(spark, place),
                spark.broadcast(
                    new Packed<>(
                        new ScoreWorker.Order(
                            manifest.seed(), missing.slices(), settings, revisions))),
                scan.schema(),
                spark.getConf().getTimeAsMs("spark.poolsweep.commitInterval", "45s")));
  }

  private long largestRun(RunSet among) {
    return among.scenarios().stream()
        .mapToLong(id -> manifest.scenario(id).marginals())
        .max()
        .orElse(1);
  }
}
