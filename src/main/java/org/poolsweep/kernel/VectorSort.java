package org.poolsweep.kernel;

import static jdk.incubator.vector.VectorOperators.XOR;
import static org.poolsweep.kernel.Lanes.LONGS;
import static org.poolsweep.kernel.PairTables.CANDIDATES;

import jdk.incubator.vector.LongVector;

/**
 * Sorting networks over blocks of 8 rows, each lane on its own. They are written out so that the
 * rows stay in registers: stores, not comparisons, limit the speed. The larger of two is found by
 * XOR, since AVX2 has no maximum of longs.
 */
final class VectorSort {
  private static final int BLOCK = SortSpace.BLOCK * CANDIDATES;

  private VectorSort() {}

  /**
   * Sorts each block, then merges neighbours that overlap, back and forth until none do. Nearly
   * sorted rows need about one pass, best made in the direction in which the odd ones out must
   * travel.
   */
  static void sort(long[] pairs, int start, int blocks, boolean upwards) {
    int first = start;
    int last = start + (blocks - 1) * BLOCK;
    for (int at = first; at <= last; at += BLOCK) {
      sortBlock(pairs, at);
    }
    // A pass leaves the block at its end complete.
    for (boolean up = upwards, merged = blocks > 1; merged; up = !up) {
      merged = false;
      for (int i = 0; i < last - first; i += BLOCK) {
        int low = up ? first + i : last - BLOCK - i;
        LongVector top = LongVector.fromArray(LONGS, pairs, low + BLOCK - CANDIDATES);
        if (LongVector.fromArray(LONGS, pairs, low + BLOCK).lt(top).anyTrue()) {
          merge(pairs, low);
          merged = true;
        }
      }
      first += up ? 0 : BLOCK;
      last -= up ? BLOCK : 0;
    }
  }

