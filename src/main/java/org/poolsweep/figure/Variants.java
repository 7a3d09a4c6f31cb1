package org.poolsweep.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Marker;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Panel;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** Figures with a panel per method, showing how much its assumptions or settings matter. */
final class Variants {
  private Variants() {}

  /** A panel per policy, with the frontier of each of its variants. */
  static Figure ofPolicies(Comparison comparison) {
    List<List<ScenarioResult>> policies = comparison.byPolicy();
    List<String> columns = columnsWithin(comparison, policies);
    List<String> names =
        comparison.outcomes().stream().map(o -> Words.settings(o, columns)).distinct().toList();
    return frontiers(
        comparison,
        policies,
        "variants",
        "Variants of a policy after the last cycle",
        (outcome, marker) -> {
          String name = Words.settings(outcome, columns);
          int i = names.indexOf(name);
          return curve(name, new Look(Palette.level(i, names.size()), marker, i, false), outcome);
        });
  }

  /** A panel per method, with its frontier under each assumption. */
  static Figure misspecified(Comparison comparison, List<List<ScenarioResult>> methods) {
    Grid grid = Grid.of(comparison, methods);
    List<String> columns = columnsWithin(comparison, methods);
    return frontiers(
        comparison,
        methods,
        "robustness",
        "Frontiers under wrong assumptions, after the last cycle",
        (outcome, marker) -> {
          String name = "assumed " + Words.settings(outcome, columns).replace("assumed ", "");
          if (comparison.settings().wellSpecified(outcome)) {
            return curve(name + " (true)", new Look(Color.BLACK, marker), outcome);
          }
          Color colour = Palette.contrast(grid.row(outcome), grid.rows().size());
          return curve(name, new Look(colour, marker, 1 + grid.column(outcome), true), outcome);
        });
  }

  /** A heat map per method of the error that wrong assumptions add, if some scenario has none. */
  static Optional<Figure> loss(Comparison comparison, List<List<ScenarioResult>> methods) {
    Grid grid = Grid.of(comparison, methods);
    Comparison firsts = firsts(comparison, methods);
    List<String> titles = new ArrayList<>();
    List<List<Panel.Cell>> maps = new ArrayList<>();
    for (List<ScenarioResult> method : methods) {
      method.stream()
          .filter(o -> comparison.settings().wellSpecified(o))
          .filter(o -> Double.isFinite(o.headline().error()))
          .findFirst()
          .ifPresent(
              right -> {
                titles.add(firsts.name(method.get(0), assumptions(comparison)));
                maps.add(cells(comparison, grid, method, right));
              });
    }
    if (maps.isEmpty()) {
      return Optional.empty();
    }
    // Without a floor, a trifling loss would be painted as strongly as a grave one.
    double limit =
        maps.stream()
            .flatMap(List::stream)
            .mapToDouble(cell -> Math.abs(cell.value()))
            .reduce(0.02, Math::max);
    List<Panel> panels =
        IntStream.range(0, maps.size())
            .<Panel>mapToObj(
                i -> new Panel.Heat(titles.get(i), grid.across(), grid.down(), maps.get(i), limit))
            .toList();
    return Optional.of(
        new Figure(
            "loss",
            "Loss from wrong assumptions at threshold " + comparison.thresholds(),
            comparison.subtitle(),
            "Error is (1 - sensitivity) + (1 - specificity), in percentage points. The well-specified cell gives its own error in brackets. The others give their error minus that, on the same patients, with its 95% interval. Only cells whose interval excludes zero are starred and coloured: red is worse, blue better, on one scale for all panels.",
            Math.min(Figure.columnsFor(panels.size()), Math.max(1, 16 / grid.columns().size())),
            panels));
  }

  private static List<Panel.Cell> cells(
      Comparison comparison, Grid grid, List<ScenarioResult> method, ScenarioResult right) {
    List<Panel.Cell> cells = new ArrayList<>();
    String own = "[" + Numbers.fixed(100 * right.headline().error(), 1) + "]";
    cells.add(new Panel.Cell(grid.column(right), grid.row(right), 0, own, ""));
    for (ScenarioResult outcome : method) {
      comparison
          .difference(outcome, right)
          .map(difference -> difference.of(Contrast.ERROR.label()))
          .filter(loss -> loss.difference().known())
          .ifPresent(loss -> cells.add(cell(grid.column(outcome), grid.row(outcome), loss)));
    }
    return cells;
  }

