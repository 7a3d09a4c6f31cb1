package org.poolsweep.reference;

import java.util.List;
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
        information -= cloud.weights()[p] * entropy(rate);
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
      double variance = covariance.getEntry(a, a);
      if (a > 0) {
        RealVector with = covariance.getRowVector(a).getSubVector(0, a);
        variance -=
            with.dotProduct(
                new SingularValueDecomposition(covariance.getSubMatrix(0, a - 1, 0, a - 1))
                    .getSolver()
                    .solve(with));
      }
      information += entropy((1 - Math.sqrt(Math.max(0, 1 - 4 * variance))) / 2);
    }
    return information;
  }

  private static double entropy(double p) {
    return -LiteralUtilities.timesLog(p) - LiteralUtilities.timesLog(1 - p);
  }
}
