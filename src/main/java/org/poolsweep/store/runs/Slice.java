package org.poolsweep.store.runs;

/**
 * Consecutive runs of one scenario, from {@code first} to {@code last} inclusive, counted from 1.
 */
public record Slice(String scenario, int first, int last) {
  /** Checks that the slice holds at least one run. */
  public Slice {
    if (first < 1 || last < first) {
      throw new IllegalArgumentException("no runs from " + first + " to " + last);
    }
  }

  /** The number of runs. */
  public int size() {
    return last - first + 1;
  }
}
