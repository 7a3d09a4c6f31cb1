package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.inference.particles.HouseholdMove;
import org.poolsweep.inference.particles.Move;
import org.poolsweep.inference.particles.Particles;
import org.poolsweep.inference.particles.ScoredState;
import org.poolsweep.inference.particles.StartingPrior;
import org.poolsweep.inference.particles.SweepMove;
import org.poolsweep.inference.particles.Target;
import org.poolsweep.inference.particles.Tempering;
import org.poolsweep.model.Model;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * The sampler for rare infections and sharp assays, where the paper's loses states that later
 * results would bring back, and single flips cannot find them again.
 *
 * <p>It keeps nothing from one update to the next. From a {@link StartingPrior} it tempers in the
 * model's prior and all the results together, so that particles settle among the explanations while
 * the barriers between those are still low. It moves after every step, and ends by enumerating the
 * {@link LikeliestStates}. An update costs what the paper's sampler takes for all results at once.
 */
final class GuardedSampler {
  /** Equal weights may only mean that no particle has found a better state yet. */
  private static final double LONGEST_STEP = 0.125;

  private GuardedSampler() {}

  static Cloud cloud(Model model, List<TestResult> results, SmcSettings settings, Rng rng) {
    Target target = new Target(model, StartingPrior.of(model.prior(), results), results, 0);
    Particles particles = new Particles(target.start, settings.particles(), rng);
    if (!results.isEmpty()) {
      Tempering tempering = new Tempering(particles, settings.targetEss());
      List<Move> moves = moves(target, settings);
      double gamma = 0;
      while (gamma < 1) {
        gamma = tempering.advance(target, gamma, Math.min(1, gamma + LONGEST_STEP));
        particles.resample(rng.nextDouble());
        for (Move move : moves) {
          move.apply(particles, gamma, rng);
        }
      }
    }
    return LikeliestStates.refine(target, Cloud.of(particles), settings.particles());
  }

  /**
   * The cloud's mean of each person's probability given everybody else. Unlike a count of carriers
   * it is not 0 for somebody whom no particle infects.
   */
  static double[] marginal(Model model, List<TestResult> results, Cloud cloud) {
    ScoredState state = new ScoredState(new Target(model, results, 0));
    double[] marginal = new double[cloud.population()];
    for (int p = 0; p < cloud.size(); p++) {
      state.set(cloud.state(p));
      for (int i = 0; i < marginal.length; i++) {
        marginal[i] += cloud.weight(p) / (1 + FastMath.exp(-state.logOdds(i)));
      }
    }
    for (int i = 0; i < marginal.length; i++) {
      marginal[i] = Math.min(1, marginal[i]);
    }
    return marginal;
  }

  private static List<Move> moves(Target target, SmcSettings settings) {
    List<Move> moves = new ArrayList<>();
    if (Safeguard.hasCloseHouseholds(target.prior)) {
      moves.add(new HouseholdMove(target));
    }
    moves.add(SmcSampler.move(target, settings));
    if (settings.kernel() == SmcSettings.Kernel.INDEPENDENT && !target.prior.hasFixedCount()) {
      // A proposal fitted to the particles hardly ever offers what they all lack.
      moves.add(new SweepMove(target, settings.sweeps(), false));
    }
    return moves;
  }
}
