package org.poolsweep.study.overview;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poolsweep.report.Report;
import org.poolsweep.study.InventedResults;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;

/** Overviews of invented costs, whose answers can be worked out by hand. */
class OverviewTest {
  private static final Object[] PREVALENCES = {0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08};

  /** Every regret has a standard error of 0.002. */
  private static Results with(InventedResults grid, ToDoubleFunction<ResultRow> cost) {
    Results given = grid.results();
    List<ResultRow> scenarios = ResultRow.of(given.table("scenarios"));
    List<String> cell = given.table("scenarios").columns().stream().skip(2).toList();
    Map<Object, Double> least =
        scenarios.stream()
            .collect(Collectors.toMap(s -> s.key(cell), cost::applyAsDouble, Math::min));
    List<List<Object>> regret = new ArrayList<>();
    Map<String, List<Double>> gaps = new TreeMap<>();
    for (ResultRow s : scenarios) {
      double gap = cost.applyAsDouble(s) - least.get(s.key(cell));
      regret.add(
          InventedResults.row(
              "main",
              s.get("scenario_id"),
              s.get("policy"),
              s.key(cell).toString(),
              cost.applyAsDouble(s),
              0.01,
              gap,
              gap > 0 ? 0.002 : 0,
              "best"));
      gaps.computeIfAbsent(s.text("policy"), key -> new ArrayList<>()).add(gap);
    }
    List<List<Object>> overview = new ArrayList<>();
    gaps.forEach(
        (policy, own) ->
            overview.add(
                InventedResults.row(
                    "main",
                    policy,
                    own.size(),
                    Collections.frequency(own, 0.0),
                    own.stream().mapToDouble(g -> g).average().orElseThrow(),
                    Collections.max(own))));
    Map<String, ResultTable> tables = new HashMap<>(given.tables());
    tables.put(
        "regret",
        InventedResults.table(
            "experiment scenario_id method cell cost cost_se regret regret_se verdict", regret));
    tables.put(
        "overview",
        InventedResults.table("experiment method cells best mean_regret worst_regret", overview));
    return InventedResults.of("x", given.studies(), tables);
  }

  private static Overview of(InventedResults grid, ToDoubleFunction<ResultRow> cost) {
    return Overview.of(with(grid, cost).sections().get(0)).orElseThrow();
  }

  @Test
  void theMethodThatWinsMostOftenNeedNotBeTheSafest() {
    // Random costs 0.01 to 0.64, and Dorfman 0.253 throughout.
    Overview overview =
        of(
            new InventedResults().by("policy", "random", "dorfman").by("prevalence", PREVALENCES),
            s ->
                s.text("policy").equals("dorfman")
                    ? 0.253
                    : 100 * Math.pow(s.number("prevalence"), 2));

    assertThat(overview.sentences().get(0))
        .isEqualTo(
            "Random is best most often, in 5 of 8 cells. Dorfman has the least mean regret, 8.9 points, and it is the safest: never more than 24.3 points behind.");
    assertThat(overview.map().tiles().stream().sorted(Comparator.comparing(WinnerMap.Tile::column)))
        .extracting(tile -> tile.winners().stream().map(WinnerMap::letter).collect(joining()))
        .containsExactly("B", "B", "B", "B", "BA", "A", "A", "A");
    assertThat(overview.whereBest(overview.methods().get(0))).isEqualTo("prevalence 6% to 8%");
    assertThat(overview.whereWorst(overview.methods().get(0))).isEqualTo("prevalence 1%");
    assertThat(overview.notes().get(0)).contains("Tests are not counted");
  }

  @Test
  void theSafestAssumptionIsTheOneWhoseWorstLossIsLeast() {
    // Assuming too little costs ten times what too much does.
    Overview overview =
        of(
            new InventedResults()
                .by("prevalence", PREVALENCES)
                .by("assumed_prevalence", 0.01, 0.04, 0.08),
            s -> {
              double excess = s.number("assumed_prevalence") - s.number("prevalence");
              return Math.max(excess, -10 * excess);
            });

    assertThat(overview.sentences())
        .last()
        .asString()
        .contains("is assumed prevalence 8%, which costs at most 7.0 points");
  }

  @Test
  void underOneTruthTheBestAssumptionIsNamedWithoutALoss() {
    Overview overview =
        of(
            new InventedResults().by("assumed_prevalence", PREVALENCES),
            s -> Math.abs(s.number("assumed_prevalence") - 0.05));

    assertThat(overview.sentences())
        .last()
        .asString()
        .endsWith("no assumption does better than assumed prevalence 5%.");
  }

  @Test
  void theMapShowsWhatChangesTheWinnerAndSaysWhatItAverages() {
    Overview overview =
        of(
            new InventedResults()
                .by("policy", "random", "dorfman")
                .by("prevalence", PREVALENCES)
                .by("cycles", 1, 2)
                .by("population", 10, 20, 30)
                .by("tests_per_cycle", 4, 8),
            s ->
                50 * s.number("prevalence")
                    + (s.text("policy").equals("random")
                        ? 2.5
                        : s.number("cycles")
                            + s.number("population") / 100
                            + s.number("tests_per_cycle") / 100));

    assertThat(overview.factors())
        .extracting(Factor::column)
        .containsExactly("prevalence", "cycles", "population", "tests_per_cycle");
    assertThat(
            overview.methods().get(0).effect(overview.factors().get(0), Entrant.Score::cost).size())
        .isCloseTo(3.5, within(1e-9));
    assertThat(overview.map().sides())
        .extracting(WinnerMap.Side::name)
        .containsExactly("population", "cycles", "tests per cycle");
    assertThat(overview.map().note())
        .isEqualTo("Each tile averages the regret over all values of prevalence.");
  }

  @Test
  void theTextDoesNotGrowWithTheGrid() {
    IntUnaryOperator lines =
        count ->
            (int)
                Report.text(
                        with(
                            new InventedResults()
                                .by("cycles", 1)
                                .by("policy", "random", "dorfman")
                                .by(
                                    "prevalence",
                                    IntStream.rangeClosed(1, count)
                                        .mapToObj(i -> i / 1000.0)
                                        .toArray()),
                            s -> s.text("policy").length() * s.number("prevalence")))
                    .lines()
                    .count();

    assertThat(lines.applyAsInt(600)).isEqualTo(lines.applyAsInt(60)).isLessThan(50);
  }
}
