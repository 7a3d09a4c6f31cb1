package org.poolsweep.estimate;

/** A mean over runs and its standard error. Either is NaN when the runs do not determine it. */
public record Estimate(double mean, double se) {
  public static final Estimate MISSING = new Estimate(Double.NaN, Double.NaN);

  /** The standard errors in half a 95% interval. */
  public static final double NORMAL_975 = 1.959964;

  public boolean known() {
    return Double.isFinite(mean);
  }

  /** Half the width of the 95% normal interval; 0 without a standard error. */
  public double margin() {
    return Double.isFinite(se) ? NORMAL_975 * se : 0;
  }

  public Estimate times(double factor) {
    return new Estimate(factor * mean, factor * se);
  }

  /** To the 10 decimals of the tables: far below any standard error, and above rounding. */
  public static double rounded(double value) {
    return Double.isNaN(value) ? value : (double) Math.round(value * 1e10) / 1e10;
  }

  /** An error above 0 stays so. */
  public Estimate rounded() {
    return new Estimate(rounded(mean), se > 0 ? Math.max(1e-10, rounded(se)) : se);
  }
}
