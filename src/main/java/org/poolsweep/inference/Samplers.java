package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.poolsweep.model.Rng;

/**
 * Independent guarded samplers, whose spread measures their error.
 *
 * @param beforeWaiting is told the number of people, if sampling them will take a while
 */
public record Samplers(SmcSettings smc, long seed, IntConsumer beforeWaiting) {
  // The limits are judgements: an answer within seconds, to the two decimals that a lab reads.
  public static final int SAMPLERS = 4;

  /** A sampler moves its particles in blocks, so fewer each would be hardly quicker. */
  static final int FIRST_PARTICLES = SAMPLERS * 512;

  /** Particles times the samples and pool memberships that a sweep goes through. */
  private static final long BUDGET = 30_000_000;

  private static final int GROWTH = 4;
  private static final int MOST_PARTICLES = 160_000;
  private static final double GOOD_ERROR = 0.005;
  private static final double POOR_ERROR = 0.01;

  /** A state as probable as this many particles may go unseen by all, however well they agree. */
  private static final double UNSEEN = 3;

  /**
   * How the samplers did.
   *
   * @param error the largest standard error of a probability
   * @param counts the posterior of the number infected in the last component
   */
  @SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
  public record Agreement(int particles, double error, double[] counts) {
    public boolean isPoor() {
      return error > POOR_ERROR;
    }

    /** The number of particles to try next. */
    public long moreParticles() {
      return (long) GROWTH * particles;
    }
  }

  static boolean areSlow(List<Component> components, int particles) {
    return work(components) * particles > BUDGET;
  }

  /**
   * Fills in the components' probabilities, with more and more particles until the samplers agree
   * or the budget is spent.
   */
  public Agreement run(List<Component> components, int least, double[] probability) {
    if (areSlow(components, least)) {
      beforeWaiting.accept(components.stream().mapToInt(Component::size).sum());
    }
    for (int particles = Math.max(SAMPLERS, least); ; particles *= GROWTH) {
      double error = UNSEEN / particles;
      double[] counts = {};
      for (Component component : components) {
        counts = new double[component.size() + 1];
        List<double[]> runs = sample(component, particles / SAMPLERS, counts);
        error = Math.max(error, average(runs, component, probability));
      }
      var agreement = new Agreement(particles, error, counts);
      long more = agreement.moreParticles();
      // A poor answer is worth a longer wait.
      long budget = agreement.isPoor() ? GROWTH * BUDGET : BUDGET;
      if (error <= GOOD_ERROR || more > MOST_PARTICLES || more * work(components) > budget) {
        return agreement;
      }
    }
  }

  /** One after the other, since a sweep has given the other cores work of their own. */
  private List<double[]> sample(Component component, int particles, double[] counts) {
    var settings = new SmcSettings(particles, smc.kernel(), smc.sweeps(), smc.targetEss());
    List<double[]> runs = new ArrayList<>();
    for (int run = 0; run < SAMPLERS; run++) {
      Belief sampler =
          Safeguard.belief(component.model(), settings, Rng.of(seed, particles, run).nextLong());
      sampler.observe(component.results());
      runs.add(sampler.rounded(sampler.sampled()));
      double[] own = sampler.guardedCloud().counts();
      for (int m = 0; m < own.length; m++) {
        counts[m] += own[m] / SAMPLERS;
      }
    }
    return runs;
  }

  /** Fills in the mean of the samplers, and returns its largest standard error. */
  private static double average(List<double[]> runs, Component component, double[] probability) {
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
    component.scatter(mean, probability);
    return Math.sqrt(largest / (SAMPLERS - 1));
  }

  private static long work(List<Component> components) {
    return components.stream().mapToLong(c -> c.size() + c.memberships()).sum();
  }
}
