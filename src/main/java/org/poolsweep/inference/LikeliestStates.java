package org.poolsweep.inference;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.inference.particles.ScoredState;
import org.poolsweep.inference.particles.Target;

/**
 * Enumerates where the posterior is concentrated: the states that many particles share, and those
 * one flip away. The particles still say how much weight that set has, but within it the weight is
 * shared out by Bayes' rule. This is the expectation of a Gibbs step inside the set, so it removes
 * noise, and it gives carriers to people far rarer than one particle in N.
 *
 * <p>It adds about N states at most, or one per person if that is more.
 */
final class LikeliestStates {
  /** A state is chosen on this much evidence, so that luck has little say in the choice. */
  private static final int LEAST_COPIES = 10;

  private static final double LEAST_WEIGHT = 0.002;

  /** Neighbours this many nats below their state would only slow a search down. */
  private static final double NEGLIGIBLE = 23;

  private LikeliestStates() {}

  /** The cloud of this many equally weighted particles, refined. */
  static Cloud refine(Target target, Cloud cloud, int particles) {
    Map<BitSet, Double> logMass = enumerate(target, cloud, particles);
    if (logMass.isEmpty()) {
      return cloud;
    }
    Map<BitSet, Double> weights = new LinkedHashMap<>();
    double inside = 0;
    for (int p = 0; p < cloud.size(); p++) {
      BitSet state = cloud.state(p);
      if (logMass.containsKey(state)) {
        inside += cloud.weight(p);
      } else {
        weights.put(state, cloud.weight(p));
      }
    }
    double best = Collections.max(logMass.values());
    double total = 0;
    for (double own : logMass.values()) {
      total += FastMath.exp(own - best);
    }
    double scale = inside / total;
    logMass.forEach((state, own) -> weights.put(state, scale * FastMath.exp(own - best)));
    return Cloud.of(cloud.population(), weights);
  }

  private static Map<BitSet, Double> enumerate(Target target, Cloud cloud, int particles) {
    double least = Math.max(LEAST_WEIGHT, (LEAST_COPIES - 0.5) / particles);
    List<BitSet> common =
        IntStream.range(0, cloud.size())
            .filter(p -> cloud.weight(p) > least)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> -cloud.weight(p)))
            .map(cloud::state)
            .toList();
    ScoredState scored = new ScoredState(target);
    Map<BitSet, Double> logMass = new LinkedHashMap<>();
    for (int rank = 0; rank < common.size(); rank++) {
      BitSet state = common.get(rank);
      scored.set(state);
      double own = scored.logMass();
      logMass.put(state, own);
      boolean room = rank == 0 || logMass.size() + cloud.population() <= particles;
      for (int i = 0; room && i < cloud.population(); i++) {
        double gain = state.get(i) ? -scored.logOdds(i) : scored.logOdds(i);
        if (gain > -NEGLIGIBLE) {
          BitSet neighbour = (BitSet) state.clone();
          neighbour.flip(i);
          logMass.putIfAbsent(neighbour, own + gain);
        }
      }
    }
    return logMass;
  }
}
