package org.poolsweep.inference.particles;

import static org.poolsweep.kernel.BitRows.WORDS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.poolsweep.model.Pool;

/**
 * Names the rows of a {@link BitBlock} whose OR says that somebody else in a pool is infected.
 *
 * <p>For a small pool those are the other members' rows. That costs time and memory quadratic in
 * the pool's size g, so a large pool keeps the number of its infected members in log2(g) rows, one
 * per binary digit. With a member's own bit taken off the lowest digit, without a borrow, the
 * digits are all 0 just where nobody else is infected.
 */
final class PoolCounts {
  private static final int LARGEST_SMALL_POOL = 48;

  private final Target target;

  /** By test, the rows of its digits from the lowest up; none for a small pool. */
  private final int[][] digits;

  /** By person, the {@link #digits} of their large pools. */
  private final int[][][] countersOf;

  private final int firstRow;
  private final int rows;

  PoolCounts(Target target) {
    this.target = target;
    firstRow = BitBlock.counters(target.prior.population());
    digits = new int[target.tests.size()][];
    int used = 0;
    for (int t = 0; t < digits.length; t++) {
      int size = target.tests.get(t).pool().size();
      digits[t] = new int[size > LARGEST_SMALL_POOL ? 32 - Integer.numberOfLeadingZeros(size) : 0];
      for (int d = 0; d < digits[t].length; d++) {
        digits[t][d] = firstRow + used++ * WORDS;
      }
    }
    rows = used;
    countersOf = new int[target.prior.population()][0][];
    for (int i = 0; rows > 0 && i < countersOf.length; i++) {
      countersOf[i] =
          IntStream.of(target.testsOf[i])
              .mapToObj(t -> digits[t])
              .filter(counter -> counter.length > 0)
              .toArray(int[][]::new);
    }
  }

  /** How many rows the counters take. */
  int rows() {
    return rows;
  }

  /**
   * The rows for this member of a test; they hold between {@link #leaveOut} and {@link #takeBack}.
   */
  int[] others(int test, int person) {
    if (digits[test].length > 0) {
      return digits[test];
    }
    Pool pool = target.tests.get(test).pool();
    int[] others = new int[pool.size() - 1];
    for (int i = 0; i < others.length; i++) {
      others[i] = BitBlock.row(pool.member(pool.member(i) < person ? i : i + 1));
    }
    return others;
  }

  /** Counts a block that was just loaded. */
  void recount(long[] block) {
    Arrays.fill(block, firstRow, firstRow + rows * WORDS, 0);
    for (int i = 0; rows > 0 && i < countersOf.length; i++) {
      for (int w = 0; w < WORDS; w++) {
        add(block, i, w, block[BitBlock.row(i) + w], 0);
      }
    }
  }

  /** Prepares for an update of this person, whose row is copied to {@code before}. */
  void leaveOut(long[] block, int person, long[] before) {
    System.arraycopy(block, BitBlock.row(person), before, 0, WORDS);
    toggle(block, person, before);
  }

  /** Undoes {@link #leaveOut}. */
  void takeBack(long[] block, int person, long[] before) {
    toggle(block, person, before);
  }

  /** Counts the changes to this person's row. Nobody may be left out, or the carries go wrong. */
  void follow(long[] block, int person, long[] before) {
    for (int w = 0; rows > 0 && w < WORDS; w++) {
      add(block, person, w, block[BitBlock.row(person) + w] ^ before[w], before[w]);
    }
  }

  private void toggle(long[] block, int person, long[] bits) {
    for (int[] counter : countersOf[person]) {
      for (int w = 0; w < WORDS; w++) {
        block[counter[0] + w] ^= bits[w];
      }
    }
  }

  /** Adds 1 in the changed lanes of a word, or takes 1 off in those that are also {@code down}. */
  private void add(long[] block, int person, int word, long changed, long down) {
    if (changed == 0) {
      return;
    }
    for (int[] counter : countersOf[person]) {
      long carry = changed;
      for (int d = 0; d < counter.length && carry != 0; d++) {
        long digit = block[counter[d] + word];
        block[counter[d] + word] = digit ^ carry;
        carry &= digit ^ down;
      }
    }
  }
}
