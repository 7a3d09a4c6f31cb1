package org.poolsweep.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.poolsweep.chart.Axis;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** Figures of sensitivity against specificity as the threshold varies. */
final class Frontiers {
  static final String SENSITIVITY = "Sensitivity (%)";
  static final String SPECIFICITY = "Specificity (%)";

  /** The thresholds that get a marker on a fine grid, in the order in which they get a label. */
  private static final List<Double> MARKED =
      List.of(0.5, 0.01, 0.1, 0.03, 0.3, 0.003, 0.05, 0.2, 0.7, 0.02);

  /** The view holds the calls whose error is within this share of a curve's least, plus a floor. */
  private static final double KNEE_SHARE = 0.3;

  private static final double KNEE_FLOOR = 0.02;
  private static final int MOST_CYCLES = 6;

  private Frontiers() {}

  /** All scenarios after their last cycle, labelled with thresholds. */
  static Figure last(Comparison comparison) {
    List<Curve> curves = comparison.curves(true, o -> dots(o.last(), o.threshold(), true));
    List<String> varying = comparison.varying();
    boolean oneAxis = comparison.byPolicy().size() == 1 && varying.size() == 1;
    return new Figure(
        "frontier",
        "Frontier"
            + (oneAxis ? " by " + Words.name(varying.get(0)) : "")
            + " after "
            + budget(comparison, comparison.cycles()),
        comparison.subtitle(),
        "Labels give the threshold. " + intervals(comparison),
        1,
        List.of(panel("", curves, comparison.individualTesting())));
  }

  /** The same over all patients together, where crowded runs weigh more. */
  static Figure perPatient(Comparison comparison) {
    List<Curve> curves =
        comparison.curves(true, o -> dots(o.last().perPatient(), o.threshold(), true));
    return new Figure(
        "per-patient",
        "Frontier per patient after " + budget(comparison, comparison.cycles()),
        comparison.subtitle(),
        "Shares of all infected and of all healthy people; the other figures show means over runs. Labels give the threshold. "
            + intervals(comparison),
        1,
        List.of(panel("", curves, comparison.individualTesting())));
  }

  /** All scenarios at the two cycles before the last, on the same axes. */
  static Figure earlier(Comparison comparison) {
    List<Panel.Lines> panels = new ArrayList<>();
    for (int cycle : new int[] {comparison.cycles() - 2, comparison.cycles() - 1}) {
      List<Curve> curves =
          comparison.curves(
              true,
              o ->
                  cycle <= o.stages().size()
                      ? dots(o.stages().get(cycle - 1), o.threshold(), false)
                      : List.of());
      panels.add(
          panel("After " + budget(comparison, cycle), curves, comparison.individualTesting()));
    }
    Axis x = panels.get(0).x().union(panels.get(1).x());
    Axis y = panels.get(0).y().union(panels.get(1).y());
    return new Figure(
        "earlier",
        "Frontiers at earlier cycles",
        comparison.subtitle(),
        intervals(comparison),
        2,
        panels.stream().<Panel>map(p -> new Panel.Lines(p.title(), x, y, p.curves())).toList());
  }

  /** A panel per scenario, with a curve per cycle. */
  static Figure byCycle(Comparison comparison) {
    List<Integer> cycles = new ArrayList<>();
    int shown = Math.min(MOST_CYCLES, comparison.cycles());
    for (int i = 1; i <= shown; i++) {
      cycles.add((int) Math.round((double) i * comparison.cycles() / shown));
    }
    List<Panel> panels = new ArrayList<>();
    for (ScenarioResult outcome : comparison.outcomes()) {
      List<Curve> curves = new ArrayList<>();
      for (int i = 0; i < shown && cycles.get(i) <= outcome.stages().size(); i++) {
        curves.add(
            new Curve(
                budget(comparison, cycles.get(i)),
                new Look(Palette.level(i, shown), comparison.look(outcome).marker()),
                true,
                plain(outcome.stages().get(cycles.get(i) - 1), outcome.threshold())));
      }
      panels.add(panel(comparison.name(outcome), curves, comparison.individualTesting()));
    }
    return new Figure(
        "cycles",
        "Frontier cycle by cycle",
        comparison.subtitle(),
        intervals(comparison) + " Each panel has its own scale.",
        Figure.columnsFor(panels.size()),
        panels);
  }

  static String intervals(Comparison comparison) {
    return "Markers with bars are at threshold "
        + comparison.thresholds()
        + ". Bars and bands are 95% intervals.";
  }

  /** A frontier marked only at the headline threshold. */
  static List<Dot> plain(CycleResult stage, double headline) {
    return dots(stage, headline, false).stream()
        .map(dot -> dot.mark() == Dot.Mark.BARS ? dot : new Dot(dot.x(), dot.y(), Dot.Mark.NONE))
        .toList();
  }

  /** A panel zoomed to the bends of the curves, since all frontiers end in the same corners. */
  static Panel.Lines panel(String title, List<Curve> curves, List<Curve> landmarks) {
    List<Curve> all = Stream.concat(curves.stream(), landmarks.stream()).toList();
    List<Dot> view = all.stream().flatMap(Frontiers::knee).toList();
    return new Panel.Lines(
        title,
        Axis.covering(SPECIFICITY, Axis.Unit.SHARE, view.stream().map(Dot::x)),
        Axis.covering(SENSITIVITY, Axis.Unit.SHARE, view.stream().map(Dot::y)),
        all);
  }

  private static Stream<Dot> knee(Curve curve) {
    double least = curve.dots().stream().mapToDouble(Frontiers::error).min().orElse(0);
    double limit = least + KNEE_FLOOR + KNEE_SHARE * Math.min(least, 0.1);
    return curve.dots().stream().filter(dot -> dot.mark() == Dot.Mark.BARS || error(dot) <= limit);
  }

  private static double error(Dot dot) {
    return 2 - dot.x().value() - dot.y().value();
  }

  private static List<Dot> dots(CycleResult stage, double headline, boolean labelled) {
    List<Dot> dots = new ArrayList<>();
    boolean coarse = stage.frontier().size() <= MARKED.size();
    for (CycleResult.Call call : stage.frontier()) {
      int rank = MARKED.indexOf(call.threshold());
      Dot.Mark mark =
          call.threshold() == headline
              ? Dot.Mark.BARS
              : rank >= 0 || coarse ? Dot.Mark.SMALL : Dot.Mark.NONE;
      dots.add(
          new Dot(
              Span.share(call.specificity()),
              Span.share(call.sensitivity()),
              mark,
              labelled && mark != Dot.Mark.NONE ? Numbers.percent(call.threshold()) : "",
              mark == Dot.Mark.BARS ? 0 : rank >= 0 ? 1 + rank : 1 + MARKED.size()));
    }
    return dots;
  }

  /** For example "5 cycles (up to 40 tests)": a policy need not use all the tests it may. */
  private static String budget(Comparison comparison, int cycle) {
    if (cycle == comparison.cycles()
        && comparison.outcomes().stream().anyMatch(o -> o.stages().size() < cycle)) {
      return "the last cycle";
    }
    String cycles = Numbers.plural(cycle, "cycle");
    int perCycle = comparison.outcomes().get(0).settings().count("tests_per_cycle");
    boolean even = comparison.outcomes().stream().allMatch(o -> o.get("tests_by_cycle") == null);
    return even && comparison.shares("tests_per_cycle")
        ? cycles + " (up to " + Numbers.plural((long) cycle * perCycle, "test") + ")"
        : cycles;
  }
}
