package org.poolsweep.kernel;

import java.util.stream.IntStream;

/**
 * Work space for ranking people, and the sorting network for it. People are sorted in blocks of 8;
 * the blocks then go through Batcher's odd-even network, with a merge in place of each comparison.
 */
public final class SortSpace {
  static final int BLOCK = 8;

  final int people;
  final int blocks;
  final long[] pairs;
  final long[] lanes = new long[PairTables.CANDIDATES];

  /** The people in a recent ranking. */
  final int[] order;

  /** Offsets in {@link #pairs} of the two blocks of each merge. */
  final int[] merges;

  public SortSpace(int people) {
    this.people = people;
    blocks = (people + BLOCK - 1) / BLOCK;
    pairs = new long[(blocks * BLOCK + 1) * PairTables.CANDIDATES];
    order = IntStream.range(0, people).toArray();
    IntStream.Builder network = IntStream.builder();
    for (int run = 1; run < blocks; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int start = gap % run; start + gap < blocks; start += 2 * gap) {
          for (int i = start; i < start + gap && i + gap < blocks; i++) {
            if (i / (2 * run) == (i + gap) / (2 * run)) {
              network.add(i).add(i + gap);
            }
          }
        }
      }
    }
    merges = network.build().map(block -> block * BLOCK * PairTables.CANDIDATES).toArray();
  }
}
