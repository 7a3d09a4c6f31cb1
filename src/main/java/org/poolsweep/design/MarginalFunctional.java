package org.poolsweep.design;

import org.poolsweep.inference.Cloud;

/** A {@link Functional} that looks only at each person's probability of infection. */
public interface MarginalFunctional extends Functional {
  /**
   * Scores these marginals, which are accurate to about 1e-6. The array is reused: do not modify
   * it.
   */
  double score(double[] marginal);

  @Override
  default double score(Cloud cloud, double[] weights) {
    double[] marginal = new double[cloud.population()];
    for (int p = 0; p < cloud.size(); p++) {
      for (int i = 0; i < cloud.infectedCount(p); i++) {
        marginal[cloud.infected(p, i)] += weights[p];
      }
    }
    return score(marginal);
  }
}
