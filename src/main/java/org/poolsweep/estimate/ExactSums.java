package org.poolsweep.estimate;

/**
 * Sums that no order of adding can change. Each term is split into multiples of 2^8, 2^-21 and
 * 2^-50. Up to 2^24 of those add up in doubles without rounding, while the total is under 2^61.
 */
final class ExactSums {
  // Adding and then subtracting one of these rounds to its multiple.
  private static final double HIGH = 0x1.8p60;
  private static final double MIDDLE = 0x1.8p31;
  private static final double LOW = 0x1.8p2;

  private final double[] high;
  private final double[] middle;
  private final double[] low;

  ExactSums(int count) {
    high = new double[count];
    middle = new double[count];
    low = new double[count];
  }

  /** Adds the product of two entries to each sum. */
  void add(double[] left, double[] right) {
    for (int j = 0; j < left.length; j++) {
      add(j, left[j] * right[j]);
    }
  }

  /** Adds a multiple of an entry to each sum from the first on. */
  void add(double factor, double[] row, int first) {
    for (int j = first; j < row.length; j++) {
      add(j, factor * row[j]);
    }
  }

  private void add(int j, double term) {
    double first = (term + HIGH) - HIGH;
    double rest = term - first;
    double second = (rest + MIDDLE) - MIDDLE;
    high[j] += first;
    middle[j] += second;
    low[j] += ((rest - second) + LOW) - LOW;
  }

  double[] values() {
    double[] values = new double[high.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = high[j] + middle[j] + low[j];
    }
    return values;
  }
}
