package org.poolsweep.kernel;

/**
 * Arithmetic on tables of <em>pairs</em>: longs with a person's infected mass (the key) in the high
 * half and a second mass (the payload) in the low half. The halves start as integers, so that one
 * addition accumulates both exactly, and {@link #mix} turns them into floats. Comparing two such
 * longs then compares their keys, and sorting them carries the payloads along.
 *
 * <p>The scoring methods look at one outcome for {@link #CANDIDATES} candidates. Person i's pair
 * for candidate c is {@code base[baseAt + i] + slope table[at + i CANDIDATES + c]}.
 */
public interface PairTables {
  int CANDIDATES = 8;

  static long pair(float key, float payload) {
    return (long) Float.floatToRawIntBits(key) << 32
        | (Float.floatToRawIntBits(payload) & 0xffffffffL);
  }

  static float key(long pair) {
    return Float.intBitsToFloat((int) (pair >>> 32));
  }

  static float payload(long pair) {
    return Float.intBitsToFloat((int) pair);
  }

  /** {@code a x + b y}, half by half. */
  static long combine(float a, long x, float b, long y) {
    return pair(key(x) * a + key(y) * b, payload(x) * a + payload(y) * b);
  }

  /**
   * Turns integer pairs by pattern into float pairs by outcome. From {@code first} on, the table
   * has 2^pools rows of {@code width} pairs, a multiple of 8; {@code noise} holds the butterfly of
   * each pool, row by row.
   */
  void mix(long[] table, int first, int pools, int width, float[] noise);

  /** {@code out[i] = a x[i] + b y[i]} for {@code count} pairs, a multiple of 8. */
  void combine(float a, long[] x, float b, long[] y, int count, long[] out);

  /**
   * Adds to {@code sums[c]} the sum over people i and j of payload(i) sign(key(i) - key(j)). Base
   * and table are read up to the next multiple of 8 people, where keys must exceed all others.
   */
  void addConcordance(
      long[] base, int baseAt, long[] table, int at, float slope, SortSpace space, double[] sums);

  /**
   * Adds to {@code sums[c]} the sum over people of ab / (a + b), where a is the payload times
   * {@code odds} and b is the healthy mass: the key of one more person, always infected, less the
   * key.
   */
  void addSoftMinimum(
      long[] base,
      int baseAt,
      long[] table,
      int at,
      float slope,
      float odds,
      SortSpace space,
      double[] sums);
}
