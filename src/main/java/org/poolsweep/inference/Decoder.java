package org.poolsweep.inference;

import static org.poolsweep.inference.DecoderTrait.BAYESIAN;
import static org.poolsweep.inference.DecoderTrait.CALLS_ALONE;
import static org.poolsweep.inference.DecoderTrait.CHOOSES_EFFORT;
import static org.poolsweep.inference.DecoderTrait.ENUMERATES;
import static org.poolsweep.inference.DecoderTrait.IGNORES_SPREAD;
import static org.poolsweep.inference.DecoderTrait.NEEDS_LOADS;
import static org.poolsweep.inference.DecoderTrait.ONE_ALGORITHM;
import static org.poolsweep.inference.DecoderTrait.PROPAGATES;
import static org.poolsweep.inference.DecoderTrait.SAMPLES_MORE_IN_A_LAB;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.poolsweep.inference.ct.CtPosterior;
import org.poolsweep.model.TestResult;

/** The built-in decoders. */
public enum Decoder implements DecodingRule {
  /**
   * LBP where it settles, SMC otherwise: the paper's rule. The {@link Safeguard} also checks a
   * settled LBP.
   */
  HYBRID(BAYESIAN, SAMPLES_MORE_IN_A_LAB),
  /**
   * Loopy belief propagation. It treats people as independent, each with their marginal risk, so it
   * does not learn an unknown prevalence.
   */
  LBP(BAYESIAN, ONE_ALGORITHM, PROPAGATES, IGNORES_SPREAD),
  /** The mean of the sequential Monte Carlo particles. */
  SMC(BAYESIAN, ONE_ALGORITHM, SAMPLES_MORE_IN_A_LAB),
  /** Enumeration, for up to {@link ExactPosterior#MAX_POPULATION} people. */
  EXACT(BAYESIAN, ONE_ALGORITHM, ENUMERATES),
  /** 1 if the person's last individual test was positive, else 0. */
  CLASSICAL(ONE_ALGORITHM, IGNORES_SPREAD, CALLS_ALONE),
  /** Combinatorial orthogonal matching pursuit: 1 for everybody in no negative pool, else 0. */
  COMP(ONE_ALGORITHM, IGNORES_SPREAD),
  /** Definite defectives: 1 for whoever is the only one in a positive pool that COMP calls. */
  DD(ONE_ALGORITHM, IGNORES_SPREAD),
  /** The most accurate answer that is quick, the same in a sweep and in a lab. */
  AUTO(BAYESIAN, CHOOSES_EFFORT),
  /**
   * Belief propagation over viral loads, which reads the Ct values. The assay needs a {@link
   * org.poolsweep.model.ViralLoad}.
   */
  CT(BAYESIAN, ONE_ALGORITHM, PROPAGATES, NEEDS_LOADS);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<DecoderTrait> traits;

  Decoder(DecoderTrait... traits) {
    this.traits = Set.of(traits);
  }

  boolean has(DecoderTrait trait) {
    return traits.contains(trait);
  }

  @Override
  public Decoding decode(Belief belief) {
    return switch (this) {
      case HYBRID -> belief.hybrid();
      case LBP -> belief.tidy(label(), belief.lbp().marginal());
      case SMC -> belief.tidy(label(), belief.sampled());
      case EXACT ->
          belief.tidy(label(), ExactPosterior.marginal(belief.assumed(), belief.results()));
      case AUTO -> AutoDecoding.of(belief).decoding();
      case CT -> {
        CtPosterior posterior = CtPosterior.of(belief.assumed(), belief.results());
        yield new Decoding(belief.rounded(posterior.marginal()), this, posterior.change());
      }
      case CLASSICAL -> calls(belief, CallRules::lastIndividualTest);
      case COMP -> calls(belief, CallRules::comp);
      case DD -> calls(belief, CallRules::definiteDefectives);
    };
  }

  private Decoding calls(Belief belief, BiFunction<Integer, List<TestResult>, double[]> rule) {
    double[] calls = rule.apply(belief.assumed().prior().population(), belief.results());
    return new Decoding(calls, this, belief.lbp().lbpChange());
  }

  @Override
  public Sampling samples() {
    return switch (this) {
      case HYBRID, AUTO -> Sampling.WHERE_LBP_FAILS;
      case SMC -> Sampling.ALWAYS;
      case LBP, EXACT, CLASSICAL, COMP, DD, CT -> Sampling.NEVER;
    };
  }

  @Override
  public boolean givesOnlyCalls() {
    return !has(BAYESIAN);
  }

  @Override
  public boolean readsCt() {
    return has(NEEDS_LOADS);
  }

  @Override
  public double seconds(int people, int tests) {
    return switch (this) {
      case EXACT -> 1e-9 * Math.pow(2, people) * (8 + tests / 8.0);
      case CT -> 3e-4 * tests;
      default -> 0;
    };
  }

  @Override
  public double bytes(int people, int tests) {
    return switch (this) {
      case EXACT -> tests * (300 + Math.pow(2, Math.ceil(people / 2.0)));
      case CT -> 500 * (people + 16.0 * tests);
      default -> 0;
    };
  }

  @Override
  public int revision() {
    return this == CT ? 2 : 1;
  }

  /** Its name in job files and stored runs. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
