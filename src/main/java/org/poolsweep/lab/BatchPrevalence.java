package org.poolsweep.lab;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.special.Beta;
import org.poolsweep.model.Prior;

/**
 * What the results say of a prevalence that was Beta(a, b) before them. With m of n infected it is
 * Beta(a + m, b + n - m), so its posterior is the mixture of those over the particles' counts.
 */
final class BatchPrevalence {
  private static final double TAIL = 0.025;

  /** A larger a + b changes little that is shown, and its distribution function is slow. */
  private static final double MOST_CONCENTRATION = 1e10;

  private final double a;
  private final double b;
  private final double[] countMass;

  private BatchPrevalence(Prior prior, double[] countMass) {
    double mean = prior.meanRisk();
    double concentration = Math.min(MOST_CONCENTRATION, prior.concentration());
    a = mean * concentration;
    b = (1 - mean) * concentration;
    this.countMass = countMass;
  }

  /** The posterior mean, from each sample's probability, and the central 95% interval. */
  static String describe(Prior prior, double[] probability, double[] countMass) {
    var batch = new BatchPrevalence(prior, countMass);
    double infected = DoubleStream.of(probability).sum();
    return "the batch's prevalence: %s (95%% interval %s to %s)"
        .formatted(
            percent((batch.a + infected) / (batch.a + batch.b + probability.length)),
            percent(batch.quantile(TAIL)),
            percent(batch.quantile(1 - TAIL)));
  }

  private double quantile(double share) {
    return new BisectionSolver(1e-9).solve(100, x -> below(x) - share, 0, 1);
  }

  private double below(double prevalence) {
    double sum = 0;
    for (int m = 0; m < countMass.length; m++) {
      int healthy = countMass.length - 1 - m;
      sum +=
          countMass[m] == 0
              ? 0
              : countMass[m] * Beta.regularizedBeta(prevalence, a + m, b + healthy);
    }
    return sum;
  }

  private static String percent(double share) {
    BigDecimal shown = BigDecimal.valueOf(100 * share).setScale(5, RoundingMode.HALF_EVEN);
    return shown.round(new MathContext(3)).stripTrailingZeros().toPlainString() + "%";
  }
}
