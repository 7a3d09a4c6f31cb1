package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.study.InventedResults.row;
import static org.poolsweep.study.InventedResults.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.poolsweep.study.InventedResults;
import org.poolsweep.study.Results;

/** A plate of 94 under LBP, whose numbers all look sure and are not. */
class CaveatsTest {
  private static final Results PLATE =
      InventedResults.of(
          "plate",
          List.of(InventedResults.study("main", "Plate", 1, List.of("a", "b"), null)),
          table(
              "scenario_id policy decoder prevalence assumed_prevalence",
              List.of(
                  row("a", "balanced-id", "lbp", 0.005, 0.005),
                  row("b", "balanced-id", "lbp", 0.04, 0.04))),
          table(
              "scenario_id cycle threshold sensitivity sensitivity_se specificity specificity_se sensitivity_runs",
              List.of(
                  row("a", 1, 0.03, 1.0, 0.0, 0.99, 0.001, 373),
                  row("b", 1, 0.1, 0.47, 0.01, 0.98, 0.001, 978))),
          table(
              "scenario_id cycle runs lbp_oscillating",
              List.of(row("a", 1, 1000, 0.002), row("b", 1, 1000, 0.55))),
          table("scenario_id", List.of()));

  @Test
  void theTableSaysEachUnderItsRow() {
    assertThat(Report.text(PLATE))
        .containsSubsequence(
            "^ sensitivity rests on 373 runs with an infection; no miss was seen, but sensitivity could be 0.992\n",
            "0.470 (0.010)",
            "^ LBP oscillated in 55% of runs",
            "Thresholds differ");
  }

  @Test
  void soDoThePageAndTheFigure() {
    var files = Report.render(PLATE).files();
    assertThat(new String(files.get("report.html"), UTF_8))
        .contains("373 runs", "oscillated in 55%", "Thresholds differ");
    String figure = new String(files.get("figures/main-frontier.svg"), UTF_8);
    assertThat(figure.replaceAll("(<[^>]*>)+", " "))
        .contains("as few as 373 runs", "oscillated in 55%", "Thresholds differ");
  }
}
