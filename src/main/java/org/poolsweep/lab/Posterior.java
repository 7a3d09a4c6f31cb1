package org.poolsweep.lab;

import static org.poolsweep.lab.Messages.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.ExactPosterior;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.input.BadInputException;
import org.poolsweep.model.Model;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * Each sample's probability of infection, with a word on how far to trust it. Budgets count work,
 * not seconds, so that the same files give the same answer on any machine.
 */
record Posterior(
    Model model, List<TestResult> results, SmcSettings smc, long seed, Messages messages) {
  /** Enough to enumerate 25 samples under 32 results. */
  private static final long EXACT_BUDGET = 1L << 28;

  /** Particles times the samples and pool memberships that a sweep goes through. */
  private static final long SMC_BUDGET = 30_000_000;

  /** Independent samplers, whose spread is the only honest measure of their error. */
  private static final int SAMPLERS = 4;

  /** The sampler moves 512 particles at a time, so fewer each would be no quicker. */
  private static final int FIRST_PARTICLES = SAMPLERS * 512;

  private static final int GROWTH = 4;
  private static final int MOST_PARTICLES = 160_000;
  private static final double GOOD_ERROR = 0.005;
  private static final double POOR_ERROR = 0.01;

  /** The answer of the decoder that the user asked for. */
  double[] by(Decoder decoder) {
    int population = model.prior().population();
    if (decoder == Decoder.EXACT && population > ExactPosterior.MAX_POPULATION) {
      throw new BadInputException(
          "decoder = exact takes at most %d samples, not %d; leave the decoder unset"
              .formatted(ExactPosterior.MAX_POPULATION, population));
    }
    Decoding decoding = decode(model, results, decoder, smc, seed);
    messages.note(
        "decoder: "
            + decoding.used().name().toLowerCase(Locale.ROOT)
            + (decoding.used() == Decoder.SMC ? " (" + smc.particles() + " particles)" : "")
            + (decoder == Decoder.HYBRID ? ", chosen by hybrid" : ""));
    checkLbp(decoding, decoding.used() == Decoder.LBP);
    return decoding.marginal();
  }

  /**
   * The most accurate answer that is quick: exact for small components, SMC for the others.
   *
   * @param particlesStated whether the user set the least number of particles
   */
  double[] best(boolean particlesStated) {
    double[] probability =
        IntStream.range(0, model.prior().population()).mapToDouble(model.prior()::risk).toArray();
    List<Component> components = new ArrayList<>(Component.split(model, results));
    components.sort(Comparator.comparingLong(Posterior::exactWork));
    int small = 0;
    for (long left = EXACT_BUDGET; small < components.size(); small++) {
      Component component = components.get(small);
      left -= exactWork(component);
      if (left < 0) {
        break;
      }
      fill(
          probability,
          component,
          decode(component.model(), component.results(), Decoder.EXACT, smc, seed).marginal());
    }
    List<Component> large = components.subList(small, components.size());
    String exact =
        small == 0 ? "" : "; exact for " + count(size(components.subList(0, small)), "sample");
    long work = large.stream().mapToLong(Posterior::sweepWork).sum();
    Decoding lbp = decode(model, results, Decoder.LBP, smc, seed);
    if (large.isEmpty()) {
      messages.note("decoder: exact");
    } else if (!particlesStated && work * FIRST_PARTICLES > SMC_BUDGET && lbp.settled()) {
      large.forEach(
          c -> c.people().forEach(person -> probability[person] = lbp.marginal()[person]));
      messages.note("decoder: lbp" + exact);
      messages.warn(
          "LBP is approximate, but the sampler is slow at this size; --set smc.particles=10000 runs it");
    } else {
      sample(large, particlesStated ? smc.particles() : FIRST_PARTICLES, probability, exact);
    }
    checkLbp(lbp, false);
    return probability;
  }

  /** Runs the samplers with more and more particles, until they agree or the budget is spent. */
  private void sample(List<Component> components, int least, double[] probability, String exact) {
    long work = components.stream().mapToLong(Posterior::sweepWork).sum();
    int particles = Math.max(SAMPLERS, least);
    if (work * particles > SMC_BUDGET) {
      messages.note("sampling " + count(size(components), "sample") + ", which takes a while");
    }
    double error;
    while (true) {
      error = 0;
      for (Component component : components) {
        error = Math.max(error, average(component, particles / SAMPLERS, probability));
      }
      long more = (long) GROWTH * particles;
      // A poor answer is worth a longer wait.
      long budget = error > POOR_ERROR ? GROWTH * SMC_BUDGET : SMC_BUDGET;
      if (error <= GOOD_ERROR || more > MOST_PARTICLES || more * work > budget) {
        break;
      }
      particles *= GROWTH;
    }
    messages.note(
        String.format(
            Locale.ROOT,
            "decoder: smc (%d particles, largest standard error %.4f)%s",
            particles,
            error,
            exact));
    if (error > POOR_ERROR) {
      messages.warn(
          "the samplers disagree, so some probabilities are rough; try --set smc.particles="
              + (long) GROWTH * particles);
    }
  }

  /** Fills in the mean of the samplers, and returns its largest standard error. */
  private double average(Component component, int particles, double[] probability) {
    var settings = new SmcSettings(particles, smc.kernel(), smc.sweeps(), smc.targetEss());
    List<double[]> runs =
        IntStream.range(0, SAMPLERS)
            .parallel()
            .mapToLong(run -> Rng.of(seed, particles, run).nextLong())
            .mapToObj(
                stream ->
                    decode(component.model(), component.results(), Decoder.SMC, settings, stream)
                        .marginal())
            .toList();
    double[] mean = new double[component.size()];
    double largest = 0;
    for (int i = 0; i < mean.length; i++) {
      // Summed as offsets, so that samplers that agree give back exactly their value.
      double first = runs.get(0)[i];
      double offset = 0;
      double squares = 0;
      for (double[] run : runs) {
        offset += (run[i] - first) / SAMPLERS;
        squares += (run[i] - first) * (run[i] - first) / SAMPLERS;
      }
      mean[i] = first + offset;
      largest = Math.max(largest, squares - offset * offset);
    }
    fill(probability, component, mean);
    return Math.sqrt(largest / (SAMPLERS - 1));
  }

  private void checkLbp(Decoding decoding, boolean relied) {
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

  private static Decoding decode(
      Model model, List<TestResult> results, Decoder decoder, SmcSettings smc, long seed) {
    Belief belief = new Belief(model, smc, seed);
    belief.observe(results);
    return belief.decode(decoder);
  }

  /** Each state costs a look-up per eight results, and about four more for its weight. */
  private static long exactWork(Component component) {
    return component.size() > ExactPosterior.MAX_POPULATION
        ? Long.MAX_VALUE
        : ((component.results().size() + 7L) / 8 + 4) << component.size();
  }

  private static long sweepWork(Component component) {
    return component.size() + component.results().stream().mapToLong(r -> r.pool().size()).sum();
  }

  private static int size(List<Component> components) {
    return components.stream().mapToInt(Component::size).sum();
  }

  private static void fill(double[] probability, Component component, double[] marginal) {
    for (int i = 0; i < marginal.length; i++) {
      probability[component.people().get(i)] = marginal[i];
    }
  }
}
