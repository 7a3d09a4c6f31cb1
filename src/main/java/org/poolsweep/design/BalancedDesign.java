package org.poolsweep.design;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;

/**
 * A constant-weight design for any population: everybody is in the same number of pools, and pool
 * sizes differ by at most one. Memberships are dealt in turn and then exchanged, from a fixed seed,
 * until no two people share two pools or no exchange helps.
 */
final class BalancedDesign implements FixedDesign {
  private static final int TRIES_PER_MEMBERSHIP = 2000;

  private final int pools;
  private final int weight;
  private final Map<List<Integer>, List<Pool>> built = new ConcurrentHashMap<>();

  BalancedDesign(int pools, int poolsPerSample) {
    if (poolsPerSample < 1 || (pools != 0 && pools < poolsPerSample)) {
      throw new IllegalArgumentException(
          "each sample needs at least one pool, and no more than there are");
    }
    this.pools = pools;
    this.weight = poolsPerSample;
  }

  @Override
  public List<Pool> select(Situation situation) {
    int people = situation.population();
    int fewest = (people * weight + situation.maxPoolSize() - 1) / situation.maxPoolSize();
    int count = pools == 0 ? Math.max(weight, fewest) : Math.min(pools, people * weight);
    return built.computeIfAbsent(List.of(people, count), key -> build(people, count));
  }

  private List<Pool> build(int people, int count) {
    // Membership m belongs to person m / weight.
    int[] poolOf = IntStream.range(0, people * weight).map(m -> m % count).toArray();
    int[][] shared = new int[count][count];
    long clashes = 0;
    for (int m = 0; m < poolOf.length; m++) {
      for (int other = m - m % weight; other < m; other++) {
        clashes += shared[poolOf[m]][poolOf[other]]++;
        shared[poolOf[other]][poolOf[m]]++;
      }
    }
    Rng rng = Rng.of(0);
    for (long t = 0; clashes > 0 && t < (long) TRIES_PER_MEMBERSHIP * poolOf.length; t++) {
      int a = rng.nextInt(poolOf.length);
      int b = rng.nextInt(poolOf.length);
      if (!isIn(poolOf, a, poolOf[b]) && !isIn(poolOf, b, poolOf[a])) {
        int change = exchange(poolOf, shared, a, b);
        clashes += change > 0 ? change + exchange(poolOf, shared, a, b) : change;
      }
    }
    return IntStream.range(0, count)
        .mapToObj(
            pool ->
                Pool.of(
                    IntStream.range(0, poolOf.length)
                        .filter(m -> poolOf[m] == pool)
                        .map(m -> m / weight)
                        .toArray()))
        .toList();
  }

  private boolean isIn(int[] poolOf, int membership, int pool) {
    int first = membership - membership % weight;
    for (int m = first; m < first + weight; m++) {
      if (poolOf[m] == pool) {
        return true;
      }
    }
    return false;
  }

  private int exchange(int[] poolOf, int[][] shared, int a, int b) {
    int old = poolOf[a];
    return move(poolOf, shared, a, poolOf[b]) + move(poolOf, shared, b, old);
  }

  /** Returns the change in the number of times that two people share two pools. */
  private int move(int[] poolOf, int[][] shared, int membership, int to) {
    int from = poolOf[membership];
    int first = membership - membership % weight;
    int change = 0;
    for (int m = first; m < first + weight; m++) {
      if (m != membership) {
        shared[poolOf[m]][from]--;
        change += shared[poolOf[m]][to]++ - --shared[from][poolOf[m]];
        shared[to][poolOf[m]]++;
      }
    }
    poolOf[membership] = to;
    return change;
  }
}