  /** Sorts one block, with 19 comparisons. */
  private static void sortBlock(long[] pairs, int at) {
    LongVector v0 = LongVector.fromArray(LONGS, pairs, at);
    LongVector v1 = LongVector.fromArray(LONGS, pairs, at + 1 * CANDIDATES);
    LongVector v2 = LongVector.fromArray(LONGS, pairs, at + 2 * CANDIDATES);
    LongVector v3 = LongVector.fromArray(LONGS, pairs, at + 3 * CANDIDATES);
    LongVector v4 = LongVector.fromArray(LONGS, pairs, at + 4 * CANDIDATES);
    LongVector v5 = LongVector.fromArray(LONGS, pairs, at + 5 * CANDIDATES);
    LongVector v6 = LongVector.fromArray(LONGS, pairs, at + 6 * CANDIDATES);
    LongVector v7 = LongVector.fromArray(LONGS, pairs, at + 7 * CANDIDATES);
    LongVector t;
    t = v0;
    v0 = t.min(v2);
    v2 = t.lanewise(XOR, v2).lanewise(XOR, v0);
    t = v1;
    v1 = t.min(v3);
    v3 = t.lanewise(XOR, v3).lanewise(XOR, v1);
    t = v4;
    v4 = t.min(v6);
    v6 = t.lanewise(XOR, v6).lanewise(XOR, v4);
    t = v5;
    v5 = t.min(v7);
    v7 = t.lanewise(XOR, v7).lanewise(XOR, v5);
    t = v0;
    v0 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v0);
    t = v1;
    v1 = t.min(v5);
    v5 = t.lanewise(XOR, v5).lanewise(XOR, v1);
    t = v2;
    v2 = t.min(v6);
    v6 = t.lanewise(XOR, v6).lanewise(XOR, v2);
    t = v3;
    v3 = t.min(v7);
    v7 = t.lanewise(XOR, v7).lanewise(XOR, v3);
    t = v0;
    v0 = t.min(v1);
    v1 = t.lanewise(XOR, v1).lanewise(XOR, v0);
    t = v2;
    v2 = t.min(v3);
    v3 = t.lanewise(XOR, v3).lanewise(XOR, v2);
    t = v4;
    v4 = t.min(v5);
    v5 = t.lanewise(XOR, v5).lanewise(XOR, v4);
    t = v6;
    v6 = t.min(v7);
    v7 = t.lanewise(XOR, v7).lanewise(XOR, v6);
    t = v2;
    v2 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v2);
    t = v3;
    v3 = t.min(v5);
    v5 = t.lanewise(XOR, v5).lanewise(XOR, v3);
    t = v1;
    v1 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v1);
    t = v3;
    v3 = t.min(v6);
    v6 = t.lanewise(XOR, v6).lanewise(XOR, v3);
    t = v1;
    v1 = t.min(v2);
    v2 = t.lanewise(XOR, v2).lanewise(XOR, v1);
    t = v3;
    v3 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v3);
    t = v5;
    v5 = t.min(v6);
    v6 = t.lanewise(XOR, v6).lanewise(XOR, v5);
    v0.intoArray(pairs, at);
    v1.intoArray(pairs, at + 1 * CANDIDATES);
    v2.intoArray(pairs, at + 2 * CANDIDATES);
    v3.intoArray(pairs, at + 3 * CANDIDATES);
    v4.intoArray(pairs, at + 4 * CANDIDATES);
    v5.intoArray(pairs, at + 5 * CANDIDATES);
    v6.intoArray(pairs, at + 6 * CANDIDATES);
    v7.intoArray(pairs, at + 7 * CANDIDATES);
  }

  /** Merges a sorted block with the next one, with 25 comparisons. */
  private static void merge(long[] pairs, int low) {
    LongVector v0 = LongVector.fromArray(LONGS, pairs, low);
    LongVector v1 = LongVector.fromArray(LONGS, pairs, low + 1 * CANDIDATES);
    LongVector v2 = LongVector.fromArray(LONGS, pairs, low + 2 * CANDIDATES);
    LongVector v3 = LongVector.fromArray(LONGS, pairs, low + 3 * CANDIDATES);
    LongVector v4 = LongVector.fromArray(LONGS, pairs, low + 4 * CANDIDATES);
    LongVector v5 = LongVector.fromArray(LONGS, pairs, low + 5 * CANDIDATES);
    LongVector v6 = LongVector.fromArray(LONGS, pairs, low + 6 * CANDIDATES);
    LongVector v7 = LongVector.fromArray(LONGS, pairs, low + 7 * CANDIDATES);
    LongVector v8 = LongVector.fromArray(LONGS, pairs, low + 8 * CANDIDATES);
    LongVector v9 = LongVector.fromArray(LONGS, pairs, low + 9 * CANDIDATES);
    LongVector v10 = LongVector.fromArray(LONGS, pairs, low + 10 * CANDIDATES);
    LongVector v11 = LongVector.fromArray(LONGS, pairs, low + 11 * CANDIDATES);
    LongVector v12 = LongVector.fromArray(LONGS, pairs, low + 12 * CANDIDATES);
    LongVector v13 = LongVector.fromArray(LONGS, pairs, low + 13 * CANDIDATES);
    LongVector v14 = LongVector.fromArray(LONGS, pairs, low + 14 * CANDIDATES);
    LongVector v15 = LongVector.fromArray(LONGS, pairs, low + 15 * CANDIDATES);
    LongVector t;
    t = v0;
    v0 = t.min(v8);
    v8 = t.lanewise(XOR, v8).lanewise(XOR, v0);
    t = v1;
    v1 = t.min(v9);
    v9 = t.lanewise(XOR, v9).lanewise(XOR, v1);
    t = v2;
    v2 = t.min(v10);
    v10 = t.lanewise(XOR, v10).lanewise(XOR, v2);
    t = v3;
    v3 = t.min(v11);
    v11 = t.lanewise(XOR, v11).lanewise(XOR, v3);
    t = v4;
    v4 = t.min(v12);
    v12 = t.lanewise(XOR, v12).lanewise(XOR, v4);
    t = v5;
    v5 = t.min(v13);
    v13 = t.lanewise(XOR, v13).lanewise(XOR, v5);
    t = v6;
    v6 = t.min(v14);
    v14 = t.lanewise(XOR, v14).lanewise(XOR, v6);
    t = v7;
    v7 = t.min(v15);
    v15 = t.lanewise(XOR, v15).lanewise(XOR, v7);
    t = v4;
    v4 = t.min(v8);
    v8 = t.lanewise(XOR, v8).lanewise(XOR, v4);
    t = v5;
    v5 = t.min(v9);
    v9 = t.lanewise(XOR, v9).lanewise(XOR, v5);
    t = v6;
    v6 = t.min(v10);
    v10 = t.lanewise(XOR, v10).lanewise(XOR, v6);
    t = v7;
    v7 = t.min(v11);
    v11 = t.lanewise(XOR, v11).lanewise(XOR, v7);
    t = v2;
    v2 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v2);
    t = v3;
    v3 = t.min(v5);
    v5 = t.lanewise(XOR, v5).lanewise(XOR, v3);
    t = v6;
    v6 = t.min(v8);
    v8 = t.lanewise(XOR, v8).lanewise(XOR, v6);
    t = v7;
    v7 = t.min(v9);
    v9 = t.lanewise(XOR, v9).lanewise(XOR, v7);
    t = v10;
    v10 = t.min(v12);
    v12 = t.lanewise(XOR, v12).lanewise(XOR, v10);
    t = v11;
    v11 = t.min(v13);
    v13 = t.lanewise(XOR, v13).lanewise(XOR, v11);
    t = v1;
    v1 = t.min(v2);
    v2 = t.lanewise(XOR, v2).lanewise(XOR, v1);
    t = v3;
    v3 = t.min(v4);
    v4 = t.lanewise(XOR, v4).lanewise(XOR, v3);
    t = v5;
    v5 = t.min(v6);
    v6 = t.lanewise(XOR, v6).lanewise(XOR, v5);
    t = v7;
    v7 = t.min(v8);
    v8 = t.lanewise(XOR, v8).lanewise(XOR, v7);
    t = v9;
    v9 = t.min(v10);
    v10 = t.lanewise(XOR, v10).lanewise(XOR, v9);
    t = v11;
    v11 = t.min(v12);
    v12 = t.lanewise(XOR, v12).lanewise(XOR, v11);
    t = v13;
    v13 = t.min(v14);
    v14 = t.lanewise(XOR, v14).lanewise(XOR, v13);
    v0.intoArray(pairs, low);
    v1.intoArray(pairs, low + 1 * CANDIDATES);
    v2.intoArray(pairs, low + 2 * CANDIDATES);
    v3.intoArray(pairs, low + 3 * CANDIDATES);
    v4.intoArray(pairs, low + 4 * CANDIDATES);
    v5.intoArray(pairs, low + 5 * CANDIDATES);
    v6.intoArray(pairs, low + 6 * CANDIDATES);
    v7.intoArray(pairs, low + 7 * CANDIDATES);
    v8.intoArray(pairs, low + 8 * CANDIDATES);
    v9.intoArray(pairs, low + 9 * CANDIDATES);
    v10.intoArray(pairs, low + 10 * CANDIDATES);
    v11.intoArray(pairs, low + 11 * CANDIDATES);
    v12.intoArray(pairs, low + 12 * CANDIDATES);
    v13.intoArray(pairs, low + 13 * CANDIDATES);
    v14.intoArray(pairs, low + 14 * CANDIDATES);
    v15.intoArray(pairs, low + 15 * CANDIDATES);
  }
}
