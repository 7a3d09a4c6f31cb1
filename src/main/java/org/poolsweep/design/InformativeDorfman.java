package org.poolsweep.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Pool;

/**
 * McMahan, Tebbs and Bilder's (2012) pool-specific optimal Dorfman rule (PSOD) on the latest
 * marginal. People who are all but decided are left out, and a random subset of the pools is used.
 */
final class InformativeDorfman implements Selector, Traits {
  // The limits of the paper's own code.
  private static final double CLEARED = 1e-4;
  private static final double CONFIRMED = 0.95;

  @Override
  public Reads reads() {
    return Reads.MARGINAL;
  }

  @Override
  public List<Pool> select(Situation situation) {
    double[] marginal = situation.marginal();
    // The sort is stable, so ties keep the order of the shuffle.
    int[] people =
        Arrays.stream(situation.rng().choose(marginal.length, marginal.length))
            .filter(i -> marginal[i] > CLEARED && marginal[i] < CONFIRMED)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> marginal[i]))
            .mapToInt(i -> i)
            .toArray();
    List<Pool> pools =
        partition(people, marginal, situation.assumed().assay(), situation.maxPoolSize());
    int[] picks = situation.rng().choose(pools.size(), Math.min(pools.size(), situation.wanted()));
    return Arrays.stream(picks).mapToObj(pools::get).toList();
  }

  /** From the lowest risk up, takes the pool with the fewest expected tests per member. */
  static List<Pool> partition(int[] byRisk, double[] risk, Assay assay, int maxPoolSize) {
    List<Pool> pools = new ArrayList<>();
    int from = 0;
    while (from < byRisk.length) {
      int best = 1;
      double bestCost = 1;
      double clean = 1 - risk[byRisk[from]];
      for (int size = 2; size <= Math.min(maxPoolSize, byRisk.length - from); size++) {
        clean *= 1 - risk[byRisk[from + size - 1]];
        double cost = 1.0 / size + assay.positiveRate(size, 1 - clean);
        if (cost < bestCost) {
          best = size;
          bestCost = cost;
        }
      }
      pools.add(Pool.of(Arrays.copyOfRange(byRisk, from, from + best)));
      from += best;
    }
    return pools;
  }
}
