package org.poolsweep.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** Draws panels with JFreeChart. */
final class Plots {
  static final Color INK = new Color(0x222222);
  static final Stroke THIN = new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  static final double MARKER_RADIUS = 3.8;
  static final int TICK_SIZE = 11;

  /** The room that an axis takes beside the data area. */
  static final double AXIS_WIDTH = 54;

  static final double AXIS_HEIGHT = 42;

  private static final Color GRID = new Color(0xE8E8E8);
  private static final Color FRAME = new Color(0x808080);
  private static final int BAND_ALPHA = 30;
  private static final int MOST_TIED = 5;

  private final Fonts fonts;

  Plots(Fonts fonts) {
    this.fonts = fonts;
  }

  /** Draws a panel's data into {@code area}, and its axes to the left and below. */
  void draw(Graphics2D g, Panel panel, Rectangle2D area, double left) {
    XYPlot plot = blank(left);
    if (panel instanceof Panel.Lines lines) {
      plot.setDomainAxis(axis(lines.x(), area.getWidth(), 32));
      plot.setRangeAxis(axis(lines.y(), area.getHeight(), 24));
      addCurves(plot, lines.curves());
    } else if (panel instanceof Panel.Forest forest) {
      List<String> names = forest.rows().stream().map(Curve::name).toList();
      plot.setDomainAxis(axis(forest.x(), area.getWidth(), 28));
      plot.setRangeAxis(levels("", names, left - 12, 1));
      plot.getRangeAxis().setTickLabelsVisible(left > 0);
      plot.getRangeAxis().setInverted(true);
      addCurves(plot, forest.rows());
      plot.addDomainMarker(new ValueMarker(0, INK, THIN), Layer.BACKGROUND);
    } else if (panel instanceof Panel.Heat heat) {
      double cell = area.getWidth() / heat.x().names().size();
      plot.setDomainAxis(levels(fit(heat.x().label(), area.getWidth()), heat.x().names(), cell, 1));
      plot.setRangeAxis(
          levels(fit(heat.y().label(), area.getHeight()), heat.y().names(), left - 25, 1));
      plot.getRangeAxis().setInverted(true);
      addCells(plot, heat, cell);
    } else if (panel instanceof Panel.Tiles tiles) {
      double width = area.getWidth() / tiles.x().names().size();
      double longest =
          tiles.x().names().stream()
              .mapToDouble(name -> Fonts.width(name, fonts.plain(TICK_SIZE)))
              .max()
              .orElse(0);
      double step = Math.ceil(Math.min(longest + 12, area.getWidth() / 2) / width);
      plot.setDomainAxis(
          levels(fit(tiles.x().label(), area.getWidth()), tiles.x().names(), step * width, step));
      plot.setRangeAxis(
          levels(
              fit(tiles.y().label(), area.getHeight() + AXIS_HEIGHT),
              tiles.y().names(),
              left - 25,
              1));
      addTiles(plot, tiles, width);
    }
    Rectangle2D withAxes =
        new Rectangle2D.Double(
            area.getX() - left,
            area.getY(),
            area.getWidth() + left,
            area.getHeight() + AXIS_HEIGHT);
    plot.draw(g, withAxes, null, null, new ChartRenderingInfo(null).getPlotInfo());
    if (panel instanceof Panel.Lines lines) {
      DotLabels.draw(g, fonts.plain(9), plot, area, lines.curves());
    }
  }

  private String fit(String label, double length) {
    return Fonts.fit(label, fonts.plain(12), length);
  }

  private static XYPlot blank(double left) {
    XYPlot plot = new XYPlot();
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(FRAME);
    plot.setOutlineStroke(THIN);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    // Fixed room for the axes keeps the panels of a grid in line.
    AxisSpace beside = new AxisSpace();
    beside.setLeft(left);
    plot.setFixedRangeAxisSpace(beside);
    AxisSpace below = new AxisSpace();
    below.setBottom(AXIS_HEIGHT);
    plot.setFixedDomainAxisSpace(below);
    return plot;
  }

  private NumberAxis axis(Axis axis, double length, double spacing) {
    double step = axis.step((int) Math.min(11, length / spacing));
    return axis(axis.label(), axis.low(), axis.high(), step, value -> axis.tick(value, step));
  }

  private NumberAxis levels(String label, List<String> names, double width, double step) {
    NumberAxis axis =
        axis(
            label,
            -0.5,
            names.size() - 0.5,
            step,
            i -> Fonts.fit(names.get((int) Math.round(i)), fonts.plain(TICK_SIZE), width));
    axis.setTickMarksVisible(step > 1);
    return axis;
  }

  private NumberAxis axis(
      String label, double low, double high, double step, DoubleFunction<String> text) {
    NumberAxis axis = new NumberAxis(label);
    axis.setRange(low, high);
    axis.setTickUnit(
        new NumberTickUnit(step) {
          @Override
          public String valueToString(double value) {
            return text.apply(value);
          }
        });
    axis.setLabelFont(fonts.plain(12));
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(fonts.plain(TICK_SIZE));
    axis.setTickLabelPaint(INK);
    axis.setTickLabelInsets(new RectangleInsets(4, 4, 2, 5));
    axis.setTickMarkPaint(FRAME);
    axis.setTickMarkStroke(THIN);
    axis.setTickMarkOutsideLength(3);
    axis.setAxisLineVisible(false);
    return axis;
  }

