package org.poolsweep.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.poolsweep.estimate.Chances;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.RowLayout;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.estimate.Tally;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.StoredRuns;

/**
 * 1 / (variance x processor time) of the reduced estimator over that of the plain one, for the main
 * comparison; and how often its intervals from 300 resampled runs hold the value from all. Given
 * the paper's results folder it takes the runs from there, and else it simulates 2,000 of each
 * scenario.
 */
public final class PrecisionPerSecond {
  private static final int RUNS = 2000;
  private static final int RESAMPLES = 1000;
  private static final List<Estimand> RATES = List.of(Estimand.SENSITIVITY, Estimand.SPECIFICITY);

  /** One estimator's last-cycle rows by run, and its seconds per run for all cycles. */
  private record Scored(
      RowLayout layout, Chances chances, double threshold, List<double[]> rows, double seconds) {
    CycleEstimates estimates(List<double[]> some) {
      Tally tally = Tally.single(layout, false);
      for (int i = 0; i < some.size(); i++) {
        tally.add(i + 1, some.get(i));
      }
      return tally.estimates(
          chances, chances.cycles, new double[] {threshold}, List.of(), tally.runs());
    }

    /** The variance that a table would state. */
    double variance(Estimand estimand) {
      return Math.pow(estimates(rows).of(estimand, 0).se(), 2);
    }
  }

  private PrecisionPerSecond() {}

  public static void main(String[] args) throws IOException {
    Job job = Jobs.load("jobs/paper/main.conf", List.of(), Source.LOCAL);
    Folder folder = args.length > 0 ? Folder.at(args[0]) : null;
    Inventory inventory = folder == null ? null : Inventory.of(folder, job.seed());
    System.out.println(
        "policy q runs ms:run plain reduced | gain:sensitivity specificity | cover:sensitivity specificity");
    for (Scenario scenario : job.scenarios()) {
      Experiment experiment = scenario.experiment();
      Map<Integer, Run> runs =
          folder == null ? new TreeMap<>() : StoredRuns.of(folder, inventory, scenario.id());
      for (int number = 1; folder == null && number <= RUNS; number++) {
        runs.put(number, experiment.run(job.seed(), number));
      }
      double simulating = secondsEach(number -> experiment.run(job.seed(), number));
      TruthChain chain = ChainSettings.chain(scenario);
      List<Integer> order = new ArrayList<>(runs.keySet());
      Scored plain = score(job, scenario, Estimator.PLAIN, order, n -> Scorecard.of(runs.get(n)));
      Scored reduced =
          score(
              job,
              scenario,
              Estimator.REDUCED,
              order,
              n -> chain.score(runs.get(n), job.seed(), n));
      System.out.printf(
          "%s %s %d %.3f %.3f %.3f |",
          scenario.columns().get("policy"),
          scenario.columns().get("prevalence"),
          runs.size(),
          1e3 * simulating,
          1e3 * plain.seconds,
          1e3 * reduced.seconds);
      double cost = (simulating + reduced.seconds) / (simulating + plain.seconds);
      for (Estimand rate : RATES) {
        System.out.printf(" %.1f", plain.variance(rate) / reduced.variance(rate) / cost);
      }
      System.out.println(" | " + coverage(reduced));
    }
  }

  /** Times the scorecards, and their tallies at the job's thresholds, over the later runs. */
  private static Scored score(
      Job job,
      Scenario scenario,
      Estimator estimator,
      List<Integer> order,
      IntFunction<List<Scorecard>> cards) {
    double[] thresholds = job.thresholds().stream().mapToDouble(t -> t).toArray();
    RowLayout all = new RowLayout(estimator, thresholds.length);
    RowLayout headline = new RowLayout(estimator, 1);
    Tally sink = Tally.single(all, false);
    List<double[]> rows = new ArrayList<>();
    int warm = order.size() / 2;
    long start = 0;
    for (int number : order) {
      start = rows.size() == warm ? cpuNanos() : start;
      List<Scorecard> scored = cards.apply(number);
      scored.forEach(card -> sink.add(number, all.row(card, thresholds)));
      rows.add(
          headline.row(
              scored.get(scored.size() - 1), new double[] {job.headlineThreshold(scenario)}));
    }
    return new Scored(
        headline,
        ScenarioChances.of(scenario),
        job.headlineThreshold(scenario),
        rows,
        (double) (cpuNanos() - start) / 1e9 / (order.size() - warm));
  }

  private static String coverage(Scored scored) {
    CycleEstimates all = scored.estimates(scored.rows);
    Random random = new Random(1);
    int[] covered = new int[RATES.size()];
    for (int resample = 0; resample < RESAMPLES; resample++) {
      CycleEstimates some =
          scored.estimates(
              random.ints(300, 0, scored.rows.size()).mapToObj(scored.rows::get).toList());
      for (int m = 0; m < covered.length; m++) {
        Estimate estimate = some.of(RATES.get(m), 0);
        covered[m] +=
            Math.abs(estimate.mean() - all.of(RATES.get(m), 0).mean()) <= estimate.margin() ? 1 : 0;
      }
    }
    return "%.3f %.3f".formatted((double) covered[0] / RESAMPLES, (double) covered[1] / RESAMPLES);
  }

  /** After as long again to warm up. */
  private static double secondsEach(IntConsumer action) {
    int number = 0;
    double seconds = 0;
    for (int pass = 0; pass < 2; pass++) {
      long start = cpuNanos();
      int before = number;
      while (cpuNanos() - start < 1_500_000_000L) {
        action.accept(++number);
      }
      seconds = (double) (cpuNanos() - start) / 1e9 / (number - before);
    }
    return seconds;
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
