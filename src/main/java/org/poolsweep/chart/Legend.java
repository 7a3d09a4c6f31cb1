package org.poolsweep.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;

/** The one legend of a figure, set in even columns. */
final class Legend {
  private static final double ROW = 18;
  private static final double SAMPLE = 36;
  private static final double GAP = 16;

  private record Key(String name, Look look, boolean line) {}

  private final List<Key> keys = new ArrayList<>();
  private final Font font;
  private final double columnWidth;
  private final int rows;
  private final double scale;

  Legend(List<Panel> panels, Font font, double width) {
    this.font = font;
    scale = panels.get(0) instanceof Panel.Tiles ? 2 : 1;
    for (Panel panel : panels) {
      if (panel instanceof Panel.Lines lines) {
        lines.curves().forEach(this::add);
      } else if (panel instanceof Panel.Tiles tiles && keys.isEmpty()) {
        tiles
            .keys()
            .forEach(
                key ->
                    keys.add(
                        new Key(
                            key.letter() + "  " + key.name(),
                            new Look(key.colour(), Marker.SQUARE),
                            false)));
      }
    }
    double longest = keys.stream().mapToDouble(key -> Fonts.width(key.name, font)).max().orElse(0);
    columnWidth = Math.min(width, SAMPLE + longest + GAP);
    int columns = (int) (width / columnWidth);
    rows = (keys.size() + columns - 1) / columns;
  }

  /**
   * A curve that recurs from panel to panel, each time with that panel's marker, gets no marker.
   */
  private void add(Curve curve) {
    Look look = curve.look();
    for (int i = 0; i < keys.size(); i++) {
      Key key = keys.get(i);
      if (key.name.equals(curve.name()) && key.look.colour().equals(look.colour())) {
        if (key.look.marker() != look.marker()) {
          keys.set(
              i, new Key(key.name, new Look(look.colour(), Marker.NONE, look.dash(), false), true));
        }
        return;
      }
    }
    if (!curve.dots().isEmpty()) {
      keys.add(new Key(curve.name(), look, curve.dots().size() > 1));
    }
  }

  double height() {
    return rows * ROW;
  }

  void draw(Graphics2D g, double left, double top) {
    g.setFont(font);
    for (int i = 0; i < keys.size(); i++) {
      Key key = keys.get(i);
      double x = left + Math.floorDiv(i, rows) * columnWidth;
      double y = top + (i % rows + 0.5) * ROW;
      double end = x + SAMPLE - 6;
      g.setColor(key.look.colour());
      if (key.line) {
        g.setStroke(key.look.stroke());
        g.draw(new Line2D.Double(x, y, end, y));
      }
      Shape marker =
          AffineTransform.getTranslateInstance((x + end) / 2, y)
              .createTransformedShape(key.look.marker().shape(scale * Plots.MARKER_RADIUS));
      g.setColor(key.look.fill());
      g.fill(marker);
      g.setColor(key.look.colour());
      g.setStroke(Plots.THIN);
      g.draw(marker);
      g.setColor(Plots.INK);
      g.drawString(
          Fonts.fit(key.name, font, columnWidth - SAMPLE), (float) (x + SAMPLE), (float) y + 4);
    }
  }
}
