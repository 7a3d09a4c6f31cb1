package org.poolsweep.inference.particles;

import static org.poolsweep.inference.particles.BitBlock.UNDECIDED;
import static org.poolsweep.kernel.BitRows.DIGITS;
import static org.poolsweep.kernel.BitRows.WORDS;
import static org.poolsweep.kernel.Kernels.BITS;

import org.jspecify.annotations.Nullable;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/**
 * A Gibbs or Metropolis update of one binary variable in a whole {@link BitBlock}, by bit
 * operations.
 *
 * <p>The odds take one value per <em>case</em>: a count of holding conditions for each factor. A
 * {@link ChoiceTable} writes each binary digit of a case's probability as an XOR of products of "at
 * least j hold" rows. The digits are compared with random bits for all particles at once, and the
 * one particle in 2^{@link BitRows#DIGITS} that ties gets a scalar draw for the remainder, so the
 * probability is met exactly.
 */
final class BinaryChoice {
  /** Beyond this many cases, visiting the particles one by one is cheaper. */
  private static final int MAX_CASES = 2048;

  private final ConditionalOdds odds;
  private final ChoiceTable.Shelf shelf;
  private final int scratch;
  private final int[][][] conditions;
  private final long[] invert;
  private final double[][] terms;

  /** Row {@code j stride[f]} of the scratch space is "at least j conditions of factor f hold". */
  private final int[] stride;

  private final boolean tabulated;
  private final int[] firstRow;
  private double constant;
  private @Nullable ChoiceTable shelved;

  BinaryChoice(ConditionalOdds odds, ChoiceTable.Shelf shelf, BitBlock block) {
    this.odds = odds;
    this.shelf = shelf;
    scratch = block.scratch;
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
  }

  /** Works out the probabilities at this exponent, with an offset to all log-odds. */
  void prepare(double gamma, double offset) {
    constant = odds.constant(gamma) + offset;
    for (int f = 0; f < terms.length; f++) {
      for (int holding = 0; holding < terms[f].length; holding++) {
        terms[f][holding] = odds.factors.get(f).term(holding, gamma);
      }
    }
    shelved = tabulated ? shelf.find(constant, terms) : null;
  }

  /** Replaces the row at this offset by its update. */
  void update(long[] rows, int variable, Rng rng) {
    count(rows);
    if (!tabulated) {
      updateOneByOne(rows, variable, rng);
      return;
    }
    ChoiceTable table = shelved != null ? shelved : shelf.make(constant, terms);
    // The row after the digits holds the favoured values.
    for (int d = 0; d <= DIGITS; d++) {
      BITS.xor(
          rows,
          BitBlock.DIGITS + d * WORDS,
          table.products,
          table.digitStart[d],
          table.digitStart[d + 1]);
    }
    int tied =
        BITS.choose(
            rows,
            BitBlock.GENERATOR,
            BitBlock.DIGITS,
            variable,
            shelf.metropolis ? -1 : 0,
            UNDECIDED);
    for (; tied != 0; tied &= tied - 1) {
      int w = Integer.numberOfTrailingZeros(tied);
      for (long lanes = rows[UNDECIDED + w]; lanes != 0; lanes &= lanes - 1) {
        int lane = Long.numberOfTrailingZeros(lanes);
        int c = 0;
        for (int f = 0; f < stride.length; f++) {
          c += holding(rows, f, w, lane) * stride[f];
        }
        rows[variable + w] ^=
            (Double.doubleToRawLongBits(rng.nextDouble() - table.remainder[c]) >>> 63) << lane;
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
        boolean free = !shelf.metropolis || ((rows[variable + w] >>> lane) & 1) == favoured;
        updated |=
            (free && rng.nextDouble() < ChoiceTable.against(logOdds, shelf.metropolis)
                    ? 1 - favoured
                    : favoured)
                << lane;
      }
      rows[variable + w] = updated;
    }
  }
}
