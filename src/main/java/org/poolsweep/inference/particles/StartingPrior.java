package org.poolsweep.inference.particles;

import java.util.Arrays;
import java.util.List;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * Where the {@link GuardedSampler} starts: a prior with the model's clusters under which no result
 * is a surprise. Every member of a positive pool has carriers, and every negative pool is often
 * clean. The choice affects only the sampler's error, since the start is tempered away.
 */
public final class StartingPrior {
  private static final double SUSPECT_RISK = 1.0 / 32;

  private StartingPrior() {}

  /**
   * The mean of the Beta(1, b) with the prior's own b, or of the uniform. A sweep moves the count
   * only by about its root, so particles cannot reach a tail that the start lacks.
   */
  private static double wideMean(Prior prior) {
    return 1 / (1 + Math.max(1, (1 - prior.meanRisk()) * prior.concentration()));
  }

  public static Prior of(Prior prior, List<TestResult> results) {
    if (prior.hasFixedCount() || results.isEmpty()) {
      return prior;
    }
    if (prior.hasUnknownPrevalence()) {
      // Beta(1, b), which is densest at 0 and has a long tail.
      double mean =
          Math.max(Math.max(SUSPECT_RISK, Math.min(0.5, prior.meanRisk())), wideMean(prior));
      return Prior.betaPrevalence(
          prior.population(), mean, mean * Math.sqrt((1 - mean) / (1 + mean)));
    }
    double[] least = new double[prior.population()];
    double[] most = new double[prior.population()];
    Arrays.fill(most, 1);
    for (TestResult result : results) {
      // One or two infections per pool. Powers of two leave the tempering few distinct levels.
      double even = 1.0 / Math.max(2, Integer.highestOneBit(result.pool().size()));
      for (int person : result.pool().members()) {
        int first = prior.clusterOf(person).first();
        if (result.positive()) {
          least[first] = Math.max(least[first], Math.min(SUSPECT_RISK, even));
        } else {
          most[first] = Math.min(most[first], even);
        }
      }
    }
    double[] risks = new double[prior.population()];
    for (Cluster cluster : prior.clusters()) {
      int i = cluster.first();
      double risk = prior.risk(i);
      risks[i] = risk == 0 || risk == 1 ? risk : Math.min(most[i], Math.max(least[i], risk));
    }
    return prior.flattened(risks);
  }
}
