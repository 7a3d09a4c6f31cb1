package org.poolsweep.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * One scenario's sums in one {@link Stratum}, less what its controls explain.
 *
 * <p>Each fold of runs is corrected with coefficients fitted on the other folds, so the correction
 * averages zero and the residuals show the cost of fitting. The controls are not centred in the
 * fit: one that a small sample has never seen vary then gets no weight, where it would otherwise be
 * extrapolated.
 */
final class Regression {
  /**
   * With fewer runs, fitting costs more than it gains. A judgement: about three for each control.
   */
  private static final double LEAST_RUNS = 40;

  /** Controls with a smaller mean square are rounding noise, as under a fixed count. */
  private static final double LEAST_SQUARE = 1e-9;

  /**
   * Coefficients are shrunk as by this many runs in which the controls explained nothing. A
   * judgement.
   */
  private static final double RIDGE = 10;

  final Stratum stratum;
  final List<Moments> folds;
  final double runs;

  private final Moments all;
  private final RowLayout layout;
  private final int start;
  private final int one;

  /** The entries of the controls that may be used. */
  private final int[] controls;

  private final List<RealMatrix> inverses = new ArrayList<>();

  /** The scenario's numbers begin at this entry of the rows. */
  Regression(Stratum stratum, List<Moments> folds, RowLayout layout, int start, double weakShare) {
    this.stratum = stratum;
    this.folds = folds;
    all = Moments.of(folds);
    this.layout = layout;
    this.start = start;
    one = entry(Variable.ONE, 0);
    runs = sum(one, one);
    // A fold that holds most runs leaves too few to fit on.
    boolean fits =
        layout.controls() > 0
            && runs >= LEAST_RUNS
            && folds.stream().allMatch(fold -> 2 * fold.sum(one, one) <= runs);
    controls =
        fits
            ? Arrays.stream(ControlVariates.usable(stratum.count(), this::total, weakShare))
                .map(c -> start + c)
                .toArray()
            : new int[0];
    if (controls.length > 0) {
      folds.forEach(fold -> inverses.add(inverseWithout(fold)));
    }
  }

  int entry(Variable variable, int threshold) {
    return start + layout.at(variable, threshold);
  }

  double total(Variable variable) {
    return total(entry(variable, 0));
  }

  double total(int entry) {
    return sum(one, entry);
  }

  double sum(int a, int b) {
    return all.sum(a, b);
  }

  /** How many equally weighted runs a ratio with this denominator is worth. */
  double worth(int below) {
    return sum(below, below) > 0 ? total(below) * total(below) / sum(below, below) : 0;
  }

  /** The entries of the controls that serve an estimand with this denominator. */
  int[] controls(Estimand estimand, int below) {
    return estimand.isControlled() && worth(below) >= LEAST_RUNS ? controls : new int[0];
  }

  private RealMatrix inverseWithout(Moments fold) {
    double others = runs - fold.sum(one, one);
    double[][] squares = new double[controls.length][controls.length];
    for (int a = 0; a < controls.length; a++) {
      for (int b = 0; b < controls.length; b++) {
        squares[a][b] = sum(controls[a], controls[b]) - fold.sum(controls[a], controls[b]);
      }
      squares[a][a] = squares[a][a] * (1 + 1e-6 + RIDGE / others) + LEAST_SQUARE * others;
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(squares, false), 1e-9, 0)
        .getSolver()
        .getInverse();
  }

  /** An entry's corrected mean, and by fold its coefficients on the controls. */
  @SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
  record Fit(double mean, double[][] coefficients) {}

  /** {@code used} is the answer of {@link #controls}. */
  Fit fit(int entry, int[] used) {
    double total = total(entry);
    if (used.length == 0) {
      return new Fit(total / runs, new double[0][]);
    }
    double[][] coefficients = new double[folds.size()][];
    double corrected = total;
    double[] products = Arrays.stream(used).mapToDouble(c -> sum(c, entry)).toArray();
    double[] totals = Arrays.stream(used).mapToDouble(this::total).toArray();
    for (int f = 0; f < folds.size(); f++) {
      Moments fold = folds.get(f);
      double mean = (total - fold.sum(one, entry)) / (runs - fold.sum(one, one));
      double[] covariances = new double[used.length];
      for (int c = 0; c < used.length; c++) {
        covariances[c] =
            products[c] - fold.sum(used[c], entry) - mean * (totals[c] - fold.sum(used[c], one));
      }
      coefficients[f] = inverses.get(f).operate(covariances);
      for (int c = 0; c < used.length; c++) {
        corrected -= coefficients[f][c] * fold.sum(used[c], one);
      }
    }
    return new Fit(corrected / runs, coefficients);
  }
}
