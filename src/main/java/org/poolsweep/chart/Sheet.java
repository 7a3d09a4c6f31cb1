package org.poolsweep.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A figure laid out from top to bottom: heading, panels, legend, note. Lengths are CSS pixels. */
public final class Sheet {
  private static final int NARROW = 720;
  private static final int WIDE = 960;
  private static final double MARGIN = 14;
  private static final double GAP = 16;
  private static final double FOREST_ROW = 19;
  private static final Color MUTED = new Color(0x555555);

  private final Figure figure;
  private final Fonts fonts;
  private final int width;
  private final List<Consumer<Graphics2D>> strokes = new ArrayList<>();
  private double bottom = MARGIN - 4;

  public Sheet(Figure figure, Fonts fonts) {
    this.figure = figure;
    this.fonts = fonts;
    width = figure.columns() == 1 ? NARROW : WIDE;
    double inner = width - 2 * MARGIN;

    bottom = addText(figure.title(), fonts.bold(15), Plots.INK, MARGIN, inner);
    bottom = addText(figure.subtitle(), fonts.plain(11), MUTED, MARGIN, inner) + 6;
    List<Panel> panels = figure.panels();
    for (int from = 0; from < panels.size(); from += figure.columns()) {
      addRow(panels.subList(from, Math.min(panels.size(), from + figure.columns())));
    }
    Legend legend = new Legend(panels, fonts.plain(11), inner);
    double top = bottom;
    strokes.add(g -> legend.draw(g, MARGIN, top));
    bottom += legend.height() + 4;
    bottom = addText(figure.note(), fonts.plain(10), MUTED, MARGIN, inner) + MARGIN;
  }

  public int width() {
    return width;
  }

  public int height() {
    return (int) Math.ceil(bottom);
  }

  void draw(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height());
    strokes.forEach(stroke -> stroke.accept(g));
  }

  /** Sets text below what has been laid out so far, and returns where it ends. */
  private double addText(String text, Font font, Color colour, double left, double room) {
    double baseline = bottom;
    for (String line : Fonts.wrap(text, font, room)) {
      baseline += 1.4 * font.getSize();
      float y = (float) baseline;
      strokes.add(
          g -> {
            g.setFont(font);
            g.setColor(colour);
            g.drawString(line, (float) left, y);
          });
    }
    return baseline;
  }

  private void addRow(List<Panel> row) {
    // The panels of a forest plot share their row names, and one title.
    boolean shared = row.get(0) instanceof Panel.Forest;
    int columns = figure.columns();
    double axis = axisWidth();
    double between = shared ? 1.5 * GAP : GAP + axis;
    double each = Math.floor((width - 2 * MARGIN - 4 - axis - (columns - 1) * between) / columns);

    double top = bottom;
    for (int i = 0; i < row.size(); i++) {
      double left = shared ? MARGIN : MARGIN + axis + i * (each + between);
      double room = shared ? width - 2 * MARGIN : each;
      top = Math.max(top, addText(row.get(i).title(), fonts.bold(12), Plots.INK, left, room));
    }
    double height = Math.floor(height(row.get(0), each));
    for (int i = 0; i < row.size(); i++) {
      Panel panel = row.get(i);
      Rectangle2D area =
          new Rectangle2D.Double(
              MARGIN + axis + i * (each + between), Math.ceil(top) + 7, each, height);
      double left = shared && i > 0 ? 0 : axis;
      strokes.add(g -> new Plots(fonts).draw(g, panel, area, left));
    }
    bottom = top + 7 + height + Plots.AXIS_HEIGHT + 2;
  }

  private double height(Panel panel, double panelWidth) {
    if (panel instanceof Panel.Forest forest) {
      return FOREST_ROW * forest.rows().size() + 6;
    }
    if (panel instanceof Panel.Tiles tiles) {
      // The label of the rows must fit beside them.
      return Math.max(tiles.y().label().isEmpty() ? 60 : 140, 26 * tiles.y().names().size());
    }
    if (panel instanceof Panel.Heat heat) {
      return Math.max(150, 34 * heat.y().names().size());
    }
    return Math.min(440, panelWidth * (figure.columns() > 2 ? 1.1 : 0.85));
  }

  private double axisWidth() {
    double widest =
        figure.panels().stream()
            .flatMap(Sheet::rowNames)
            .mapToDouble(name -> Fonts.width(name, fonts.plain(Plots.TICK_SIZE)))
            .max()
            .orElse(0);
    double most = figure.panels().get(0) instanceof Panel.Forest ? 380 : 150;
    return Math.ceil(Math.max(Plots.AXIS_WIDTH, Math.min(most, widest + 26)));
  }

  private static Stream<String> rowNames(Panel panel) {
    if (panel instanceof Panel.Forest forest) {
      return forest.rows().stream().map(Curve::name);
    }
    if (panel instanceof Panel.Tiles tiles) {
      return tiles.y().names().stream();
    }
    return panel instanceof Panel.Heat heat ? heat.y().names().stream() : Stream.empty();
  }
}
