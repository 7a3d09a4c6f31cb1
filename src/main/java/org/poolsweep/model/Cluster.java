package org.poolsweep.model;

/**
 * Consecutive people who are exchangeable among themselves and independent of everybody else: one
 * person, a household, or a whole population with a fixed number infected.
 */
public final class Cluster {
  private final int first;
  private final double risk;
  private final double[] countMass;
  private final double[] logStateMass;

  /** {@code countMass[m]} is the probability that exactly m members are infected. */
  Cluster(int first, double risk, double[] countMass) {
    this.first = first;
    this.risk = risk;
    this.countMass = countMass;
    logStateMass = new double[countMass.length];
    double logStates = 0;
    for (int m = 0; m <= size(); m++) {
      logStateMass[m] = StrictMath.log(countMass[m]) - logStates;
      logStates += StrictMath.log((double) (size() - m) / (m + 1));
    }
  }

  public int first() {
    return first;
  }

  public int size() {
    return countMass.length - 1;
  }

  /** The log probability of one particular state with this many infected members. */
  public double logMass(int infected) {
    return logStateMass[infected];
  }

  double risk() {
    return risk;
  }

  /** Draws a state into {@code infected}, using one random number per member and one more. */
  void sample(Rng rng, boolean[] infected) {
    double u = rng.nextDouble();
    if (size() == 1) {
      infected[first] = u < risk;
      return;
    }
    int count = 0;
    for (int m = 0; m <= size() && u >= 0; m++) {
      count = countMass[m] > 0 ? m : count;
      u -= countMass[m];
    }
    for (int i = 0; i < size(); i++) {
      infected[first + i] = rng.nextDouble() * (size() - i) < count;
      count -= infected[first + i] ? 1 : 0;
    }
  }
}
