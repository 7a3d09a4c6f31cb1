package org.poolsweep.inference.particles;

import static org.poolsweep.kernel.BitRows.DIGITS;
import static org.poolsweep.kernel.BitRows.WORDS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The probabilities of a {@link BinaryChoice}, case by case, as boolean functions.
 *
 * <p>A case has a favoured value and a probability of going against it. With r = min(odds, 1 /
 * odds), that is r / (1 + r) for Gibbs; for Metropolis it is r, and only particles that already
 * hold the favoured value may take it. Time and memory are O(cases).
 */
final class ChoiceTable {
  private static final int SCALE = 1 << DIGITS;

  /** The rows to XOR for digit d are {@code products[digitStart[d]..digitStart[d + 1])}. */
  final int[] products;

  final int[] digitStart = new int[DIGITS + 2];

  /** By case, what the leading digits leave of the probability, scaled to 0..1. */
  final double[] remainder;

  private ChoiceTable(double constant, double[][] terms, boolean metropolis, int scratch) {
    remainder = logOddsByCase(constant, terms);
    int[] code = new int[remainder.length];
    for (int c = 0; c < code.length; c++) {
      double scaled = against(remainder[c], metropolis) * SCALE;
      int leading = Math.min(SCALE - 1, (int) scaled);
      code[c] = (remainder[c] > 0 ? SCALE : 0) | leading;
      remainder[c] = scaled - leading;
    }
    // Differences along each factor turn values by case into coefficients of the products.
    int stride = 1;
    for (double[] factor : terms) {
      int span = stride * factor.length;
      for (int start = 0; start < code.length; start += span) {
        for (int c = start + span - 1; c >= start + stride; c--) {
          code[c] ^= code[c - stride];
        }
      }
      stride = span;
    }
    int count = 0;
    for (int coefficients : code) {
      count += Integer.bitCount(coefficients);
    }
    products = new int[count + 1];
    int end = 0;
    for (int d = 0; d <= DIGITS; d++) {
      int bit = d == DIGITS ? DIGITS : DIGITS - 1 - d;
      for (int c = 0; c < code.length; c++) {
        products[end] = scratch + c * WORDS;
        end += (code[c] >> bit) & 1;
      }
      digitStart[d + 1] = end;
    }
  }

  private static double[] logOddsByCase(double constant, double[][] terms) {
    double[] logOdds = {constant};
    for (double[] factor : terms) {
      double[] lower = logOdds;
      logOdds = new double[lower.length * factor.length];
      for (int holding = 0; holding < factor.length; holding++) {
        for (int c = 0; c < lower.length; c++) {
          logOdds[holding * lower.length + c] = lower[c] + factor[holding];
        }
      }
    }
    return logOdds;
  }

  static double against(double logOdds, boolean metropolis) {
    double ratio = FastMath.exp(-Math.abs(logOdds));
    return metropolis ? ratio : ratio / (1 + ratio);
  }

  /** The tables of one move. People with the same odds share one, and their memory is bounded. */
  static final class Shelf {
    /** At up to 48 bytes a case. */
    private static final int MAX_CASES = 1 << 19;

    final boolean metropolis;
    private final int scratch;
    private final Map<Key, ChoiceTable> tables = new HashMap<>();
    private int cases;

    Shelf(boolean metropolis, int scratch) {
      this.metropolis = metropolis;
      this.scratch = scratch;
    }

    /** Forgets the tables, as is due before the terms that they were found by change. */
    void clear() {
      tables.clear();
      cases = 0;
    }

    /** The table for these odds, or null if there is no room to keep it. */
    @Nullable ChoiceTable find(double constant, double[][] terms) {
      Key key = new Key(constant, terms);
      ChoiceTable table = tables.get(key);
      if (table == null && cases < MAX_CASES) {
        table = make(constant, terms);
        tables.put(key, table);
        cases += table.remainder.length;
      }
      return table;
    }

    ChoiceTable make(double constant, double[][] terms) {
      return new ChoiceTable(constant, terms, metropolis, scratch);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Compared and hashed by content.
  private record Key(double constant, double[][] terms) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && Double.compare(constant, key.constant) == 0
          && Arrays.deepEquals(terms, key.terms);
    }

    @Override
    public int hashCode() {
      return 31 * Double.hashCode(constant) + Arrays.deepHashCode(terms);
    }
  }
}
