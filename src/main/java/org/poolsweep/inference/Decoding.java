package org.poolsweep.inference;

import java.util.Locale;

/**
 * A decoder's answer.
 *
 * @param marginal the probability of infection per person, rounded to 12 decimals; do not modify
 * @param decoder the name of the decoder that gave it; never {@code hybrid} or {@code auto}
 * @param lbpChange the largest change of a marginal in LBP's last iteration, whatever the decoder;
 *     under {@code ct}, in that of its own belief propagation
 */
@SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
public record Decoding(double[] marginal, String decoder, double lbpChange) {
  /** Names the answer of a pruned trellis. One that dropped nothing that shows is exact. */
  static final String TRELLIS = "trellis";

  private static final double SETTLED = 0.02;
  private static final double OSCILLATING = 0.5;

  /** A built-in decoder's answer. */
  public Decoding(double[] marginal, Decoder used, double lbpChange) {
    this(marginal, used.label(), lbpChange);
  }

  /**
   * The built-in decoder that gave it; {@code AUTO} for a pruned trellis.
   *
   * @throws IllegalArgumentException if a plugin did
   */
  public Decoder used() {
    return decoder.equals(TRELLIS)
        ? Decoder.AUTO
        : Decoder.valueOf(decoder.toUpperCase(Locale.ROOT));
  }

  /** Whether the hybrid rule trusts LBP here. */
  public boolean settled() {
    return lbpChange <= SETTLED;
  }

  /** Whether LBP contradicts itself from one iteration to the next. */
  public boolean oscillating() {
    return lbpChange > OSCILLATING;
  }
}
