package org.poolsweep.design;

import java.util.Optional;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.model.Assay;

/**
 * What a built-in selector says of itself, so that nothing else has to list selectors. Every
 * default is the cautious answer, which a plugin gets: a trait that is left out costs time or a
 * warning, and never merges two scenarios.
 */
public interface Traits {
  Traits UNKNOWN = new Traits() {};

  /**
   * The most that a selector asks of its {@link Situation}. Only the last two may run the sampler.
   */
  enum Reads {
    RESULTS,
    MARGINAL,
    PARTICLES
  }

  /** How its pools overlap earlier ones. Belief propagation settles at once unless they cross. */
  enum Loops {
    NONE,
    NESTED,
    CROSSING
  }

  /** How it takes its turn in a policy. */
  enum Turn {
    /** One call, with any number of pools. */
    FREE,
    /** One call, which fills the cycle. */
    FILLS_CYCLE,
    /** As many calls as it takes for all results of the stage before to come in. */
    FOLLOWS_ONCE,
    /** The same, but as the last selector it follows up whatever is in, again and again. */
    FOLLOWS_AND_REPEATS
  }

  /** The sizes that a call's cost depends on. The pool size is at most the number of people. */
  record Workload(int people, double risk, Assay assay, int particles, int tests, int maxPoolSize) {
    FixedDesign.Frame frame() {
      return new FixedDesign.Frame(people, risk, maxPoolSize);
    }
  }

  static Traits of(Selector selector) {
    return selector instanceof Traits traits ? traits : UNKNOWN;
  }

  default Reads reads() {
    return Reads.PARTICLES;
  }

  default Loops loops() {
    return Loops.CROSSING;
  }

  default Turn turn() {
    return Turn.FREE;
  }

  /** Whether it only retests members of earlier pools. */
  default boolean followsUp() {
    return turn() == Turn.FOLLOWS_ONCE || turn() == Turn.FOLLOWS_AND_REPEATS;
  }

  /** The design, if its pools depend on no result and no random number. */
  default Optional<FixedDesign> design() {
    return Optional.empty();
  }

  /** The design that it lays out inside each positive pool, if that is what it does. */
  default Optional<FixedDesign> inside() {
    return Optional.empty();
  }

  default int largestPool(Workload work) {
    return work.maxPoolSize();
  }

  /** How hard it searches, with G-MIMAX as 1; 0 if it does not. */
  default int searchEffort() {
    return 0;
  }

  /** The core-seconds of one call, without the sampler's. */
  default double seconds(Workload work) {
    return 0;
  }

  /** The heap that its own tables take. */
  default double bytes(Workload work) {
    return 0;
  }
}
