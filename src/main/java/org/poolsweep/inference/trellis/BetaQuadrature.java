package org.poolsweep.inference.trellis;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Prior;

/**
 * Gauss's rule for the Beta distribution of an unknown prevalence (Golub and Welsch, 1969). The
 * likelihood of n people's results is a polynomial of degree n in the prevalence, so n / 2 + 1
 * nodes are exact, and k nodes err by about exp(-2 k^2 / n).
 */
final class BetaQuadrature {
  private static final int BISECTIONS = 62;

  /** Ascending. */
  final double[] prevalence;

  final double[] logWeight;

  /** The recurrence of the orthonormal polynomials: its diagonal, and the squares beside it. */
  private final double[] centre;

  private final double[] spread;

  BetaQuadrature(Prior prior, int nodes) {
    double mean = prior.meanRisk();
    double sum = prior.concentration();
    double a = mean * sum;
    double b = (1 - mean) * sum;
    centre = new double[nodes];
    spread = new double[nodes];
    // From the Beta's continued fraction, whose terms are all positive, so nothing cancels.
    double odd = mean;
    centre[0] = mean;
    for (int k = 1; k < nodes; k++) {
      double even = k / (sum + (2 * k - 1)) * ((b + (k - 1)) / (sum + (2 * k - 2)));
      spread[k] = odd * even;
      odd = (a + k) / (sum + 2 * k) * ((sum + (k - 1)) / (sum + (2 * k - 1)));
      centre[k] = even + odd;
    }
    prevalence = nodes();
    logWeight = Arrays.stream(prevalence).map(this::logWeight).toArray();
  }

  /**
   * The zeros of the last polynomial, by Sturm's count. Bisecting the bits of a double finds a node
   * of 1e-12 to full precision, which an eigenvalue routine does not.
   */
  private double[] nodes() {
    double[] nodes = new double[centre.length];
    for (int k = 0; k < nodes.length; k++) {
      long low = 0;
      long high = Double.doubleToLongBits(Math.nextDown(1.0));
      for (int i = 0; i < BISECTIONS; i++) {
        long middle = (low + high + 1) >>> 1;
        if (nodesBelow(Double.longBitsToDouble(middle)) > k) {
          high = middle;
        } else {
          low = middle;
        }
      }
      nodes[k] = Double.longBitsToDouble(high);
    }
    return nodes;
  }

  private int nodesBelow(double x) {
    int count = 0;
    double pivot = 1;
    for (int k = 0; k < centre.length; k++) {
      pivot = centre[k] - x - spread[k] / pivot;
      count += pivot < 0 ? 1 : 0;
    }
    return count;
  }

  /** Christoffel's sum, which keeps its relative precision far out in the tail. */
  private double logWeight(double x) {
    double before = 0;
    double value = 1;
    double squares = 1;
    for (int k = 1; k < centre.length && squares < 1e290; k++) {
      double next =
          ((x - centre[k - 1]) * value - Math.sqrt(spread[k - 1]) * before) / Math.sqrt(spread[k]);
      before = value;
      value = next;
      squares += value * value;
    }
    return -FastMath.log(squares);
  }
}
