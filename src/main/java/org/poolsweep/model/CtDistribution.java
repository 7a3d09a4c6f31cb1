package org.poolsweep.model;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The Ct values of infected people's undiluted samples. One cycle more means half the viral load.
 */
public final class CtDistribution {
  /** A Ct this close to a limit is at it, whatever a logarithm's rounding did. */
  private static final double TIE = 1e-9;

  /** Beyond this many standard deviations, a normal tail is below the rounding of 1. */
  private static final double CERTAIN = 8.5;

  private static final double[] PERCENTILES = {
    0, 1, 2.5, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 97.5, 99,
    100
  };
  private static final double[] SARS_COV_2 = {
    9.85, 12.37, 14.76, 15.96, 18.09, 19.59, 20.88, 22.44, 24.21, 25.42, 26.72, 27.78, 28.78, 29.61,
    30.34, 30.99, 31.6, 32.27, 32.93, 33.61, 34.64, 35.7, 36.21, 36.54, 36.94
  };

  private final DoubleUnaryOperator quantile;
  private final DoubleBinaryOperator atMost;

  private CtDistribution(DoubleUnaryOperator quantile, DoubleBinaryOperator atMost) {
    this.quantile = quantile;
    this.atMost = atMost;
  }

  /**
   * Linear between the percentiles of 1,632 positive SARS-CoV-2 samples (E gene, 2020), computed
   * from {@code medRxiv/filtered_cq.csv} of OncoRNALab/covidpooling on GitHub. All were detected on
   * their own, so weaker infections are missing.
   */
  public static CtDistribution sarsCov2() {
    return new CtDistribution(CtDistribution::sarsQuantile, CtDistribution::sarsAtMost);
  }

  public static CtDistribution normal(double mean, double sd) {
    if (!(Double.isFinite(mean) && sd >= 0 && Double.isFinite(sd))) {
      throw new IllegalArgumentException("a Ct needs a finite mean, and an sd of 0 or more");
    }

    return new CtDistribution(
        share -> mean + sd * Math.sqrt(2) * inverseErf(share),
        (limit, noise) -> within(limit - mean, Math.sqrt(sd * sd + noise * noise)));
  }

  /** Each of these values, with the same probability. */
  public static CtDistribution of(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    if (sorted.length == 0 || !Arrays.stream(sorted).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a list of Ct values needs some, and all finite");
    }
    return new CtDistribution(
        share -> sorted[(int) (share * sorted.length)],
        (limit, noise) -> {
          double sum = 0;
          double term = 0;
          for (int i = 0; i < sorted.length; i++) {
            term = i > 0 && sorted[i] == sorted[i - 1] ? term : within(limit - sorted[i], noise);
            sum += term;
          }
          return sum / sorted.length;
        });
  }

  /** Draws a Ct, using one random number. A larger number gives a weaker sample. */
  public double draw(Rng rng) {
    return quantile.applyAsDouble(rng.nextDouble());
  }

  /** The 0th and the 100th are taken at a millionth from the ends, where a normal one has none. */
  public double percentile(int percent) {
    return quantile.applyAsDouble(Math.max(1e-6, Math.min(1 - 1e-6, percent / 100.0)));
  }

  /** The probability that a Ct plus Normal(0, noise) is at most the limit, in closed form. */
  public double atMost(double limit, double noise) {
    return atMost.applyAsDouble(limit, noise);
  }

  /** The probability that Normal(0, sd) is at most the margin. The sd may be 0. */
  static double within(double margin, double sd) {
    if (Math.abs(margin) >= CERTAIN * sd) {
      return margin >= -TIE ? 1 : 0;
    }
    return Erf.erfc(-margin / sd / Math.sqrt(2)) / 2;
  }

  static double normalQuantile(double share) {
    return Math.sqrt(2) * inverseErf(share);
  }

  /** A share of exactly 0 has no finite quantile. */
  private static double inverseErf(double share) {
    return Erf.erfInv(2 * Math.max(share, 0x1p-54) - 1);
  }

  private static double sarsQuantile(double share) {
    int i = 1;
    while (PERCENTILES[i] < 100 * share) {
      i++;
    }
    double part = (100 * share - PERCENTILES[i - 1]) / (PERCENTILES[i] - PERCENTILES[i - 1]);
    return SARS_COV_2[i - 1] + part * (SARS_COV_2[i] - SARS_COV_2[i - 1]);
  }

  private static double sarsAtMost(double limit, double noise) {
    double sum = 0;
    for (int i = 1; i < PERCENTILES.length; i++) {
      double area =
          integral(limit - SARS_COV_2[i - 1], noise) - integral(limit - SARS_COV_2[i], noise);
      sum += (PERCENTILES[i] - PERCENTILES[i - 1]) * area / (SARS_COV_2[i] - SARS_COV_2[i - 1]);
    }
    return Math.max(0, Math.min(1, sum / 100));
  }

  /** The antiderivative of {@link #within} in the margin: m Phi(m / sd) + sd phi(m / sd). */
  private static double integral(double margin, double sd) {
    double density = sd == 0 ? 0 : FastMath.exp(-margin * margin / (2 * sd * sd));
    return margin * within(margin, sd) + sd * density / Math.sqrt(2 * Math.PI);
  }
}
