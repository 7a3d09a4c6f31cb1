package org.poolsweep.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A distribution over who is infected: a product of independent {@link Cluster}s. */
public final class Prior {
  private static final int MAX_HOUSEHOLD = 20;
  private static final double MAX_ATTACK_RATE = 0.99;

  private final List<Cluster> clusters;
  private final Cluster[] clusterOf;
  private final boolean fixedCount;
  private final double prevalenceSd;

  private Prior(List<Cluster> clusters, boolean fixedCount, double prevalenceSd) {
    if (clusters.isEmpty()) {
      throw new IllegalArgumentException("the population is empty");
    }
    this.clusters = List.copyOf(clusters);
    this.fixedCount = fixedCount;
    this.prevalenceSd = prevalenceSd;
    Cluster last = clusters.get(clusters.size() - 1);
    clusterOf = new Cluster[last.first() + last.size()];
    clusters.forEach(c -> Arrays.fill(clusterOf, c.first(), c.first() + c.size(), c));
  }

  /** Everybody is infected independently, with the same probability. */
  public static Prior uniform(int population, double prevalence) {
    Require.between("population", population, 1, Integer.MAX_VALUE);
    double[] risks = new double[population];
    Arrays.fill(risks, prevalence);
    return independent(risks);
  }

  /** Everybody is infected independently, with a risk of their own. */
  public static Prior independent(double[] risks) {
    List<Cluster> clusters = new ArrayList<>();
    for (int i = 0; i < risks.length; i++) {
      double risk = risks[i];
      Require.probability("risk", risk);
      clusters.add(
          i > 0 && risk == risks[i - 1]
              ? clusters.get(i - 1).next()
              : Cluster.ofCounts(i, risk, new double[] {1 - risk, risk}));
    }
    return new Prior(clusters, false, 0);
  }

  /**
   * Households of consecutive people. Each person catches the infection outside with probability c;
   * if anybody did, each other member catches it at home with the secondary attack rate. For each
   * household size, c is set so that a member's overall risk is the prevalence.
   */
  public static Prior households(int[] sizes, double prevalence, double secondaryAttackRate) {
    Require.probability("prevalence", prevalence);
    if (!(secondaryAttackRate >= 0 && secondaryAttackRate <= MAX_ATTACK_RATE)) {
      throw new IllegalArgumentException(
          "the secondary attack rate must be in 0.." + MAX_ATTACK_RATE);
    }
    List<Cluster> clusters = new ArrayList<>();
    Map<Integer, double[]> bySize = new HashMap<>();
    int first = 0;
    for (int size : sizes) {
      Require.between("household size", size, 1, MAX_HOUSEHOLD);
      double[] counts =
          bySize.computeIfAbsent(size, s -> householdCounts(s, prevalence, secondaryAttackRate));
      clusters.add(Cluster.ofCounts(first, prevalence, counts));
      first += size;
    }
    return prevalence == 0 || prevalence == 1
        ? uniform(first, prevalence)
        : new Prior(clusters, false, 0);
  }

  /** Exactly this many people are infected, all such states being equally likely. */
  public static Prior fixedCount(int population, int infected) {
    Require.between("population", population, 1, Integer.MAX_VALUE);
    Require.between("the number infected", infected, 0, population);
    double[] counts = new double[population + 1];
    counts[infected] = 1;
    return new Prior(List.of(Cluster.ofCounts(0, (double) infected / population, counts)), true, 0);
  }

  /**
   * The batch's prevalence is Beta(a, b) with this mean and standard deviation, and people are
   * independent given it. A state with m of n infected has the mass B(a + m, b + n - m) / B(a, b).
   * A standard deviation of 0 gives {@link #uniform}.
   */
  public static Prior betaPrevalence(int population, double mean, double sd) {
    Require.between("population", population, 1, Integer.MAX_VALUE);
    Require.probability("prevalence", mean);
    double concentration = concentration(mean, sd);
    if (sd == 0 || (sd > 0 && concentration == Double.POSITIVE_INFINITY)) {
      return uniform(population, mean);
    }
    if (!(sd > 0 && concentration > 0)) {
      throw new IllegalArgumentException(
          "the standard deviation of a prevalence of %s must be at least 0 and below %s, not %s"
              .formatted(mean, (float) Math.sqrt(mean * (1 - mean)), sd));
    }
    double a = mean * concentration;
    double b = (1 - mean) * concentration;
    // Ratios of neighbouring masses, since log-gamma differences cancel when a + b is large.
    double[] logMass = new double[population + 1];
    for (int healthy = 0; healthy < population; healthy++) {
      logMass[0] += StrictMath.log((b + healthy) / (concentration + healthy));
    }
    for (int m = 0; m < population; m++) {
      logMass[m + 1] = logMass[m] + StrictMath.log((a + m) / (b + (population - m - 1)));
    }
    return new Prior(List.of(Cluster.ofStates(0, mean, logMass)), false, sd);
  }

