package org.poolsweep.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.job.Job;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.Quota;
import org.poolsweep.store.runs.Slice;

/** Takes a job that asks for a precision from one checkpoint to the next. */
record PrecisionSchedule(Job job) implements Schedule {
  @Override
  public Manifest advance(Manifest manifest, Estimates stored) throws IOException {
    Double precision = job.precision();
    Map<String, Quota> quotas = new TreeMap<>(manifest.entry(job.experiment()).quotas());
    List<Slice> open =
        quotas.entrySet().stream()
            .filter(quota -> quota.getValue().isOpen())
            .map(quota -> new Slice(quota.getKey(), 1, quota.getValue().runs()))
            .toList();
    if (precision == null || open.isEmpty()) {
      return manifest;
    }
    List<Double> thresholds =
        job.scenarios().stream().map(job::headlineThreshold).distinct().sorted().toList();
    Map<String, List<CycleEstimates>> estimates =
        stored.byCycle(open, job.estimator(), thresholds, true);
    for (Scenario scenario : job.scenarios()) {
      if (Objects.requireNonNull(quotas.get(scenario.id())).isOpen()) {
        CycleEstimates now = Objects.requireNonNull(estimates.get(scenario.id())).get(0);
        int threshold = thresholds.indexOf(job.headlineThreshold(scenario));
        int next = Checkpoints.next(now, threshold, precision);
        quotas.put(
            scenario.id(),
            next == now.runs() || now.runs() == job.runs()
                ? new Quota(now.runs(), next == now.runs() ? "precision" : "cap")
                : new Quota(Math.min(next, job.runs()), null));
      }
    }
    return manifest.with(manifest.entry(job.experiment()).with(quotas));
  }
}
