package org.poolsweep.inference.particles;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.model.Pool;

/**
 * One step of the adaptive schedule: finds the exponent at which the effective sample size falls to
 * its target, and reweights. The new tests' log-likelihood takes few distinct values (levels), so
 * the bisection runs over those. It is summed in fixed point, where equal sums are equal bits.
 */
public final class Tempering {
  private static final double UNIT = 0x1p-36;
  private static final int BISECTIONS = 20;

  private final Particles particles;
  private final double targetEss;
  private final long[] hits;
  private final long[] logLikelihood;
  private final long[] mask;
  private final int[] levelOf;
  private final long[] level;
  private final double[] mass;
  private final double[] squaredMass;
  private final double[] factor;
  private final int[] slots;
  private int levels;

  public Tempering(Particles particles, double targetEss) {
    this.particles = particles;
    this.targetEss = targetEss;
    hits = new long[particles.capacity()];
    logLikelihood = new long[particles.capacity()];
    mask = new long[particles.words.length];
    levelOf = new int[particles.count];
    level = new long[particles.count];
    mass = new double[particles.count];
    squaredMass = new double[particles.count];
    factor = new double[particles.count];
    slots = new int[Integer.highestOneBit(particles.count) * 4];
  }

  /** Reweights from this exponent to the next one, which is larger and is returned. */
  public double advance(Target target, double gamma) {
    return advance(target, gamma, 1);
  }

  /** The same, going no further than the limit. */
  public double advance(Target target, double gamma, double limit) {
    evaluate(target);
    addPriorShift(target);
    group();
    double step = limit - gamma;
    boolean last = ess(step) >= targetEss;
    if (!last) {
      // The upper end is taken, so the step is positive even if the ESS starts at its target.
      double low = 0;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + step) / 2;
        if (ess(middle) >= targetEss) {
          low = middle;
        } else {
          step = middle;
        }
      }
    }
    double scale = 1 / setFactors(step);
    for (int p = 0; p < particles.count; p++) {
      particles.weights[p] *= factor[levelOf[p]] * scale;
    }
    return last ? limit : gamma + step;
  }

  private void evaluate(Target target) {
    Arrays.fill(logLikelihood, 0);
    for (int t = target.firstNew; t < target.tests.size(); t++) {
      Pool pool = target.tests.get(t).pool();
      for (int i = 0; i < pool.size(); i++) {
        mask[pool.member(i) >> 6] |= 1L << pool.member(i);
      }
      for (int w = 0; w < mask.length; w++) {
        if (mask[w] != 0) {
          Kernels.BITS.collect(hits, particles.words[w], mask[w]);
          mask[w] = 0;
        }
      }
      Kernels.BITS.addWhereHit(logLikelihood, hits, Math.round(target.logRatio[t] / UNIT));
    }
  }

  /** Adds log(prior / start), one infected person at a time. */
  private void addPriorShift(Target target) {
    if (target.start.equals(target.prior)) {
      return;
    }
    // The k-th infected member of a cluster takes the entry of its k-th member.
    int[] first = new int[particles.people];
    long[] shift = new long[particles.people];
    Arrays.setAll(first, i -> target.prior.clusterOf(i).first());
    Arrays.setAll(shift, i -> Math.round(target.shift(i, i - first[i]) / UNIT));
    int[] next = new int[particles.count];
    for (int w = 0; w < particles.words.length; w++) {
      for (int p = 0; p < particles.count; p++) {
        for (long bits = particles.words[w][p]; bits != 0; bits &= bits - 1) {
          next[p] = Math.max(next[p], first[64 * w + Long.numberOfTrailingZeros(bits)]);
          logLikelihood[p] += shift[next[p]++];
        }
      }
    }
  }

  private void group() {
    Arrays.fill(slots, 0);
    int shift = Long.numberOfLeadingZeros(slots.length - 1);
    int found = 0;
    for (int p = 0; p < particles.count; p++) {
      long value = logLikelihood[p];
      int slot = (int) ((value * 0x9e3779b97f4a7c15L) >>> shift);
      while (slots[slot] != 0 && level[slots[slot] - 1] != value) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        level[found] = value;
        mass[found] = 0;
        squaredMass[found] = 0;
        slots[slot] = ++found;
      }
      int own = slots[slot] - 1;
      double weight = particles.weights[p];
      levelOf[p] = own;
      mass[own] += weight;
      squaredMass[own] += weight * weight;
    }
    levels = found;
  }

  /** Sets each level's factor, 1 for the best that has any weight, and returns the total mass. */
  private double setFactors(double step) {
    long best = Long.MIN_VALUE;
    for (int l = 0; l < levels; l++) {
      best = mass[l] > 0 ? Math.max(best, level[l]) : best;
    }
    double total = 0;
    for (int l = 0; l < levels; l++) {
      factor[l] = mass[l] > 0 ? FastMath.exp((double) (level[l] - best) * UNIT * step) : 0;
      total += mass[l] * factor[l];
    }
    return total;
  }

  private double ess(double step) {
    double total = setFactors(step);
    double squares = 0;
    for (int l = 0; l < levels; l++) {
      squares += squaredMass[l] * factor[l] * factor[l];
    }
    return total * total / (squares * particles.count);
  }
}
