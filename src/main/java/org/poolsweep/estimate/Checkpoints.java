package org.poolsweep.estimate;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * When a scenario has enough runs for a precision. Each decision is a function of the first so many
 * runs, so a resumed sweep repeats those of a clean one.
 */
public final class Checkpoints {
  /** Intervals are trusted from here on. */
  public static final int FIRST = 300;

  /** Checkpoints are these times a power of ten. */
  private static final int[] STEPS = {100, 150, 200, 300, 400, 500, 700};

  /** A standard error from a small sample is not followed further than this. */
  private static final int MOST_GROWTH = 4;

  private Checkpoints() {}

  /**
   * The runs to have at the next checkpoint: as many as now if they are enough.
   *
   * <p>A withheld estimate has no standard error, and is never precise.
   *
   * @param now at the headline threshold alone
   * @param precision the standard error that will do, for sensitivity and for specificity
   */
  public static int next(CycleEstimates now, ToDoubleFunction<Estimand> precision) {
    double growth = 0;
    for (Estimand estimand : List.of(Estimand.SENSITIVITY, Estimand.SPECIFICITY)) {
      double error = now.of(estimand, 0).se();
      double allowed = precision.applyAsDouble(estimand);
      growth = Math.max(growth, error == 0 ? 0 : error * error / (allowed * allowed));
    }
    if (growth <= 1) {
      return now.runs();
    }
    double needed = now.runs() * (growth < MOST_GROWTH ? growth : MOST_GROWTH);
    for (int scale = 1; ; scale *= 10) {
      for (int step : STEPS) {
        if (step * scale >= needed) {
          return step * scale;
        }
      }
    }
  }
}
