package org.poolsweep.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.poolsweep.estimate.Regression.Fit;

/**
 * An estimand's value, with each run's share of its error as a linear form (the delta method).
 * Means are taken within each stratum, and weighted by its share. Without controls or strata this
 * is the ordinary ratio estimator.
 *
 * @param value NaN if the runs cannot tell it
 * @param runs how many equally weighted runs it is worth
 * @param unseen the variance that is allowed for events which the runs may lack
 */
record Ratio(double value, double runs, double unseen, List<Form> forms) {
  /**
   * A small sample tends to understate its variance, above all the skewed part that controls leave.
   * It is raised by these shares, divided by the runs. The first is a judgement. The second is
   * fitted to the coverage of 95% intervals from 300 runs of the paper's policies at prevalences of
   * 2% and 5%, which {@code .ci/benchmark precision} measures.
   */
  private static final double PLAIN_WIDENING = 3;

  private static final double FITTED_WIDENING = 80;

  /** A sum this far below the size of its terms is what their cancelling left over. */
  static final double ROUNDING = 1e-13;

  /** The error of one fold: the sum over its runs of some entries, each times its weight. */
  @SuppressWarnings("ArrayRecordComponent") // Carries the arrays; never compared or hashed.
  record Form(Moments fold, int[] entries, double[] weights) {}

  static Ratio of(Estimand estimand, int threshold, List<Regression> strata, RareEvents events) {
    int above = strata.get(0).entry(estimand.numerator, threshold);
    int below = strata.get(0).entry(estimand.denominator, threshold);
    List<Fit> tops = new ArrayList<>();
    List<Fit> bottoms = new ArrayList<>();
    for (Regression part : strata) {
      tops.add(part.fit(above, part.controls(estimand, below)));
      bottoms.add(part.fit(below, part.controls(estimand, below)));
    }
    double total = weighted(strata, bottoms);
    double value =
        total > 0 && !events.withholds(estimand, threshold, strata)
            ? weighted(strata, tops) / total
            : Double.NaN;
    double runs = 0;
    double unseen = 0;
    List<Form> forms = new ArrayList<>();
    for (int s = 0; s < strata.size(); s++) {
      Regression part = strata.get(s);
      int[] controls = part.controls(estimand, below);
      double worth = Math.max(2, part.worth(below));
      double perRun = part.stratum.share() / part.runs / total;
      double widening = 1 + (controls.length > 0 ? FITTED_WIDENING : PLAIN_WIDENING) / worth;
      double scale = perRun * Math.sqrt(widening * worth / (worth - 1));
      int[] entries = Arrays.copyOf(controls, controls.length + 3);
      entries[controls.length] = above;
      entries[controls.length + 1] = below;
      entries[controls.length + 2] = part.entry(Variable.ONE, 0);
      for (int f = 0; f < part.folds.size(); f++) {
        forms.add(
            new Form(
                part.folds.get(f), entries, weights(tops.get(s), bottoms.get(s), f, value, scale)));
      }
      runs += part.runs < 2 ? Double.NEGATIVE_INFINITY : part.worth(below);
      unseen += perRun * perRun * events.variance(estimand, threshold, part);
    }
    return new Ratio(Math.max(0, Math.min(estimand.most, value)), Math.max(0, runs), unseen, forms);
  }

  /** Those of a fold's controls, and then of the numerator, the denominator and 1. */
  private static double[] weights(Fit top, Fit bottom, int fold, double value, double scale) {
    int controls = top.coefficients().length == 0 ? 0 : top.coefficients()[fold].length;
    double[] weights = new double[controls + 3];
    for (int c = 0; c < controls; c++) {
      weights[c] = scale * (value * bottom.coefficients()[fold][c] - top.coefficients()[fold][c]);
    }
    weights[controls] = scale;
    weights[controls + 1] = -scale * value;
    weights[controls + 2] = scale * (value * bottom.mean() - top.mean());
    return weights;
  }

  private static double weighted(List<Regression> strata, List<Fit> fits) {
    double sum = 0;
    for (int s = 0; s < fits.size(); s++) {
      sum += strata.get(s).stratum.share() * fits.get(s).mean();
    }
    return sum;
  }

  /** The covariance with another estimate from the same rows, as far as the runs show it. */
  double covariance(Ratio other) {
    double sum = 0;
    for (int f = 0; f < forms.size(); f++) {
      Form a = forms.get(f);
      Form b = other.forms.get(f);
      for (int i = 0; i < a.entries().length; i++) {
        for (int j = 0; j < b.entries().length; j++) {
          sum += a.weights()[i] * b.weights()[j] * a.fold().sum(a.entries()[i], b.entries()[j]);
        }
      }
    }
    return sum;
  }

  BatchedEstimate batched() {
    double[] errors = new double[BatchedEstimate.BATCHES];
    for (int b = 0; b < errors.length; b++) {
      Form form = forms.get(b / Moments.BATCHES);
      double size = 0;
      for (int i = 0; i < form.entries().length; i++) {
        double term =
            form.weights()[i] * form.fold().batchSum(b % Moments.BATCHES, form.entries()[i]);
        errors[b] += term;
        size += Math.abs(term);
      }
      if (Math.abs(errors[b]) <= ROUNDING * size) {
        errors[b] = 0;
      }
    }
    return new BatchedEstimate(value, errors, runs < 1.5 ? Double.NaN : unseen);
  }
}