  /**
   * The same individuals or households, each with the risk given for its first member, and with
   * every number of cases in an infected household equally likely. No household is infected with
   * more than 90%, whatever its risk. A sampler can start from there.
   */
  public Prior flattened(double[] risks) {
    List<Cluster> flat = new ArrayList<>();
    for (Cluster cluster : clusters) {
      int size = cluster.size();
      double risk = risks[cluster.first()];
      Require.probability("risk", risk);
      double infected = size == 1 ? risk : Math.min(0.9, 2 * risk * size / (size + 1));
      double[] counts = new double[size + 1];
      Arrays.fill(counts, infected / size);
      counts[0] = 1 - infected;
      flat.add(Cluster.ofCounts(cluster.first(), infected * (size + 1) / (2 * size), counts));
    }
    return new Prior(flat, false, 0);
  }

  public int population() {
    return clusterOf.length;
  }

  /** The marginal probability that this person is infected. */
  public double risk(int person) {
    return clusterOf[person].risk();
  }

  /** The expected share of infected people; exactly the prevalence when all risks are equal. */
  public double meanRisk() {
    double excess = 0;
    for (Cluster cluster : clusterOf) {
      excess += cluster.risk() - risk(0);
    }
    return risk(0) + excess / population();
  }

  public List<Cluster> clusters() {
    return clusters;
  }

  public Cluster clusterOf(int person) {
    return clusterOf[person];
  }

  /** Whether nobody's infection says anything about anybody else's. */
  public boolean isIndependent() {
    return clusters.size() == population();
  }

  /** Whether all possible states have the same number of infected people. */
  public boolean hasFixedCount() {
    return fixedCount;
  }

  /** The standard deviation of the batch's prevalence; 0 unless that is unknown. */
  public double prevalenceSd() {
    return prevalenceSd;
  }

  /** Whether people share a prevalence that is not known, so that any result tells of everybody. */
  public boolean hasUnknownPrevalence() {
    return prevalenceSd > 0;
  }

  /** The a + b of the prevalence's Beta(a, b); infinite unless the prevalence is unknown. */
  public double concentration() {
    return hasUnknownPrevalence()
        ? concentration(meanRisk(), prevalenceSd)
        : Double.POSITIVE_INFINITY;
  }

  private static double concentration(double mean, double sd) {
    return mean * (1 - mean) / (sd * sd) - 1;
  }

  /** The most people who catch the infection from each other; 1 without households. */
  public int largestHousehold() {
    return fixedCount || hasUnknownPrevalence()
        ? 1
        : clusters.stream().mapToInt(Cluster::size).reduce(1, Math::max);
  }

  /** Draws a state into an array with one entry per person. */
  public void sample(Rng rng, boolean[] infected) {
    for (int i = 0; i < clusterOf.length; i += clusterOf[i].size()) {
      clusterOf[i].sample(rng, infected);
    }
  }

  /** Sums over which of the m infected members caught it outside; at least one did. */
  private static double[] householdCounts(int size, double prevalence, double attack) {
    double outside = outsideRisk(size, prevalence, attack);
    double atHome = (1 - outside) * attack;
    double escaped = (1 - outside) * (1 - attack);
    double[] counts = new double[size + 1];
    counts[0] = StrictMath.pow(1 - outside, size);
    double ways = 1;
    // (outside + atHome)^m - atHome^m, by a recurrence that does not cancel.
    double someOutside = 0;
    for (int m = 1; m <= size; m++) {
      ways = ways * (size - m + 1) / m;
      someOutside = someOutside * (outside + atHome) + outside * StrictMath.pow(atHome, m - 1);
      counts[m] = ways * someOutside * StrictMath.pow(escaped, size - m);
    }
    return counts;
  }

  private static double outsideRisk(int size, double prevalence, double attack) {
    double low = 0;
    double high = prevalence;
    for (int i = 0; i < 60; i++) {
      double c = (low + high) / 2;
      if (c + (1 - c) * attack * (1 - StrictMath.pow(1 - c, size - 1)) < prevalence) {
        low = c;
      } else {
        high = c;
      }
    }
    return high;
  }
}
