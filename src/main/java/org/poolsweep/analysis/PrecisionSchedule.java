package org.poolsweep.analysis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Job;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.Quota;
import org.poolsweep.store.runs.Slice;

/** Takes a job that asks for a precision from one checkpoint to the next. */
record PrecisionSchedule(Job job) implements Schedule {
  @Override
  public Manifest advance(Manifest manifest, Estimates stored) throws IOException {
    Map<String, Quota> quotas = new TreeMap<>(manifest.entry(job.experiment()).quotas());
    Map<Scenario, Slice> open = new LinkedHashMap<>();
    for (Scenario scenario : job.scenarios()) {
      Quota quota = quotas.get(scenario.id());
      if (quota != null && quota.isOpen()) {
        open.put(scenario, new Slice(scenario.id(), 1, quota.runs()));
      }
    }
    if (open.isEmpty()) {
      return manifest;
    }
    Double precision = job.precision();
    Map<String, CycleEstimates> plain =
        precision != null ? Map.of() : stored.last(queries(open, Estimator.PLAIN, job.likePlain()));
    stored
        .last(queries(open, job.estimator(), 0))
        .forEach(
            (id, now) -> {
              int next =
                  Checkpoints.next(
                      now,
                      metric ->
                          precision != null
                              ? precision
                              : requireNonNull(plain.get(id)).of(metric, 0).se());
              quotas.put(
                  id,
                  next == now.runs() || now.runs() == job.runs()
                      ? new Quota(now.runs(), next == now.runs() ? "precision" : "cap")
                      : new Quota(Math.min(next, job.runs()), null));
            });
    return manifest.with(manifest.entry(job.experiment()).with(quotas));
  }

  private List<Query> queries(Map<Scenario, Slice> open, Estimator estimator, int atRuns) {
    Map<Double, Query.Form> forms = new HashMap<>();
    List<Query> queries = new ArrayList<>();
    open.forEach(
        (scenario, runs) ->
            queries.add(
                new Query(
                    forms.computeIfAbsent(
                        job.headlineThreshold(scenario),
                        t ->
                            new Query.Form(
                                Query.Kind.LAST, estimator, List.of(t), List.of(), atRuns)),
                    List.of(runs))));
    return queries;
  }
}
