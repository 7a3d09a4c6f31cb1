package org.poolsweep.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs of one scenario at one cycle, or of two scenarios side by side. Runs may be added in any
 * order: the estimates have the same bits.
 */
public final class Tally {
  private final RowLayout layout;
  private final boolean paired;
  private final List<Moments.Builder> folds = new ArrayList<>();

  /** By number of tests, how many even and how many odd runs took it. */
  private final TreeMap<Integer, int[]> runsByTests = new TreeMap<>();

  private Tally(RowLayout layout, boolean paired, boolean batched) {
    this.layout = layout;
    this.paired = paired;
    int[] partner = paired ? new int[2 * layout.width()] : layout.denominators();
    while (folds.size() < Moments.FOLDS) {
      folds.add(
          new Moments.Builder(paired ? partner.length : layout.controls() + 1, partner, batched));
    }
  }

  /**
   * For rows of one scenario.
   *
   * @param compared whether it will be compared at any threshold
   */
  public static Tally single(RowLayout layout, boolean compared) {
    return new Tally(layout, false, compared);
  }

  /** For rows that hold a scenario's numbers and then its reference's, from the same run. */
  public static Tally paired(RowLayout layout) {
    return new Tally(layout, true, false);
  }

  public void add(int run, double[] row) {
    folds.get(run % Moments.FOLDS).add(run, row);
    runsByTests
        .computeIfAbsent((int) row[layout.at(Variable.TESTS, 0)], tests -> new int[2])[run % 2]++;
  }

  public int runs() {
    return runsByTests.values().stream().mapToInt(runs -> runs[0] + runs[1]).sum();
  }

  /** The scenario whose numbers begin at some entry of the rows. */
  private record Side(List<Regression> strata, RareEvents events) {
    Ratio ratio(Estimand estimand, int threshold) {
      return Ratio.of(estimand, threshold, strata, events);
    }

    double total(Variable variable) {
      return strata.stream().mapToDouble(stratum -> stratum.total(variable)).sum();
    }
  }

  private Side side(Chances chances, int cycle, double[] thresholds, int start) {
    List<Regression> strata = new ArrayList<>();
    int count = chances.strata.size();
    for (Stratum stratum : chances.strata) {
      List<Moments> own =
          IntStream.iterate(strata.size(), f -> f < folds.size(), f -> f + count)
              .mapToObj(f -> folds.get(f).build())
              .toList();
      strata.add(new Regression(stratum, own, layout, start, chances.weakShare));
    }

    return new Side(strata, new RareEvents(chances, layout.estimator(), cycle, thresholds));
  }

  /**
   * The estimates of a single scenario after a cycle, counted from 1.
   *
   * @param thresholds those of its rows
   * @param compared those at which it takes what is needed to compare it in pairs
   * @param atRuns the standard errors are those to expect at this many runs
   */
  public CycleEstimates estimates(
      Chances chances, int cycle, double[] thresholds, List<Double> compared, int atRuns) {
    Side side = side(chances, cycle, thresholds, 0);
    double share = (double) runs() / atRuns;
    BiFunction<List<Estimand>, Integer, List<Estimate>> at =
        (estimands, t) ->
            estimands.stream().map(e -> combine(List.of(side.ratio(e, t)), 1, share)).toList();
    List<List<Estimate>> frontier = new ArrayList<>();
    List<List<BatchedEstimate>> batches = new ArrayList<>();
    for (int t = 0; t < thresholds.length; t++) {
      int index = t;
      frontier.add(at.apply(Estimand.FRONTIER, t));
      batches.add(
          compared.contains(thresholds[t])
              ? CycleEstimates.BATCHED.stream().map(e -> side.ratio(e, index).batched()).toList()
              : List.of());
    }
    return new CycleEstimates(
        runs(),
        (int) side.total(Variable.HAD_INFECTION),
        testsPercentile(0.95, side.strata()),
        Math.round(side.total(Variable.INFECTED)),
        at.apply(Estimand.SUMMARY, 0),
        frontier,
        batches);
  }

  /** The least number of tests that suffices in this share of the runs, by their weights. */
  private int testsPercentile(double share, List<Regression> strata) {
    double left = share - 1e-12;
    for (var entry : runsByTests.entrySet()) {
      for (int parity = 0; parity < 2; parity++) {
        Regression part = strata.get(parity % strata.size());
        left -= entry.getValue()[parity] * part.stratum.share() / Math.max(1, part.runs);
      }
      if (left <= 0) {
        return entry.getKey();
      }
    }
    return runsByTests.lastKey();
  }

  /**
   * The differences of a pair after their last cycles, at its one threshold, by {@link Contrast}.
   */
  public List<PairedEstimate> differences(
      Chances ofScenario, Chances ofReference, double threshold) {
    if (!paired) {
      throw new IllegalStateException("this is the tally of one scenario");
    }
    double[] thresholds = {threshold};
    Side own = side(ofScenario, ofScenario.cycles, thresholds, 0);
    Side reference = side(ofReference, ofReference.cycles, thresholds, layout.width());
    List<PairedEstimate> differences = new ArrayList<>();
    for (Contrast contrast : Contrast.values()) {
      List<Ratio> mine = contrast.metrics.stream().map(m -> own.ratio(m, 0)).toList();
      List<Ratio> theirs = contrast.metrics.stream().map(m -> reference.ratio(m, 0)).toList();
      double worth = mine.stream().mapToDouble(Ratio::runs).min().orElseThrow();
      boolean shortfall = contrast == Contrast.ERROR;
      boolean allCount = shortfall || layout.controls() > 0;
      differences.add(
          PairedEstimate.of(
              combine(
                  (shortfall ? Stream.of(theirs, mine) : Stream.of(mine, theirs))
                      .flatMap(List::stream)
                      .toList(),
                  mine.size(),
                  1),
              allCount ? runs() : (int) Math.round(worth),
              worth));
    }
    return differences;
  }

  /**
   * The sum of the first few ratios less that of the others.
   *
   * @param share the runs that there are, over those that the standard error is for
   */
  private static Estimate combine(List<Ratio> all, int plus, double share) {
    double value = 0;
    double variance = 0;
    double unseen = 0;
    double size = 0;
    for (int i = 0; i < all.size(); i++) {
      Ratio ratio = all.get(i);
      value += i < plus ? ratio.value() : -ratio.value();
      unseen += ratio.unseen();
      size += ratio.runs() < 1.5 ? Double.NaN : ratio.value() * ratio.value() / ratio.runs();
      for (int j = 0; j < all.size(); j++) {
        double covariance = ratio.covariance(all.get(j));
        variance += (i < plus) == (j < plus) ? covariance : -covariance;
      }
    }
    double error =
        Double.isNaN(size)
            ? size
            : Math.sqrt(
                share * (share * unseen + (variance <= Ratio.ROUNDING * size ? 0 : variance)));
    return new Estimate(value, error).rounded();
  }
}
