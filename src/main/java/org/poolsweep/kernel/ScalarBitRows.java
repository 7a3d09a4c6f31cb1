package org.poolsweep.kernel;

/** {@link BitRows} in plain Java. */
final class ScalarBitRows implements BitRows {
  @Override
  public void or(long[] rows, int to, int[] sources, long invert) {
    for (int w = 0; w < WORDS; w += 4) {
      long a = 0;
      long b = 0;
      long c = 0;
      long d = 0;
      for (int source : sources) {
        a |= rows[source + w];
        b |= rows[source + w + 1];
        c |= rows[source + w + 2];
        d |= rows[source + w + 3];
      }
      store(rows, to + w, a ^ invert, b ^ invert, c ^ invert, d ^ invert);
    }
  }

  @Override
  public void xor(long[] rows, int to, int[] sources, int from, int until) {
    for (int w = 0; w < WORDS; w += 4) {
      long a = 0;
      long b = 0;
      long c = 0;
      long d = 0;
      for (int s = from; s < until; s++) {
        int at = sources[s] + w;
        a ^= rows[at];
        b ^= rows[at + 1];
        c ^= rows[at + 2];
        d ^= rows[at + 3];
      }
      store(rows, to + w, a, b, c, d);
    }
  }

  private static void store(long[] rows, int at, long a, long b, long c, long d) {
    rows[at] = a;
    rows[at + 1] = b;
    rows[at + 2] = c;
    rows[at + 3] = d;
  }

  @Override
  public void and(long[] rows, int to, int from, int count, int mask) {
    for (int r = 0; r < count * WORDS; r += WORDS) {
      for (int w = 0; w < WORDS; w++) {
        rows[to + r + w] = rows[from + r + w] & rows[mask + w];
      }
    }
  }

  @Override
  public void order(long[] rows, int either, int both) {
    for (int w = 0; w < WORDS; w++) {
      long a = rows[either + w];
      rows[either + w] = a | rows[both + w];
      rows[both + w] &= a;
    }
  }

  @Override
  public int choose(
      long[] rows, int generator, int digits, int variable, long forced, int undecided) {
    for (int w = 0; w < WORDS; w++) {
      long a = rows[generator + w];
      long b = rows[generator + WORDS + w];
      long c = rows[generator + 2 * WORDS + w];
      long counter = rows[generator + 3 * WORDS + w];
      long less = 0;
      long favoured = rows[digits + DIGITS * WORDS + w];
      long equal = ~((rows[variable + w] ^ favoured) & forced);
      for (int d = 0; d < DIGITS; d++) {
        // A set bit of random stands for the digit 0.
        long random = a + b + counter++;
        a = b ^ (b >>> 11);
        b = c + (c << 3);
        c = Long.rotateLeft(c, 24) + random;
        long digit = rows[digits + d * WORDS + w];
        less |= equal & random & digit;
        equal &= random ^ digit;
      }
      rows[generator + w] = a;
      rows[generator + WORDS + w] = b;
      rows[generator + 2 * WORDS + w] = c;
      rows[generator + 3 * WORDS + w] = counter;
      rows[variable + w] = favoured ^ less;
      rows[undecided + w] = equal;
    }
    return occupied(rows, undecided);
  }

  static int occupied(long[] rows, int row) {
    int words = 0;
    for (int w = 0; w < WORDS; w++) {
      words |= (int) ((rows[row + w] | -rows[row + w]) >>> 63) << w;
    }
    return words;
  }

  @Override
  public void transpose(long[] rows, int first) {
    long mask = 0xffffffffL;
    for (int shift = 32; shift > 0; shift >>= 1, mask ^= mask << shift) {
      int span = shift * WORDS;
      for (int block = first; block < first + LANES; block += 2 * span) {
        for (int at = block; at < block + span; at++) {
          long swapped = ((rows[at] >>> shift) ^ rows[at + span]) & mask;
          rows[at] ^= swapped << shift;
          rows[at + span] ^= swapped;
        }
      }
    }
  }

  @Override
  public void collect(long[] hits, long[] states, long mask) {
    for (int p = 0; p < hits.length; p++) {
      hits[p] |= states[p] & mask;
    }
  }

  @Override
  public void addWhereHit(long[] sums, long[] hits, long value) {
    for (int p = 0; p < hits.length; p++) {
      sums[p] += ((hits[p] | -hits[p]) >> 63) & value;
      hits[p] = 0;
    }
  }
}
