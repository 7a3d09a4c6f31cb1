package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.trellis.TrellisPosterior;

/**
 * The answer of {@link Decoder#AUTO}, and how it came about. {@link Algorithms#auto} chooses for
 * each group of linked people.
 *
 * <p>It depends on the model, the results and the sampler's settings alone. Budgets count work and
 * the samplers have a seed of their own, so a lab gets the very bits that a sweep scored.
 *
 * @param exact how many people's probabilities are exact
 * @param dropped the largest share of a group's posterior that a trellis left out, if it shows
 * @param agreement null if nobody was sampled
 */
public record AutoDecoding(
    Decoding decoding, int exact, double dropped, Samplers.@Nullable Agreement agreement) {
  /** Enough to enumerate 25 people under 32 results. */
  private static final long EXACT_BUDGET = 1L << 28;

  /** Its samplers take several times as long as the safeguard's one, so a trellis may too. */
  private static final int EFFORT = 4;

  private static final long SEED = 1;

  static AutoDecoding of(Belief belief) {
    return of(belief, people -> {});
  }

  /**
   * Decodes a belief's results. The default number of particles leaves that number to it, whether
   * or not a job states it, since a scenario cannot tell the two apart.
   *
   * @param beforeWaiting as for {@link Samplers}
   */
  public static AutoDecoding of(Belief belief, IntConsumer beforeWaiting) {
    SmcSettings smc = belief.settings();
    boolean stated = smc.particles() != SmcSettings.DEFAULT.particles();
    int particles = stated ? smc.particles() : Samplers.FIRST_PARTICLES;
    // Whoever asks for more particles asks for a smaller error.
    double tolerance =
        TrellisPosterior.TOLERANCE * Math.min(1, (double) Samplers.FIRST_PARTICLES / particles);
    var trellis = new TrellisPosterior(belief.assumed(), belief.results(), tolerance, EFFORT);
    double[] marginal = trellis.marginal;
    double[] error = trellis.error;
    List<Component> open =
        trellis.worstError() <= TrellisPosterior.EXACT
            ? List.of()
            : solveSmall(belief, marginal, error);

    int exact = 0;
    double dropped = 0;
    for (double own : error) {
      exact += own <= TrellisPosterior.EXACT ? 1 : 0;
      dropped = own > TrellisPosterior.EXACT && own <= tolerance ? Math.max(dropped, own) : dropped;
    }
    if (open.isEmpty()) {
      String used = dropped > 0 ? Decoding.TRELLIS : Decoder.EXACT.label();
      return new AutoDecoding(belief.tidy(used, marginal), exact, dropped, null);
    }
    Samplers.Agreement agreement = null;
    double[] rough = belief.lbp().marginal().clone();
    if (Algorithms.autoForTheRest(
            belief.assumed().prior(), stated, belief.lbp(), Samplers.areSlow(open, particles))
        == Algorithms.Algorithm.SAMPLER) {
      agreement = new Samplers(smc, SEED, beforeWaiting).run(open, particles, rough);
    }
    for (int i = 0; i < marginal.length; i++) {
      marginal[i] = error[i] <= tolerance ? marginal[i] : rough[i];
    }
    Decoder used = agreement == null ? Decoder.LBP : Decoder.SMC;
    return new AutoDecoding(belief.tidy(used.label(), marginal), exact, dropped, agreement);
  }

  /** Makes exact what enumeration or LBP can, and returns the components that have no answer. */
  private static List<Component> solveSmall(Belief belief, double[] marginal, double[] error) {
    List<Component> components =
        new ArrayList<>(Component.split(belief.assumed(), belief.results()));
    components.sort(Comparator.comparingLong(AutoDecoding::exactWork));
    List<Component> open = new ArrayList<>();
    long left = EXACT_BUDGET;
    for (Component part : components) {
      switch (Algorithms.auto(part, part.largest(error), exactWork(part) <= left, belief.lbp())) {
        case TRELLIS -> {}
        case ENUMERATION -> {
          left -= exactWork(part);
          part.scatter(ExactPosterior.marginal(part.model(), part.results()), marginal);
          part.scatter(new double[part.size()], error);
        }
        case LBP -> {
          part.copy(belief.lbp().marginal(), marginal);
          part.scatter(new double[part.size()], error);
        }
        case SAMPLER -> open.add(part);
      }
    }
    return open;
  }

  /** Each state costs a look-up per eight results, and about four more for its weight. */
  private static long exactWork(Component component) {
    return component.size() > ExactPosterior.MAX_POPULATION
        ? Long.MAX_VALUE
        : ((component.results().size() + 7L) / 8 + 4) << component.size();
  }
}
