package org.poolsweep.estimate.chain;

import java.io.Serializable;

/**
 * How many sweeps a {@link TruthChain} takes. Any length is unbiased; a longer one is more precise.
 *
 * @param last for the last cycle that tests anything, which the headline numbers come from
 * @param earlier for each cycle before it
 */
public record ChainLength(int last, int earlier) implements Serializable {
  private static final int LEAST = 3;

  public ChainLength {
    if (last < 1 || earlier < 1) {
      throw new IllegalArgumentException("a chain needs a sweep");
    }
  }

  /** This many sweeps for the last cycle, and about half as many for all the others together. */
  public static ChainLength of(int last, int cycles) {
    return new ChainLength(last, Math.max(LEAST, last / (2 * Math.max(4, cycles - 1))));
  }
}
