package org.poolsweep.reference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.estimate.Chances;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.estimate.RowLayout;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.estimate.Tally;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Cohort;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.simulation.SharedRuns;

/** A scenario's runs and estimates on this thread, without Spark or files. */
public final class LocalSweep {
  private final Scenario scenario;
  private final long seed;
  private final Experiment experiment;
  private final Chances chances;
  private final TruthChain chain;
  private final Map<Integer, Run> runs = new HashMap<>();
  private final Map<Integer, Scorecard> chained = new HashMap<>();

  public LocalSweep(Scenario scenario, long seed) {
    this.scenario = scenario;
    this.seed = seed;
    experiment = scenario.experiment();
    chances = ScenarioChances.of(scenario);
    chain = ChainSettings.chain(scenario);
  }

  /** From overrides that are separated by semicolons. */
  public static LocalSweep of(String settings, long seed) {
    return new LocalSweep(Jobs.defaults(List.of(settings.split("; "))).scenarios().get(0), seed);
  }

  public Scenario scenario() {
    return scenario;
  }

  public Run run(int number) {
    return runs.computeIfAbsent(number, n -> experiment.run(seed, n));
  }

  /** Makes the runs that some sweeps of one seed lack, with their steps shared. */
  public static void play(List<LocalSweep> sweeps, int first, int last) {
    for (Cohort cohort :
        Cohort.of(sweeps.stream().map(LocalSweep::scenario).toList(), any -> true)) {
      List<LocalSweep> members =
          sweeps.stream().filter(s -> cohort.members().contains(s.scenario)).toList();
      LocalSweep lead = members.get(0);
      SharedRuns shared =
          new SharedRuns(
              lead.experiment.protocol(),
              members.stream().map(s -> s.experiment).toList(),
              lead.scenario.readsCt(),
              () -> 0);
      shared.recall();
      for (int number = first; number <= last; number++) {
        int n = number;
        if (!members.stream().allMatch(member -> member.runs.containsKey(n))) {
          shared.play(lead.seed, n, (member, run, seconds) -> members.get(member).runs.put(n, run));
        }
      }
    }
  }

  /** The last cycle's, through its stored form where a sweep stores it. */
  private Scorecard card(Estimator estimator, int number) {
    int last = experiment.cycles() - 1;
    return estimator == Estimator.PLAIN
        ? Scorecard.of(run(number)).get(last)
        : chained.computeIfAbsent(
            number, n -> Scorecard.fromBytes(chain.score(run(n), seed, n).get(last).toBytes()));
  }

  /** After the last cycle. */
  public CycleEstimates estimates(Estimator estimator, int first, int last, double... thresholds) {
    return tally(
        new RowLayout(estimator, thresholds.length),
        first,
        last,
        last - first + 1,
        n -> card(estimator, n),
        thresholds);
  }

  /** The reduced estimates at the checkpoint where {@code like-plain} stops. */
  public CycleEstimates likePlain(int plainRuns, double threshold) {
    for (int count = Checkpoints.FIRST; ; ) {
      CycleEstimates now = estimates(Estimator.REDUCED, 1, count, threshold);
      CycleEstimates plain =
          tally(
              new RowLayout(Estimator.PLAIN, 1),
              1,
              count,
              plainRuns,
              n -> card(Estimator.PLAIN, n),
              threshold);
      count = Math.min(plainRuns, Checkpoints.next(now, metric -> plain.of(metric, 0).se()));
      if (count == now.runs()) {
        return now;
      }
    }
  }

  /** Of the people in one band of viral load. */
  public CycleEstimates band(int band, int runs, double threshold) {
    return tally(
        new RowLayout(Estimator.PLAIN, 1),
        1,
        runs,
        runs,
        n -> LoadBands.of(run(n), experiment.ct(seed, n)).get(band),
        threshold);
  }

  private CycleEstimates tally(
      RowLayout layout,
      int first,
      int last,
      int atRuns,
      IntFunction<Scorecard> cards,
      double... thresholds) {
    Tally tally = Tally.single(layout, true);
    IntStream.rangeClosed(first, last)
        .forEach(n -> tally.add(n, layout.row(cards.apply(n), thresholds)));
    return tally.estimates(
        chances, chances.cycles, thresholds, DoubleStream.of(thresholds).boxed().toList(), atRuns);
  }

  /** This less the reference, by {@link org.poolsweep.estimate.Contrast}. */
  public List<PairedEstimate> minus(
      LocalSweep reference, Estimator estimator, int runs, double threshold) {
    RowLayout layout = new RowLayout(estimator, 1);
    Tally tally = Tally.paired(layout);
    for (int number = 1; number <= runs; number++) {
      int n = number;
      tally.add(
          n,
          Stream.of(this, reference)
              .flatMapToDouble(
                  side ->
                      Arrays.stream(layout.row(side.card(estimator, n), new double[] {threshold})))
              .toArray());
    }
    return tally.differences(chances, reference.chances, threshold);
  }
}
