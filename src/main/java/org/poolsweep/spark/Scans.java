package org.poolsweep.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSchema;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * Gets a locked folder ready to be queried. For the reduced estimator, that is running the chains.
 */
record Scans(Engine engine, SparkSession session, Folder folder, ScoreCache scores) {
  /**
   * A scan of those of the wanted runs that are stored.
   *
   * @param runs a tidy inventory
   */
  Scan of(Manifest manifest, Inventory runs, List<Slice> wanted, Estimator estimator)
      throws IOException {
    RunSet stored = runs.runs().among(wanted);
    long largestRun =
        stored.scenarios().stream().mapToLong(id -> marginals(manifest, id)).max().orElse(1);
    Scan scan = new Scan(session, runs, largestRun);
    if (estimator != Estimator.REDUCED || stored.size() == 0) {
      return scan;
    }
    Inventory cards =
        scores.covering(
            stored,
            manifest,
            runs,
            (place, missing, revisions) ->
                score(scan, manifest, place, missing.slices(), revisions));
    // A scorecard takes up to three times the bytes of its marginals.
    return new Scan(session, cards, stored, 3 * largestRun);
  }

  Broadcast<ShippedScenarios> ship(Manifest manifest, List<Slice> wanted) {
    Map<String, Map<String, String>> settings = new HashMap<>();
    wanted.forEach(
        slice -> settings.put(slice.scenario(), manifest.scenarios().get(slice.scenario())));
    return engine.context().broadcast(new ShippedScenarios(settings, List.of()));
  }

  private void score(
      Scan runs,
      Manifest manifest,
      Folder place,
      List<Slice> missing,
      Map<String, String> revisions) {
    runs.open(missing, RunSchema.sql(true));
    var spark = engine.context();
    spark.setJobDescription("chains");
    session
        .table("runs")
        .foreachPartition(
            new ScoreWorker(
                RemoteFolder.of(spark, place),
                manifest.seed(),
                ship(manifest, missing),
                new HashMap<>(revisions),
                spark.getConf().getTimeAsMs("spark.poolsweep.commitInterval", "45s")));
  }

  private static long marginals(Manifest manifest, String scenario) {
    Map<String, String> settings = manifest.scenario(scenario).settings();
    return Long.parseLong(settings.getOrDefault("cycles", "1"))
        * Long.parseLong(settings.getOrDefault("population", "1"));
  }
}
