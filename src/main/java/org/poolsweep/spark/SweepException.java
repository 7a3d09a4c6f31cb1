package org.poolsweep.spark;

import org.jspecify.annotations.Nullable;

/** A sweep has failed for a reason that its message explains in full. */
public final class SweepException extends RuntimeException {
  /** What to tell a user whose driver or executor has run out of heap. */
  public static final String OUT_OF_MEMORY =
      "Out of memory: raise POOLSWEEP_HEAP, or under spark-submit --driver-memory and --executor-memory.";

  private static final long serialVersionUID = 1;

  SweepException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
