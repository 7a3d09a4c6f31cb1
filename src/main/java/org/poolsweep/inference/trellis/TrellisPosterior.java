package org.poolsweep.inference.trellis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * The posterior by a {@link Trellis} for each group, wherever one is quick. Pruning starts coarse
 * and is refined until what it drops is within a tolerance. The budget counts work, not seconds,
 * and is about what the sampler would take, so a group that is given up costs about twice that.
 *
 * <p>Given an unknown prevalence people are independent, so that is a {@link BetaQuadrature} over
 * passes, each weighted by its total.
 */
public final class TrellisPosterior {
  /** The share of the posterior that may be dropped, by the lookahead's generous estimate. */
  public static final double TOLERANCE = 5e-3;

  /** While passes take less work than this, they go on to a fifth of the tolerance. */
  private static final long CHEAP = 500_000;

  /** An error that no printed probability shows. Groups that could be enumerated are held to it. */
  public static final double EXACT = 1e-8;

  /** The most people of a group that could be enumerated. */
  private static final int SMALL_GROUP = 25;

  /**
   * A judgement of the work that takes as long as the guarded sampler, for each pool membership.
   */
  private static final long WORK_PER_MEMBERSHIP = 60_000;

  private static final long MOST_WORK = 400_000_000;

  /** About a second for a plate. */
  private static final int STRICT_EFFORT = 20;

  /** The first pass's threshold. It has only to find the order of the total. */
  private static final double COARSE = 1e-3;

  /** An unknown prevalence has about this many nodes that matter, to share the tolerance. */
  private static final int NODES = 8;

  /** A sweep asks for one rule again and again. */
  private static volatile @Nullable Rule lastRule;

  private record Rule(Prior prior, BetaQuadrature quadrature) {}

  /** Each person's probability, where {@link #error} is finite. */
  public final double[] marginal;

  /**
   * For each person, the share of their group's posterior that was dropped; infinite if given up.
   */
  public final double[] error;

  private final Prior prior;
  private final List<TrellisPlan> groups;
  private final double tolerance;
  private final int effort;
  private final boolean strict;
  private final Trellis trellis = new Trellis();

  /**
   * Under an unknown prevalence: each node's odds, its posterior, and what its passes could drop.
   */
  private double[] nodeOdds = {1};

  private double[] nodeMass = {1};
  private double[] nodeSlack = {0};

  /** The effort multiplies the budget. */
  public TrellisPosterior(Model model, List<TestResult> results, double tolerance, int effort) {
    this(model, results, tolerance, effort, false);
  }

  /**
   * One whose {@link #error} is a proven bound and no estimate. It takes many times as long, and
   * gives up more often.
   */
  public static TrellisPosterior strict(Model model, List<TestResult> results) {
    return new TrellisPosterior(model, results, TOLERANCE / 10, STRICT_EFFORT, true);
  }

  private TrellisPosterior(
      Model model, List<TestResult> results, double tolerance, int effort, boolean strict) {
    this.strict = strict;
    this.effort = effort;
    this.prior = model.prior();
    this.tolerance = tolerance;
    groups = PoolGraph.groups(model, results);
    marginal = new double[prior.population()];
    error = new double[prior.population()];
    Arrays.fill(error, Double.POSITIVE_INFINITY);
    if (!prior.hasUnknownPrevalence()) {
      groups.forEach(this::solve);
    } else if (!groups.isEmpty() && groups.stream().allMatch(group -> group.fits)) {
      integrate();
    }
    for (int i = 0; i < marginal.length; i++) {
      marginal[i] = Math.min(1, marginal[i]);
    }
  }

  /** Whether a trellis can honour this prior. */
  public static boolean suits(Prior prior) {
    return PoolGraph.suits(prior);
  }

  /** Roughly the heap that one takes at most, given the sum of the tested pools' sizes. */
  public static double bytes(int people, double memberships) {
    return 400.0 * people + Math.min(Trellis.MOST_BYTES, 60_000 * (people + memberships));
  }

  /** The largest of {@link #error}. */
  public double worstError() {
    double worst = 0;
    for (double own : error) {
      worst = Math.max(worst, own);
    }
    return worst;
  }

  /** Draws from the posterior, as words of 64 people by particle; null if a group was given up. */
  public long @Nullable [][] draw(int particles, Rng rng) {
    if (worstError() > tolerance) {
      return null;
    }
    long[][] words = new long[(prior.population() + 63) / 64][particles];
    double position = rng.nextDouble();
    for (int node = 0, first = 0; node < nodeMass.length; node++) {
      position += nodeMass[node] * particles;
      int end = node == nodeMass.length - 1 ? particles : Math.min(particles, (int) position);
      for (int g = 0; end > first && g < groups.size(); g++) {
        TrellisPlan group = groups.get(g);
        trellis.budget = Long.MAX_VALUE;
        if (!refine(group, nodeOdds[node], null, tolerance, nodeSlack[node])) {
          return null;
        }
        trellis.edges.sample(group, words, first, end, rng);
      }
      first = end;
    }
    return words;
  }

  private void solve(TrellisPlan group) {
    boolean enumerable = group.people <= SMALL_GROUP;
    for (double aim : enumerable ? new double[] {EXACT, tolerance} : new double[] {tolerance}) {
      trellis.budget = budget(group);
      if (group.fits && refine(group, 1, null, aim, 0) && trellis.kept > 0) {
        trellis.edges.marginals(group, marginal);
        double dropped = trellis.dropped / trellis.kept;
        group.steps.forEach(step -> step.fill(error, dropped));
        return;
      }
    }
  }

