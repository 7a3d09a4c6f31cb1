package org.poolsweep.inference.ct;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;

/**
 * The evidence of a person's individual tests, such that a stronger reading never counts for less
 * than a weaker one. Bayes' rule alone does not give that: a reading that is too strong for the
 * assumed loads, or for the person's other pools, fits an infection worse than a moderate one does.
 * So a reading counts as the best of itself and all weaker readings.
 *
 * <p>Readings are interpolated on a grid, which keeps their order exactly. One costs O(grid x
 * levels).
 */
final class OwnReadings {
  /** In cycles. The interpolation then errs by under 0.5% of the odds, at the least noise. */
  private static final double SPACING = 1.0 / 16;

  /** The grid, from weak to strong. */
  private final double[] ct;

  /** By reading of the grid and level, the likelihood over that of a healthy person. */
  private final double[][] ratio;

  OwnReadings(LoadLevels levels, double specificity) {
    // False alarms end at a sharp edge, so the grid has a reading on either side of it.
    double edge = levels.test.strongestFalseAlarm();
    ct =
        DoubleStream.concat(
                DoubleStream.iterate(
                    levels.ct(1), c -> c > levels.ct(levels.count - 1), c -> c - SPACING),
                DoubleStream.of(edge, edge - 1e-9))
            .map(c -> -c)
            .distinct()
            .sorted()
            .map(c -> -c)
            .toArray();
    ratio = new double[ct.length][];
    for (int node = 0; node < ct.length; node++) {
      double[] likelihood =
          levels.likelihood(
              new TestResult(Pool.of(0), true, OptionalDouble.of(ct[node])), specificity);
      ratio[node] = Arrays.stream(likelihood).map(own -> own / likelihood[0]).toArray();
    }
  }

  /**
   * The odds of infection after some readings.
   *
   * @param before by level, the odds of that level against no infection, given everything else
   */
  double odds(double[] before, double[] readings) {
    double[] odds = before.clone();
    for (int later = 1; later < readings.length; later++) {
      for (int level = 1; level < odds.length; level++) {
        int own = level;
        odds[level] *= best(readings[later], node -> ratio[node][own]);
      }
    }

    return best(
        readings[0],
        node -> {
          double sum = 0;
          for (int level = 1; level < odds.length; level++) {
            sum += odds[level] * ratio[node][level];
          }
          return sum;
        });
  }

  /** The most that a function of the grid reaches at this reading or a weaker one. */
  private double best(double reading, IntToDoubleFunction value) {
    double best = value.applyAsDouble(0);
    for (int node = 1; node < ct.length && ct[node - 1] > reading; node++) {
      double next = Math.max(best, value.applyAsDouble(node));
      double part = (ct[node - 1] - reading) / (ct[node - 1] - ct[node]);
      best = part >= 1 ? next : best + part * (next - best);
    }
    return best;
  }
}
