package org.poolsweep.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poolsweep.chart.Axis;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.text.Numbers;

/** Figures that follow scenarios from cycle to cycle. */
final class Trajectories {
  private static final int MOST_MARKERS = 8;

  private Trajectories() {}

  /** Sensitivity against specificity at the headline threshold, labelled with tests used. */
  static Figure progress(Comparison comparison) {
    List<Curve> curves = new ArrayList<>(comparison.curves(false, Trajectories::path));
    curves.addAll(comparison.individualTesting());
    // The first cycles lie far out and would squeeze the rest into a corner.
    List<Dot> view =
        curves.stream().flatMap(c -> c.dots().stream().skip(c.dots().size() / 4)).toList();
    return new Figure(
        "progress",
        "Progress at threshold " + comparison.thresholds(),
        comparison.subtitle(),
        "Each line follows one scenario from cycle to cycle; the first cycles may lie outside the"
            + " view. Labels give the mean number of tests used. Bars are 95% intervals.",
        1,
        List.of(
            new Panel.Lines(
                "",
                Axis.covering(Frontiers.SPECIFICITY, Axis.Unit.SHARE, view.stream().map(Dot::x)),
                Axis.covering(Frontiers.SENSITIVITY, Axis.Unit.SHARE, view.stream().map(Dot::y)),
                curves)));
  }

  /** Sensitivity and specificity against tests used, for jobs of many short cycles. */
  static Figure byTest(Comparison comparison) {
    return new Figure(
        "by-test",
        "Accuracy test by test at threshold " + comparison.thresholds(),
        comparison.subtitle(),
        "A line ends early when its policy stops testing. Bands are 95% intervals.",
        2,
        List.of(
            byTest(comparison, Frontiers.SENSITIVITY, CycleResult.Call::sensitivity),
            byTest(comparison, Frontiers.SPECIFICITY, CycleResult.Call::specificity)));
  }

  /** The share of runs in which LBP oscillates, with a panel per comparison. */
  static Figure oscillation(Comparison all, List<Comparison> comparisons) {
    List<List<Curve>> curves =
        comparisons.stream()
            .map(c -> distinct(c).curves(true, o -> oscillation(o.stages())))
            .toList();
    List<Dot> dots = curves.stream().flatMap(panel -> Curve.dots(panel).stream()).toList();
    Axis x = Axis.covering("Cycle", Axis.Unit.COUNT, dots.stream().map(Dot::x));
    Axis y =
        Axis.covering(
            "Runs in which LBP oscillates (%)",
            Axis.Unit.SHARE, Stream.concat(Stream.of(Span.exact(0)), dots.stream().map(Dot::y)));
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      String title = curves.size() > 1 ? comparisons.get(i).facet() : "";
      panels.add(new Panel.Lines(title, x, y, curves.get(i)));
    }
    return new Figure(
        "oscillation",
        "Oscillation of loopy belief propagation",
        all.subtitle(),
        "LBP oscillates when its last two iterates differ by more than 0.5 for someone."
            + " Bands are 95% intervals.",
        Figure.columnsFor(panels.size()),
        panels);
  }

  private static List<Dot> oscillation(List<CycleResult> stages) {
    return stages.stream()
        .map(
            stage ->
                new Dot(
                    Span.exact(stage.cycle()),
                    Span.share(stage.oscillating()),
                    marked(stage, stages) ? Dot.Mark.SMALL : Dot.Mark.NONE))
        .toList();
  }

  /** Decoders that leave a policy's pools alone all give it the same curve; one is enough. */
  private static Comparison distinct(Comparison comparison) {
    Set<List<?>> seen = new HashSet<>();
    return comparison.with(
        comparison.outcomes().stream()
            .filter(o -> o.last().oscillating().known())
            .filter(o -> seen.add(List.of(o.policy(), oscillation(o.stages()))))
            .toList());
  }

  private static List<Dot> path(ScenarioResult outcome) {
    List<Dot> dots = new ArrayList<>();
    String previous = "";
    for (CycleResult stage : outcome.stages()) {
      CycleResult.Call call = stage.at(outcome.threshold());
      Span x = Span.share(call.specificity());
      Span y = Span.share(call.sensitivity());
      if (marked(stage, outcome.stages())) {
        String tests = Numbers.fixed(stage.tests().mean(), 0);
        String label = tests.equals(previous) ? "" : tests;
        dots.add(new Dot(x, y, Dot.Mark.BARS, label, outcome.last().cycle() - stage.cycle()));
        previous = tests;
      } else {
        dots.add(new Dot(x, y, Dot.Mark.NONE));
      }
    }
    return dots;
  }

  private static Panel byTest(
      Comparison comparison, String label, Function<CycleResult.Call, Estimate> metric) {
    List<Curve> curves =
        comparison.curves(
            true,
            outcome ->
                outcome.stages().stream()
                    .map(
                        stage ->
                            new Dot(
                                Span.exact(stage.tests().mean()),
                                Span.share(metric.apply(stage.at(outcome.threshold()))),
                                marked(stage, outcome.stages()) ? Dot.Mark.SMALL : Dot.Mark.NONE))
                    .toList());
    return Panel.Lines.around("Mean tests used", Axis.Unit.COUNT, label, Axis.Unit.SHARE, curves);
  }

  /** Evenly spaced cycles, always including the last. */
  private static boolean marked(CycleResult stage, List<CycleResult> stages) {
    int last = stages.get(stages.size() - 1).cycle();
    int every = Math.max(1, (last + MOST_MARKERS - 1) / MOST_MARKERS);
    return (last - stage.cycle()) % every == 0;
  }
}
