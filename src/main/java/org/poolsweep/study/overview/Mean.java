package org.poolsweep.study.overview;

import org.poolsweep.estimate.Estimate;

/** The mean of some estimates, and of their standard errors. */
final class Mean {
  private double sum;
  private double errors;
  private int count;

  void add(Estimate estimate) {
    sum += estimate.mean();
    errors += estimate.se();
    count++;
  }

  Estimate estimate() {
    return new Estimate(sum / count, errors / count);
  }
}
