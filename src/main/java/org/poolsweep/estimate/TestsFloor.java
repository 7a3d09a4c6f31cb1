package org.poolsweep.estimate;

import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Prior;

/**
 * The fewest tests with which any method could, on average, make calls of a given accuracy. A test
 * tells at most the capacity of the assay as a binary channel, and the calls must have learnt all
 * but n H(status | call) of the prior's entropy. Koliander and Pichler (arXiv 2109.05378) give a
 * bound of this kind. It does not hold where Ct values are read.
 *
 * @param entropy that of the true prior, in nats
 * @param capacity in nats a test, at the best pool size
 */
public record TestsFloor(int people, double risk, double entropy, double capacity) {
  public static TestsFloor of(Prior prior, Lab lab, int largestPool) {
    double entropy = prior.clusters().stream().mapToDouble(Cluster::entropy).sum();
    double capacity = 0;
    for (int size = 1; size <= largestPool; size++) {
      // Under viral loads, a pool of strong samples is all but sure to be positive.
      double hit = lab.viralLoad() == null ? lab.assay().sensitivity(size) : 1;
      // Dilution can take a pool's chance of being positive below that of a clean pool.
      double least =
          Math.min(
              1 - lab.assay().specificity(size),
              lab.viralLoad() == null ? lab.positiveRate(size, 1) : 1);
      capacity = Math.max(capacity, capacity(least, hit));
    }
    return new TestsFloor(prior.population(), prior.meanRisk(), entropy, capacity);
  }

  /** The shares are per patient. NaN if either is. */
  public double tests(double sensitivity, double specificity) {
    double called = risk * sensitivity + (1 - risk) * (1 - specificity);
    double told = entropy(called) - risk * entropy(sensitivity) - (1 - risk) * entropy(specificity);
    return Math.max(0, (entropy - people * (entropy(risk) - told)) / capacity);
  }

  /** Of a channel whose two inputs give a positive with these chances. */
  private static double capacity(double low, double high) {
    double slope = (entropy(high) - entropy(low)) / (high - low);
    return FastMath.log1p(FastMath.exp(-slope)) + slope * low - entropy(low);
  }

  private static double entropy(double p) {
    return p <= 0 || p >= 1 ? 0 : -p * FastMath.log(p) - (1 - p) * FastMath.log1p(-p);
  }
}
