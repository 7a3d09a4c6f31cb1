package org.poolsweep.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.store.ScoreFiles;
import org.poolsweep.store.runs.RunWriter;

/**
 * What an executor does for the reduced estimator: score some stored runs, and commit their
 * scorecards. As with runs, whatever two attempts store twice is removed later.
 *
 * @param commitMillis the longest that finished scorecards wait to be stored
 */
record ScoreWorker(
    RemoteFolder scores,
    long seed,
    Broadcast<ShippedScenarios> scenarios,
    HashMap<String, String> revisions,
    long commitMillis)
    implements ForeachPartitionFunction<Row> {
  @Override
  public void call(Iterator<Row> rows) throws IOException {
    Map<String, TruthChain> chains = new HashMap<>();
    try (RunWriter writer =
        ScoreFiles.writer(scores.open(), seed, id -> Objects.requireNonNull(revisions.get(id)))) {
      while (rows.hasNext()) {
        Row row = rows.next();
        TruthChain chain =
            chains.computeIfAbsent(
                row.getString(0), id -> ChainSettings.chain(scenarios.value().scenario(id)));
        int number = row.getInt(1);
        ScoreFiles.write(
            writer, row.getString(0), number, chain.score(SqlRows.run(row), seed, number));
        writer.commitIfDue(commitMillis);
      }
      writer.commit();
    }
  }
}
