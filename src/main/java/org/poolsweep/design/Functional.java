package org.poolsweep.design;

import org.poolsweep.inference.Cloud;

/**
 * The paper's Phi: how good a posterior is. It is called for every outcome of every candidate
 * batch; implement {@link MarginalFunctional} where that suffices, as it costs no pass over the
 * particles.
 */
@FunctionalInterface
public interface Functional {
  /** Scores the posterior that gives these weights, which sum to 1, to the cloud's particles. */
  double score(Cloud cloud, double[] weights);
}
