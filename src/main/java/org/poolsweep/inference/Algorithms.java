package org.poolsweep.inference;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.model.Prior;

/**
 * Which algorithm answers. Each method is a table, in which the first row that holds decides. A
 * group is a {@link Component} of linked people. No row reads a clock, so all machines agree.
 */
public final class Algorithms {
  /** The ways to a posterior. */
  public enum Algorithm {
    ENUMERATION,
    TRELLIS,
    LBP,
    SAMPLER
  }

  /** In a lab, LBP is wrong if it is further than this from a better algorithm. A judgement. */
  public static final double LBP_TOLERANCE = 0.05;

  /** A check of more people than this would take seconds, with a rough sampler as the judge. */
  static final int MOST_CHECKED = 500;

  /** Up to here enumeration is quicker than the sampler. */
  private static final int MOST_ENUMERATED = 18;

  private Algorithms() {}

  /** {@code hybrid} where the model is not extreme: the paper's rule, for everybody at once. */
  static Algorithm hybrid(Decoding lbp) {
    return lbp.settled() ? Algorithm.LBP : Algorithm.SAMPLER;
  }

  /**
   * {@code hybrid} where the model is extreme, for one group.
   *
   * @param trellisError infinite if the trellis gave up
   * @param samplerAgrees whether a short run of the sampler confirms LBP
   */
  static Algorithm guardedHybrid(
      Component group,
      DoubleSupplier trellisError,
      Supplier<Decoding> lbp,
      BooleanSupplier samplerAgrees) {
    if (group.isTree()) {
      return Algorithm.LBP;
    } else if (trellisError.getAsDouble() > TrellisPosterior.EXACT
        && group.size() <= MOST_ENUMERATED) {
      return Algorithm.ENUMERATION;
    } else if (trellisError.getAsDouble() <= TrellisPosterior.TOLERANCE) {
      return Algorithm.TRELLIS;
    } else if (!lbp.get().settled()) {
      return Algorithm.SAMPLER;
    } else if (group.isBeyondChecking()) {
      return Algorithm.LBP;
    }
    return group.model().prior().isIndependent() && samplerAgrees.getAsBoolean()
        ? Algorithm.LBP
        : Algorithm.SAMPLER;
  }

  /** {@code hybrid} in a lab, for everybody at once: the paper's rule, with LBP checked. */
  public static Algorithm hybridInALab(Prior prior, Decoding lbp, DoubleSupplier lbpError) {
    if (!lbp.settled() || prior.hasUnknownPrevalence()) {
      return Algorithm.SAMPLER;
    }
    return lbpError.getAsDouble() <= LBP_TOLERANCE ? Algorithm.LBP : Algorithm.SAMPLER;
  }

  /**
   * {@code auto}, for one group. Those that get the sampler go on to {@link #autoForTheRest}.
   *
   * @param enumerable whether enumeration fits what is left of its budget
   */
  static Algorithm auto(Component group, double trellisError, boolean enumerable, Decoding lbp) {
    if (trellisError <= TrellisPosterior.EXACT) {
      return Algorithm.TRELLIS;
    } else if (enumerable) {
      return Algorithm.ENUMERATION;
    } else if (group.isTree() && lbp.settled()) {
      return Algorithm.LBP;
    }
    return trellisError < Double.POSITIVE_INFINITY ? Algorithm.TRELLIS : Algorithm.SAMPLER;
  }

  /** {@code auto}, for all the groups together that nothing exact can answer. */
  static Algorithm autoForTheRest(
      Prior prior, boolean particlesStated, Decoding lbp, boolean samplingIsSlow) {
    if (particlesStated || !lbp.settled() || prior.hasUnknownPrevalence()) {
      return Algorithm.SAMPLER;
    }
    return samplingIsSlow ? Algorithm.LBP : Algorithm.SAMPLER;
  }

  /** A search's particles. Which sampler that is depends on whether the safeguard acts. */
  static Algorithm particles(boolean extreme, DoubleSupplier trellisError) {
    return extreme && trellisError.getAsDouble() <= TrellisPosterior.TOLERANCE
        ? Algorithm.TRELLIS
        : Algorithm.SAMPLER;
  }
}
