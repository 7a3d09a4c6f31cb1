package org.poolsweep.inference.particles;

import static org.poolsweep.kernel.BitRows.LANES;
import static org.poolsweep.kernel.BitRows.WORDS;

import java.util.Arrays;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.model.Rng;

/**
 * {@link BitRows#LANES} particles turned sideways, a row per person and a bit per particle, with
 * the scratch rows that a {@link BinaryChoice} needs. Small enough to stay in the first-level
 * cache.
 */
final class BitBlock {
  static final int GENERATOR = Kernels.START;
  static final int DIGITS = GENERATOR + BitRows.GENERATOR_ROWS * WORDS;
  static final int UNDECIDED = DIGITS + (BitRows.DIGITS + 1) * WORDS;
  static final int SAVED = UNDECIDED + WORDS;
  private static final int PEOPLE = SAVED + WORDS;

  private final int words;

  /**
   * The offset of the first row after the people's and the counters'. It is all ones; later ones
   * are free.
   */
  final int scratch;

  long[] rows;

  BitBlock(int people, int counterRows) {
    words = (people + 63) / 64;
    scratch = counters(people) + counterRows * WORDS;
    rows = new long[scratch + WORDS];
    Arrays.fill(rows, scratch, rows.length, -1);
  }

  static int row(int person) {
    return PEOPLE + person * WORDS;
  }

  /** The offset of the rows of {@link PoolCounts}. */
  static int counters(int people) {
    return PEOPLE + (people + 63) / 64 * LANES;
  }

  /** Makes room for rows up to this offset. */
  void reserve(int end) {
    if (rows.length < end) {
      rows = Arrays.copyOf(rows, end);
    }
  }

  void seed(Rng rng) {
    for (int at = GENERATOR; at < DIGITS; at++) {
      rows[at] = rng.nextLong();
    }
  }

  void load(Particles particles, int first) {
    for (int w = 0; w < words; w++) {
      System.arraycopy(particles.words[w], first, rows, row(64 * w), LANES);
      Kernels.BITS.transpose(rows, row(64 * w));
    }
  }

  void store(Particles particles, int first) {
    for (int w = 0; w < words; w++) {
      System.arraycopy(rows, row(64 * w), particles.words[w], first, LANES);
      Kernels.BITS.transpose(particles.words[w], first);
    }
  }
}
