package org.poolsweep.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.study.InventedResults.EIGHT_POLICIES;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Panel;
import org.poolsweep.chart.Span;
import org.poolsweep.study.InventedResults;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;

class FigurePlanTest {
  private final Results policies =
      new InventedResults().by("prevalence", 0.02, 0.05).by("policy", EIGHT_POLICIES).results();
  private final Results misspecified =
      new InventedResults()
          .by("policy", "random", "g-mimax")
          .by("assumed_prevalence", 0.08, 0.05, 0.03)
          .by("assumed_test_sensitivity", 0.78, 0.85, 0.92)
          .results();

  @Test
  void policiesAtTwoPrevalencesGetThePapersFigures() {
    assertThat(plan(policies).entries())
        .extracting(entry -> (entry.figure().kind() + " " + entry.facet()).strip())
        .containsExactly(
            "frontier q = 2%",
            "frontier q = 5%",
            "paired",
            "progress q = 2%",
            "progress q = 5%",
            "oscillation",
            "earlier q = 2%",
            "earlier q = 5%",
            "cycles q = 2%",
            "cycles q = 5%");
    assertThat(plan(policies).notes()).isEmpty();
    assertThat(plan(policies).entries())
        .allSatisfy(entry -> assertThat(entry.figure().subtitle()).contains("1,200 runs"));
  }

  @Test
  void frontierPlotsTheTablesValuesWith95PercentBars() {
    Curve dorfman = lines(figure(policies, "frontier"), 0).curves().get(0);
    Dot headline = dorfman.dots().get(3);
    double sensitivity = cell(policies, "s0", 5, 0.03, "sensitivity");

    assertThat(dorfman.dots()).filteredOn(d -> d.mark() == Dot.Mark.BARS).containsExactly(headline);
    assertThat(headline.label()).isEqualTo("3%");
    assertThat(headline.x().value()).isEqualTo(cell(policies, "s0", 5, 0.03, "specificity"));
    assertThat(headline.y().value()).isEqualTo(sensitivity);
    assertThat(headline.y().low()).isCloseTo(sensitivity - 1.96 * 0.004, within(1e-6));
  }

  @Test
  void frontierIsZoomedButKeepsHeadlinesAndIndividualTesting() {
    Panel.Lines panel = lines(figure(policies, "frontier"), 0);
    Curve individual = panel.curves().get(8);

    assertThat(individual.name()).isEqualTo("Individual testing (70 tests)");
    assertThat(individual.dots().get(0).x().value()).isEqualTo(0.97);
    assertThat(individual.dots().get(0).y().value()).isEqualTo(0.85);
    assertThat(panel.y().low()).isGreaterThan(0.6);
    assertThat(Curve.dots(panel.curves()))
        .anyMatch(dot -> dot.y().value() < panel.y().low())
        .filteredOn(dot -> dot.mark() == Dot.Mark.BARS)
        .allSatisfy(
            dot -> {
              assertThat(dot.x().value()).isBetween(panel.x().low(), panel.x().high());
              assertThat(dot.y().value()).isBetween(panel.y().low(), panel.y().high());
            });
  }

  @Test
  void progressIsLabelledWithTestsUsed() {
    assertThat(lines(figure(policies, "progress"), 0).curves().get(0).dots())
        .extracting(Dot::label)
        .containsExactly("8", "16", "24", "32", "40");
  }

  @Test
  void earlierFrontiersAreThoseOfTheTwoCyclesBeforeTheLast() {
    Figure earlier = figure(policies, "earlier");

    assertThat(earlier.panels())
        .extracting(Panel::title)
        .containsExactly("After 3 cycles (up to 24 tests)", "After 4 cycles (up to 32 tests)");
    assertThat(lines(earlier, 0).curves().get(1).dots().get(3).y().value())
        .isEqualTo(cell(policies, "s1", 3, 0.03, "sensitivity"));
  }

  @Test
  void aBudgetThatChangesIsNotTakenForItsFirstEntry() {
    Results uneven = new InventedResults().by("tests_by_cycle", "8, 4").results();
    assertThat(figure(uneven, "frontier").title()).endsWith("after 5 cycles");
  }

