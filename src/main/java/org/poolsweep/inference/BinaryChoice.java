package org.poolsweep.inference;

import static org.poolsweep.inference.BitBlock.UNDECIDED;
import static org.poolsweep.kernel.BitRows.DIGITS;
import static org.poolsweep.kernel.BitRows.WORDS;
import static org.poolsweep.kernel.Kernels.BITS;

import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Rng;

/**
 * A Gibbs or Metropolis update of one binary variable in a whole {@link BitBlock}, by bit
 * operations.
 *
 * <p>The odds take one value per <em>case</em>: a count of holding conditions for each factor. A
 * case has a favoured value and a probability of going against it. With r = min(odds, 1 / odds),
 * that is r / (1 + r) for Gibbs; for Metropolis it is r, and only particles that already hold the
 * favoured value may take it. Each binary digit of that probability is a boolean function of the
 * counts, written as an XOR of products of "at least j hold" rows. The digits are compared with
 * random bits for all particles at once, and the one particle in 2^{@link BitRows#DIGITS} that ties
 * gets a scalar draw for the remainder, so the probability is met exactly.
 */
final class BinaryChoice {
  /** Beyond this many cases, visiting the particles one by one is cheaper. */
  private static final int MAX_CASES = 2048;

  private static final int SCALE = 1 << DIGITS;

  private final ConditionalOdds odds;
  private final boolean metropolis;
  private final int scratch;
  private final int[][][] conditions;
  private final long[] invert;
  private final double[][] terms;

  /** Row {@code j stride[f]} of the scratch space is "at least j conditions of factor f hold". */
  private final int[] stride;

  private final boolean tabulated;
  private final double[] remainder;
  private final int[] code;
  private final int[] products;
  private final int[] digitStart = new int[DIGITS + 2];
  private final int[] firstRow;
  private double constant;

  BinaryChoice(ConditionalOdds odds, boolean metropolis, int people, BitBlock block) {
    this.odds = odds;
    this.metropolis = metropolis;
    scratch = BitBlock.scratch(people);
    int factors = odds.factors.size();
    conditions = new int[factors][][];
    invert = new long[factors];
    terms = new double[factors][];
    long cases = 1;
    for (int f = 0; f < factors; f++) {
      conditions[f] = odds.factors.get(f).conditions.toArray(new int[0][]);
      invert[f] = odds.factors.get(f).negated ? -1 : 0;
      terms[f] = new double[conditions[f].length + 1];
      cases = Math.min(cases * terms[f].length, MAX_CASES + 1);
    }
    tabulated = cases <= MAX_CASES;
    stride = new int[factors];
    firstRow = new int[factors];
    int rows = 1;
    for (int f = 0; f < factors; f++) {
      stride[f] = tabulated ? rows : 1;
      firstRow[f] = scratch + rows * WORDS;
      rows += conditions[f].length * stride[f];
    }
    block.reserve(scratch + rows * WORDS);
    remainder = new double[tabulated ? rows : 0];
    code = new int[remainder.length];
    products = new int[code.length * (DIGITS + 1) + 1];
  }

  /** Works out the probabilities at this exponent. */
  void prepare(double gamma) {
    constant = odds.constant(gamma);
    for (int f = 0; f < terms.length; f++) {
      for (int holding = 0; holding < terms[f].length; holding++) {
        terms[f][holding] = odds.factors.get(f).term(holding, gamma);
      }
    }
    if (tabulated) {
      tabulate();
    }
  }

  private void tabulate() {
    double[] logOdds = remainder;
    logOdds[0] = constant;
    for (int f = 0; f < terms.length; f++) {
      for (int holding = conditions[f].length; holding >= 0; holding--) {
        for (int lower = 0; lower < stride[f]; lower++) {
          logOdds[holding * stride[f] + lower] = logOdds[lower] + terms[f][holding];
        }
      }
    }
    for (int c = 0; c < code.length; c++) {
      double scaled = against(logOdds[c]) * SCALE;
      int leading = Math.min(SCALE - 1, (int) scaled);
      code[c] = (logOdds[c] > 0 ? SCALE : 0) | leading;
      remainder[c] = scaled - leading;
    }
    // Differences along each factor turn values by case into coefficients of the products.
    for (int f = 0; f < terms.length; f++) {
      int span = stride[f] * terms[f].length;
      for (int start = 0; start < code.length; start += span) {
        for (int c = start + span - 1; c >= start + stride[f]; c--) {
          code[c] ^= code[c - stride[f]];
        }
      }
    }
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

  private double against(double logOdds) {
    double ratio = FastMath.exp(-Math.abs(logOdds));
    return metropolis ? ratio : ratio / (1 + ratio);
  }

  /** Replaces the row at this offset by its update. */
  void update(long[] rows, int variable, Rng rng) {
    count(rows);
    if (!tabulated) {
      updateOneByOne(rows, variable, rng);
      return;
    }
    // The row after the digits holds the favoured values.
    for (int d = 0; d <= DIGITS; d++) {
      BITS.xor(rows, BitBlock.DIGITS + d * WORDS, products, digitStart[d], digitStart[d + 1]);
    }
    int tied =
        BITS.choose(
            rows, BitBlock.GENERATOR, BitBlock.DIGITS, variable, metropolis ? -1 : 0, UNDECIDED);
    for (; tied != 0; tied &= tied - 1) {
      int w = Integer.numberOfTrailingZeros(tied);
      for (long lanes = rows[UNDECIDED + w]; lanes != 0; lanes &= lanes - 1) {
        int lane = Long.numberOfTrailingZeros(lanes);
        int c = 0;
        for (int f = 0; f < stride.length; f++) {
          c += holding(rows, f, w, lane) * stride[f];
        }
        rows[variable + w] ^=
            (Double.doubleToRawLongBits(rng.nextDouble() - remainder[c]) >>> 63) << lane;
      }
    }
  }

  private void count(long[] rows) {
    for (int f = 0; f < conditions.length; f++) {
      int step = stride[f] * WORDS;
      int last = firstRow[f];
      for (int[] condition : conditions[f]) {
        BITS.or(rows, last, condition, invert[f]);
        for (int at = last; at > firstRow[f]; at -= step) {
          BITS.order(rows, at - step, at);
        }
        last += step;
      }
      for (int at = firstRow[f]; stride[f] > 1 && at < last; at += step) {
        BITS.and(rows, at + WORDS, scratch + WORDS, stride[f] - 1, at);
      }
    }
  }

  private int holding(long[] rows, int factor, int word, int lane) {
    int count = 0;
    for (int j = 0; j < conditions[factor].length; j++) {
      count += (int) (rows[firstRow[factor] + j * stride[factor] * WORDS + word] >>> lane) & 1;
    }
    return count;
  }

  private void updateOneByOne(long[] rows, int variable, Rng rng) {
    for (int w = 0; w < WORDS; w++) {
      long updated = 0;
      for (int lane = 0; lane < 64; lane++) {
        double logOdds = constant;
        for (int f = 0; f < terms.length; f++) {
          logOdds += terms[f][holding(rows, f, w, lane)];
        }
        long favoured = logOdds > 0 ? 1 : 0;
        boolean free = !metropolis || ((rows[variable + w] >>> lane) & 1) == favoured;
        updated |= (free && rng.nextDouble() < against(logOdds) ? 1 - favoured : favoured) << lane;
      }
      rows[variable + w] = updated;
    }
  }
}
