package org.poolsweep.race;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static org.poolsweep.job.InMemory.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.job.Candidate;
import org.poolsweep.job.Job;
import org.poolsweep.job.catalogue.Prospect;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Choice;
import org.poolsweep.text.Numbers;

/** Runs a race on this thread, without Spark. */
public final class Track {
  private final Job job;
  private final long seed;
  private final Map<String, LocalSweep> sweeps = new HashMap<>();

  public Track(Job job) {
    this(job, job.seed());
  }

  Track(Job job, long seed) {
    this.job = job;
    this.seed = seed;
  }

  public Choice race() {
    Race race = new Race(job);
    Map<String, Scenario> byId = new HashMap<>();
    job.scenarios().forEach(scenario -> byId.put(scenario.id(), scenario));
    while (race.choice().isEmpty()) {
      Map<String, CycleEstimates> estimates = new HashMap<>();
      if (job.sharesSteps()) {
        race.heat().stream()
            .collect(
                groupingBy(
                    slice -> List.of(slice.first(), slice.last()),
                    mapping(slice -> sweep(byId.get(slice.scenario())), Collectors.toList())))
            .forEach((range, together) -> LocalSweep.play(together, range.get(0), range.get(1)));
      }
      for (Slice slice : race.heat()) {
        estimates.put(
            slice.scenario(), estimates(byId.get(slice.scenario()), slice.first(), slice.last()));
      }
      race.advance(estimates);
    }
    return race.choice().get();
  }

  /**
   * Runs every candidate to the job's precision, and lists those that meet the goal, best first.
   */
  public List<String> exhaust() {
    List<Runner> runners = new ArrayList<>();
    for (Candidate given : job.candidates()) {
      var plain =
          new Prospect(Prospect.Start.FIRST_HEAT, 0, OptionalDouble.empty(), List.of(), null);
      Runner runner =
          new Runner(
              new Candidate(given.name(), given.scenarios(), given.typical(), plain),
              job,
              job.goal());
      while (runner.isRunning()) {
        runner.record(given.scenarios().stream().map(s -> estimates(s, 1, runner.last)).toList());
        if (runner.canGrow()) {
          runner.grow();
        }
      }
      runners.add(runner);
      sweeps.clear();
    }
    return runners.stream()
        .filter(runner -> runner.performance().meets())
        .sorted(Comparator.comparingDouble(r -> r.performance().objective().estimate().mean()))
        .map(
            r ->
                r.candidate.name()
                    + " "
                    + Numbers.withError(r.performance().objective().estimate()))
        .toList();
  }

  private CycleEstimates estimates(Scenario scenario, int first, int last) {
    double[] thresholds = job.thresholds().stream().mapToDouble(t -> t).toArray();
    return sweep(scenario).estimates(job.estimator(), first, last, thresholds);
  }

  private LocalSweep sweep(Scenario scenario) {
    return sweeps.computeIfAbsent(scenario.id(), id -> new LocalSweep(scenario, seed));
  }
}
