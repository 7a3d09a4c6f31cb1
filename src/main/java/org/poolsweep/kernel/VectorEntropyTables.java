package org.poolsweep.kernel;

import static org.poolsweep.kernel.Lanes.COUNT;
import static org.poolsweep.kernel.Lanes.DOUBLES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** {@link EntropyTables} on the Vector API. */
final class VectorEntropyTables implements EntropyTables {
  @Override
  public void mix(
      double[] table, int rows, int width, int bit, double sensitivity, double specificity) {
    int span = width << bit;
    for (int block = 0; block < rows * width; block += 2 * span) {
      for (int at = block; at < block + span; at += COUNT) {
        DoubleVector clean = DoubleVector.fromArray(DOUBLES, table, at);
        DoubleVector infected = DoubleVector.fromArray(DOUBLES, table, at + span);
        clean.mul(specificity).add(infected.mul(1 - sensitivity)).intoArray(table, at);
        clean.mul(1 - specificity).add(infected.mul(sensitivity)).intoArray(table, at + span);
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
      subtractTerms(table, r * width, width, positive[r], slope, entropy);
      subtractTerms(table, r * width, width, negative[r], -slope, entropy);
    }
  }

  /** {@link Logarithm#timesLog}, step for step. */
  private static void subtractTerms(
      double[] table, int row, int width, double base, double slope, double[] entropy) {
    for (int c = 0; c < width; c += COUNT) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, table, row + c).mul(slope).add(base);
      LongVector bits =
          x.reinterpretAsLongs().and(Long.MAX_VALUE).add(Logarithm.ONE - Logarithm.SQRT_HALF);
      DoubleVector exponent =
          bits.lanewise(VectorOperators.LSHR, 52)
              .or(Logarithm.TWO_TO_52)
              .reinterpretAsDoubles()
              .sub(Logarithm.EXPONENT_BIAS);
      DoubleVector m = bits.and(Logarithm.MANTISSA).add(Logarithm.SQRT_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector series = z.mul(2.0 / 13).add(2.0 / 11).mul(z).add(2.0 / 9).mul(z).add(2.0 / 7);
      series = series.mul(z).add(2.0 / 5).mul(z).add(2.0 / 3).mul(z).add(2);
      DoubleVector term = series.mul(s).add(exponent.mul(Logarithm.LN2)).mul(x);
      DoubleVector.fromArray(DOUBLES, entropy, c).sub(term).intoArray(entropy, c);
    }
  }
}
