package org.poolsweep.inference;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/**
 * The hybrid decoder under the {@link Safeguard}. Around a loop of pools LBP counts the same
 * evidence again and again, and with sharp evidence it settles on a sure and wrong answer. So
 * {@link Algorithms#guardedHybrid} gives each group with a loop to something better.
 */
final class CheckedLbp {
  /** How near the sampler must come to confirm LBP. It is the error that a decoder may hide. */
  private static final double AGREEMENT = 0.01;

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
      DoubleSupplier error = () -> part.largest(belief.trellis().error);
      Supplier<Decoding> lbp = () -> LoopyBeliefPropagation.decode(part.model(), part.results());
      switch (Algorithms.guardedHybrid(
          part, error, lbp, () -> agrees(part, lbp.get(), settings, rng))) {
        case LBP -> {}
        case ENUMERATION -> {
          part.scatter(ExactPosterior.marginal(part.model(), part.results()), marginal);
          exact = true;
        }
        case TRELLIS -> {
          part.copy(belief.trellis().marginal, marginal);
          exact = true;
          pruned |= error.getAsDouble() > TrellisPosterior.EXACT;
        }
        case SAMPLER -> {
          if (2 * part.size() > marginal.length) {
            // A search can use the same cloud.
            part.copy(belief.sampled(), marginal);
          } else {
            part.scatter(sample(part, settings, rng), marginal);
          }
          sampled = true;
        }
      }
    }
    Decoder used = sampled ? Decoder.SMC : exact ? Decoder.EXACT : Decoder.LBP;
    return belief.tidy(pruned && !sampled ? Decoding.TRELLIS : used.label(), marginal);
  }

  private static boolean agrees(Component part, Decoding lbp, SmcSettings settings, Rng rng) {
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
