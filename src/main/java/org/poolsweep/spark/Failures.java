package org.poolsweep.spark;

import java.io.IOException;
import java.util.Objects;
import org.apache.spark.SparkException;

/** Turns what comes back from Spark into something that a user can act on. */
final class Failures {
  static final String RESUME = "Stored runs are safe, and the same command resumes.";

  private Failures() {}

  /** Explains the failure of a Spark job. */
  static SweepException explain(Throwable failure) {
    Throwable telling = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SweepException ours) {
        return ours;
      } else if (cause instanceof IOException || cause instanceof OutOfMemoryError) {
        return new SweepException(summary(cause) + "\n" + RESUME, failure);
      } else if (cause instanceof SparkException) {
        telling = cause;
      }
    }
    return new SweepException("Spark failed: " + summary(telling) + "\n" + RESUME, failure);
  }

  /** The first line of a message, which in Spark's exceptions goes on with stack traces. */
  static String summary(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return SweepException.OUT_OF_MEMORY;
    }
    String message = Objects.requireNonNullElse(failure.getMessage(), "");
    return message.lines().filter(line -> !line.isBlank()).findFirst().orElse(failure.toString());
  }

  /** Quotes a word for a POSIX shell, if it needs that. */
  static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
