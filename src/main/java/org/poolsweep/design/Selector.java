package org.poolsweep.design;

import java.util.List;
import org.poolsweep.model.Pool;

/**
 * Picks pools from the evidence. One instance serves many runs and threads, so it keeps no state of
 * a run, and it takes all its randomness from {@link Situation#rng()}.
 */
@FunctionalInterface
public interface Selector {
  /** Pools to add to the queue: none, as many as are wanted, or more for later cycles. */
  List<Pool> select(Situation situation);
}
