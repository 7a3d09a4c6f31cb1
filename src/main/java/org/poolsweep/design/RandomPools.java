package org.poolsweep.design;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;

/** Mézard and Toninelli's random pools, sized so that a positive result is closest to even odds. */
final class RandomPools implements Selector {
  @Override
  public List<Pool> select(Situation situation) {
    Model model = situation.assumed();
    double healthy = 1 - model.prior().meanRisk();
    int best = 1;
    double bestGap = 1;
    double clean = 1;
    for (int size = 1; size <= situation.maxPoolSize(); size++) {
      clean *= healthy;
      double gap = Math.abs(model.assay().positiveRate(size, 1 - clean) - 0.5);
      if (gap < bestGap) {
        best = size;
        bestGap = gap;
      }
    }
    List<Pool> pools = new ArrayList<>();
    while (pools.size() < situation.wanted()) {
      pools.add(Pool.of(situation.rng().choose(situation.population(), best)));
    }
    return pools;
  }
}
