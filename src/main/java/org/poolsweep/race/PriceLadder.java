package org.poolsweep.race;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Tunes the price of a test, among candidates that differ in nothing else. A higher price buys
 * fewer tests and makes more errors, so the best price is the last that keeps to the requirements.
 * The ladder runs one price at a time: it strides on until one overshoots, and then bisects.
 *
 * @param rungs in the direction in which the objective improves
 */
record PriceLadder(List<Runner> rungs) {
  private static final int STRIDE = 2;

  /** A price with this margin, in standard errors, leaves room to try the next. */
  private static final double ROOM = 2.5;

  /**
   * The price to give more runs now, if any could change the answer.
   *
   * @param trails whether a price is clearly behind the leader
   * @param looksBetter whether its objective leaves room for a step back
   */
  Optional<Runner> next(Predicate<Runner> trails, Predicate<Runner> looksBetter) {
    int base = -1;
    int over = 0;
    for (; over < rungs.size() && !rungs.get(over).overshoots(); over++) {
      base = rungs.get(over).hasEntered() ? over : base;
    }
    boolean bounded = over < rungs.size();
    // Every price short of one that overshoots has a worse objective than that one.
    boolean futile = bounded && !looksBetter.test(rungs.get(over));
    if (base < 0) {
      if (!bounded || over == 0 || futile) {
        return Optional.empty();
      }
      return Optional.of(
          rungs.get(Math.max(0, over - (rungs.get(over).missesNarrowly() ? 1 : STRIDE))));
    }
    Runner current = rungs.get(base);
    boolean behind = trails.test(current) || current.isRuledOut();
    if (!behind && current.canGrow()) {
      return Optional.of(current);
    }
    int onward = bounded ? (base + over) / 2 : Math.min(rungs.size() - 1, base + STRIDE);
    double needed = behind || !current.looksFeasible() ? 0 : ROOM;
    return onward > base && !futile && current.performance().headroom() >= needed
        ? Optional.of(rungs.get(onward))
        : Optional.empty();
  }

  /** The least of the prices that have runs, whether or not they meet the requirements. */
  double bestObjective() {
    return rungs.stream()
        .filter(Runner::hasEntered)
        .mapToDouble(Runner::objective)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
