package org.poolsweep.simulation;

import org.apache.commons.math3.util.FastMath;

/** Scores of one marginal against the truth. */
public final class Metrics {
  /** Marginals have 12 decimals, so a stated 0 or 1 is scored as this far from certain. */
  private static final double LEAST_PROBABILITY = 1e-12;

  private Metrics() {}

  /**
   * The chance that an infected person outranks a healthy one, ties counting half; NaN if either
   * kind is missing.
   */
  public static double auc(boolean[] truth, double[] marginal) {
    long halves = 0;
    long pairs = 0;
    for (int i = 0; i < truth.length; i++) {
      for (int j = 0; truth[i] && j < truth.length; j++) {
        if (!truth[j]) {
          pairs++;
          halves += marginal[i] > marginal[j] ? 2 : marginal[i] == marginal[j] ? 1 : 0;
        }
      }
    }
    return (double) halves / (2.0 * (double) pairs);
  }

  /** The mean squared error per person. */
  public static double brier(boolean[] truth, double[] marginal) {
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      double error = truth[i] ? 1 - marginal[i] : marginal[i];
      sum += error * error;
    }
    return sum / truth.length;
  }

  /** The mean negative log probability of the truth per person, in nats. */
  public static double logLoss(boolean[] truth, double[] marginal) {
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      sum -= FastMath.log(Math.max(LEAST_PROBABILITY, truth[i] ? marginal[i] : 1 - marginal[i]));
    }
    return sum / truth.length;
  }
}
