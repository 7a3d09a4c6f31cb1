package org.poolsweep.estimate;

import java.io.Serializable;
import org.apache.commons.math3.distribution.TDistribution;

/** A difference on the same patients, and its 95% t interval; NaN where the runs give none. */
public record PairedEstimate(Estimate difference, double low, double high, int runs)
    implements Serializable {
  public static final PairedEstimate MISSING =
      new PairedEstimate(Estimate.MISSING, Double.NaN, Double.NaN, 0);

  /** The interval has the degrees of freedom of the runs that the difference is worth. */
  public static PairedEstimate of(Estimate difference, int runs, double worth) {
    double reach = difference.se();
    if (reach > 0) {
      reach *=
          new TDistribution(null, Math.rint(worth) - 1, 1e-12).inverseCumulativeProbability(0.975);
    }
    return new PairedEstimate(
        difference,
        Estimate.rounded(difference.mean() - reach),
        Estimate.rounded(difference.mean() + reach),
        runs);
  }

  public boolean excludesZero() {
    return low > 0 || high < 0;
  }
}
