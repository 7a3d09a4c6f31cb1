package org.poolsweep.analysis;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.poolsweep.job.Job;
import org.poolsweep.race.Race;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.text.Numbers;

/** Takes a job that chooses a protocol from one heat of its race to the next. */
final class RaceSchedule implements Schedule {
  private final Job job;
  private final Race race;
  private final Consumer<String> notes;

  RaceSchedule(Job job, Consumer<String> notes) {
    this.job = job;
    this.notes = notes;
    race = new Race(job);
  }

  @Override
  public Manifest advance(Manifest manifest, Estimates stored) throws IOException {
    List<Slice> heat = race.heat();
    if (heat.isEmpty()) {
      return manifest;
    }
    var form =
        new Query.Form(Query.Kind.LAST, job.estimator(), job.thresholds(), job.thresholds(), 0);
    race.advance(stored.last(heat.stream().map(runs -> new Query(form, List.of(runs))).toList()));
    List<Slice> next = race.heat();
    if (!next.isEmpty()) {
      int truths = job.candidates().get(0).scenarios().size();
      notes.accept(
          next.get(0).first() > 1
              ? "Confirming the leader on fresh runs."
              : "Next heat: " + Numbers.plural(next.size() / truths, "candidate") + ".");
    }
    return manifest.with(
        manifest.entry(job.experiment()).raced(race.quotas(), race.choice().orElse(null)));
  }
}
