package org.poolsweep.inference.particles;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Rng;

/**
 * Schäfer and Chopin's (2013) independent Metropolis-Hastings kernel: whole states are proposed
 * from a {@link LogisticProposal} fitted to the current particles.
 */
public final class IndependentMove implements Move {
  private final Target target;
  private final int proposals;
  private final double[] logRatio;
  private final long[] coveredAt;
  private long evaluation;

  public IndependentMove(Target target, int proposals) {
    this.target = target;
    this.proposals = proposals;
    logRatio = new double[target.logRatio.length];
    coveredAt = new long[logRatio.length];
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    Arrays.setAll(logRatio, t -> target.logRatio[t] * (t >= target.firstNew ? gamma : 1));
    LogisticProposal proposal = new LogisticProposal(particles);
    int[] infected = new int[particles.people];
    for (int p = 0; p < particles.count; p++) {
      int count = 0;
      for (int w = 0; w < particles.words.length; w++) {
        for (long bits = particles.words[w][p]; bits != 0; bits &= bits - 1) {
          infected[count++] = 64 * w + Long.numberOfTrailingZeros(bits);
        }
      }
      double current = logTarget(infected, count, gamma) - proposal.logMass(infected, count);
      for (int step = 0; step < proposals; step++) {
        count = proposal.sample(rng, infected);
        double proposed = logTarget(infected, count, gamma) - proposal.logMass(infected, count);
        if (proposed >= current || rng.nextDouble() < FastMath.exp(proposed - current)) {
          current = proposed;
          for (long[] word : particles.words) {
            word[p] = 0;
          }
          for (int i = 0; i < count; i++) {
            particles.words[infected[i] >> 6][p] |= 1L << infected[i];
          }
        }
      }
    }
  }

  /** The log mass of a state relative to the state in which nobody is infected. */
  private double logTarget(int[] infected, int count, double gamma) {
    evaluation++;
    double sum = 0;
    int housemates = 0;
    for (int i = 0; i < count; i++) {
      Cluster cluster = target.prior.clusterOf(infected[i]);
      housemates = i > 0 && infected[i - 1] >= cluster.first() ? housemates + 1 : 0;
      // A risk of 0 or 1 has infinite log-odds; the bound keeps differences defined.
      sum += Math.max(-1e4, Math.min(1e4, target.priorLogOdds(infected[i], housemates, gamma)));
      for (int test : target.testsOf[infected[i]]) {
        sum += coveredAt[test] == evaluation ? 0 : logRatio[test];
        coveredAt[test] = evaluation;
      }
    }
    return sum;
  }
}
