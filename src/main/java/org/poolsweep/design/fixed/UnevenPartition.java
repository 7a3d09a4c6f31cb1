package org.poolsweep.design.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.model.Pool;

/**
 * Disjoint pools of stated sizes, filled from the lowest risk up until the people run out.
 *
 * @param sizes the last repeats
 */
public record UnevenPartition(List<Integer> sizes) implements FixedDesign {
  public UnevenPartition {
    sizes = List.copyOf(sizes);
    if (sizes.isEmpty() || sizes.stream().anyMatch(size -> size < 1)) {
      throw new IllegalArgumentException("needs sizes of 1 or more");
    }
  }

  @Override
  public List<Pool> pools(Frame frame) {
    List<Pool> pools = new ArrayList<>();
    int from = 0;
    for (int size : cut(frame.people())) {
      pools.add(Pool.of(IntStream.range(from, from + size).toArray()));
      from += size;
    }
    return pools;
  }

  /** The sizes of the pools that this many people fill. */
  public List<Integer> cut(int people) {
    List<Integer> filled = new ArrayList<>();
    for (int left = people; left > 0; left -= filled.get(filled.size() - 1)) {
      filled.add(Math.min(left, sizes.get(Math.min(filled.size(), sizes.size() - 1))));
    }
    return filled;
  }

  @Override
  public boolean isDisjoint() {
    return true;
  }

  @Override
  public boolean sortsByRisk() {
    return true;
  }
}
