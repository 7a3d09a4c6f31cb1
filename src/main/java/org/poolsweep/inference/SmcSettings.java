package org.poolsweep.inference;

/**
 * Settings of the sampler.
 *
 * @param sweeps passes over all people per move; for the independent kernel, proposals per move
 * @param targetEss the share of effective particles that each tempering step leaves
 */
public record SmcSettings(int particles, Kernel kernel, int sweeps, double targetEss) {
  /** The paper's settings. */
  public static final SmcSettings DEFAULT = new SmcSettings(10_000, Kernel.LIU, 4, 0.9);

  /** The MCMC kernel that moves particles after resampling. */
  public enum Kernel {
    /** Liu's (1996) Metropolised Gibbs sampler. */
    LIU,
    GIBBS,
    /** Schäfer and Chopin's (2013) independent Metropolis-Hastings. */
    INDEPENDENT
  }

  public SmcSettings {
    if (particles < 1 || sweeps < 1 || !(targetEss > 0 && targetEss < 1)) {
      throw new IllegalArgumentException(
          "particles and sweeps must be positive, and the target ESS between 0 and 1");
    }
  }
}
