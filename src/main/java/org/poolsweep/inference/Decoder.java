package org.poolsweep.inference;

/** A way to turn results into a probability per person. */
public enum Decoder {
  /** LBP where it settles, SMC otherwise: the paper's rule. */
  HYBRID,
  /** Loopy belief propagation. It treats people as independent, each with their marginal risk. */
  LBP,
  /** The mean of the sequential Monte Carlo particles. */
  SMC,
  /** Enumeration, for up to {@link ExactPosterior#MAX_POPULATION} people. */
  EXACT,
  /** 1 if the person's last individual test was positive, else 0. */
  CLASSICAL
}
