package org.poolsweep.kernel;

import static org.poolsweep.kernel.PairTables.key;
import static org.poolsweep.kernel.PairTables.pair;
import static org.poolsweep.kernel.PairTables.payload;

/** {@link PairTables} in plain Java. */
final class ScalarPairTables implements PairTables {
  @Override
  public void mix(long[] table, int first, int pools, int width, float[] noise) {
    int end = first + (width << pools);
    for (int at = first; at < end; at++) {
      table[at] = pair((float) (int) (table[at] >>> 32), (float) (int) table[at]);
    }
    for (int bit = 0; bit < pools; bit++) {
      int span = width << bit;
      for (int block = first; block < end; block += 2 * span) {
        for (int at = block; at < block + span; at++) {
          long clean = table[at];
          long infected = table[at + span];
          table[at] = PairTables.combine(noise[4 * bit], clean, noise[4 * bit + 1], infected);
          table[at + span] =
              PairTables.combine(noise[4 * bit + 2], clean, noise[4 * bit + 3], infected);
        }
      }
    }
  }

  @Override
  public void combine(float a, long[] x, float b, long[] y, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = PairTables.combine(a, x[i], b, y[i]);
    }
  }

  @Override
  public void addConcordance(
      long[] base, int baseAt, long[] table, int at, float slope, SortSpace space, double[] sums) {
    long[] pairs = space.pairs;
    for (int c = 0; c < CANDIDATES; c++) {
      for (int i = 0; i < space.people; i++) {
        int person = space.order[i];
        long pair =
            PairTables.combine(
                1, base[baseAt + person], slope, table[at + person * CANDIDATES + c]);
        int j = i;
        for (; j > 0 && pairs[j - 1] > pair; j--) {
          pairs[j] = pairs[j - 1];
        }
        pairs[j] = pair;
      }
      sums[c] += concordance(pairs, space.people);
    }
  }

  private static float concordance(long[] sorted, int people) {
    float sum = 0;
    float before = 0;
    float smaller = 0;
    float smallerMass = 0;
    for (int i = 0; i < people; i++) {
      if (i > 0 && (sorted[i] ^ sorted[i - 1]) >>> 32 != 0) {
        smaller = (float) i;
        smallerMass = before;
      }
      sum += payload(sorted[i]) * smaller - smallerMass;
      before += payload(sorted[i]);
    }
    return sum;
  }

  @Override
  public void addSoftMinimum(
      long[] base,
      int baseAt,
      long[] table,
      int at,
      float slope,
      float odds,
      SortSpace space,
      double[] sums) {
    int people = space.people;
    for (int c = 0; c < CANDIDATES; c++) {
      float mass = key(table[at + people * CANDIDATES + c]) * slope + key(base[baseAt + people]);
      float sum = 0;
      for (int i = 0; i < people; i++) {
        long pair = PairTables.combine(1, base[baseAt + i], slope, table[at + i * CANDIDATES + c]);
        float a = Math.abs(payload(pair)) * odds;
        float b = Math.abs(mass - key(pair));
        sum += a * b / (a + b + Float.MIN_NORMAL);
      }
      sums[c] += sum;
    }
  }
}
