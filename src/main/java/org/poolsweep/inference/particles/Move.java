package org.poolsweep.inference.particles;

import org.poolsweep.model.Rng;

/** An MCMC kernel for one {@link Target}. */
public interface Move {
  /** Moves equally weighted particles, leaving the target at this gamma invariant. */
  void apply(Particles particles, double gamma, Rng rng);
}
