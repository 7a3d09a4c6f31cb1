package org.poolsweep.inference;

import java.util.stream.IntStream;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/**
 * The hybrid decoder under the {@link Safeguard}. Around a loop of pools LBP counts the same
 * evidence again and again, and with sharp evidence it settles on a sure and wrong answer. So each
 * {@link Component} with a loop goes to the trellis. If that gives up, it is enumerated if it is
 * small, and otherwise keeps LBP's answer only if a short run of the sampler agrees.
 */
final class CheckedLbp {
  /** A check of more people than this would take seconds, with a rough sampler as the judge. */
  static final int MOST_CHECKED = 500;

  /** Up to here enumeration is quicker than the sampler. */
  private static final int MOST_ENUMERATED = 18;

  private static final double AGREEMENT = 0.05;

  private CheckedLbp() {}

  /** LBP's answer, mended. It is named after the roughest method that mended any part. */
  static Decoding decode(Belief belief) {
    double[] marginal = belief.lbp().marginal().clone();
    SmcSettings settings = belief.settings();
    Rng rng = belief.rng();
    boolean exact = false;
    boolean pruned = false;
    boolean sampled = false;
    for (Component part : Component.split(belief.assumed(), belief.results())) {
      if (part.isTree()) {
        continue;
      }
      double error = part.largest(belief.trellis().error);
      if (error > TrellisPosterior.EXACT && part.size() <= MOST_ENUMERATED) {
        part.scatter(ExactPosterior.marginal(part.model(), part.results()), marginal);
        exact = true;
      } else if (error <= TrellisPosterior.TOLERANCE) {
        part.copy(belief.trellis().marginal, marginal);
        exact = true;
        pruned |= error > TrellisPosterior.EXACT;
      } else if (!holds(part, settings, rng)) {
        if (2 * part.size() > marginal.length) {
          // A search can use the same cloud.
          part.copy(belief.sampled(), marginal);
        } else {
          part.scatter(sample(part, settings, rng), marginal);
        }
        sampled = true;
      }
    }
    Decoder used = sampled ? Decoder.SMC : exact ? Decoder.EXACT : Decoder.LBP;
    return belief.tidy(pruned && !sampled ? Decoding.TRELLIS : used.label(), marginal);
  }

  private static boolean holds(Component part, SmcSettings settings, Rng rng) {
    Decoding lbp = LoopyBeliefPropagation.decode(part.model(), part.results());
    if (!lbp.settled() || part.isBeyondChecking()) {
      return lbp.settled();
    }
    if (!part.model().prior().isIndependent()) {
      return false;
    }
    var oneBlock =
        new SmcSettings(
            BitRows.LANES, SmcSettings.Kernel.LIU, settings.sweeps(), settings.targetEss());
    double[] check = sample(part, oneBlock, rng);
    return IntStream.range(0, check.length)
        .allMatch(i -> Math.abs(check[i] - lbp.marginal()[i]) <= AGREEMENT);
  }

  private static double[] sample(Component part, SmcSettings settings, Rng rng) {
    Cloud cloud = GuardedSampler.cloud(part.model(), part.results(), settings, rng);
    return GuardedSampler.marginal(part.model(), part.results(), cloud);
  }
}