  private static Panel.Cell cell(int column, int row, PairedEstimate loss) {
    double mean = loss.difference().mean();
    int decimals = Numbers.decimals(new Estimate(mean, loss.high() - mean).times(100));
    return new Panel.Cell(
        column,
        row,
        loss.excludesZero() ? mean : 0,
        Numbers.signed(100 * mean, decimals) + (loss.excludesZero() ? "*" : ""),
        "\u00b1" + Numbers.fixed(100 * (loss.high() - mean), decimals));
  }

  private static Figure frontiers(
      Comparison comparison,
      List<List<ScenarioResult>> groups,
      String kind,
      String title,
      BiFunction<ScenarioResult, Marker, Curve> curve) {
    Comparison firsts = firsts(comparison, groups);
    List<String> unsaid = columnsWithin(comparison, groups);
    List<Panel> panels = new ArrayList<>();
    for (List<ScenarioResult> group : groups) {
      Marker marker = comparison.palette().of(group.get(0).policy()).marker();
      List<Curve> curves = group.stream().map(outcome -> curve.apply(outcome, marker)).toList();
      panels.add(Frontiers.panel(firsts.name(group.get(0), unsaid), curves, List.of()));
    }
    return new Figure(
        kind,
        title,
        comparison.subtitle(),
        "Markers are at threshold "
            + comparison.thresholds()
            + ", with 95% intervals."
            + (panels.size() > 1 ? " Each panel has its own scale." : ""),
        Figure.columnsFor(panels.size()),
        panels);
  }

  private static Curve curve(String name, Look look, ScenarioResult outcome) {
    return new Curve(name, look, false, Frontiers.plain(outcome.last(), outcome.threshold()));
  }

  private static Comparison firsts(Comparison comparison, List<List<ScenarioResult>> groups) {
    return comparison.with(groups.stream().map(group -> group.get(0)).toList());
  }

  private static List<String> assumptions(Comparison comparison) {
    return comparison.varying().stream().filter(Settings::isAssumption).toList();
  }

  private static List<String> columnsWithin(
      Comparison comparison, List<List<ScenarioResult>> groups) {
    return groups.stream()
        .flatMap(group -> comparison.settings().varying(group).stream())
        .distinct()
        .toList();
  }

  /** Assumptions laid out in two dimensions: the first that varies down, the others across. */
  private record Grid(
      List<String> first,
      List<String> rest,
      List<ScenarioResult> rows,
      List<ScenarioResult> columns) {

    static Grid of(Comparison comparison, List<List<ScenarioResult>> methods) {
      List<String> axes = columnsWithin(comparison, methods);
      List<String> first = axes.subList(0, Math.min(1, axes.size()));
      List<String> rest = axes.subList(first.size(), axes.size());
      return new Grid(first, rest, levels(comparison, first), levels(comparison, rest));
    }

    int row(ScenarioResult outcome) {
      return position(rows, first, outcome);
    }

    int column(ScenarioResult outcome) {
      return position(columns, rest, outcome);
    }

    Panel.Levels down() {
      return side(first, rows);
    }

    Panel.Levels across() {
      return side(rest, columns);
    }

    /** One scenario for each combination of values, in rising order. */
    private static List<ScenarioResult> levels(Comparison comparison, List<String> axes) {
      Comparator<ScenarioResult> order = Comparator.comparingInt(unused -> 0);
      for (String axis : axes) {
        order = order.thenComparingDouble(outcome -> outcome.settings().number(axis));
      }
      return Settings.groups(comparison.outcomes(), axes).stream()
          .map(group -> group.get(0))
          .sorted(order)
          .toList();
    }

    private static int position(
        List<ScenarioResult> levels, List<String> axes, ScenarioResult outcome) {
      List<@Nullable Object> key = Settings.key(outcome, axes);
      return levels.stream().map(level -> Settings.key(level, axes)).toList().indexOf(key);
    }

    private static Panel.Levels side(List<String> axes, List<ScenarioResult> levels) {
      return new Panel.Levels(
          Words.capital(String.join(" / ", axes.stream().map(Words::symbol).toList())),
          levels.stream()
              .map(
                  o ->
                      String.join(" / ", axes.stream().map(a -> Words.value(a, o.get(a))).toList()))
              .toList());
    }
  }
}
