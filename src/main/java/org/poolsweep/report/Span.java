package org.poolsweep.report;

/** A plotted value with its 95% interval. */
record Span(double value, double low, double high) {
  static Span exact(double value) {
    return new Span(value, value, value);
  }

  static Span of(Estimate estimate) {
    double mean = estimate.mean();
    return new Span(mean, mean - estimate.margin(), mean + estimate.margin());
  }

  /** A share, whose interval ends at 0 and 1. */
  static Span share(Estimate estimate) {
    Span span = of(estimate);
    return new Span(span.value, Math.max(0, span.low), Math.min(1, span.high));
  }
}
