package org.poolsweep.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.overview.Entrant;
import org.poolsweep.study.overview.Factor;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.study.overview.WinnerMap;
import org.poolsweep.text.Aligned;
import org.poolsweep.text.Numbers;

/** The tables of an {@link Overview}. Their length does not grow with the grid. */
final class OverviewText {
  private static final int MOST_METHODS = 26;
  private static final int LINE = 110;

  private OverviewText() {}

  /** A terminal has no room for both the numbers and their places in one row. */
  static List<Listing.Titled> tables(Overview overview) {
    List<List<String>> totals = new ArrayList<>();
    List<List<String>> places = new ArrayList<>();
    List<List<String>> effects = new ArrayList<>();
    List<List<String>> assumptions = new ArrayList<>();
    for (Entrant method : overview.methods().stream().limit(MOST_METHODS).toList()) {
      ResultRow row = method.totals();
      totals.add(
          List.of(
              WinnerMap.letter(totals.size()) + "  " + method.name(),
              Numbers.count(row.count("best")),
              Numbers.count(row.count("tied")),
              Numbers.withError(row.estimate("mean_regret").times(100)),
              Overview.points(row.number("worst_regret")),
              Numbers.fixed(row.number("tests_per_sample"), 3),
              mean(method, "tests"),
              mean(method, "tests_floor")));
      places.add(List.of(method.name(), overview.whereBest(method), overview.whereWorst(method)));
      List<String> sizes = new ArrayList<>(List.of(method.name()));
      for (Factor factor : overview.factors()) {
        Entrant.Effect effect = method.effect(factor, Entrant.Score::cost);
        sizes.add(
            Overview.points(effect.size())
                + (effect.size() > 0 ? " at " + factor.label(effect.most()) : ""));
      }
      effects.add(sizes);
      overview
          .safest(method)
          .ifPresent(
              safe ->
                  assumptions.add(
                      List.of(
                          method.name(),
                          overview.assumption(safe),
                          safe.loss() > 0 ? overview.worstTruth(safe) : "",
                          Overview.points(safe.loss()))));
    }
    int hidden = overview.methods().size() - totals.size();
    return Stream.of(
            new Listing.Titled(
                "Methods",
                "Counts of cells, regrets in points, and means over the cells. A method ties if it trails by under 2.5 standard errors. No method could make the same calls on fewer tests than the floor."
                    + (hidden > 0
                        ? " export/overview.csv has " + Numbers.plural(hidden, "more method") + "."
                        : ""),
                Listing.of(
                    List.of(
                        "method",
                        "best",
                        "tied",
                        "mean regret",
                        "worst",
                        "tests per sample",
                        "tests",
                        "floor"),
                    1,
                    totals)),
            new Listing.Titled(
                "Where each wins and loses",
                "",
                Listing.of(
                    List.of("method", "is best only within", "has its worst regret at"),
                    3,
                    overview.methods().size() > 1 ? places : List.of())),
            new Listing.Titled(
                "What each setting does",
                "The points that the setting's worst value adds to the mean cost, over its best. The largest effect comes first.",
                Listing.of(
                    Stream.concat(
                            Stream.of("method"), overview.factors().stream().map(Factor::name))
                        .toList(),
                    1,
                    overview.factors().isEmpty() ? List.of() : effects)),
            new Listing.Titled(
                "The safest assumption",
                "Of the assumptions that were tried against every truth, the one that loses least at worst. The loss is in points, against the assumption that suits that truth best.",
                Listing.of(
                    List.of("method", "assumption", "costs most at", "loss"), 3, assumptions)))
        .filter(table -> !table.listing().rows().isEmpty())
        .toList();
  }

  private static String mean(Entrant method, String column) {
    return Numbers.fixed(
        method.scores().stream()
            .mapToDouble(s -> s.row().number(column))
            .average()
            .orElse(Double.NaN),
        1);
  }

  /** The winner map in letters, with as many panels side by side as fit. */
  static List<String> map(WinnerMap map) {
    WinnerMap.Side across = map.sides().get(0);
    WinnerMap.Side down = map.sides().get(1);
    WinnerMap.Side panels = map.sides().get(2);
    Map<List<Integer>, String> letters = new HashMap<>();
    for (WinnerMap.Tile tile : map.tiles()) {
      String letter = WinnerMap.letter(tile.winners().get(0));
      letters.put(
          List.of(tile.column(), tile.row(), tile.panel()),
          tile.winners().size() > 1 ? letter.toLowerCase(Locale.ROOT) : letter);
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "The best method, in lower case where another ties. Across, %s goes from %s to %s.%s"
            .formatted(
                across.name(),
                across.levels().get(0),
                across.levels().get(across.levels().size() - 1),
                panels.name().isEmpty() ? "" : " Panels are by " + panels.name() + "."));
    int fitting = Math.max(1, (LINE - down.name().length()) / (2 * across.levels().size() + 3));
    for (int first = 0; first < panels.levels().size(); first += fitting) {
      List<Integer> some =
          IntStream.range(first, Math.min(panels.levels().size(), first + fitting))
              .boxed()
              .toList();
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          Stream.concat(
                  Stream.of(down.name()), some.stream().map(p -> panels.levels().get(p) + " "))
              .toList());
      for (int r = 0; r < down.levels().size(); r++) {
        int row = r;
        Stream<String> strips =
            some.stream()
                .map(
                    p ->
                        IntStream.range(0, across.levels().size())
                            .mapToObj(c -> letters.getOrDefault(List.of(c, row, p), ".") + " ")
                            .collect(joining()));
        rows.add(Stream.concat(Stream.of(down.levels().get(r)), strips).toList());
      }
      lines.add("");
      Aligned.lines(rows, column -> false).stream()
          .filter(line -> !line.isBlank())
          .forEach(line -> lines.add(line.stripTrailing()));
    }
    return lines;
  }
}
