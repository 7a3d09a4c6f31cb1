package org.poolsweep.kernel;

/**
 * Arithmetic on tables of probability mass with a row per pattern and a column per candidate. Rows
 * are {@code width} long, a multiple of 8.
 */
public interface EntropyTables {
  /**
   * Turns row bit {@code bit} from a pool's true status into its test result, by the butterfly
   * {@code [[specificity, 1 - sensitivity], [1 - specificity, sensitivity]]}.
   */
  void mix(double[] table, int rows, int width, int bit, double sensitivity, double specificity);

  /**
   * Sets {@code entropy[c]} to the entropy, in nats, of the distribution with the masses {@code
   * positive[r] + slope table[r][c]} and {@code negative[r] - slope table[r][c]} over all rows r.
   */
  void entropy(
      double[] table,
      int rows,
      int width,
      double[] positive,
      double[] negative,
      double slope,
      double[] entropy);
}
