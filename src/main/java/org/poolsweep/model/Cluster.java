package org.poolsweep.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Consecutive people who are exchangeable among themselves and independent of everybody else: one
 * person, a household, or a whole population with a fixed number infected or an unknown prevalence.
 */
public final class Cluster {
  private final int first;
  private final double risk;
  private final double[] countMass;
  private final double[] logStateMass;

  private Cluster(int first, double risk, double[] countMass, double[] logStateMass) {
    this.first = first;
    this.risk = risk;
    this.countMass = countMass;
    this.logStateMass = logStateMass;
  }

  /** {@code countMass[m]} is the probability that exactly m members are infected. */
  static Cluster ofCounts(int first, double risk, double[] countMass) {
    double[] logStates = logStates(countMass.length - 1);
    double[] logStateMass = new double[countMass.length];
    Arrays.setAll(logStateMass, m -> StrictMath.log(countMass[m]) - logStates[m]);
    return new Cluster(first, risk, countMass, logStateMass);
  }

  /** From each {@link #logMass}, which stays finite where the mass of its count underflows. */
  static Cluster ofStates(int first, double risk, double[] logStateMass) {
    double[] logStates = logStates(logStateMass.length - 1);
    double[] countMass = new double[logStateMass.length];
    Arrays.setAll(countMass, m -> StrictMath.exp(logStateMass[m] + logStates[m]));
    return new Cluster(first, risk, countMass, logStateMass);
  }

  /** The log of the number of states with each count. */
  private static double[] logStates(int size) {
    double[] logStates = new double[size + 1];
    for (int m = 0; m < size; m++) {
      logStates[m + 1] = logStates[m] + StrictMath.log((double) (size - m) / (m + 1));
    }
    return logStates;
  }

  /** A cluster like this one, of the people who follow. */
  Cluster next() {
    return new Cluster(first + size(), risk, countMass, logStateMass);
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

  /** The log-odds that a member is infected, given that this many of the others are. */
  public double logOdds(int others) {
    return logStateMass[others + 1] - logStateMass[others];
  }

  /** In nats. */
  public double entropy() {
    return IntStream.rangeClosed(0, size())
        .filter(m -> countMass[m] > 0)
        .mapToDouble(m -> -countMass[m] * logStateMass[m])
        .sum();
  }

  double risk() {
    return risk;
  }

  /** Draws a state into {@code infected}, using one random number per member and one more. */
  void sample(Rng rng, boolean[] infected) {
    double u = rng.nextDouble();
    if (size() == 1) {
      infected[first] = u < risk;
    } else {
      place(0, u, rng, infected);
    }
  }

  /** Draws a state given that somebody in it is infected. */
  void sampleInfected(Rng rng, boolean[] infected) {
    place(1, rng.nextDouble() * somebodyInfected(), rng, infected);
  }

  double countMass(int infected) {
    return countMass[infected];
  }

  /** Summed from its parts, since 1 - Pr(nobody) has few digits when infection is rare. */
  double somebodyInfected() {
    return size() == 1 ? risk : Math.min(1, Arrays.stream(countMass).skip(1).sum());
  }

  /** Infects the count at which the masses from {@code least} up reach the given mass. */
  private void place(int least, double mass, Rng rng, boolean[] infected) {
    double u = mass;
    int count = least;
    for (int m = least; m <= size() && u >= 0; m++) {
      count = countMass[m] > 0 ? m : count;
      u -= countMass[m];
    }
    for (int i = 0; i < size(); i++) {
      infected[first + i] = rng.nextDouble() * (size() - i) < count;
      count -= infected[first + i] ? 1 : 0;
    }
  }
}
