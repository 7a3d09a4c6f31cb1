package org.poolsweep.estimate;

/**
 * Sums over states of the population, from which any call can be scored against them all. P is a
 * state's number of infected people, and H that of healthy ones.
 */
public final class Visits {
  /** By person, the sums of 1, 1/P, 1/H and 1/(PH) over the states that infect them. */
  final double[] infected;

  final double[] perInfected;
  final double[] perHealthy;
  final double[] perPair;

  /** The number of states, and of those with somebody infected and somebody healthy. */
  int states;

  int mixedStates;

  /** The sums of 1/H, and of (P + 1)/(2H) over mixed states: the AUC's ranks among the infected. */
  double anyoneHealthy;

  double ownRanks;

  /** The sums of the {@link ControlVariates}, if there are any. */
  public final double[] controls;

  Visits(int people, int controlCount) {
    controls = new double[controlCount];
    infected = new double[people];
    perInfected = new double[people];
    perHealthy = new double[people];
    perPair = new double[people];
  }

  /** Adds the state that infects the first {@code count} of these people. */
  public void add(int[] people, int count) {
    int healthy = infected.length - count;
    double byInfected = count == 0 ? 0 : 1.0 / count;
    double byHealthy = healthy == 0 ? 0 : 1.0 / healthy;
    for (int i = 0; i < count; i++) {
      int person = people[i];
      infected[person]++;
      perInfected[person] += byInfected;
      perHealthy[person] += byHealthy;
      perPair[person] += byInfected * byHealthy;
    }
    states++;
    anyoneHealthy += byHealthy;
    if (count > 0 && healthy > 0) {
      mixedStates++;
      ownRanks += 0.5 * (count + 1) * byHealthy;
    }
  }
}
