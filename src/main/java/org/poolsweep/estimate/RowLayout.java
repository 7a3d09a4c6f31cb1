package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where each number of a run stands in its row: the controls, the variables that need no threshold,
 * and then the others for each threshold in turn.
 */
public record RowLayout(Estimator estimator, int thresholds) {
  /**
   * Turns many scorecards into rows in the form of {@link Doubles}, without allocating. Not
   * thread-safe.
   */
  public final class Packer {
    private final double[] rising;
    private final double[] row = new double[width()];
    private final ByteBuffer packed = ByteBuffer.allocate(4 + Doubles.mostBytes(width()));
    private @Nullable Scorecard latest;

    public Packer(double[] rising) {
      this.rising = rising;
    }

    /** A label and the row, up to the position of a buffer that the next call uses again. */
    @SuppressWarnings("ReferenceEquality") // A cycle without tests repeats the very card before it.
    public ByteBuffer pack(int label, Scorecard card) {
      if (card != latest) {
        latest = card;
        Arrays.fill(row, 0);
        Doubles.pack(fill(row, card, rising), Variable.PER_THRESHOLD, packed.position(4));
      }
      return packed.putInt(0, label);
    }
  }

  int controls() {
    return estimator == Estimator.REDUCED ? ControlVariates.COUNT : 0;
  }

  int width() {
    return controls() + Variable.FIXED + thresholds * Variable.PER_THRESHOLD;
  }

  int at(Variable variable, int threshold) {
    int block = variable.place() < Variable.FIXED ? 0 : threshold;
    return controls() + variable.place() + block * Variable.PER_THRESHOLD;
  }

  /** For each position, that of the denominator that it goes with. */
  int[] denominators() {
    int[] below = new int[width()];
    Arrays.fill(below, at(Variable.ONE, 0));
    for (Estimand metric : Estimand.values()) {
      for (int t = 0; t < thresholds && metric.denominator != Variable.ONE; t++) {
        below[at(metric.numerator, t)] = at(metric.denominator, t);
      }
    }
    return below;
  }

  /**
   * A scorecard's row. Positive means strictly above a threshold.
   *
   * @param rising the thresholds
   */
  public double[] row(Scorecard card, double[] rising) {
    return fill(new double[width()], card, rising);
  }

  private double[] fill(double[] row, Scorecard card, double[] rising) {
    System.arraycopy(card.controls, 0, row, 0, controls());
    System.arraycopy(card.overall, 0, row, controls(), card.overall.length);
    // Each total ends its own running sum, so calling everybody or nobody scores exactly 0 or 1.
    int level = card.marginal.length;
    double called = 0;
    double found = 0;
    double share = 0;
    for (int t = thresholds - 1; t >= -1; t--) {
      for (; level > 0 && (t < 0 || card.marginal[level - 1] > rising[t]); level--) {
        called += card.people[level - 1];
        found += card.infected[level - 1];
        share += card.ofInfected[level - 1];
      }
      row[t < 0 ? at(Variable.INFECTED, 0) : at(Variable.TRUE_POSITIVES, t)] = found;
      row[t < 0 ? at(Variable.ANY_INFECTED, 0) : at(Variable.SENSITIVITY, t)] = share;
      if (t >= 0 && called > 0) {
        row[at(Variable.PPV, t)] = found / called;
        row[at(Variable.ANY_POSITIVE, t)] = 1;
      }
    }
    called = 0;
    found = 0;
    share = 0;
    for (int t = 0; t <= thresholds; t++) {
      boolean all = t == thresholds;
      for (; level < card.marginal.length && (all || card.marginal[level] <= rising[t]); level++) {
        called += card.people[level];
        found += card.people[level] - card.infected[level];
        share += card.ofHealthy[level];
      }
      row[all ? at(Variable.HEALTHY, 0) : at(Variable.TRUE_NEGATIVES, t)] = found;
      row[all ? at(Variable.ANY_HEALTHY, 0) : at(Variable.SPECIFICITY, t)] = share;
      if (!all && called > 0) {
        row[at(Variable.NPV, t)] = found / called;
        row[at(Variable.ANY_NEGATIVE, t)] = 1;
      }
    }
    return row;
  }
}
