package org.poolsweep.estimate.chain;

import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Prior;

/** A prior as a chain reads it: each person's odds, given the others. */
final class PriorOdds {
  /** Stands for a risk of 1. It outweighs any evidence, and their product is still finite. */
  private static final double CERTAIN = 1e150;

  final int people;
  final boolean fixedCount;

  /** By person, the first member of their cluster. */
  final int[] first;

  /** Entry {@code first[i] + m}: the odds of person i, given m infected others in the cluster. */
  final double[] odds;

  PriorOdds(Prior prior) {
    people = prior.population();
    fixedCount = prior.hasFixedCount();
    first = new int[people];
    odds = new double[people];
    for (Cluster cluster : prior.clusters()) {
      for (int m = 0; m < cluster.size(); m++) {
        first[cluster.first() + m] = cluster.first();
        double ratio = FastMath.exp(cluster.logMass(m + 1) - cluster.logMass(m));
        // With the count fixed, only the choice among the healthy matters.
        odds[cluster.first() + m] = fixedCount ? 1 : ratio < CERTAIN ? ratio : CERTAIN;
      }
    }
  }
}
