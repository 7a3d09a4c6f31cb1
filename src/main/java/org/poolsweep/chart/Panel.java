package org.poolsweep.chart;

import java.awt.Color;
import java.util.List;

/** One plot of a figure. */
public sealed interface Panel {
  String title();

  /** Curves over two numeric axes. */
  record Lines(String title, Axis x, Axis y, List<Curve> curves) implements Panel {
    /** An untitled panel that shows every dot. */
    public static Lines around(
        String xLabel, Axis.Unit xUnit, String yLabel, Axis.Unit yUnit, List<Curve> curves) {
      List<Dot> dots = Curve.dots(curves);
      return new Lines(
          "",
          Axis.covering(xLabel, xUnit, dots.stream().map(Dot::x)),
          Axis.covering(yLabel, yUnit, dots.stream().map(Dot::y)),
          curves);
    }
  }

  /**
   * Intervals around zero, one per row.
   *
   * @param rows a curve of one dot per row, from the top; the dot's y is the row's index
   */
  record Forest(String title, Axis x, List<Curve> rows) implements Panel {}

  /**
   * A grid of coloured, labelled cells.
   *
   * @param limit the size of value that gets the strongest colour
   */
  record Heat(String title, Levels x, Levels y, List<Cell> cells, double limit) implements Panel {}

  /**
   * A grid of tiles in the colours of their winners.
   *
   * @param keys all the winners of the figure, for its legend
   */
  record Tiles(String title, Levels x, Levels y, List<Tile> tiles, List<Winner> keys)
      implements Panel {}

  /** Counted from the bottom left. The first winner is the best, and the others tie with it. */
  record Tile(int column, int row, List<Winner> winners) {}

  record Winner(String letter, String name, Color colour) {}

  /** The levels along one side of a grid. */
  record Levels(String label, List<String> names) {}

  /** A cell of a heat map, counted from the top left. Its detail goes under its label, smaller. */
  record Cell(int column, int row, double value, String label, String detail) {}
}
