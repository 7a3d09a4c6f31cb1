package org.poolsweep.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sums over some runs. Kept are the products of every entry of a row with the first few
 * entries, with itself, and with one partner; and maybe the entries' plain sums in each of a few
 * batches.
 */
final class Moments {
  /** Runs fall into folds by their last digit, and each fold into batches by the digits before. */
  static final int FOLDS = 10;

  static final int BATCHES = 4;

  /** Takes the runs of one fold. */
  static final class Builder {
    private final int leading;
    private final int[] partner;
    private final ExactSums[] lines;
    private final double[] partners;

    Builder(int leading, int[] partner, boolean batched) {
      this.leading = leading;
      this.partner = partner;
      partners = new double[partner.length];
      lines = new ExactSums[leading + 2 + (batched ? BATCHES : 0)];
      Arrays.setAll(lines, line -> new ExactSums(partner.length));
    }

    void add(int run, double[] row) {
      for (int line = 0; line < leading; line++) {
        if (row[line] != 0) {
          lines[line].add(row[line], row, line);
        }
      }
      for (int j = 0; j < row.length; j++) {
        partners[j] = row[partner[j]];
      }
      lines[leading].add(row, row);
      lines[leading + 1].add(row, partners);
      if (lines.length > leading + 2) {
        lines[leading + 2 + run / FOLDS % BATCHES].add(1, row, 0);
      }
    }

    Moments build() {
      return new Moments(
          leading, partner, Stream.of(lines).map(ExactSums::values).toArray(double[][]::new));
    }
  }

  private final int leading;
  private final int[] partner;
  private final double[][] lines;

  private Moments(int leading, int[] partner, double[][] lines) {
    this.leading = leading;
    this.partner = partner;
    this.lines = lines;
  }

  /** The products of several folds together. */
  static Moments of(List<Moments> folds) {
    Moments first = folds.get(0);
    double[][] lines = new double[first.leading + 2][first.partner.length];
    for (Moments fold : folds) {
      for (int line = 0; line < lines.length; line++) {
        for (int j = 0; j < lines[line].length; j++) {
          lines[line][j] += fold.lines[line][j];
        }
      }
    }
    return new Moments(first.leading, first.partner, lines);
  }

  /** The sum of the products of two entries. */
  double sum(int a, int b) {
    if (a < leading || b < leading) {
      return lines[Math.min(a, b)][Math.max(a, b)];
    } else if (a == b) {
      return lines[leading][a];
    } else if (partner[a] == b || partner[b] == a) {
      return lines[leading + 1][partner[a] == b ? a : b];
    }
    throw new IllegalArgumentException("the products of " + a + " and " + b + " are not kept");
  }

  double batchSum(int batch, int entry) {
    return lines[leading + 2 + batch][entry];
  }
}