  @Test
  void aPolicyKeepsItsLookWhateverItIsComparedWith() {
    List<Curve> eight = lines(figure(policies, "frontier"), 0).curves();
    Results two = new InventedResults().by("policy", "mine", "g-mimax").results();

    assertThat(eight).extracting(curve -> curve.look().colour()).doesNotHaveDuplicates();
    assertThat(eight).extracting(curve -> curve.look().marker()).doesNotHaveDuplicates();
    assertThat(lines(figure(two, "progress"), 0).curves().get(1).look())
        .isEqualTo(eight.get(6).look());
  }

  @Test
  void decodersShareOneFrontier() {
    Figure frontier =
        figure(
            new InventedResults().by("policy", "random").by("decoder", "lbp", "smc").results(),
            "frontier");

    assertThat(frontier.title()).startsWith("Frontier by decoder");
    assertThat(lines(frontier, 0).curves())
        .extracting(Curve::name)
        .startsWith("Random (decoder lbp)", "Random (decoder smc)");
  }

  @Test
  void variantsStandBesideOtherPoliciesAndGetACloseUp() {
    Results results =
        new InventedResults()
            .by("policy", "random")
            .plus(new InventedResults().by("particles", 10000, 20000))
            .results();
    List<Curve> curves = lines(figure(results, "frontier"), 0).curves();

    assertThat(curves)
        .extracting(Curve::name)
        .startsWith("Random", "G-MIMAX (N = 10,000)", "G-MIMAX (N = 20,000)");
    assertThat(curves).extracting(Curve::look).doesNotHaveDuplicates();
    assertThat(figure(results, "variants").panels())
        .extracting(Panel::title)
        .containsExactly("G-MIMAX");
  }

  @Test
  void namesLeaveOutRightAssumptionsAndSettingsThatDoNotApply() {
    Results full =
        new InventedResults()
            .by("decoder", "smc", "lbp")
            .by("assumed_prevalence", 0.05, 0.08)
            .results();
    ResultTable scenarios =
        InventedResults.set(
            full.table("scenarios"), row -> row.text("decoder").equals("lbp"), "particles", null);
    Results results =
        InventedResults.of(
            "x",
            full.studies(),
            scenarios,
            full.table("frontier"),
            full.table("summary"),
            full.table("paired"));

    assertThat(lines(figure(results, "frontier"), 0).curves())
        .extracting(Curve::name)
        .startsWith(
            "G-MIMAX (decoder smc)",
            "G-MIMAX (decoder smc, assumed q = 8%)",
            "G-MIMAX (decoder lbp)");
  }

  @Test
  void misspecificationGetsAPanelPerPolicy() {
    Figure figure = figure(misspecified, "robustness");

    assertThat(figure.panels()).extracting(Panel::title).containsExactly("Random", "G-MIMAX");
    assertThat(lines(figure, 1).curves())
        .hasSize(9)
        .extracting(Curve::name)
        .filteredOn(name -> name.endsWith("(true)"))
        .containsExactly("assumed q = 5%, sensitivity = 85% (true)");
  }

  @Test
  void lossIsThePairedDifferenceFromThePolicysWellSpecifiedCell() {
    Panel.Heat heat = (Panel.Heat) figure(misspecified, "loss").panels().get(1);
    // G-MIMAX has scenarios 9 to 17: the first assumes 8% and 78%, the fifth the truth.
    assertThat(heat.y().names()).containsExactly("3%", "5%", "8%");
    assertThat(heat.x().names()).containsExactly("78%", "85%", "92%");
    assertThat(heat.cells())
        .hasSize(9)
        .contains(new Panel.Cell(0, 2, 0.05, "+5.0*", "\u00b11.0"))
        .filteredOn(cell -> cell.value() != 0)
        .hasSize(6)
        .allMatch(cell -> cell.label().endsWith("*"));
  }

  @Test
  void aFineGridOfAssumptionsIsThinnedToItsExtremesAndTheTruth() {
    Results results =
        new InventedResults()
            .by("assumed_prevalence", 0.01, 0.02, 0.05, 0.08, 0.1)
            .by("assumed_test_sensitivity", 0.7, 0.85)
            .by("assumed_test_specificity", 0.9, 0.97)
            .results();

    assertThat(lines(figure(results, "robustness"), 0).curves())
        .hasSize(6)
        .extracting(Curve::name)
        .contains(
            "assumed q = 1%, sensitivity = 70%",
            "assumed q = 5%, sensitivity = 85% (true)", "assumed q = 10%, sensitivity = 85%");
    assertThat(((Panel.Heat) figure(results, "loss").panels().get(0)).cells()).hasSize(10);
    assertThat(plan(results).notes().get(0)).contains("14 of 20 assumptions");
  }

