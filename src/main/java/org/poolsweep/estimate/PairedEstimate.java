package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import org.apache.commons.math3.distribution.TDistribution;
import org.poolsweep.memo.Memo;

/** A difference on the same patients, and its 95% t interval; NaN where the runs give none. */
public record PairedEstimate(Estimate difference, double low, double high, int runs) {
  /** By degrees of freedom. Each takes a search. */
  private static final Memo<Double, Double> QUANTILES = new Memo<>(10_000);

  public static final PairedEstimate MISSING =
      new PairedEstimate(Estimate.MISSING, Double.NaN, Double.NaN, 0);

  /** The interval has the degrees of freedom of the runs that the difference is worth. */
  public static PairedEstimate of(Estimate difference, int runs, double worth) {
    double reach = difference.se();
    if (reach > 0) {
      reach *=
          QUANTILES.get(
              Math.rint(worth) - 1,
              df -> new TDistribution(null, df, 1e-12).inverseCumulativeProbability(0.975));
    }
    return new PairedEstimate(
        difference,
        Estimate.rounded(difference.mean() - reach),
        Estimate.rounded(difference.mean() + reach),
        runs);
  }

  public byte[] toBytes() {
    return Doubles.pack(new double[] {difference.mean(), difference.se(), low, high, runs}, 1);
  }

  public static PairedEstimate read(ByteBuffer in) {
    double[] v = Doubles.unpack(in);
    return new PairedEstimate(new Estimate(v[0], v[1]), v[2], v[3], (int) v[4]);
  }

  public boolean excludesZero() {
    return low > 0 || high < 0;
  }
}
