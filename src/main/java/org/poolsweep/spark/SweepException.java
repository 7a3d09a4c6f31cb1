package org.poolsweep.spark;

import org.jspecify.annotations.Nullable;

/** A sweep has failed for a reason that its message explains in full. */
public final class SweepException extends RuntimeException {

  private static final long serialVersionUID = 1;

  SweepException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
