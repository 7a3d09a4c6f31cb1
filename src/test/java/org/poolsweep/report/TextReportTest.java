package org.poolsweep.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.poolsweep.study.InventedResults.row;
import static org.poolsweep.study.InventedResults.table;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.poolsweep.study.InventedResults;
import org.poolsweep.study.Results;

class TextReportTest {
  @Test
  void printsTheLastCycleAtEachScenariosHeadlineThreshold() {
    assertThat(Report.text(results(null)))
        .isEqualTo(
            """
            A title

            policy   prevalence   runs  threshold         tests    sensitivity  per patient      specificity   sens. at 99%              AUC
            -------  ----------  -----  ---------  ------------  -------------  -----------  ---------------  -------------  ---------------
            dorfman  2%          5,000         3%  17.26 (0.08)  0.810 (0.005)            -  0.9700 (0.0004)  0.700 (0.007)  0.9000 (0.0020)
            mine     5%              1        10%        16 (-)              -            -            1 (-)              -                -
              ^ sensitivity is withheld, as the runs hold too few infected people; raise runs
            No runs yet for 1 of 3 scenarios.
            Thresholds differ: 3% up to a prevalence of 3%, and 10% above. Set threshold to compare at one.

            After the last cycle, with standard errors in parentheses. Sensitivity is a mean over runs,
            as in the paper; per patient is the share of all infected people who were found; "sens. at"
            is the sensitivity at that specificity, interpolated between thresholds.
            """);
  }

  @Test
  void aHeadlineThresholdThatIsNotTabulatedGivesWayToTheNearestAndSaysSo() {
    assertThat(Report.text(results(0.08)))
        .contains("10%  17.26 (0.08)  0.700")
        .doesNotContain("8%", "differ");
  }

  @Test
  void aLongTableIsCut() {
    Object[] policies = IntStream.range(0, 130).mapToObj(i -> "p" + i).toArray();

    assertThat(Report.text(new InventedResults().by("policy", policies).results()))
        .contains("p99 ", "30 more scenarios")
        .doesNotContain("p100");
  }

  @Test
  void manySettingsBecomeHeadingsOverTheRowsThatShareThem() {
    var other =
        new InventedResults()
            .by("policy", "c")
            .by("population", 96)
            .by("decoder", "smc")
            .by("cycles", 4)
            .by("tests_per_cycle", 10)
            .by("particles", 500)
            .by("assumed_prevalence", 0.08);

    String text = Report.text(new InventedResults().by("policy", "a", "b").plus(other).results());

    assertThat(text.lines().limit(11).map(line -> line.replaceAll("  .*", "")))
        .containsSubsequence(
            "decoder hybrid, n = 70, k = 8, T = 5, N = 10,000:",
            "a",
            "b",
            "decoder smc, n = 96, k = 10, T = 4, N = 500, assumed q = 8%:",
            "c");
    assertThat(text.lines()).allMatch(line -> line.length() < 130);
  }

  @Test
  void namesCannotSteerTheTerminal() {
    assertThat(Report.text(new InventedResults().by("policy", "a\033[2Jb").results()))
        .contains("a [2Jb");
  }

  @Test
  void aRaggedTableIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> table("a b", List.of(row(1))))
        .withMessage("a row has 1 cells for 2 columns");
  }

  private static Results results(@Nullable Double threshold) {
    return InventedResults.of(
        "name",
        List.of(InventedResults.study("main", "A title", 1, List.of("a", "b", "c"), threshold)),
        table(
            "scenario_id policy prevalence assumed_prevalence",
            List.of(
                row("b", "mine", 0.05, 0.05),
                row("a", "dorfman", 0.02, 0.02),
                row("c", "random", 0.02, 0.02))),
        table(
            "scenario_id cycle threshold sensitivity sensitivity_se specificity specificity_se",
            List.of(
                row("a", 2, 0.1, 0.7, 0.006, 0.99, 0.0002),
                row("a", 2, 0.03, 0.81, 0.005, 0.97, 0.0004),
                row("a", 1, 0.03, 0.5, 0.007, 0.9, 0.001),
                row("b", 2, 0.03, null, null, 0.9, null),
                row("b", 2, 0.1, null, null, 1.0, null))),
        table(
            "scenario_id cycle runs tests tests_se auc auc_se",
            List.of(
                row("a", 2, 5000L, 17.26, 0.08, 0.9, 0.002),
                row("a", 1, 5000L, 8.0, 0.0, 0.8, 0.002),
                row("b", 2, 1L, 16.0, null, null, null))),
        table("scenario_id", List.of()));
  }
}
