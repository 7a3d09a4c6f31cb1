package org.poolsweep.figure;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.poolsweep.chart.Axis;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Settings;
import org.poolsweep.study.TableLayout;
import org.poolsweep.study.Words;

/** Figures in which each scenario is one dot: its accuracy after the last cycle. */
final class Trends {
  /** Settings that trade tests for accuracy. Their lines are drawn against the tests used. */
  static final List<String> COSTS = List.of("price", "stop_cost");

  private static final int MOST_BARS = 10;

  private Trends() {}

  /** Accuracy against mean tests, with a line through the stopping costs of each method. */
  static Figure stopping(Comparison comparison, String column) {
    return figure(
        comparison,
        column,
        column.equals("price") ? "pricing" : "stopping",
        "Accuracy against tests used",
        column.equals("price")
            ? "Labels give the price of a test. "
            : "Labels give the stopping cost. ",
        "Mean tests used",
        Axis.Unit.COUNT,
        outcome -> Span.of(outcome.last().tests()));
  }

  /** Accuracy against a numeric setting. */
  static Figure along(Comparison given, String column) {
    // The headline threshold can depend on the prevalence, which would put a step into each line.
    double threshold =
        given.outcomes().stream().mapToDouble(ScenarioResult::threshold).max().orElseThrow();
    Comparison comparison =
        given.with(given.outcomes().stream().map(o -> o.at(threshold)).toList());
    String name = Words.name(column);

    return figure(
            comparison,
            column,
            "by-" + Words.slug(column),
            "Accuracy by " + name,
            "",
            label(column),
            unit(column),
            outcome -> Span.exact(outcome.settings().number(column)))
        .noting(
            (given.thresholds().equals(comparison.thresholds())
                    ? ""
                    : " The table has some of these scenarios at a lower threshold.")
                + comparison.caveats());
  }

  /** That of an axis along a numeric setting. */
  static String label(String column) {
    return Words.capital(Words.name(column)) + (Words.isProbability(column) ? " (%)" : "");
  }

  static Axis.Unit unit(String column) {
    return Words.isProbability(column)
        ? Axis.Unit.SHARE
        : TableLayout.typeOf(column) == Integer.class ? Axis.Unit.COUNT : Axis.Unit.NUMBER;
  }

  /** The scenarios that differ only in a setting (and in assumptions that follow it). */
  static List<List<ScenarioResult>> lines(Comparison comparison, String column) {
    List<String> others = new ArrayList<>(comparison.varying());
    others.remove(column);
    others.add(Settings.POLICY);
    return Settings.groups(comparison.outcomes(), others);
  }

  private static Figure figure(
      Comparison comparison,
      String column,
      String kind,
      String title,
      String note,
      String label,
      Axis.Unit unit,
      Function<ScenarioResult, Span> x) {
    List<List<ScenarioResult>> lines = lines(comparison, column);
    Comparison firsts = comparison.with(lines.stream().map(line -> line.get(0)).toList());
    List<Curve> sensitivity = new ArrayList<>();
    List<Curve> specificity = new ArrayList<>();
    List<Curve> tests = new ArrayList<>();
    for (List<ScenarioResult> line : lines) {
      String name = firsts.name(line.get(0), List.of(column));
      Look look = firsts.look(line.get(0));
      boolean dense = line.size() > MOST_BARS;
      sensitivity.add(
          new Curve(
              name,
              look,
              dense,
              dots(line, column, x, o -> Span.share(o.headline().sensitivity()))));
      specificity.add(
          new Curve(
              name,
              look,
              dense,
              dots(line, column, x, o -> Span.share(o.headline().specificity()))));
      tests.add(
          new Curve(name, look, dense, dots(line, column, x, o -> Span.of(o.last().tests()))));
    }
    List<Panel> panels = new ArrayList<>();
    panels.add(
        Panel.Lines.around(label, unit, Frontiers.SENSITIVITY, Axis.Unit.SHARE, sensitivity));
    panels.add(
        Panel.Lines.around(label, unit, Frontiers.SPECIFICITY, Axis.Unit.SHARE, specificity));
    if (!COSTS.contains(column)) {
      panels.add(Panel.Lines.around(label, unit, "Mean tests used", Axis.Unit.COUNT, tests));
    }
    return new Figure(
        kind,
        title + " at threshold " + comparison.thresholds(),
        comparison.subtitle(),
        note + "Each marker is a scenario after its last cycle. Bars or bands are 95% intervals.",
        panels.size(),
        panels);
  }

  private static List<Dot> dots(
      List<ScenarioResult> line,
      String column,
      Function<ScenarioResult, Span> x,
      Function<ScenarioResult, Span> y) {
    return line.stream()
        .sorted(comparingDouble(outcome -> outcome.settings().number(column)))
        .map(
            outcome ->
                new Dot(
                    x.apply(outcome),
                    y.apply(outcome),
                    line.size() > MOST_BARS ? Dot.Mark.SMALL : Dot.Mark.BARS,
                    COSTS.contains(column) ? Words.value(column, outcome.get(column)) : "",
                    0))
        .toList();
  }
}
