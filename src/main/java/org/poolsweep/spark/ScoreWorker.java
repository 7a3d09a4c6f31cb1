package org.poolsweep.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.memo.Memo;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.ScoreFiles;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.Slice;

/**
 * What an executor does for the reduced estimator: score some stored runs, and commit their
 * scorecards. As with runs, whatever two attempts store twice is removed later.
 *
 * @param commitMillis the longest that finished scorecards wait to be stored
 */
record ScoreWorker(
    RemoteFolder scores, Broadcast<Packed<Order>> order, StructType schema, long commitMillis)
    implements VoidFunction<Iterator<InternalRow>> {
  /** The runs to score, with the settings and the revisions of their scenarios. */
  record Order(
      long seed,
      List<Slice> runs,
      Map<String, Map<String, String>> settings,
      Map<String, String> revisions) {}

  @Override
  public void call(Iterator<InternalRow> rows) throws IOException {
    Order asked = order.value().get(Order.class);
    RunSet wanted = RunSet.of(asked.runs);
    Memo<String, TruthChain> chains = new Memo<>(4096);
    try (RunWriter writer =
        ScoreFiles.writer(
            scores.open(), asked.seed, id -> requireNonNull(asked.revisions.get(id)))) {
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        String id = row.getString(0);
        int number = row.getInt(1);
        if (wanted.contains(id, number)) {
          TruthChain chain =
              chains.get(
                  id,
                  key -> ChainSettings.chain(Scenario.of(requireNonNull(asked.settings.get(id)))));
          ScoreFiles.write(
              writer, id, number, chain.score(SqlRows.run(row, schema), asked.seed, number));
          writer.commitIfDue(commitMillis);
        }
      }
      writer.commit();
    }
  }
}
