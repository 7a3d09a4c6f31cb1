package org.poolsweep.kernel;

import java.util.Arrays;

/** {@link EntropyTables} in plain Java. */
final class ScalarEntropyTables implements EntropyTables {
  @Override
  public void mix(
      double[] table, int rows, int width, int bit, double sensitivity, double specificity) {
    int span = width << bit;
    for (int block = 0; block < rows * width; block += 2 * span) {
      for (int at = block; at < block + span; at++) {
        double clean = table[at];
        double infected = table[at + span];
        table[at] = clean * specificity + infected * (1 - sensitivity);
        table[at + span] = clean * (1 - specificity) + infected * sensitivity;
      }
    }
  }

  @Override
  public void entropy(
      double[] table,
      int rows,
      int width,
      double[] positive,
      double[] negative,
      double slope,
      double[] entropy) {
    Arrays.fill(entropy, 0, width, 0);
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < width; c++) {
        entropy[c] -= Logarithm.timesLog(table[r * width + c] * slope + positive[r]);
      }
      for (int c = 0; c < width; c++) {
        entropy[c] -= Logarithm.timesLog(table[r * width + c] * -slope + negative[r]);
      }
    }
  }
}
