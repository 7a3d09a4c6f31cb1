package org.poolsweep.estimate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs of one scenario at one cycle, or of two scenarios side by side. Runs may be added, and
 * tallies merged, in any order: the estimates have the same bits. A tally keeps its rows until
 * their sums take less room, so it is never much larger than either.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final RowLayout layout;
  private final boolean paired;
  private final ArrayList<Row> rows = new ArrayList<>();
  private final ArrayList<Moments> folds = new ArrayList<>();

  /** By number of tests, how many even and how many odd runs took it. */
  private final TreeMap<Integer, int[]> runsByTests = new TreeMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
  private record Row(int run, double[] values) implements Serializable {}

  private Tally(RowLayout layout, boolean paired) {
    this.layout = layout;
    this.paired = paired;
  }

  /** For rows of one scenario. */
  public static Tally single(RowLayout layout) {
    return new Tally(layout, false);
  }

  /** For rows that hold a scenario's numbers and then its reference's, from the same run. */
  public static Tally paired(RowLayout layout) {
    return new Tally(layout, true);
  }

  public void add(int run, double[] row) {
    rows.add(new Row(run, row));
    runsByTests
        .computeIfAbsent((int) row[layout.at(Variable.TESTS, 0)], tests -> new int[2])[run % 2]++;
    sumIfSmaller();
  }

  public void add(Tally other) {
    rows.addAll(other.rows);
    if (!other.folds.isEmpty()) {
      sum();
      for (int f = 0; f < folds.size(); f++) {
        folds.get(f).add(other.folds.get(f));
      }
    }
    other.runsByTests.forEach(
        (tests, runs) ->
            runsByTests.merge(tests, runs.clone(), (a, b) -> new int[] {a[0] + b[0], a[1] + b[1]}));
    sumIfSmaller();
  }

  /** The memory that its sums take. */
  public long bytes() {
    return Moments.FOLDS * Moments.bytes(leading(), width());
  }

  private int width() {
    return paired ? 2 * layout.width() : layout.width();
  }

  private int leading() {
    return paired ? width() : layout.controls() + 1;
  }

  private void sumIfSmaller() {
    if (!folds.isEmpty() || (long) rows.size() * width() * Double.BYTES > bytes()) {
      sum();
    }
  }

  private void sum() {
    while (folds.size() < Moments.FOLDS) {
      folds.add(new Moments(leading(), paired ? new int[width()] : layout.denominators()));
    }
    rows.forEach(row -> folds.get(row.run() % Moments.FOLDS).add(row.run(), row.values()));
    rows.clear();
  }

  private int runs() {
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
    sum();
    List<Regression> strata = new ArrayList<>();
    int count = chances.strata.size();
    for (Stratum stratum : chances.strata) {
      List<Moments> own =
          IntStream.iterate(strata.size(), f -> f < folds.size(), f -> f + count)
              .mapToObj(folds::get)
              .toList();
      strata.add(new Regression(stratum, own, layout, start, chances.weakShare));
    }

    return new Side(strata, new RareEvents(chances, layout.estimator(), cycle, thresholds));
  }

  /**
   * The estimates of a single scenario after a cycle, counted from 1, at the thresholds of its
   * rows.
   */
  public CycleEstimates estimates(Chances chances, int cycle, double[] thresholds) {
    return estimates(chances, cycle, thresholds, List.of());
  }

  /** Those after its last cycle, with what it takes to compare them in pairs. */
  public CycleEstimates finalEstimates(Chances chances, double[] thresholds) {
    return estimates(chances, chances.cycles, thresholds, CycleEstimates.BATCHED);
  }

  private CycleEstimates estimates(
      Chances chances, int cycle, double[] thresholds, List<Estimand> batched) {
    Side side = side(chances, cycle, thresholds, 0);
    List<Estimate> all = new ArrayList<>();
    List<BatchedEstimate> batches = new ArrayList<>();
    Estimand.SUMMARY.forEach(e -> all.add(combine(List.of(side.ratio(e, 0)), List.of())));
    for (int t = 0; t < layout.thresholds(); t++) {
      for (Estimand estimand : Estimand.FRONTIER) {
        all.add(combine(List.of(side.ratio(estimand, t)), List.of()));
      }
      for (Estimand estimand : batched) {
        batches.add(side.ratio(estimand, t).batched());
      }
    }
    return new CycleEstimates(
        runs(),
        (int) side.total(Variable.HAD_INFECTION),
        testsPercentile(0.95, side.strata()),
        Math.round(side.total(Variable.INFECTED)),
        all,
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
              shortfall ? combine(theirs, mine) : combine(mine, theirs),
              allCount ? runs() : (int) Math.round(worth),
              worth));
    }
    return differences;
  }

  /** The sum of some ratios less that of others. */
  private static Estimate combine(List<Ratio> plus, List<Ratio> minus) {
    List<Ratio> all = Stream.concat(plus.stream(), minus.stream()).toList();
    double value = 0;
    double variance = 0;
    double unseen = 0;
    double size = 0;
    for (int i = 0; i < all.size(); i++) {
      Ratio ratio = all.get(i);
      value += i < plus.size() ? ratio.value() : -ratio.value();
      unseen += ratio.unseen();
      size += ratio.runs() < 1.5 ? Double.NaN : ratio.value() * ratio.value() / ratio.runs();
      for (int j = 0; j < all.size(); j++) {
        double covariance = ratio.covariance(all.get(j));
        variance += (i < plus.size()) == (j < plus.size()) ? covariance : -covariance;
      }
    }
    double error =
        Double.isNaN(size)
            ? size
            : Math.sqrt(unseen + (variance <= Ratio.ROUNDING * size ? 0 : variance));
    return new Estimate(value, error).rounded();
  }
}
