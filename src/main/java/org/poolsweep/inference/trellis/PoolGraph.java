package org.poolsweep.inference.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Incidence;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * Results as a {@link Trellis} needs them. The tests of one pool become one likelihood ratio,
 * individual tests become part of a person's odds, and people fall into groups that share no pool
 * and no household. Under an unknown prevalence everybody has prior odds of 1, for a pass to scale.
 */
final class PoolGraph {
  /** A household's states are listed. */
  private static final int LARGEST_HOUSEHOLD = 12;

  /** Stands for a risk of 1, and bounds the ratios, so that products stay finite. */
  private static final double HUGE = 1e90;

  private final double[] ratio;
  private final TrellisStep[] steps;
  private final int[][] stepsOf;

  // While ordering: each step's unopened pools, and each pool's steps that have no place yet.
  private final int[] unopened;
  private final int[] waiting;
  private final boolean[] opened;
  private final boolean[] reached;
  private final int[] frontier;
  private int frontierSize;
  private int open;

  private PoolGraph(TrellisStep[] steps, double[] ratio) {
    this.steps = steps;
    this.ratio = ratio;
    int[][] poolsOf = new int[steps.length][];
    Arrays.setAll(poolsOf, s -> steps[s].pools);
    stepsOf = Incidence.transpose(poolsOf, ratio.length);
    unopened = new int[steps.length];
    Arrays.setAll(unopened, s -> poolsOf[s].length);
    waiting = new int[ratio.length];
    Arrays.setAll(waiting, t -> stepsOf[t].length);
    opened = new boolean[ratio.length];
    reached = new boolean[steps.length];
    frontier = new int[steps.length];
  }

  /** Whether a trellis can honour this prior. */
  static boolean suits(Prior prior) {
    return !prior.hasFixedCount() && prior.largestHousehold() <= LARGEST_HOUSEHOLD;
  }

  /** The groups, which cover everybody; none if the prior or the evidence is beyond a trellis. */
  static List<TrellisPlan> groups(Model model, List<TestResult> results) {
    Prior prior = model.prior();
    if (!suits(prior)) {
      return List.of();
    }
    double[] alone = new double[prior.population()];
    Arrays.fill(alone, 1);
    Map<Pool, Double> pools = new LinkedHashMap<>();
    for (TestResult result : results) {
      Pool pool = result.pool();
      if (isSurelyInfected(pool, prior)) {
        continue;
      }
      double own = model.assay().likelihood(result, true) / model.assay().likelihood(result, false);
      double all =
          pool.size() == 1
              ? (alone[pool.member(0)] *= own)
              : pools.merge(pool, own, (a, b) -> a * b);
      if (all > HUGE || all < 1 / HUGE) {
        return List.of();
      }
    }
    int[][] members = new int[pools.size()][];
    double[] ratio = new double[pools.size()];
    int t = 0;
    for (Map.Entry<Pool, Double> pool : pools.entrySet()) {
      members[t] = pool.getKey().members();
      ratio[t++] = pool.getValue();
    }
    return new PoolGraph(steps(prior, Incidence.transpose(members, alone.length), alone), ratio)
        .groups();
  }

  private static boolean isSurelyInfected(Pool pool, Prior prior) {
    for (int i = 0; i < pool.size(); i++) {
      if (prior.risk(pool.member(i)) == 1) {
        return true;
      }
    }
    return false;
  }

  private static TrellisStep[] steps(Prior prior, int[][] poolsOf, double[] alone) {
    boolean unknown = prior.hasUnknownPrevalence();
    TrellisStep[] steps = new TrellisStep[unknown ? alone.length : prior.clusters().size()];
    for (int s = 0, i = 0; s < steps.length; i += steps[s++].size) {
      Cluster cluster = prior.clusterOf(i);
      double odds = unknown ? 1 : Math.min(HUGE, prior.risk(i) / (1 - prior.risk(i)));
      steps[s] =
          unknown || cluster.size() == 1
              ? new TrellisStep(i, poolsOf[i], odds * alone[i])
              : new TrellisStep(cluster, poolsOf, alone);
    }
    return steps;
  }

  /** Those in no pool of two or more make one group, which has a single state. */
  private List<TrellisPlan> groups() {
    List<TrellisPlan> groups = new ArrayList<>();
    List<TrellisStep> unpooled = new ArrayList<>();
    var pools = new TrellisPlan.Pools(ratio);
    for (int s = 0; s < steps.length; s++) {
      if (steps[s].pools.length == 0) {
        unpooled.add(steps[s]);
      } else if (!reached[s]) {
        groups.add(new TrellisPlan(narrowOrder(s), pools));
      }
    }
    if (!unpooled.isEmpty()) {
      groups.add(new TrellisPlan(unpooled, pools));
    }
    return groups;
  }

  /** The group of this step, in an order that keeps few pools open at a time. */
  private List<TrellisStep> narrowOrder(int start) {
    List<TrellisStep> order = new ArrayList<>();
    reached[start] = true;
    frontier[frontierSize++] = start;
    while (frontierSize > 0) {
      openPoolsOf(cheapest());
      // No trellis is this wide, so the order no longer matters.
      for (int f = 0; open > Long.SIZE && f < frontierSize; f++) {
        openPoolsOf(frontier[f]);
      }
      int kept = 0;
      for (int f = 0; f < frontierSize; f++) {
        if (unopened[frontier[f]] > 0) {
          frontier[kept++] = frontier[f];
          continue;
        }
        order.add(steps[frontier[f]]);
        for (int t : steps[frontier[f]].pools) {
          open -= --waiting[t] == 0 ? 1 : 0;
        }
      }
      frontierSize = kept;
    }
    return order;
  }

  /** The step that opens the fewest pools, and of those the one nearest to closing one. */
  private int cheapest() {
    int best = frontier[0];
    int nearest = Integer.MAX_VALUE;
    for (int f = 0; f < frontierSize; f++) {
      int s = frontier[f];
      if (unopened[s] <= unopened[best]) {
        int own = Integer.MAX_VALUE;
        for (int t : steps[s].pools) {
          own = opened[t] ? Math.min(own, waiting[t]) : own;
        }
        if (unopened[s] < unopened[best] || own < nearest) {
          best = s;
          nearest = own;
        }
      }
    }
    return best;
  }

  private void openPoolsOf(int step) {
    for (int t : steps[step].pools) {
      if (opened[t]) {
        continue;
      }
      opened[t] = true;
      open++;
      for (int s : stepsOf[t]) {
        unopened[s]--;
        if (!reached[s]) {
          reached[s] = true;
          frontier[frontierSize++] = s;
        }
      }
    }
  }
}
