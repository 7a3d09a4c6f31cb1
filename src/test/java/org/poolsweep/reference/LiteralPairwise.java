package org.poolsweep.reference;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Pool;

/**
 * The pairwise approximation of information, by solving each regression from the covariance matrix.
 */
public final class LiteralPairwise {
  private LiteralPairwise() {}

  public static double information(List<Pool> batch, Weighted cloud, Assay assay) {
    int k = batch.size();
    double[] mean = new double[k];
    RealMatrix covariance = MatrixUtils.createRealMatrix(k, k);
    double information = 0;
    for (int p = 0; p < cloud.states().length; p++) {
      for (int a = 0; a < k; a++) {
        double rate = Weighted.positive(batch.get(a), cloud.states()[p], assay);
        mean[a] += cloud.weights()[p] * rate;

        for (int b = 0; b < k; b++) {
          covariance.addToEntry(
              a,
              b,
              cloud.weights()[p]
                  * rate
                  * (a == b ? 1 : Weighted.positive(batch.get(b), cloud.states()[p], assay)));
        }
      }
    }
    RealVector means = MatrixUtils.createRealVector(mean);
    covariance = covariance.subtract(means.outerProduct(means));
    for (int a = 0; a < k; a++) {
      double explained = 0;
      if (a > 0) {
        RealVector with = covariance.getRowVector(a).getSubVector(0, a);
        explained =
            with.dotProduct(
                new SingularValueDecomposition(covariance.getSubMatrix(0, a - 1, 0, a - 1))
                    .getSolver()
                    .solve(with));
      }
      int size = batch.get(a).size();
      information +=
          left(
              Assay.of(assay.sensitivity(size), assay.specificity(size)),
              mean[a],
              covariance.getEntry(a, a),
              explained);
    }
    return information;
  }

  /** The information left in a result with this mean, variance and explained variance. */
  private static double left(Assay assay, double mean, double variance, double explained) {
    double gap = assay.sensitivity(1) + assay.specificity(1) - 1;
    double chance = (mean - 1 + assay.specificity(1)) / gap;
    double signal = gap * gap * chance * (1 - chance);
    if (signal - explained < 1e-12) {
      return 0;
    }
    Weighted status =
        new Weighted(new boolean[][] {{false}, {true}}, new double[] {1 - chance, chance});
    IntToDoubleFunction ofTests =
        r ->
            r == 0
                ? 0
                : LiteralUtilities.information(Collections.nCopies(r, Pool.of(0)), status, assay);
    IntToDoubleFunction share =
        r -> r > 12 ? 1 : r * signal / ((r - 1) * signal + variance + 1e-300);
    IntToDoubleFunction next =
        r -> r > 12 ? 0 : ofTests.applyAsDouble(r + 1) - ofTests.applyAsDouble(r);
    double wanted = 1 - Math.pow(1 - explained / signal, 1.5);
    int r = 0;
    while (share.applyAsDouble(r + 1) < wanted) {
      r++;
    }
    return new LinearInterpolator()
        .interpolate(
            new double[] {share.applyAsDouble(r) - 1e-15, share.applyAsDouble(r + 1)},
            new double[] {next.applyAsDouble(r), next.applyAsDouble(r + 1)})
        .value(wanted);
  }
}
