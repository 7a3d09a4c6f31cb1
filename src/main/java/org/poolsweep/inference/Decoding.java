package org.poolsweep.inference;

/**
 * A decoder's answer.
 *
 * @param marginal the probability of infection per person, rounded to 12 decimals; do not modify
 * @param used the decoder that gave it; never {@link Decoder#HYBRID}
 * @param lbpChange the largest change of a marginal in LBP's last iteration, whatever the decoder
 */
@SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
public record Decoding(double[] marginal, Decoder used, double lbpChange) {
  private static final double SETTLED = 0.02;
  private static final double OSCILLATING = 0.5;

  /** Whether the hybrid rule trusts LBP here. */
  public boolean settled() {
    return lbpChange <= SETTLED;
  }

  /** Whether LBP contradicts itself from one iteration to the next. */
  public boolean oscillating() {
    return lbpChange > OSCILLATING;
  }
}