  private long budget(TrellisPlan group) {
    return Math.min(MOST_WORK, effort * WORK_PER_MEMBERSHIP * (group.people + group.memberships));
  }

  /**
   * Makes finer and finer passes until one drops no more than the aim; false if it gives up.
   *
   * @param slack counts as part of the total, as a share of the lookahead's
   */
  private boolean refine(
      TrellisPlan group, double odds, @Nullable Lookahead given, double aim, double slack) {
    if (group.small) {
      // Its work is linear in its size, and needs no bound.
      long budget = trellis.budget;
      trellis.budget = Long.MAX_VALUE;
      boolean done = trellis.pass(group, odds, null, 0, 1) && Double.isFinite(trellis.logTotal);
      trellis.budget = budget;
      return done;
    }
    Lookahead lookahead =
        given == null ? new Lookahead(group, odds, strict || aim <= EXACT) : given;
    double least = COARSE;
    double known = 1;
    for (boolean first = true; least > 1e-30; first = false) {
      long before = trellis.budget;
      if (!trellis.pass(group, odds, lookahead, least, known)) {
        return false;
      }
      long work = before - trellis.budget;
      known = trellis.kept + slack;
      double excess = trellis.dropped / (aim * known) * (work < CHEAP ? 5 : 1);
      if (excess <= 1) {
        return true;
      }
      // By observation, what is dropped falls about as the threshold to the power 2/3, and the work
      // grows as the root of that fall. So the threshold falls by the excess to the power 3/2, and
      // by a margin of 0.4 so that one more pass will do. These decide the time, not the error.
      if (!first && work * Math.sqrt(excess) > trellis.budget) {
        return false;
      }
      least *= first ? aim : Math.max(1e-2, 0.4 / (excess * Math.sqrt(excess)));
    }
    return false;
  }

  /** Goes up through the nodes, since the low ones are cheap and their total excuses the high. */
  private void integrate() {
    BetaQuadrature rule = quadrature(prior);
    int nodes = rule.prevalence.length;
    int people = prior.population();
    double aim = people <= SMALL_GROUP ? EXACT : tolerance / 2;
    nodeOdds = new double[nodes];
    nodeSlack = new double[nodes];
    nodeMass = new double[nodes];
    trellis.budget = 2 * groups.stream().mapToLong(this::budget).sum();
    double[] own = new double[people];
    double[] logMass = new double[nodes];
    double logTotal = Double.NEGATIVE_INFINITY;
    double logDropped = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < nodes; node++) {
      double q = rule.prevalence[node];
      double odds = q / (1 - q);
      List<Lookahead> lookaheads =
          groups.stream().map(g -> new Lookahead(g, odds, strict || aim <= EXACT)).toList();
      double low = rule.logWeight[node] + people * FastMath.log1p(-q);
      double high = low;
      double bound = low;
      for (Lookahead lookahead : lookaheads) {
        bound += lookahead.logTotal;
      }
      nodeOdds[node] = odds;
      nodeSlack[node] = FastMath.exp(logTotal - bound) / NODES;
      logMass[node] = Double.NEGATIVE_INFINITY;
      if (nodeSlack[node] * EXACT > 1) {
        continue;
      }
      for (int g = 0; g < groups.size(); g++) {
        TrellisPlan group = groups.get(g);
        if (!refine(group, odds, lookaheads.get(g), aim, nodeSlack[node])) {
          return;
        }
        low += trellis.logTotal;
        high +=
            logSum(trellis.logTotal, lookaheads.get(g).logTotal + FastMath.log(trellis.dropped));
        if (Double.isFinite(low)) {
          trellis.edges.marginals(group, own);
        }
      }
      logDropped = logSum(logDropped, high + FastMath.log(-FastMath.expm1(low - high)));
      logMass[node] = low;
      logTotal = logSum(logTotal, low);
      double share = FastMath.exp(low - logTotal);
      for (int i = 0; i < people; i++) {
        marginal[i] += share * (own[i] - marginal[i]);
      }
    }
    double total = logTotal;
    Arrays.setAll(nodeMass, node -> FastMath.exp(logMass[node] - total));
    // A narrow prior has no nodes far out, where results that contradict it would need them.
    boolean reaches =
        2 * nodes > people + 1 || rule.prevalence[nodes - 1] > 0.9 || nodeMass[nodes - 1] < EXACT;
    double dropped = FastMath.exp(logDropped - logTotal);
    if (reaches && dropped <= tolerance) {
      Arrays.fill(error, dropped);
    }
  }

  private static BetaQuadrature quadrature(Prior prior) {
    Rule rule = lastRule;
    int people = prior.population();
    if (rule == null
        || rule.prior().population() != people
        || rule.prior().risk(0) != prior.risk(0)
        || rule.prior().prevalenceSd() != prior.prevalenceSd()) {
      int nodes = Math.min((people + 3) / 2, (int) Math.ceil(3 * Math.sqrt(people)));
      rule = new Rule(prior, new BetaQuadrature(prior, nodes));
      lastRule = rule;
    }
    return rule.quadrature();
  }

  private static double logSum(double a, double b) {
    double most = Math.max(a, b);
    return most == Double.NEGATIVE_INFINITY
        ? most
        : most + FastMath.log1p(FastMath.exp(-Math.abs(a - b)));
  }
}
