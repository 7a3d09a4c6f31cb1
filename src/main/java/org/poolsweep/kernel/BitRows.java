package org.poolsweep.kernel;

/**
 * Boolean algebra on rows of {@link #WORDS} longs, one particle per bit. All rows live in one array
 * and are named by their offsets.
 */
public interface BitRows {
  int WORDS = 32;

  /** Particles per row. */
  int LANES = 64 * WORDS;

  /** Leading binary digits of a probability that {@link #choose} compares. */
  int DIGITS = 9;

  /** Rows of generator state that {@link #choose} needs. */
  int GENERATOR_ROWS = 4;

  /** {@code to = invert ^ OR of sources}. */
  void or(long[] rows, int to, int[] sources, long invert);

  /** {@code to = XOR of sources[from..until)}. */
  void xor(long[] rows, int to, int[] sources, int from, int until);

  /** For each of {@code count} consecutive rows, {@code to[r] = from[r] & mask}. */
  void and(long[] rows, int to, int from, int count, int mask);

  /** Sorts two rows bit by bit: {@code either} becomes their OR and {@code both} their AND. */
  void order(long[] rows, int either, int both);

  /**
   * Sets each lane of {@code variable} to its favoured value, or to the other one if a fresh
   * uniform number is below the lane's probability in the leading digits. Each word of a row has
   * its own SFC64 generator (Doty-Humphrey).
   *
   * @param digits {@link #DIGITS} rows of the probability, most significant first, and then the row
   *     of favoured values
   * @param forced all ones to give the favoured value, with no draw, to lanes that lack it; or 0
   * @param undecided gets the lanes that tie in all the digits; they hold the favoured value
   * @return a bit for each word of {@code undecided} that is not 0
   */
  int choose(long[] rows, int generator, int digits, int variable, long forced, int undecided);

  /** Transposes the 64 x 64 bit matrices formed by each word column of 64 consecutive rows. */
  void transpose(long[] rows, int first);

  /** {@code hits[p] |= states[p] & mask} over whole arrays, whose length is a multiple of 8. */
  void collect(long[] hits, long[] states, long mask);

  /** Adds {@code value} to {@code sums[p]} wherever {@code hits[p]} is not 0, and clears hits. */
  void addWhereHit(long[] sums, long[] hits, long value);
}
