package org.poolsweep.inference.trellis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Rng;

/**
 * A person or a household, as one step of a {@link Trellis}. Either nobody in it is infected, with
 * weight 1, or it takes one <em>branch</em>: all its states that infect the same pools.
 */
final class TrellisStep {
  private static final int[] ONE_BRANCH = {-1, 0};

  /** The pools of two or more that hold any member. */
  final int[] pools;

  /** For each branch, the pools that it infects. */
  final int[][] infects;

  /** For each branch, its odds before those pools' results. */
  final double[] odds;

  final int size;

  private final int first;

  /** By the set of infected members, as bits. */
  private final int[] branchOf;

  private final double[] stateOdds;

  /** One person. */
  TrellisStep(int person, int[] pools, double odds) {
    this.first = person;
    this.size = 1;
    this.pools = pools;
    this.infects = new int[][] {pools};
    this.odds = new double[] {odds};
    this.branchOf = ONE_BRANCH;
    this.stateOdds = this.odds;
  }

  /**
   * A household, in O(2^size).
   *
   * @param poolsOf each person's pools, ascending
   * @param alone the likelihood ratio of each person's individual tests
   */
  TrellisStep(Cluster household, int[][] poolsOf, double[] alone) {
    first = household.first();
    size = household.size();
    double[] prior = new double[size + 1];
    Arrays.setAll(prior, m -> FastMath.exp(household.logMass(m) - household.logMass(0)));
    branchOf = new int[1 << size];
    stateOdds = new double[branchOf.length];
    double[] evidence = new double[branchOf.length];
    evidence[0] = 1;
    int[][] sets = new int[branchOf.length][];
    double[] sums = new double[branchOf.length];
    Map<PoolSet, Integer> branches = new HashMap<>();
    for (int state = 1; state < branchOf.length; state++) {
      int person = first + Integer.numberOfTrailingZeros(state);
      int others = state & (state - 1);
      int[] set = others == 0 ? poolsOf[person] : union(sets[branchOf[others]], poolsOf[person]);
      Integer known = branches.putIfAbsent(new PoolSet(set), branches.size());
      branchOf[state] = known == null ? branches.size() - 1 : known;
      sets[branchOf[state]] = set;
      evidence[state] = evidence[others] * alone[person];
      stateOdds[state] = evidence[state] * prior[Integer.bitCount(state)];
      sums[branchOf[state]] += stateOdds[state];
    }
    infects = Arrays.copyOf(sets, branches.size());
    odds = Arrays.copyOf(sums, branches.size());
    pools = sets[branchOf[branchOf.length - 1]];
  }

  /** Sets the members' probabilities from those of the branches, which start at this index. */
  void share(double[] branches, int at, double[] marginal) {
    if (size == 1) {
      marginal[first] = branches[at];
      return;
    }
    Arrays.fill(marginal, first, first + size, 0);
    for (int state = 1; state < branchOf.length; state++) {
      int branch = branchOf[state];
      double mass =
          stateOdds[state] == 0 ? 0 : branches[at + branch] * (stateOdds[state] / odds[branch]);
      for (int bits = state; bits != 0; bits &= bits - 1) {
        marginal[first + Integer.numberOfTrailingZeros(bits)] += mass;
      }
    }
  }

  /** Gives a particle one of the branch's states, in words of 64 people by particle. */
  void infect(int branch, long[][] words, int particle, Rng rng) {
    int drawn = 1;
    if (size > 1) {
      double left = rng.nextDouble() * odds[branch];
      for (int state = 1; state < branchOf.length && left >= 0; state++) {
        if (branchOf[state] == branch) {
          drawn = state;
          left -= stateOdds[state];
        }
      }
    }
    for (; drawn != 0; drawn &= drawn - 1) {
      int person = first + Integer.numberOfTrailingZeros(drawn);
      words[person >> 6][particle] |= 1L << person;
    }
  }

  /** Gives every member this value. */
  void fill(double[] values, double value) {
    Arrays.fill(values, first, first + size, value);
  }

  private static int[] union(int[] a, int[] b) {
    int[] union = new int[a.length + b.length];
    int size = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; size++) {
      union[size] = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      i += i < a.length && a[i] == union[size] ? 1 : 0;
      j += j < b.length && b[j] == union[size] ? 1 : 0;
    }
    return Arrays.copyOf(union, size);
  }

  @SuppressWarnings("ArrayRecordComponent") // Compared by content.
  private record PoolSet(int[] pools) {
    @Override
    public boolean equals(Object other) {
      return other instanceof PoolSet set && Arrays.equals(pools, set.pools);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(pools);
    }
  }
}
