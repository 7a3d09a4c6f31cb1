package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.poolsweep.store.Manifest;

class PairTest {
  private static final List<Pair.Member> GRID =
      List.of(
          member("a", "dorfman", 0.03, "hybrid"),
          member("b", "dorfman", 0.05, "lbp"),
          member("c", "g-mimax", 0.03, "hybrid"),
          member("d", "g-mimax", 0.05, "hybrid"),
          member("e", "g-mimax", 0.05, "lbp"),
          member("f", "dorfman", 0.05, "smc"),
          member("g", "dorfman", 0.2, "hybrid"));

  @Test
  void eachScenarioMeetsTheNearestReferenceWithItsTruth() {
    assertThat(pairs(null, null)).containsExactly("a-c 0.03", "b-e 0.1", "e-d 0.1", "f-d 0.1");
  }

  @Test
  void aJobCanNameItsReferenceAndThreshold() {
    assertThat(pairs("dorfman", 0.5)).containsExactly("c-a 0.5", "d-b 0.5", "e-b 0.5", "f-b 0.5");
  }

  private static List<String> pairs(String reference, Double threshold) {
    var entry = new Manifest.Entry("x", "x", 1, List.of(), threshold, reference, List.of());
    return Pair.of(entry, GRID).stream()
        .map(pair -> pair.scenario().id() + "-" + pair.reference().id() + " " + pair.threshold())
        .toList();
  }

  private static Pair.Member member(String id, String policy, double prevalence, String decoder) {
    return new Pair.Member(
        id,
        policy,
        prevalence,
        Map.of("policy", policy, "truth.prevalence", "" + prevalence, "decoder", decoder));
  }
}
