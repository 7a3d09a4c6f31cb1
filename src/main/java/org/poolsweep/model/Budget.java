package org.poolsweep.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The most tests of each cycle. Cycles are counted from 0.
 *
 * @param byCycle the last entry repeats
 */
public record Budget(List<Integer> byCycle) {
  public int testsIn(int cycle) {
    return byCycle.get(Math.min(cycle, byCycle.size() - 1));
  }

  /** The largest of this cycle and all later ones. */
  public int mostFrom(int cycle) {
    return Collections.max(byCycle.subList(Math.min(cycle, byCycle.size() - 1), byCycle.size()));
  }

  /** The tests that this many cycles allow together. */
  public int total(int cycles) {
    return IntStream.range(0, cycles).map(this::testsIn).sum();
  }

  /** The cycles that have passed once these have, and this many more tests are made. */
  public int cyclesAfter(int passed, int tests) {
    int cycle = passed;
    for (int left = tests; left > 0; cycle++) {
      left -= testsIn(cycle);
    }
    return cycle;
  }
}
