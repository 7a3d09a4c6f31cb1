package org.poolsweep.inference;

import java.util.List;
import org.poolsweep.inference.particles.IndependentMove;
import org.poolsweep.inference.particles.Move;
import org.poolsweep.inference.particles.Particles;
import org.poolsweep.inference.particles.SwapMove;
import org.poolsweep.inference.particles.SweepMove;
import org.poolsweep.inference.particles.Target;
import org.poolsweep.inference.particles.Tempering;
import org.poolsweep.model.Model;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * The paper's Algorithm 5: temper the new tests in, resampling and moving after every step but the
 * last. The last step's weights are carried into the next update.
 */
final class SmcSampler {
  private final Model model;
  private final SmcSettings settings;
  private final Rng rng;
  private final Particles particles;
  private final Tempering tempering;
  private int absorbed;

  SmcSampler(Model model, SmcSettings settings, Rng rng) {
    this.model = model;
    this.settings = settings;
    this.rng = rng;
    particles = new Particles(model.prior(), settings.particles(), rng);
    tempering = new Tempering(particles, settings.targetEss());
  }

  SmcSampler(SmcSampler original) {
    model = original.model;
    settings = original.settings;
    rng = original.rng.copy();
    particles = new Particles(original.particles);
    tempering = new Tempering(particles, settings.targetEss());
    absorbed = original.absorbed;
  }

  /** Brings the particles up to date with a list of results that extends the last one. */
  Particles update(List<TestResult> results) {
    if (absorbed < results.size()) {
      Target target = new Target(model, results, absorbed);
      absorbed = results.size();
      double gamma = tempering.advance(target, 0);
      if (gamma < 1) {
        Move move = move(target, settings);
        do {
          particles.resample(rng.nextDouble());
          move.apply(particles, gamma, rng);
          gamma = tempering.advance(target, gamma);
        } while (gamma < 1);
      }
    }
    return particles;
  }

  /** The kernel that the settings name, or swaps under a fixed count. */
  static Move move(Target target, SmcSettings settings) {
    if (target.prior.hasFixedCount()) {
      return new SwapMove(target, settings.sweeps());
    }
    return switch (settings.kernel()) {
      case LIU -> new SweepMove(target, settings.sweeps(), true);
      case GIBBS -> new SweepMove(target, settings.sweeps(), false);
      case INDEPENDENT -> new IndependentMove(target, settings.sweeps());
    };
  }
}