  @Test
  void thereIsNoLossWithoutAWellSpecifiedCell() {
    assertThat(kinds(new InventedResults().by("assumed_prevalence", 0.03, 0.08).results()))
        .contains("robustness")
        .doesNotContain("loss");
  }

  @Test
  void manyShortCyclesAreShownTestByTest() {
    Results results = new InventedResults().by("tests_per_cycle", 1).by("cycles", 40).results();

    assertThat(kinds(results)).doesNotContain("earlier", "cycles");
    assertThat(lines(figure(results, "by-test"), 0).curves().get(0).dots()).hasSize(40);
  }

  @Test
  void stoppingCostsLieOnOneLinePerPolicyAgainstMeanTests() {
    Results results =
        new InventedResults()
            .by("policy", "random", "g-mimax")
            .by("stop_cost", 1.0, 0.0, 0.25)
            .results();
    List<Curve> curves = lines(figure(results, "stopping"), 0).curves();

    assertThat(curves).extracting(Curve::name).containsExactly("Random", "G-MIMAX");
    assertThat(curves.get(0).dots()).extracting(d -> d.x().value()).containsExactly(40., 32., 20.);
    assertThat(curves.get(0).dots()).extracting(Dot::label).containsExactly("0", "0.25", "1");
  }

  @Test
  void forestFillsOnlyTheMarkersWhoseIntervalExcludesZero() {
    List<Curve> rows = ((Panel.Forest) figure(policies, "paired").panels().get(0)).rows();

    assertThat(rows.get(0).dots().get(0).x()).isEqualTo(new Span(0, -0.005, 0.005));
    assertThat(rows.get(0).look().hollow()).isTrue();
    assertThat(rows.get(1).dots().get(0).x().value()).isEqualTo(0.01);
    assertThat(rows.get(1).look().hollow()).isFalse();
  }

  @Test
  void onePolicyUnderAFewTruthsGetsOneFrontier() {
    Results results = new InventedResults().by("test_sensitivity", 0.8, 0.9).results();

    assertThat(lines(figure(results, "frontier"), 0).curves())
        .extracting(Curve::name)
        .containsExactly("G-MIMAX (test sensitivity = 80%)", "G-MIMAX (test sensitivity = 90%)");
  }

  @Test
  void aListedGridStaysWithinTheLimitsAndSaysWhatIsLeftOut() {
    Results results =
        new InventedResults()
            .by("prevalence", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06)
            .by("tests_per_cycle", 2, 4, 6, 8)
            .by("policy", EIGHT_POLICIES)
            .results();
    FigurePlan plan = plan(results);

    assertThat(plan.entries()).hasSize(FigurePlan.MAX_FIGURES);
    assertThat(kinds(results)).startsWith("by-prevalence", "by-tests-per-cycle");
    assertThat(lines(figure(results, "frontier"), 0).curves()).hasSize(9);
    assertThat(plan.notes().get(0)).contains("18 of 24 groups of scenarios", "the limit is 24");
  }

  @Test
  void manyTruthsGetNoSlices() {
    Supplier<InventedResults> line =
        () ->
            new InventedResults()
                .by("prevalence", IntStream.rangeClosed(1, 25).mapToObj(i -> i / 200.0).toArray());

    assertThat(kinds(line.get().by("tests_per_cycle", 2, 4).results())).isEmpty();
    assertThat(kinds(line.get().by("policy", EIGHT_POLICIES).results()))
        .containsExactly("by-prevalence");
  }

  private static FigurePlan plan(Results results) {
    List<Section> sections = results.sections();
    return new FigurePlan(sections.get(0), null, new Palette(sections));
  }

  private static List<String> kinds(Results results) {
    return plan(results).entries().stream().map(entry -> entry.figure().kind()).toList();
  }

  private static Figure figure(Results results, String kind) {
    assertThat(kinds(results)).contains(kind);
    return plan(results).entries().get(kinds(results).indexOf(kind)).figure();
  }

  private static Panel.Lines lines(Figure figure, int panel) {
    return (Panel.Lines) figure.panels().get(panel);
  }

  private static double cell(Results results, String id, int cycle, double at, String column) {
    return ResultRow.of(results.table("frontier")).stream()
        .filter(row -> row.text("scenario_id").equals(id) && row.count("cycle") == cycle)
        .filter(row -> row.number("threshold") == at)
        .findFirst()
        .orElseThrow()
        .number(column);
  }
}
