package org.poolsweep.model;

/**
 * How the true lab behaves. A pool of g with d infected members tests positive with probability
 * {@code sensitivity(g) (d/g)^dilution}, and never less often than a clean pool does.
 *
 * @param dilution from 0 (none) to 1 (sensitivity proportional to the infected share)
 */
public record Lab(Assay assay, double dilution) {
  public Lab {
    Require.probability("dilution", dilution);
  }

  /** The probability of a positive result for a pool with this many infected members. */
  public double positiveRate(int poolSize, int infected) {
    double falseAlarm = 1 - assay.specificity(poolSize);
    if (infected == 0) {
      return falseAlarm;
    }
    double diluted = StrictMath.pow((double) infected / poolSize, dilution);
    return Math.max(falseAlarm, assay.sensitivity(poolSize) * diluted);
  }

  /** Tests a pool, using one random number. */
  public TestResult test(Pool pool, boolean[] truth, Rng rng) {
    int infected = 0;
    for (int i = 0; i < pool.size(); i++) {
      infected += truth[pool.member(i)] ? 1 : 0;
    }
    return new TestResult(pool, rng.nextDouble() < positiveRate(pool.size(), infected));
  }
}
