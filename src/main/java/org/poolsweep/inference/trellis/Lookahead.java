package org.poolsweep.inference.trellis;

import org.apache.commons.math3.util.FastMath;

/**
 * An optimistic guess at what the remaining steps of a {@link Trellis} multiply a state's weight
 * by: a constant, times a factor for each pool that the state has not infected.
 *
 * <p>The guess is C x (the product of a[t] over the clean pools t), built from the last step back.
 * A branch with odds o multiplies it by 1 + o G L. G is the product of 1 / a[t] over the branch's
 * positive pools that are still clean, and L that of ifInfected[t] / a[t] over its clean negative
 * ones. The logarithm of that factor is convex in log G and in log L, so chords bound it from
 * above, and a chord is again one factor per pool:
 *
 * <pre>
 * rise = (1 + o L G) / (1 + o L)   a[t] *= rise ^ (log(1 / a[t]) / log G)
 * fall = (1 + o G) / (1 + o G L)   a[t] /= fall ^ (log(ifInfected[t] / a[t]) / log L)
 * C *= (1 + o L) fall
 * </pre>
 *
 * <p>Here G and L are taken with all the branch's pools clean. The guess is exact for a single
 * pool.
 *
 * <p>The strict guess never falls short, since its second chord takes all positive pools for
 * unexplained. That is far too generous to prune a large group, so the usual one counts only the
 * fourth root of G there, which is a judgement. It falls short for a state that has infected a
 * negative pool whose later members could explain a positive one, since it charges each of them for
 * that pool again. So until its last member, a negative pool is charged no more than {@link
 * #leastGain}.
 */
final class Lookahead {
  /**
   * The least factor for infecting a negative pool, in the usual guess. It is fitted to plates with
   * flipped results, as in {@code .ci/benchmark errors}: of 2,500, 7 were off by over 0.01 with
   * 1e-4, and none from 0.01 up. The strict guess needs none, but for the range of a double.
   */
  final double leastGain;

  /** The log of the guess at the group's total weight. */
  final double logTotal;

  /** For each step, what passing it does to the constant. */
  final double[] constantChange;

  /** For each step's pools in turn: the factor after the step, and that over the one before it. */
  final double[] factor;

  final double[] factorChange;

  private final TrellisPlan.Pools pools;
  private final boolean strict;

  Lookahead(TrellisPlan plan, double scale, boolean strict) {
    this.strict = strict;
    leastGain = strict ? 1e-4 : 0.05;
    pools = plan.pools;
    constantChange = new double[plan.steps.size()];
    factor = new double[plan.memberships];
    factorChange = new double[plan.memberships];
    double[] ahead = pools.ahead;
    double log = 0;
    double product = 1;
    int at = plan.memberships;
    for (int k = constantChange.length - 1; k >= 0; k--) {
      TrellisStep step = plan.steps.get(k);
      at -= step.pools.length;
      for (int j = 0; j < step.pools.length; j++) {
        int t = step.pools[j];
        ahead[t] = (plan.closing[k] >>> pools.bit[t] & 1) == 1 ? pools.ifClean[t] : ahead[t];
        factor[at + j] = ahead[t];
      }
      // Branches exclude each other, so taking them for independent people errs upwards.
      double growth = 1;
      for (int b = 0; b < step.odds.length; b++) {
        growth *= absorb(step.odds[b] * scale, step.infects[b]);
      }
      double change = 1;
      for (int j = 0; j < step.pools.length; j++) {
        int t = step.pools[j];
        double limited = Math.min(ahead[t], pools.ifInfected[t] / leastGain);
        growth *= ahead[t] / limited;
        ahead[t] = limited;
        factorChange[at + j] = factor[at + j] / limited;
        change *= factorChange[at + j];
      }
      constantChange[k] = 1 / growth;
      product *= growth / change;
      for (int j = 0; j < step.pools.length; j++) {
        int t = step.pools[j];
        product *= (plan.closing[k] >>> pools.bit[t] & 1) == 1 ? pools.ifClean[t] : 1;
        if (product > 1e50 || product < 1e-50) {
          log += FastMath.log(product);
          product = 1;
        }
      }
      if (product > 1e50) {
        log += FastMath.log(product);
        product = 1;
      }
    }
    logTotal = log + FastMath.log(product);
  }

  /** Takes a branch into its pools' factors, and returns the growth of the constant. */
  private double absorb(double odds, int[] infects) {
    double[] ahead = pools.ahead;
    double gain = 1;
    double loss = 1;
    int positives = 0;
    for (int t : infects) {
      if (pools.ifClean[t] < 1) {
        gain /= ahead[t];
        positives++;
      } else {
        loss *= pools.ifInfected[t] / ahead[t];
      }
    }
    double usual = 1 + odds * loss;
    double rise = (1 + odds * loss * gain) / usual;
    double suspect = odds * (strict ? gain : Math.sqrt(Math.sqrt(gain)));
    double fall = (1 + suspect) / (1 + suspect * loss);
    double riseSlope = positives > 1 ? slope(rise, gain) : 0;
    double fallSlope = infects.length - positives > 1 ? slope(fall, 1 / loss) : 0;
    double growth = usual;
    for (int t : infects) {
      if (pools.ifClean[t] < 1) {
        ahead[t] *= positives == 1 ? rise : power(ahead[t], -riseSlope);
      } else {
        double own =
            infects.length - positives == 1
                ? fall
                : power(ahead[t] / pools.ifInfected[t], fallSlope);
        ahead[t] /= own;
        growth *= own;
      }
    }
    return growth;
  }

  private static double slope(double rise, double run) {
    return run > 1 + 1e-9 ? FastMath.log(rise) / FastMath.log(run) : 0;
  }

  private static double power(double base, double exponent) {
    return FastMath.exp(exponent * FastMath.log(base));
  }
}
