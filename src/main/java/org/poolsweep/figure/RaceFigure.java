package org.poolsweep.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.poolsweep.chart.Axis;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Marker;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Choice.Ranked;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** The figure of a race: every candidate's cost against its error. */
final class RaceFigure {
  private static final Color MEETS = new Color(0x0072B2);
  private static final Color UNCLEAR = new Color(0xE69F00);
  private static final Color FAILS = new Color(0xA0A0A0);
  private static final int MOST_LABELLED = 16;

  private RaceFigure() {}

  static Figure of(Choice choice) {
    List<Ranked> front =
        choice.ranking().stream()
            .filter(choice::isUndominated)
            .sorted(Comparator.comparingDouble(r -> r.tests().mean()))
            .toList();
    Ranked first = choice.ranking().get(0);
    List<Curve> curves = new ArrayList<>();
    curves.add(
        new Curve(
            "Undominated",
            new Look(Color.GRAY, Marker.NONE, 1, false),
            false,
            front.stream().map(r -> dot(r, Dot.Mark.NONE, "")).toList()));
    List<Ranked> labelled =
        Stream.concat(Stream.of(first), choice.ranking().stream().filter(front::contains))
            .distinct()
            .limit(MOST_LABELLED)
            .toList();
    // A curve each, since the dots of one curve are joined.
    for (Ranked r : labelled) {
      String rank = Integer.toString(choice.ranking().indexOf(r) + 1);
      String name = rank + ". " + Words.shorten(r.name(), 40);
      curves.add(new Curve(name, look(r, false), false, List.of(dot(r, Dot.Mark.BARS, rank))));
    }
    choice.ranking().stream()
        .filter(r -> !labelled.contains(r))
        .map(
            r ->
                new Curve(
                    legend(r.meets()), look(r, true), false, List.of(dot(r, Dot.Mark.SMALL, ""))))
        .forEach(curves::add);
    // Far from the front lie candidates that were dropped at once, and would squeeze the rest.
    List<Dot> view = labelled.stream().map(r -> dot(r, Dot.Mark.BARS, "")).toList();
    return new Figure(
        "choice",
        "Cost against error",
        Numbers.plural(choice.ranking().size(), "candidate")
            + ", "
            + Words.runs(choice.ranking().stream().mapToInt(Ranked::runs))
            + " in each truth",
        "Means over the truths, at each candidate's own threshold. Error is (1 - sensitivity) + (1 - specificity), per patient. Blue meets the requirements and grey does not. Orange is unclear: too close to tell, or dropped early for trailing. Numbers are ranks, and bars 95% intervals. Candidates far from the line may lie outside the view.",
        1,
        List.of(
            new Panel.Lines(
                "",
                Axis.covering("Mean tests used", Axis.Unit.COUNT, view.stream().map(Dot::x)),
                Axis.covering("Error (points)", Axis.Unit.POINTS, view.stream().map(Dot::y)),
                curves)));
  }

  private static String legend(String meets) {
    return meets.equals("yes")
        ? "Others that meet the requirements"
        : meets.equals("no") ? "Others that fail" : "Others, unclear";
  }

  private static Look look(Ranked r, boolean hollow) {
    Color colour = r.meets().equals("yes") ? MEETS : r.meets().equals("no") ? FAILS : UNCLEAR;
    Marker marker =
        r.meets().equals("yes")
            ? Marker.CIRCLE
            : r.meets().equals("no") ? Marker.DOWN : Marker.DIAMOND;
    return new Look(colour, r.role().equals("winner") ? Marker.STAR : marker, 0, hollow);
  }

  private static Dot dot(Ranked r, Dot.Mark mark, String label) {
    return new Dot(Span.of(r.tests()), Span.share(r.error()), mark, label, 0);
  }
}
