package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.particles.Particles;
import org.poolsweep.inference.particles.Target;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * The posterior under an assumed model, as results arrive. Nothing is computed until it is asked
 * for, so the sampler absorbs all the tests since it last ran in one update. Away from the paper's
 * settings the {@link Safeguard} takes over. Not thread-safe.
 */
public final class Belief {
  private static final double NOISE = 1e-13;

  private final Model assumed;
  private final SmcSettings settings;
  private final long seed;
  private final boolean guarded;
  private final boolean extreme;
  private final List<TestResult> results = new ArrayList<>();
  private final Map<DecodingRule, Decoding> decodings = new HashMap<>();
  private @Nullable Decoding lbp;
  private @Nullable SmcSampler sampler;
  private @Nullable Cloud guardedCloud;
  private @Nullable TrellisPosterior trellis;
  private @Nullable Cloud trellisCloud;
  @Nullable Recall recall;

  public Belief(Model assumed, SmcSettings settings, long seed) {
    this(assumed, settings, seed, Safeguard.acts(assumed, settings), Safeguard.isExtreme(assumed));
  }

  Belief(Model assumed, SmcSettings settings, long seed, boolean guarded, boolean extreme) {
    this.extreme = extreme;
    this.guarded = guarded;
    this.assumed = assumed;
    this.settings = settings;
    this.seed = seed;
  }

  /** A belief that goes on by itself, exactly as this one would. */
  public Belief copy() {
    Belief copy = new Belief(assumed, settings, seed, guarded, extreme);
    copy.recall = recall;
    copy.results.addAll(results);
    copy.decodings.putAll(decodings);
    copy.sampler = sampler == null ? null : new SmcSampler(sampler);
    return copy;
  }

  /** A fresh belief that knows only this many of the first results. */
  public Belief before(int count) {
    Belief earlier = new Belief(assumed, settings, seed, guarded, extreme);
    earlier.observe(results.subList(0, count));
    return earlier;
  }

  public Model assumed() {
    return assumed;
  }

  /** All results so far, in order. */
  public List<TestResult> results() {
    return Collections.unmodifiableList(results);
  }

  /** Takes in further results. */
  public void observe(List<TestResult> news) {
    for (TestResult result : news) {
      if (result.pool().member(result.pool().size() - 1) >= assumed.prior().population()) {
        throw new IllegalArgumentException("pool " + result.pool() + " is outside the population");
      }
    }
    if (results.addAll(news)) {
      decodings.clear();
      lbp = null;
      guardedCloud = null;
      trellis = null;
      trellisCloud = null;
    }
  }

  public Decoding decode(Decoder decoder) {
    return decode((DecodingRule) decoder);
  }

  /** A rule's answer, which is remembered until further results come. */
  public Decoding decode(DecodingRule rule) {
    // Not computeIfAbsent, since one rule may ask for another's answer.
    Decoding decoding = decodings.get(rule);
    if (decoding == null) {
      decoding =
          rule instanceof Decoder
              ? Recall.answer(this, rule, any -> true, () -> rule.decode(this))
              : rule.decode(this);
      decodings.put(rule, decoding);
    }
    return decoding;
  }

  /**
   * A rule's own probabilities as its answer, rounded to 12 decimals.
   *
   * @throws IllegalArgumentException unless there is one probability for each person
   */
  public Decoding answer(String decoder, double[] marginal) {
    Prior prior = assumed.prior();
    if (marginal.length != prior.population()) {
      throw new IllegalArgumentException(
          "the decoder %s gave %d probabilities for %d people"
              .formatted(decoder, marginal.length, prior.population()));
    }
    double[] rounded = new double[marginal.length];
    for (int i = 0; i < rounded.length; i++) {
      if (!(marginal[i] >= -NOISE && marginal[i] <= 1 + NOISE)) {
        throw new IllegalArgumentException(
            "the decoder %s gave person %d the probability %s".formatted(decoder, i, marginal[i]));
      }
      rounded[i] = round(Math.max(0, marginal[i]), prior.risk(i));
    }
    return new Decoding(rounded, decoder, lbp().lbpChange());
  }

  /** A random stream that depends on the seed and the number of results alone. */
  public Rng rng() {
    return Rng.of(seed, results.size());
  }

  /**
   * Particles that approximate the posterior: the sampler's, or under the safeguard a trellis's.
   */
  public Cloud cloud() {
    if (!guarded) {
      return Cloud.of(particles());
    }
    if (trellisCloud == null
        && Algorithms.particles(extreme, () -> trellis().worstError())
            == Algorithms.Algorithm.TRELLIS) {
      long[][] drawn = trellis().draw(settings.particles(), rng());
      trellisCloud =
          drawn == null
              ? null
              : LikeliestStates.refine(
                  new Target(assumed, results, 0),
                  Cloud.of(assumed.prior().population(), drawn),
                  settings.particles());
    }
    return trellisCloud != null ? trellisCloud : guardedCloud();
  }

  TrellisPosterior trellis() {
    if (trellis == null) {
      trellis = new TrellisPosterior(assumed, results, TrellisPosterior.TOLERANCE, 1);
    }
    return trellis;
  }

  boolean isGuarded() {
    return guarded;
  }

  /** Equal for guarded beliefs that give the same answers. */
  List<Object> state() {
    return List.of(assumed, settings, seed, extreme, List.copyOf(results));
  }

  SmcSettings settings() {
    return settings;
  }

  Cloud guardedCloud() {
    if (guardedCloud == null) {
      guardedCloud = GuardedSampler.cloud(assumed, results, settings, rng());
    }
    return guardedCloud;
  }

  Decoding lbp() {
    if (lbp == null) {
      lbp = LoopyBeliefPropagation.decode(assumed, results);
    }
    return lbp;
  }

  Decoding hybrid() {
    if (extreme) {
      return CheckedLbp.decode(this);
    }
    return decode(Algorithms.hybrid(lbp()) == Algorithms.Algorithm.LBP ? Decoder.LBP : Decoder.SMC);
  }

  double[] sampled() {
    return guarded
        ? GuardedSampler.marginal(assumed, results, guardedCloud())
        : particles().marginal();
  }

  private Particles particles() {
    if (sampler == null) {
      sampler = new SmcSampler(assumed, settings, Rng.of(seed));
    }
    return sampler.update(results);
  }

  Decoding tidy(String used, double[] marginal) {
    return new Decoding(rounded(marginal), used, lbp().lbpChange());
  }

  /**
   * Rounds away floating-point noise, so that people with the same evidence tie. Those about whom
   * no test says anything get exactly their risk, which a threshold at that risk must not call.
   */
  double[] rounded(double[] marginal) {
    Prior prior = assumed.prior();
    boolean[] clusterTested = new boolean[marginal.length];
    for (TestResult result : results) {
      for (int i = 0; i < result.pool().size(); i++) {
        clusterTested[prior.clusterOf(result.pool().member(i)).first()] = true;
      }
    }
    double[] tidy = new double[marginal.length];
    for (int i = 0; i < tidy.length; i++) {
      boolean tested = clusterTested[prior.clusterOf(i).first()];
      tidy[i] = tested ? round(marginal[i], prior.risk(i)) : prior.risk(i);
    }
    return tidy;
  }

  private static double round(double probability, double risk) {
    return Math.abs(probability - risk) > NOISE ? Math.rint(probability * 1e12) / 1e12 : risk;
  }
}
