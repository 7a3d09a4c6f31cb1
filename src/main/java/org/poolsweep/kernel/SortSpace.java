package org.poolsweep.kernel;

import java.util.stream.IntStream;

/**
 * Work space for ranking people under one outcome after another. A candidate disturbs the open
 * pool's own ranking only a little, so sorting starts from that one. The start affects only speed.
 */
public final class SortSpace {
  static final int BLOCK = 8;

  final int people;
  final int blocks;
  final long[] pairs;
  final long[] lanes = new long[PairTables.CANDIDATES];

  /** The starting order: the people, and then the padding up to whole blocks. */
  int[] order;

  private final int[][] orders;

  public SortSpace(int people, int outcomes) {
    this.people = people;
    blocks = (people + BLOCK - 1) / BLOCK;
    pairs = new long[Kernels.START + blocks * BLOCK * PairTables.CANDIDATES];
    orders = new int[outcomes][];
    order = IntStream.range(0, blocks * BLOCK).toArray();
  }

  /**
   * Starts from the order last seen under this outcome, after sorting it by these pairs if asked.
   */
  public void startFrom(int outcome, long[] base, int baseAt, boolean sort) {
    if (orders[outcome] == null) {
      orders[outcome] = order.clone();
    }
    order = orders[outcome];
    for (int i = 0; sort && i < people; i++) {
      int person = order[i];
      long pair = base[baseAt + person];
      int j = i;
      for (; j > 0 && pairs[j - 1] > pair; j--) {
        pairs[j] = pairs[j - 1];
        order[j] = order[j - 1];
      }
      pairs[j] = pair;
      order[j] = person;
    }
  }
}
