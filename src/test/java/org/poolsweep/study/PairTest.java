package org.poolsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.study.InventedResults.row;
import static org.poolsweep.study.InventedResults.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.poolsweep.job.Terms;

class PairTest {
  private static final String COLUMNS = "scenario_id policy prevalence assumed_prevalence decoder";
  private static final ResultTable GRID =
      table(
          COLUMNS,
          List.of(
              row("a", "dorfman", 0.03, 0.03, "hybrid"),
              row("b", "dorfman", 0.05, 0.05, "lbp"),
              row("c", "g-mimax", 0.03, 0.03, "hybrid"),
              row("d", "g-mimax", 0.05, 0.05, "hybrid"),
              row("e", "g-mimax", 0.05, 0.05, "lbp"),
              row("f", "dorfman", 0.05, 0.05, "smc"),
              row("g", "dorfman", 0.2, 0.2, "hybrid")));

  @Test
  void eachScenarioMeetsTheNearestReferenceWithItsTruth() {
    assertThat(pairs(GRID, null, null))
        .containsExactly("a-c 0.03", "b-e 0.1", "e-d 0.1", "f-d 0.1");
  }

  @Test
  void aJobCanNameItsReferenceAndThreshold() {
    assertThat(pairs(GRID, "dorfman", 0.5))
        .containsExactly("c-a 0.5", "d-b 0.5", "e-b 0.5", "f-b 0.5");
  }

  @Test
  void aWrongAssumptionAlsoMeetsItsPolicysRightOne() {
    ResultTable grid =
        table(
            COLUMNS,
            List.of(
                row("a", "dorfman", 0.05, 0.03, "hybrid"),
                row("b", "dorfman", 0.05, 0.05, "hybrid"),
                row("c", "g-mimax", 0.05, 0.03, "hybrid"),
                row("d", "g-mimax", 0.05, 0.05, "hybrid"),
                row("e", "g-mimax", 0.05, 0.03, "smc"),
                row("f", "g-mimax", 0.05, 0.05, "smc")));
    assertThat(pairs(grid, null, null))
        .containsExactly(
            "a-c 0.1", "a-b 0.1", "b-d 0.1", "c-d 0.1", "e-d 0.1", "e-f 0.1", "f-d 0.1");
  }

  private static List<String> pairs(ResultTable grid, String reference, Double threshold) {
    Study study =
        new Study("x", "x", 1, List.of(), threshold, reference, 0.99, 0, Terms.NONE, null);
    return Pair.of(study, new Settings(grid.columns()), ResultRow.of(grid)).stream()
        .map(pair -> pair.scenarioId() + "-" + pair.referenceId() + " " + pair.threshold())
        .toList();
  }
}
