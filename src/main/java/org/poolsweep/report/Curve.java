package org.poolsweep.report;

import java.util.List;

/**
 * Dots joined by a line. Dots without a value are dropped.
 *
 * @param name its legend entry
 * @param band whether the vertical intervals are shaded
 */
record Curve(String name, Look look, boolean band, List<Dot> dots) {
  Curve {
    dots = dots.stream().filter(Dot::known).toList();
  }

  static List<Dot> dots(List<Curve> curves) {
    return curves.stream().flatMap(curve -> curve.dots().stream()).toList();
  }
}
