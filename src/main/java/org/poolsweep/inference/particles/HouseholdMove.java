package org.poolsweep.inference.particles;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Rng;

/**
 * A block move for households whose members fall ill together, where every path of single flips
 * from healthy to infected leads through improbable states. Each household in turn is proposed anew
 * from the target's start, and accepted by Metropolis-Hastings. It visits particles one by one.
 */
public final class HouseholdMove implements Move {
  private final Target target;

  public HouseholdMove(Target target) {
    this.target = target;
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    ScoredState state = new ScoredState(target);
    boolean[] proposal = new boolean[particles.people];
    int[] flipped = new int[particles.people];
    long[] words = new long[particles.words.length];
    for (int p = 0; p < particles.count; p++) {
      int particle = p;
      Arrays.setAll(words, w -> particles.words[w][particle]);
      state.set(BitSet.valueOf(words));
      target.start.sample(rng, proposal);
      for (Cluster household : target.start.clusters()) {
        int flips = 0;
        double gain = 0;
        for (int i = household.first(); i < household.first() + household.size(); i++) {
          if (proposal[i] != state.isInfected(i)) {
            flipped[flips++] = i;
            gain += state.flip(i);
          }
        }
        boolean accepted = gain >= 0 || rng.nextDouble() < FastMath.exp(gamma * gain);
        for (int f = 0; f < flips; f++) {
          if (accepted) {
            particles.words[flipped[f] >> 6][p] ^= 1L << flipped[f];
          } else {
            state.flip(flipped[f]);
          }
        }
      }
    }
  }
}
