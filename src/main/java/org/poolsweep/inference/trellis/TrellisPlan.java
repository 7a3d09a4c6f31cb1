package org.poolsweep.inference.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One group's steps in the order of a {@link Trellis}, and the bit that each pool has in a state
 * while it is open: from its first member's step to its last's.
 */
final class TrellisPlan {
  /** Up to this many states times branches for each step, pruning would save little. */
  private static final int SMALL = 128;

  /** The pools of all groups. A result is charged at the moment when it is known to be wrong. */
  static final class Pools {
    /** The factor for infecting a pool: below 1 if it tested negative. */
    final double[] ifInfected;

    /** The factor for closing a pool uninfected: below 1 if it tested positive. */
    final double[] ifClean;

    final int[] bit;

    /** Room for a {@link Lookahead}. */
    final double[] ahead;

    private final int[] waiting;

    Pools(double[] ratio) {
      ifInfected = new double[ratio.length];
      ifClean = new double[ratio.length];
      Arrays.setAll(ifInfected, t -> Math.min(1, ratio[t]));
      Arrays.setAll(ifClean, t -> Math.min(1, 1 / ratio[t]));
      bit = new int[ratio.length];
      ahead = new double[ratio.length];
      waiting = new int[ratio.length];
    }
  }

  final Pools pools;
  final List<TrellisStep> steps;

  /** For each step, the bits of the pools that close after it. */
  final long[] closing;

  final int people;
  final int branches;

  /** The sum of the steps' numbers of pools. */
  final int memberships;

  /** Whether it is quick without pruning. */
  final boolean small;

  /** Whether a state has a bit for every open pool. */
  final boolean fits;

  private double unpruned;

  /** Takes the steps in an order that keeps few pools open, and may find a better one to prune. */
  TrellisPlan(List<TrellisStep> narrow, Pools pools) {
    this.pools = pools;
    closing = new long[narrow.size()];
    int peopleSum = 0;
    int branchSum = 0;
    int poolSum = 0;
    for (TrellisStep step : narrow) {
      peopleSum += step.size;
      branchSum += step.odds.length;
      poolSum += step.pools.length;
    }
    people = peopleSum;
    branches = branchSum;
    memberships = poolSum;
    fits = assignBits(narrow);
    small = fits && unpruned <= SMALL * branches;
    List<TrellisStep> order = narrow;
    if (fits && !small) {
      order = suspectsFirst(narrow);
      if (!assignBits(order)) {
        order = narrow;
        assignBits(narrow);
      }
    }
    steps = order;
  }

  /**
   * Suspects are those who can be infected without a false negative. Once they have passed, a
   * state's weight is nearly its posterior, and pruning is sure. Both kinds keep their narrow
   * order.
   */
  private List<TrellisStep> suspectsFirst(List<TrellisStep> narrow) {
    List<TrellisStep> suspects = new ArrayList<>();
    List<TrellisStep> others = new ArrayList<>();
    narrow.forEach(step -> (isSuspect(step) ? suspects : others).add(step));
    suspects.addAll(others);
    return suspects;
  }

  private boolean isSuspect(TrellisStep step) {
    for (int[] infects : step.infects) {
      boolean suspect = true;
      for (int t : infects) {
        suspect &= pools.ifInfected[t] == 1;
      }
      if (suspect) {
        return true;
      }
    }
    return false;
  }

  private boolean assignBits(List<TrellisStep> order) {
    for (TrellisStep step : order) {
      for (int t : step.pools) {
        pools.waiting[t]++;
        pools.bit[t] = -1;
      }
    }
    boolean room = true;
    long open = 0;
    unpruned = 0;
    for (int k = 0; k < closing.length; k++) {
      TrellisStep step = order.get(k);
      unpruned += Math.scalb((double) step.odds.length, Long.bitCount(open));
      closing[k] = 0;
      for (int t : step.pools) {
        if (pools.bit[t] < 0) {
          room &= open != -1;
          pools.bit[t] = Long.numberOfTrailingZeros(~open);
          open |= 1L << pools.bit[t];
        }
        closing[k] |= --pools.waiting[t] == 0 ? 1L << pools.bit[t] : 0;
      }
      open &= ~closing[k];
    }
    return room;
  }
}