  /** From the bottom up: bands, error bars, lines, small markers, large markers. */
  private static void addCurves(XYPlot plot, List<Curve> curves) {
    XYErrorRenderer bars = new XYErrorRenderer();
    bars.setCapLength(0);
    bars.setDefaultShapesVisible(false);
    bars.setErrorStroke(THIN);
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    lines.setDrawSeriesLineAsPath(true);
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      bars.setSeriesPaint(i, Palette.mix(curve.look().colour(), Color.WHITE, 0.35));
      lines.setSeriesPaint(i, curve.look().colour());
      lines.setSeriesStroke(i, curve.look().stroke());
      if (curve.band() && curve.dots().size() > 1) {
        bars.addAnnotation(band(curve), Layer.BACKGROUND);
      }
    }
    addLayer(plot, 0, bars, curves, dot -> dot.mark() == Dot.Mark.BARS);
    addLayer(plot, 1, lines, curves, dot -> true);
    addLayer(plot, 2, markers(curves, 0.7), curves, dot -> dot.mark() == Dot.Mark.SMALL);
    addLayer(plot, 3, markers(curves, 1), curves, dot -> dot.mark() == Dot.Mark.BARS);
  }

  private static void addLayer(
      XYPlot plot,
      int layer,
      XYLineAndShapeRenderer renderer,
      List<Curve> curves,
      Predicate<Dot> shown) {
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    for (Curve curve : curves) {
      XYIntervalSeries series = new XYIntervalSeries(data.getSeriesCount(), false, true);
      for (Dot dot : curve.dots().stream().filter(shown).toList()) {
        Span x = dot.x();
        Span y = dot.y();
        series.add(x.value(), x.low(), x.high(), y.value(), y.low(), y.high());
      }
      data.addSeries(series);
    }
    plot.setDataset(layer, data);
    plot.setRenderer(layer, renderer);
  }

  private static XYLineAndShapeRenderer markers(List<Curve> curves, double scale) {
    XYLineAndShapeRenderer markers = new XYLineAndShapeRenderer(false, true);
    markers.setUseFillPaint(true);
    markers.setDrawOutlines(curves.stream().anyMatch(curve -> curve.look().hollow()));
    for (int i = 0; i < curves.size(); i++) {
      Look look = curves.get(i).look();
      markers.setSeriesShape(i, look.marker().shape(scale * MARKER_RADIUS));
      markers.setSeriesPaint(i, look.colour());
      markers.setSeriesFillPaint(i, look.fill());
      markers.setSeriesOutlineStroke(i, THIN);
    }
    return markers;
  }

  private static XYPolygonAnnotation band(Curve curve) {
    int size = curve.dots().size();
    double[] outline = new double[4 * size];
    for (int i = 0; i < size; i++) {
      Dot dot = curve.dots().get(i);
      int back = 2 * size - 1 - i;
      outline[2 * i] = dot.x().value();
      outline[2 * i + 1] = dot.y().high();
      outline[2 * back] = dot.x().value();
      outline[2 * back + 1] = dot.y().low();
    }
    Color c = curve.look().colour();
    return new XYPolygonAnnotation(
        outline, null, null, new Color(c.getRed(), c.getGreen(), c.getBlue(), BAND_ALPHA));
  }

  private void addCells(XYPlot plot, Panel.Heat heat, double width) {
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    for (Panel.Cell cell : heat.cells()) {
      double strength = cell.value() / heat.limit();
      int x = cell.column();
      int y = cell.row();
      plot.addAnnotation(box(x - 0.5, y - 0.5, 1, 1, Palette.diverging(strength)));
      Color ink = Math.abs(strength) > 0.75 ? Color.WHITE : INK;
      TextAnchor anchor = cell.detail().isEmpty() ? TextAnchor.CENTER : TextAnchor.BOTTOM_CENTER;
      plot.addAnnotation(text(x, y, cell.label(), width < 45 ? 10 : 12, ink, anchor));
      if (!cell.detail().isEmpty()) {
        plot.addAnnotation(text(x, y, cell.detail(), 10, ink, TextAnchor.TOP_CENTER));
      }
    }
  }

  private void addTiles(XYPlot plot, Panel.Tiles tiles, double width) {
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    for (Panel.Tile tile : tiles.tiles()) {
      double left = tile.column() - 0.48;
      double foot = tile.row() - 0.48;
      Panel.Winner best = tile.winners().get(0);
      List<Panel.Winner> tied =
          tile.winners().subList(1, Math.min(1 + MOST_TIED, tile.winners().size()));
      plot.addAnnotation(box(left, foot, 0.96, 0.96, best.colour()));
      for (int i = 0; i < tied.size(); i++) {
        plot.addAnnotation(
            box(
                left + 0.96 * i / tied.size(),
                foot,
                0.96 / tied.size(),
                0.3,
                tied.get(i).colour()));
      }
      plot.addAnnotation(
          text(
              tile.column(),
              tile.row() + 0.14,
              best.letter(),
              width < 14 ? 9 : 11,
              Palette.isLight(best.colour()) ? INK : Color.WHITE,
              TextAnchor.CENTER));
    }
  }

  private static XYPolygonAnnotation box(
      double x, double y, double width, double height, Color colour) {
    return new XYPolygonAnnotation(
        new double[] {x, y, x + width, y, x + width, y + height, x, y + height},
        null,
        null,
        colour);
  }

  private XYTextAnnotation text(
      double x, double y, String words, int size, Color ink, TextAnchor anchor) {
    XYTextAnnotation text = new XYTextAnnotation(words, x, y);
    text.setFont(fonts.plain(size));
    text.setPaint(ink);
    text.setTextAnchor(anchor);
    return text;
  }
}
