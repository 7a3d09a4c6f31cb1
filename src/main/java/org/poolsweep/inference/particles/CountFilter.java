package org.poolsweep.inference.particles;

import static org.poolsweep.kernel.BitRows.WORDS;

import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;

/**
 * Lets a {@link SweepMove} honour an unknown prevalence, under which a person's prior odds depend
 * on how many are infected in the whole particle.
 *
 * <p>The sweep proposes as if all particles had the same prior odds. Each flip is then accepted
 * with the ratio of the particle's own odds to those, or its inverse for a recovery, which restores
 * detailed balance. Only flips cost anything, so a sweep stays linear in the population.
 */
final class CountFilter {
  private final Target target;

  /** By the number of others infected, a particle's own odds over the common ones. */
  private final double[] ratio;

  private int[] infected = new int[0];

  CountFilter(Target target) {
    this.target = target;
    ratio = new double[target.prior.population()];
  }

  static boolean isNeeded(Prior prior) {
    return prior.hasUnknownPrevalence() && !prior.isIndependent();
  }

  /**
   * Counts each particle's infections, and returns the common log-odds: those of the mean count.
   */
  double prepare(Particles particles, double gamma) {
    infected = new int[particles.count];
    long total = 0;
    for (long[] word : particles.words) {
      for (int p = 0; p < particles.count; p++) {
        infected[p] += Long.bitCount(word[p]);
        total += Long.bitCount(word[p]);
      }
    }
    int typical = (int) Math.min(ratio.length - 1, Math.round((double) total / particles.count));
    double common = target.priorLogOdds(0, typical, gamma);
    for (int others = 0; others < ratio.length; others++) {
      ratio[others] = FastMath.exp(target.priorLogOdds(0, others, gamma) - common);
    }
    return common;
  }

  /** Undoes the rejected flips of a row, and all flips in the padding of the last block. */
  void review(long[] rows, int row, long[] before, int firstParticle, Rng rng) {
    for (int w = 0; w < WORDS; w++) {
      // A block's bit b of word w is its particle b WORDS + w.
      int lanes = (infected.length - firstParticle - w + WORDS - 1) / WORDS;
      long flips = (rows[row + w] ^ before[w]) & (lanes >= 64 ? -1 : (1L << lanes) - 1);
      long accepted = 0;
      for (; flips != 0; flips &= flips - 1) {
        int bit = Long.numberOfTrailingZeros(flips);
        int p = firstParticle + bit * WORDS + w;
        int was = (int) (before[w] >>> bit) & 1;
        double odds = ratio[infected[p] - was];
        double uniform = rng.nextDouble();
        if (was == 0 ? uniform < odds : uniform * odds < 1) {
          infected[p] += 1 - 2 * was;
          accepted |= 1L << bit;
        }
      }
      rows[row + w] = before[w] ^ accepted;
    }
  }
}
