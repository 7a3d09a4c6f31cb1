package org.poolsweep.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.poolsweep.text.Numbers;

/** A numeric axis and the range it shows. */
public record Axis(String label, Unit unit, double low, double high) {
  private static final double PADDING = 0.05;

  /** How values are printed. */
  public enum Unit {
    /** Between 0 and 1, printed in per cent. */
    SHARE,
    /** A difference of shares, printed in percentage points. */
    POINTS,
    COUNT,
    NUMBER;

    double factor() {
      return this == SHARE || this == POINTS ? 100 : 1;
    }
  }

  /** The tightest axis that shows the given intervals with a little room around them. */
  public static Axis covering(String label, Unit unit, Stream<Span> spans) {
    DoubleSummaryStatistics range =
        spans
            .flatMapToDouble(span -> DoubleStream.of(span.low(), span.value(), span.high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    if (high - low < 1e-9) {
      low -= 1 / unit.factor();
      high += 1 / unit.factor();
    }
    if (unit == Unit.SHARE) {
      low = Math.max(0, low);
      high = Math.min(1, high);
    }
    double padding = PADDING * (high - low);
    return new Axis(label, unit, low - padding, high + padding);
  }

  public Axis union(Axis other) {
    return new Axis(label, unit, Math.min(low, other.low), Math.max(high, other.high));
  }

  /** A round distance between ticks that gives at most about so many of them. */
  double step(int ticks) {
    double rough = (high - low) / ticks;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(m -> m * power)
            .filter(s -> s >= rough)
            .min()
            .orElse(rough);
    return unit == Unit.COUNT ? Math.max(1, step) : step;
  }

  String tick(double value, double step) {
    int decimals = (int) Math.max(0, Math.ceil(-Math.log10(step * unit.factor()) - 1e-9));
    // Rounding to the step removes the residue of repeated addition, which would print as -0.
    return Numbers.fixed(Math.round(value / step) * step * unit.factor(), decimals);
  }
}
