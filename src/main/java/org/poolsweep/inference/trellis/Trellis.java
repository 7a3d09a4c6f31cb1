package org.poolsweep.inference.trellis;

import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A forward pass over one group's people, whose state is the set of open pools that they have
 * infected (Liva, Paolini and Chiani, arXiv 2102.05508). Unpruned it is exact.
 *
 * <p>A healthy step changes no state, so weights are updated in place and only infections make
 * {@link TrellisEdges}. A state's <em>forecast</em> is its weight times the {@link Lookahead}'s
 * guess: about its share of the posterior. An infection is left out if its forecast is under a
 * threshold. The sum of those, {@link #dropped}, measures the error. A step costs O(states x its
 * pools), and a look-up for each infection that is kept. One instance serves pass after pass.
 */
final class Trellis {
  /** The heap that the next two allow, while the arrays grow. */
  static final double MOST_BYTES = 45e6;

  private static final int MOST_EDGES = 1 << 20;

  private static final int MOST_STATES = 1 << 17;

  /** The work of an edge, where a state's look at one pool is 1. */
  private static final int EDGE_WORK = 16;

  /** A state that has been paid for is kept down to this share of the threshold. */
  private static final double LINGERING = 0.25;

  final TrellisEdges edges = new TrellisEdges();

  /** The log of the weight that the last pass kept. */
  double logTotal;

  /** What it kept and dropped, as shares of the lookahead's total. */
  double kept;

  double dropped;

  /** The work that may still be done. */
  long budget;

  private TrellisStates states = new TrellisStates();
  private TrellisStates spare = new TrellisStates();
  private double[] forecast = new double[0];
  private final double[] ifInfected = new double[Long.SIZE];
  private final double[] ifClean = new double[Long.SIZE];
  private final double[] ahead = new double[Long.SIZE];
  private double threshold;
  private double unlogged;

  /**
   * One pass; false if the budget, the room or the range of a double ran out.
   *
   * @param scale multiplies all odds
   * @param lookahead null to keep everything
   * @param least the threshold, as a share of the states' total forecast or of {@code known}
   * @param known a total that is known to matter, if that is less
   */
  boolean pass(
      TrellisPlan plan, double scale, @Nullable Lookahead lookahead, double least, double known) {
    edges.clear(plan);
    states.clear(1);
    states.weight[states.find(0, 1)] = 1;
    logTotal = 0;
    unlogged = 1;
    dropped = 0;
    kept = 1;
    threshold = 0;
    double growth = 1;
    for (int k = 0, at = 0; k < plan.closing.length; k++) {
      TrellisStep step = plan.steps.get(k);
      for (int t : step.pools) {
        ifInfected[plan.pools.bit[t]] = plan.pools.ifInfected[t];
        ifClean[plan.pools.bit[t]] = plan.pools.ifClean[t];
      }
      if (lookahead != null) {
        threshold = least * Math.min(kept, known);
        lookPast(plan, k, at, lookahead);
        at += step.pools.length;
      }
      int sources = states.size;
      int firstEdge = edges.size;
      double odds = 1;
      for (int b = 0; b < step.odds.length; b++) {
        odds += step.odds[b] * scale;
        branch(plan, step.infects[b], step.odds[b] * scale, sources, lookahead);
        if (budget < 0 || edges.size + 2 * states.size > MOST_EDGES || states.size > MOST_STATES) {
          return false;
        }
      }
      edges.deliver(firstEdge, states.weight);
      edges.endInfections(k, states.size, kept);
      growth *= odds;
      if (plan.closing[k] != 0 || growth > 1e50) {
        close(plan.closing[k]);
        growth = 1;
      }
      edges.endStep(k);
    }
    double last = states.size == 0 ? 0 : states.weight[0];
    logTotal += FastMath.log(unlogged * last);
    kept = lookahead == null ? 1 : FastMath.exp(logTotal - lookahead.logTotal);
    return logTotal < Double.POSITIVE_INFINITY && dropped < Double.POSITIVE_INFINITY;
  }

  /** Moves each state's guess past a step, and sums the forecast of staying healthy there. */
  private void lookPast(TrellisPlan plan, int step, int at, Lookahead lookahead) {
    int[] pools = plan.steps.get(step).pools;
    double[] guess = states.guess;
    for (int j = 0; j < pools.length; j++) {
      int bit = plan.pools.bit[pools[j]];
      ahead[bit] = lookahead.factor[at + j];
      states.scaleWhereClean(guess, states.size, bit, lookahead.factorChange[at + j]);
    }
    double change = lookahead.constantChange[step];
    double sum = 0;
    for (int s = 0; s < states.size; s++) {
      guess[s] *= change;
      sum += guess[s] * states.weight[s];
    }
    kept = sum;
    budget -= (pools.length + 1L) * states.size;
  }

  /** Makes the edges by which the first states take a branch. */
  private void branch(
      TrellisPlan plan, int[] pools, double odds, int sources, @Nullable Lookahead lookahead) {
    if (forecast.length < sources) {
      forecast = new double[2 * sources];
    }
    for (int s = 0; s < sources; s++) {
      forecast[s] = states.weight[s] * states.guess[s] * odds;
    }
    long infects = 0;
    double excess = 1;
    for (int t : pools) {
      int bit = plan.pools.bit[t];
      infects |= 1L << bit;
      if (lookahead != null) {
        states.scaleWhereClean(forecast, sources, bit, ifInfected[bit] / ahead[bit]);
        excess *= ifInfected[bit] < lookahead.leastGain ? ahead[bit] : 1;
      }
    }
    int before = edges.size;
    double lost = 0;
    double taken = 0;
    for (int s = 0; s < sources; s++) {
      if (forecast[s] < threshold) {
        lost += forecast[s];
        continue;
      }
      double weight = states.weight[s] * odds * product(ifInfected, infects & ~states.infected[s]);
      if (weight > 0) {
        taken += forecast[s];
        edges.add(s, states.find(states.infected[s] | infects, forecast[s] / weight), weight);
      }
    }
    dropped += lost;
    kept += taken;
    edges.endBranch(lost * excess);
    budget -= (pools.length + 1L) * sources + EDGE_WORK * (long) (edges.size - before);
  }

  /** Takes these pools out of the states, merges those that become equal, and rescales. */
  private void close(long pools) {
    double sum = 0;
    for (int s = 0; s < states.size; s++) {
      sum += states.weight[s];
    }
    int firstEdge = edges.size;
    spare.clear(states.size);
    for (int s = 0; s < states.size; s++) {
      double own = states.weight[s] * states.guess[s];
      double weight = states.weight[s] / sum * product(ifClean, pools & ~states.infected[s]);
      if (own < LINGERING * threshold) {
        dropped += own;
      } else if (weight > 0) {
        edges.add(s, spare.find(states.infected[s] & ~pools, own / weight), weight);
      }
    }
    edges.deliver(firstEdge, spare.weight);
    budget -= EDGE_WORK * (long) states.size;
    TrellisStates old = states;
    states = spare;
    spare = old;
    unlogged *= sum;
    if (unlogged > 1e50 || unlogged < 1e-50) {
      logTotal += FastMath.log(unlogged);
      unlogged = 1;
    }
  }

  private static double product(double[] factors, long bits) {
    double product = 1;
    for (; bits != 0; bits &= bits - 1) {
      product *= factors[Long.numberOfTrailingZeros(bits)];
    }
    return product;
  }
}
