package org.poolsweep.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void aRunnerUpWithinTheNoiseIsNotRankedBehind() {
    assertThat(findings(0.001))
        .singleElement()
        .asString()
        .contains("G-MIMAX has the highest", "Random follows with");
    assertThat(findings(0.3)).singleElement().asString().contains("Random may be as good, with");
  }

  private static List<String> findings(double standardError) {
    Results given = new InventedResults().by("policy", "random", "g-mimax").results();
    Results results =
        InventedResults.of(
            given.name(),
            given.studies(),
            given.table("scenarios"),
            InventedResults.set(
                given.table("frontier"), row -> true, "sensitivity_se", standardError),
            given.table("summary"),
            given.table("paired"));
    return Findings.of(results.sections().get(0));
  }
}
