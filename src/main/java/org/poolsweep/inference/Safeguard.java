package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * Says where the paper's sampler and hybrid rule are not enough, and where their replacements, the
 * {@link TrellisPosterior}, the {@link GuardedSampler} and {@link CheckedLbp}, are not either. Both
 * depend on the settings alone, so all runs of a scenario use one algorithm.
 */
public final class Safeguard {
  // The limits are judgements. WholeRangeTest compares the paper's algorithms inside them, and
  // their replacements outside, with enumeration. Moving one needs a new revision of the stored
  // runs.
  private static final double LEAST_RISK = 0.01;
  private static final double MOST_RISK = 0.2;

  /** How far one result may shift a pool's odds. An assay of 99% and 99% stays just below it. */
  private static final double MOST_LIKELIHOOD_RATIO = 100;

  /** The odds of a household's first case, as a share of a member's risk. */
  private static final double LEAST_LONE_CASE = 0.1;

  private static final int LEAST_CARRIERS = 50;
  private static final int TRUSTED_CARRIERS = 10;
  private static final int TRUSTED_PARTICLES = 1000;
  private static final double TRUSTED_ESS = 0.5;
  private static final double LEAST_CLEAN = 1e-9;

  private Safeguard() {}

  /**
   * Whether the safeguard may act. Where it may not, a {@link Belief} computes exactly what the
   * paper's algorithms do, bit for bit as in the first release.
   */
  public static boolean acts(Model assumed, SmcSettings settings) {
    return isExtreme(assumed)
        || uncertainRisks(assumed.prior()).anyMatch(r -> r * settings.particles() < LEAST_CARRIERS);
  }

  /**
   * Whether the hybrid decoder and a search's particles come from a trellis where that is quick.
   */
  public static boolean triesTrellis(Model assumed) {
    return isExtreme(assumed) && TrellisPosterior.suits(assumed.prior());
  }

  /** A belief under the safeguard, whatever the settings. */
  public static Belief belief(Model assumed, SmcSettings settings, long seed) {
    return new Belief(assumed, settings, seed, true, true);
  }

  /**
   * What cannot be trusted under these settings even with the safeguard, in plain words; mostly
   * nothing.
   *
   * @param searches whether the policy chooses its pools from the particles
   */
  public static List<String> warnings(
      Model assumed,
      SmcSettings settings,
      DecodingRule decoder,
      boolean searches,
      int maxPoolSize) {
    Prior prior = assumed.prior();
    List<String> warnings = new ArrayList<>();
    if (searches || decoder.samples() != DecodingRule.Sampling.NEVER) {
      if (searches || !DecoderTrait.CHOOSES_EFFORT.isOf(decoder)) {
        warnOfParticles(prior, settings.particles(), searches, warnings);
      }
      if (settings.targetEss() < TRUSTED_ESS) {
        warnings.add(
            "with such long tempering steps the sampler can lose an explanation of the results;"
                + " set smc.target-ess to at least "
                + TRUSTED_ESS);
      }
      int size = Math.min(maxPoolSize, prior.population());
      if (distrustsNegative(StrictMath.pow(1 - prior.meanRisk(), size))) {
        warnings.add(
            "the assumed prevalence all but rules out a clean pool of "
                + size
                + ", and the sampler can misjudge one that tests negative; lower max-pool-size");
      }
    }
    boolean checked = isExtreme(assumed) && prior.population() <= Algorithms.MOST_CHECKED;
    if (!prior.isIndependent()
        && (decoder == Decoder.LBP || (decoder == Decoder.HYBRID && !checked))) {
      warnings.add(
          "LBP takes people as independent, and so makes no use of households, a fixed count or an"
              + " unknown prevalence; decoder = auto does");
    } else if (decoder == Decoder.HYBRID && isExtreme(assumed) && !checked) {
      warnings.add(
          "where overlapping pools link more than "
              + Algorithms.MOST_CHECKED
              + " people, hybrid trusts a settled LBP unchecked, and that can be sure and wrong;"
              + " decoder = smc is slower and safer");
    }
    return warnings;
  }

  private static void warnOfParticles(
      Prior prior, int particles, boolean searches, List<String> warnings) {
    // With about one infection or fewer, the healthy state is common and its neighbours are listed.
    boolean listed = !prior.hasFixedCount() && prior.meanRisk() * prior.population() <= 1;
    double risk = searches ? uncertainRisks(prior).min().orElse(0) : prior.meanRisk();
    double needed = listed || risk == 0 ? 0 : Math.rint(TRUSTED_CARRIERS / risk);
    if (particles < needed && needed > TRUSTED_PARTICLES) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "few particles or none infect any one person at %s; that takes smc.particles = %.0f",
              searches
                  ? "the lowest risk, so the search may never test some of them"
                  : "this prevalence, so the sampler's probabilities are rough",
              needed));
    } else if (particles < TRUSTED_PARTICLES) {
      warnings.add(
          "with so few particles the sampler's probabilities can be off by 0.05 or more; set"
              + " smc.particles to at least "
              + TRUSTED_PARTICLES);
    }
  }

  /**
   * Whether the sampler can misjudge a negative pool that is clean with this prior probability. It
   * must then weigh two all but impossible explanations, and no move leads from one to the other.
   */
  public static boolean distrustsNegative(double clean) {
    return clean > 0 && clean < LEAST_CLEAN;
  }

  /**
   * Whether every explanation of the results needs an error that the assay all but rules out. The
   * likeliest may then lie far from where an approximate algorithm looks.
   */
  public static boolean mayMissAnExplanation(Model assumed, List<TestResult> results) {
    double[] suspect = CallRules.comp(assumed.prior().population(), results);
    return isSharp(assumed)
        && results.stream()
            .anyMatch(
                r ->
                    r.positive()
                        && IntStream.of(r.pool().members()).allMatch(i -> suspect[i] == 0));
  }

  /** Whether the model calls for the safeguard, however many particles there are. */
  static boolean isExtreme(Model assumed) {
    Prior prior = assumed.prior();
    return prior.hasUnknownPrevalence()
        || uncertainRisks(prior).anyMatch(risk -> risk < LEAST_RISK || risk > MOST_RISK)
        || hasCloseHouseholds(prior)
        || isSharp(assumed);
  }

  /** Whether a household's first case is too improbable on its own for single flips to pass. */
  static boolean hasCloseHouseholds(Prior prior) {
    return prior.largestHousehold() > 1
        && prior.clusters().stream()
            .anyMatch(
                c ->
                    c.size() > 1
                        && c.logOdds(0) < StrictMath.log(LEAST_LONE_CASE * prior.risk(c.first())));
  }

  private static boolean isSharp(Model assumed) {
    Assay assay = assumed.assay();
    return IntStream.rangeClosed(1, assumed.prior().population())
        .anyMatch(
            size ->
                assay.sensitivity(size) > MOST_LIKELIHOOD_RATIO * (1 - assay.specificity(size))
                    || assay.specificity(size)
                        > MOST_LIKELIHOOD_RATIO * (1 - assay.sensitivity(size)));
  }

  private static DoubleStream uncertainRisks(Prior prior) {
    return IntStream.range(0, prior.population())
        .mapToDouble(prior::risk)
        .filter(r -> r > 0 && r < 1);
  }
}
