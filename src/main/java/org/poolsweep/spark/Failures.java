package org.poolsweep.spark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.poolsweep.analysis.FolderUpdate;
import org.poolsweep.text.MachineFaults;

/** Turns what comes back from Spark into something that a user can act on. */
final class Failures {
  static final String RESUME = FolderUpdate.RESUME;

  private static final int LONGEST_GIST = 1500;

  private Failures() {}

  /** Explains the failure of a Spark job. */
  static SweepException explain(Throwable failure) {
    Optional<String> fault = MachineFaults.explain(failure);
    if (fault.isPresent()) {
      return new SweepException(fault.get() + "\nStored runs are safe.", failure);
    }
    Throwable telling = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SweepException ours) {
        return ours;
      } else if (cause instanceof IOException) {
        return new SweepException(summary(cause) + "\n" + RESUME, failure);
      } else if (cause instanceof SparkException) {
        telling = cause;
      }
    }
    return new SweepException("Spark failed: " + summary(telling) + "\n" + RESUME, failure);
  }

  /** The first line of a message, which in Spark's exceptions goes on with stack traces. */
  static String summary(Throwable failure) {

    return message(failure).lines().filter(line -> !line.isBlank()).findFirst().orElseThrow();
  }

  private static String message(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), "");
    return message.isBlank() ? failure.toString() : message;
  }

  /** The messages of a failure and of its causes, on one line. */
  static String gist(Throwable failure) {
    return gist(
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .map(Failures::message)
            .collect(joining("\nCaused by: ")));
  }

  /** A cluster's diagnostics on one line, without their stack traces and repetitions. */
  static String gist(String diagnostics) {
    StringBuilder gist = new StringBuilder();
    for (String line : diagnostics.lines().toList()) {
      String text =
          line.replaceAll(
                  "^(Uncaught exception|Caused by): |([\\w$]+\\.)+\\w+Exception(\\(\\S*\\))?: ", "")
              .strip();
      if (!line.matches("\\s+(at |\\.\\.\\. ).*") && gist.indexOf(text) < 0) {
        gist.append(gist.isEmpty() ? "" : line.startsWith("Caused by") ? ": " : " ").append(text);
      }
    }
    return gist.substring(0, Math.min(gist.length(), LONGEST_GIST)).strip();
  }

  /** Quotes a word for a POSIX shell, if it needs that. */
  static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
