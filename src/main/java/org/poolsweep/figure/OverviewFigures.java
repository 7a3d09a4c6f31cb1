package org.poolsweep.figure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.poolsweep.chart.Axis;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Entrant;
import org.poolsweep.study.overview.Factor;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.study.overview.WinnerMap;
import org.poolsweep.text.Numbers;

/** The winner map, and what each setting does to the cost. */
final class OverviewFigures {
  private static final int MOST_PANELS = 6;
  private static final int MOST_LINES = 8;
  private static final int MOST_DOTS = 60;

  private final Overview overview;
  private final List<Look> looks;

  OverviewFigures(Overview overview, Palette palette) {
    this.overview = overview;
    looks = palette.distinct(overview.methods().stream().map(Entrant::policy).toList());
  }

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    if (overview.methods().size() > 1
        && !overview.factors().isEmpty()
        && !overview.map().tiles().isEmpty()) {
      figures.add(winners());
    }
    List<Panel> effects =
        overview.factors().stream()
            .filter(Factor::isNumeric)
            .limit(MOST_PANELS)
            .map(this::effect)
            .toList();
    if (!effects.isEmpty() && !overview.map().tiles().isEmpty()) {
      figures.add(
          new Figure(
              "effects",
              "Cost by setting, largest effect first",
              subtitle(),
              "Each line is a method's mean cost over the other settings. Bands are 95% intervals, and err on the wide side."
                  + (overview.methods().size() > MOST_LINES
                      ? " These are the " + MOST_LINES + " methods of least mean regret."
                      : ""),
              Figure.columnsFor(effects.size()),
              effects));
    }
    return figures;
  }

  private String subtitle() {
    double price = overview.section().study().testPrice();
    return overview.section().size()
        + (price == 0 ? "; tests are not counted" : "; test-price " + Numbers.brief(price));
  }

  private Figure winners() {
    WinnerMap map = overview.map();
    Map<Integer, Panel.Winner> keys = new TreeMap<>();
    for (int m : map.winners()) {
      keys.put(
          m,
          new Panel.Winner(
              WinnerMap.letter(m), overview.methods().get(m).name(), looks.get(m).colour()));
    }
    List<Panel.Levels> sides =
        map.sides().stream()
            .map(side -> new Panel.Levels(Words.capital(side.name()), side.levels()))
            .toList();
    List<Panel> panels = new ArrayList<>();
    for (String level : sides.get(2).names()) {
      List<Panel.Tile> tiles =
          map.tiles().stream()
              .filter(tile -> tile.panel() == panels.size())
              .map(
                  tile ->
                      new Panel.Tile(
                          tile.column(),
                          tile.row(),
                          tile.winners().stream().map(m -> requireNonNull(keys.get(m))).toList()))
              .toList();
      panels.add(
          new Panel.Tiles(
              (sides.get(2).label() + " " + level).strip(),
              sides.get(0),
              sides.get(1),
              tiles,
              List.copyOf(keys.values())));
    }
    int columns =
        Math.min(sides.get(0).names().size() > 10 ? 2 : 3, Figure.columnsFor(panels.size()));
    return new Figure(
        "winners",
        "The method of least cost",
        subtitle(),
        ("A tile has the colour and letter of the best method. The stripes along its foot are the methods that tie with it, up to five. "
                + map.note())
            .strip(),
        columns,
        panels);
  }

  private Panel effect(Factor factor) {
    int levels = factor.levels().size();
    int stride = (levels - 1) / MOST_DOTS + 1;
    List<Curve> curves = new ArrayList<>();
    for (Entrant method : overview.methods().stream().limit(MOST_LINES).toList()) {
      List<Estimate> means = method.means(factor, Entrant.Score::cost);
      List<Dot> dots =
          IntStream.range(0, levels)
              .filter(level -> level % stride == 0 || level == levels - 1)
              .mapToObj(
                  level ->
                      new Dot(
                          Span.exact(
                              ((Number) requireNonNull(factor.levels().get(level))).doubleValue()),
                          Span.of(means.get(level)),
                          Dot.Mark.SMALL))
              .toList();
      curves.add(new Curve(method.name(), looks.get(curves.size()), true, dots));
    }
    return Panel.Lines.around(
        Trends.label(factor.column()),
        Trends.unit(factor.column()),
        "Cost (points)",
        Axis.Unit.POINTS,
        curves);
  }
}
