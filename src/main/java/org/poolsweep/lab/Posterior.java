package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.poolsweep.inference.Algorithms;
import org.poolsweep.inference.AutoDecoding;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Component;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.inference.ErrorBound;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.inference.Samplers;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.job.Rules;
import org.poolsweep.model.Model;
import org.poolsweep.model.TestResult;
import org.poolsweep.text.BadInputException;

/**
 * Each sample's probability of infection, with a word on how far to trust it. Budgets count work,
 * not seconds, so that the same files give the same answer on any machine.
 *
 * @param sweepBytes the heap that one sampler with all the particles would need
 */
record Posterior(
    Model model,
    List<TestResult> results,
    SmcSettings smc,
    long seed,
    long sweepBytes,
    Messages messages) {
  /** An error that a lab should be warned of. */
  private static final double NOTABLE_ERROR = 0.01;

  /** The answer of the decoder that the user asked for. */
  double[] by(DecodingRule decoder) {
    if (DecoderTrait.CHOOSES_EFFORT.isOf(decoder)) {
      return auto();
    } else if (DecoderTrait.SAMPLES_MORE_IN_A_LAB.isOf(decoder)) {
      return decoder.samples() == DecodingRule.Sampling.ALWAYS ? sampleEverybody("") : hybrid();
    }
    Belief belief = belief();
    Decoding decoding = belief.decode(decoder);
    messages.note("decoder: " + decoding.decoder());
    if (DecoderTrait.ENUMERATES.isOf(decoder)) {
      reportPrevalence(() -> belief.cloud().counts(), decoding.marginal());
    } else if (DecoderTrait.IGNORES_SPREAD.isOf(decoder) && model.prior().hasUnknownPrevalence()) {
      messages.warn("this decoder does not learn the batch's prevalence; leave the decoder unset");
    }
    boolean propagates = DecoderTrait.PROPAGATES.isOf(decoder);
    if (DecoderTrait.ONE_ALGORITHM.isOf(decoder)) {
      checkOscillation(decoding, propagates);
    }
    if (propagates && decoding.settled()) {
      double error = lbpError(belief);
      if (error > Algorithms.LBP_TOLERANCE) {
        messages.warn(wrongLbp(error) + "; leave the decoder unset");
      }
    }
    return decoding.marginal();
  }

  /** The answer of {@link Decoder#AUTO}. */
  double[] auto() {
    Belief belief = belief();
    AutoDecoding auto = AutoDecoding.of(belief, this::announceWait);
    Decoding decoding = auto.decoding();
    String exact = auto.exact() == 0 ? "" : "; exact for " + plural(auto.exact(), "sample");
    Samplers.Agreement agreement = auto.agreement();
    if (agreement != null) {
      report(agreement, decoding.marginal(), exact);
    } else if (decoding.used() == Decoder.LBP) {
      messages.note("decoder: lbp" + exact);
      messages.warn(
          "LBP is approximate, but the sampler is slow at this size; --set smc.particles=8192 runs it");
    } else {
      if (auto.dropped() == 0) {
        messages.note("decoder: exact");
      } else {
        stateError(
            "trellis (",
            "estimated error " + roundedUp(auto.dropped()),
            decoding.marginal(),
            exact);
      }
      reportPrevalence(() -> belief.cloud().counts(), decoding.marginal());
    }
    checkOscillation(decoding, false);
    return decoding.marginal();
  }

  /** The answer of {@link Decoder#AUTO}, without its notes. */
  double[] unannounced() {
    return belief().decode(Decoder.AUTO).marginal();
  }

  /** The paper's rule, except that a settled LBP must also pass a check. */
  private double[] hybrid() {
    Belief belief = belief();
    Decoding lbp = belief.decode(Decoder.LBP);
    DoubleSupplier check =
        () -> {
          double error = lbpError(belief);
          if (error > Algorithms.LBP_TOLERANCE) {
            messages.note(wrongLbp(error));
          }
          return error;
        };
    if (Algorithms.hybridInALab(model.prior(), lbp, check) == Algorithms.Algorithm.SAMPLER) {
      return sampleEverybody(", chosen by hybrid");
    }
    messages.note("decoder: lbp, chosen by hybrid");
    return lbp.marginal();
  }

  /** How far a settled LBP is from the truth, where that can be found out quickly. */
  private double lbpError(Belief belief) {
    if (Component.split(model, results).stream().anyMatch(Component::isBeyondChecking)) {
      messages.warn(
          "LBP is approximate, and too many samples are linked to check it; --set decoder=smc is slower and safer");
    }
    double[] lbp = belief.decode(Decoder.LBP).marginal();
    return MathArrays.distanceInf(lbp, belief.decode(Decoder.HYBRID).marginal());
  }

  private static String wrongLbp(double error) {
    return String.format(
        Locale.ROOT, "LBP settled on probabilities that are wrong by up to %.2f", error);
  }

  private double[] sampleEverybody(String remark) {
    double[] probability = new double[model.prior().population()];
    Samplers.Agreement agreement =
        new Samplers(smc, seed, this::announceWait)
            .run(List.of(Component.whole(model, results)), smc.particles(), probability);
    report(agreement, probability, remark);
    checkOscillation(belief().decode(Decoder.LBP), false);
    return probability;
  }

  /** The samplers take turns, each with its share of the particles. */
  private void announceWait(int people) {
    Rules.excess(sweepBytes / Samplers.SAMPLERS)
        .ifPresent(
            excess -> {
              throw new BadInputException(
                  "sampling %s %s; lower smc.particles"
                      .formatted(plural(people, "sample"), excess));
            });
    messages.note("sampling " + plural(people, "sample") + ", which takes a while");
  }

  private void report(Samplers.Agreement agreement, double[] probability, String remark) {
    stateError(
        "smc (" + agreement.particles() + " particles, ",
        "largest standard error " + roundedUp(agreement.error()),
        probability,
        remark);
    if (agreement.isPoor()) {
      messages.warn(
          "the samplers disagree, so some probabilities are rough; try --set smc.particles="
              + agreement.moreParticles());
    }
    reportPrevalence(agreement::counts, probability);
  }

  /** Names the decoder with a proven error where one can be had, and else says that none could. */
  private void stateError(String decoder, String estimate, double[] probability, String remark) {
    ErrorBound bound = ErrorBound.of(model, results, probability);
    String error =
        bound.unchecked() == 0
            ? "error at most " + roundedUp(bound.most())
            : estimate + ", unproven";
    messages.note("decoder: " + decoder + error + ")" + remark);
    if (bound.most() > NOTABLE_ERROR) {
      messages.warn(
          "a slower, exact check shows that some probabilities are off by up to "
              + roundedUp(bound.most())
              + "; raise smc.particles, or leave the decoder unset");
    } else if (bound.unchecked() > 0 && Safeguard.mayMissAnExplanation(model, results)) {
      messages.warn(
          "the results contradict each other under a sharp assay, and are too many to check exactly, so some probabilities may be far off; test the contradicted pools again");
    }
  }

  private static String roundedUp(double error) {
    return String.format(Locale.ROOT, "%.4f", Math.ceil(error * 1e4) / 1e4);
  }

  /** An unknown prevalence links everybody, so the counts are of the whole batch. */
  private void reportPrevalence(Supplier<double[]> counts, double[] probability) {
    if (model.prior().hasUnknownPrevalence()) {
      messages.note(BatchPrevalence.describe(model.prior(), probability, counts.get()));
    }
  }

  private void checkOscillation(Decoding decoding, boolean relied) {
    if (relied && !decoding.settled()) {
      messages.warn(
          String.format(
              Locale.ROOT,
              "LBP oscillated (last change %.2f), so do not rely on these probabilities; leave the"
                  + " decoder unset",
              decoding.lbpChange()));
    } else if (decoding.oscillating()) {
      messages.warn("LBP oscillated on these results; the probabilities do not come from it");
    }
  }

  private Belief belief() {
    Belief belief = Safeguard.belief(model, smc, seed);
    belief.observe(results);
    return belief;
  }
}
