package org.poolsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.job.InMemory.job;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.job.warnings.Warnings;

class WarningsTest {
  private static List<String> warnings(String job) {
    return Warnings.of(job(job).scenarios());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [{ selector = dorfman, pool-size = 10 }, dorfman, split-individuals] | cycles = 5 | second dorfman stage
      [dorfman]                       | cycles = 2                              | second dorfman stage
      [dorfman]                       | cycles = 1                              |
      [dorfman, individual]           | cycles = 5                              | alone after dorfman
      [individual]                    | tests-per-cycle = 96, cycles = 2        | again and again
      [individual]                    | tests-per-cycle = 96, cycles = 1        |
      [individual]                    | tests-per-cycle = 10, cycles = 7        |
      [individual]                    | tests-per-cycle = 10, cycles = 8        | again and again
      [array, array-retest, random]   | population = 64, tests-per-cycle = 8    |
      [array, array-retest, array-retest, random] | population = 64, tests-per-cycle = 10 |
      [array, array-retest]           | population = 64, tests-per-cycle = 10   |
      [dorfman, split-halves, split-individuals] | cycles = 5                   |
      [dorfman, array, array-retest]  | tests-per-cycle = 70                    | tests all of array whatever the results of dorfman
      [hyper, retest, individual]     | tests-per-cycle = 70, cycles = 3        | tests all of individual
      [dorfman, { selector = array, within = positives }, array-retest] | tests-per-cycle = 70, cycles = 3 |
      [dorfman, { selector = array, within = positives }, array-retest] | tests-per-cycle = 70, cycles = 2 | can need 3 cycles
      [dorfman, { selector = split, pool-size = 3 }, split]  | tests-per-cycle = 70, cycles = 2 | can need 3 cycles
      [dorfman, { selector = split, pool-size = 10 }, split] | tests-per-cycle = 70, cycles = 2 |
      [{ selector = dorfman, pool-size = 10 }, split] | tests-per-cycle = 8, cycles = 2 | can need 3 cycles
      [individual, stop]              | tests-per-cycle = 8, cycles = 8         | can need 9 cycles
      [individual, stop]              | tests-per-cycle = 8, cycles = 9         |
      [hyper, stop]                   | decoder = classical                     | without a test of their own
      [hyper, retest]                 | decoder = classical                     |
      [hyper, stop]                   | decoder = comp                          |
      [g-mimax]                       | decoder = classical                     | without a test of their own
      [dorfman, { selector = split, sizes = [3, 1] }]  | decoder = classical    | without a test of their own
      [dorfman, split-halves]         | decoder = classical                     |
      """)
  void namesTheMistake(String selectors, String settings, String mistake) {
    List<String> warnings = warnings("policy = p, policies.p = " + selectors + ", " + settings);
    if (mistake == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().startsWith("the policy p ").contains(mistake);
    }
  }

  @Test
  void saysWhereAMistakeHoldsInOnlySomeScenarios() {
    assertThat(warnings("policy = individual, population = 16, grid.cycles = [1, 2, 3, 4]"))
        .singleElement()
        .asString()
        .contains("in 2 of its 4 scenarios");
  }

  @Test
  void passesOnTheSamplersWarnings() {
    assertThat(warnings("grid.smc.particles = [10000, 50]"))
        .anyMatch(line -> line.contains("few particles") && line.contains("(first in s"));
    assertThat(warnings("")).isEmpty();
  }

  @Test
  void theDefaultReferenceIsNoPolicyThatIsWarnedOf() {
    String plate = "grid.policy = [individual, dorfman], population = 94, tests-per-cycle = 96, ";
    assertThat(Warnings.defaultReference(job(plate + "cycles = 2").scenarios()))
        .isEqualTo("dorfman");
    assertThat(Warnings.defaultReference(job(plate + "cycles = 1").scenarios()))
        .isEqualTo("individual");
  }

  @Test
  void noShippedPolicyIsWarnedOf() throws IOException {
    for (Job job : InMemory.onDisk(ShippedJobsTest.jobs(), List.of())) {
      assertThat(Warnings.ofPolicies(job.scenarios())).as(job.title()).isEmpty();
    }
  }
}
