package org.poolsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.job.InMemory.problems;
import static org.poolsweep.job.InMemory.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.scenario.JobText;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.simulation.Suggestion;

/** Protocols of several stages, from the job file to the last test. */
class ProtocolsTest {
  private static final String PERFECT = "truth { sensitivity = 1, specificity = 1 }\n";
  private static final String HIERARCHY =
      "[{ selector = dorfman, pool-size = %d }, { selector = split, pool-size = %d }, %s]";

  private static String job(String selectors, String settings) {
    return "policy = p, decoder = classical, max-pool-size = 30, policies.p = %s\n%s"
        .formatted(selectors, settings);
  }

  private static Experiment experiment(String selectors, String settings) {
    return scenario(job(selectors, settings)).experiment();
  }

  private static List<TestResult> results(Run run) {
    return run.cycles().stream().flatMap(cycle -> cycle.results().stream()).toList();
  }

  private static List<Pool> pools(List<TestResult> results) {
    return results.stream().map(TestResult::pool).toList();
  }

  /** The run in which exactly the people whose bit is set are infected. */
  private static Run runOf(Experiment experiment, long state) {
    double[] risks =
        IntStream.range(0, experiment.truth().population())
            .mapToDouble(i -> (state >> i) & 1)
            .toArray();
    return new Experiment(
            Prior.independent(risks), experiment.lab(), experiment.protocol(), experiment.cycles())
        .run(1, 1);
  }

  /**
   * Expected tests from binGroup2 (The R Journal, RJ-2023-081). With a perfect test only the set of
   * infected middle pools matters, so those sets are enumerated.
   */
  @ParameterizedTest
  @CsvSource({
    "16, 4, split, 30, 3.2714",
    "16, 4, split, 3, 3.2714",
    "16, 4, split-individuals, 3, 3.2714",
    "16, 4, retest, 1, 3.2714",
    "30, 10, split, 2, 7.6403"
  })
  void hierarchiesMatchBinGroup2(int top, int middle, String last, int tests, double expected) {
    Experiment experiment =
        experiment(
            HIERARCHY.formatted(top, middle, last),
            PERFECT + "cycles = 25, population = " + top + ", tests-per-cycle = " + tests);
    double clean = Math.pow(1 - 0.0193, middle);
    double mean = 0;
    for (int infected = 0; infected < 1 << (top / middle); infected++) {
      long state = 0;
      double mass = 1;
      for (int part = 0; part < top / middle; part++) {
        long bit = (infected >> part) & 1;
        state |= bit << (part * middle + part % middle);
        mass *= bit == 1 ? 1 - clean : clean;
      }
      mean += mass * results(runOf(experiment, state)).size();
    }
    assertThat(mean).isCloseTo(expected, within(5e-5));
  }

  /** Per-patient figures from binGroup2 1.3.3. The risks are listed out of order on purpose. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      25 | { selector = array, side = 5, within = positives }, array-retest | prevalence = 2%, sensitivity.by-size = [0.99, 0.95], specificity.by-size = [0.99, 0.98] | 5.6725 | 0.9050 | 0.99987
      12 | { selector = split, sizes = [8, 3, 1] }, split | risks = [5%, 1%, 1%, 30%, 1%, 5%, 1%, 1%, 1%, 5%, 1%, 1%], sensitivity = 0.95, specificity = 0.95 | 3.4974 | 0.8829 | 0.99520
      """)
  void stagesInsideAMasterPoolMatchBinGroup2(
      int people, String stages, String truth, double tests, double found, double cleared) {
    Scenario scenario =
        scenario(
            job(
                "[{ selector = dorfman, pool-size = %d }, %s]".formatted(people, stages),
                "population = %d, cycles = 3, tests-per-cycle = 25, truth { %s }"
                    .formatted(people, truth)));
    CycleEstimates estimates =
        new LocalSweep(scenario, 1).estimates(Estimator.REDUCED, 1, 6000, 0.5);
    Map.of(
            Estimand.TESTS, tests,
            Estimand.PATIENT_SENSITIVITY, found,
            Estimand.PATIENT_SPECIFICITY, cleared)
        .forEach(
            (estimand, expected) ->
                assertThat(estimates.of(estimand, 0).mean())
                    .isCloseTo(
                        expected,
                        within(
                            switch (estimand) {
                              case TESTS -> 0.08;
                              case PATIENT_SENSITIVITY -> 0.01;
                              default -> 0.1 * (1 - cleared) + 1e-4;
                            })));
    assertThat(Warnings.ofPolicies(List.of(scenario))).isEmpty();
    assertThat(scenario(String.join("\n", JobText.of(scenario)))).isEqualTo(scenario);
  }

  @Test
  void anUnevenSplitTakesTheLowestRisksFirstAndRepeatsItsLastSize() {
    Experiment experiment =
        experiment(
            "[{ selector = dorfman, pool-size = 8 }, { selector = split, sizes = [3, 2] }]",
            PERFECT + "population = 8, truth.risks = [0.3, 0.1, 0.2, 0.1, 0.5, 0.1, 0.1, 0.4]");
    assertThat(pools(results(runOf(experiment, 1))).subList(1, 5))
        .containsExactly(Pool.of(1, 3, 5), Pool.of(2, 6), Pool.of(0, 7), Pool.of(4));
  }

  /** The chance of a retest is q s^r + (1 - q) (s (1 - c) + (1 - sp) c)^r, c = (1 - q)^(g - 1). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ selector = hyper, pools = 12 } | 66 | 12 | 11 | 2",
        "{ selector = transversal, prime = 7 } | 49 | 21 | 7 | 3",
        "{ selector = array, side = 8 } | 64 | 16 | 8 | 2"
      })
  void retestsMatchTheClosedForm(String design, int people, int pools, int size, int weight) {
    Experiment experiment =
        experiment(
            "[" + design + ", retest]",
            "truth { prevalence = 8%, sensitivity = 0.9, specificity = 0.95 }, cycles = 3, "
                + "tests-per-cycle { by-cycle = [11, 100] }, population = "
                + people);
    double retests = 0;
    for (int number = 1; number <= 1500; number++) {
      retests += results(experiment.run(1, number)).size() - pools;
    }
    double c = Math.pow(0.92, size - 1);
    double expected =
        0.08 * Math.pow(0.9, weight) + 0.92 * Math.pow(0.9 * (1 - c) + 0.05 * c, weight);
    assertThat(retests / 1500 / people).isCloseTo(expected, within(0.015));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{ selector = dorfman, pool-size = 5 }, { selector = split, pool-size = 4 }, { selector = split, pool-size = 2 }, split]",
        "[{ selector = dorfman, pool-size = 9 }, { selector = split, pool-size = 3 }, split-individuals, stop]",
        "[{ selector = array, rows = 2, columns = 4 }, retest]",
        "[{ selector = hyper, pools = 4 }, retest]",
        "[{ selector = hypercube, side = 2 }, { selector = retest, tolerance = 1 }]",
        "[{ selector = dorfman, pool-size = 9 }, { selector = array, within = positives }, array-retest]",
        "[{ selector = dorfman, sizes = [5, 2, 1] }, { selector = array, rows = 2, columns = 3, within = positives }, array-retest]",
        "[{ selector = dorfman, pool-size = 9 }, { selector = hypercube, side = 2, within = positives }, retest]",
        "[{ selector = dorfman, pool-size = 5 }, { selector = design, pools = [[1, 2], [2, 3, 8]], within = positives }, retest]",
        "[{ selector = dorfman, pool-size = 5 }, { selector = origami, within = positives }, retest]",
        "[{ selector = dorfman, sizes = [6, 2, 1] }, { selector = balanced, within = positives }, retest]",
        "[{ selector = dorfman, sizes = [6, 2, 1] }, { selector = hyper, within = positives }, retest]",
        "[{ selector = dorfman, sizes = [6, 2, 1] }, { selector = transversal, within = positives }, retest]",
        "[{ selector = dorfman, pool-size = 9 }, { selector = split, sizes = [4, 2] }, { selector = individual, within = positives }]",
        "[random, random, retest]",
        "[individual, stop]"
      })
  void aPerfectTestFindsEveryStateAndThenEnds(String selectors) {
    Experiment experiment =
        experiment(
            selectors,
            PERFECT + "population = 9, tests-per-cycle = 2, cycles = 16, assumed.prevalence = 20%");
    for (int state = 0; state < 1 << 9; state++) {
      Run run = runOf(experiment, state);
      for (int i = 0; i < 9; i++) {
        assertThat(run.cycles().get(15).decoding().marginal()[i]).isEqualTo((state >> i) & 1);
      }
      assertThat(run.cycles().get(15).results()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "2"})
  void retestTakesThoseInFewEnoughNegativePools(int tolerance) {
    Experiment experiment =
        experiment(
            "[transversal, { selector = retest, tolerance = " + tolerance + " }]",
            "population = 40, max-pool-size = 8, tests-per-cycle = 4, cycles = 20");
    for (int number = 1; number <= 20; number++) {
      List<TestResult> results = results(experiment.run(1, number));
      List<TestResult> design = results.subList(0, 15);
      assertThat(pools(results.subList(15, results.size())))
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 40)
                  .filter(
                      i ->
                          design.stream().filter(r -> !r.positive() && r.pool().contains(i)).count()
                              <= tolerance)
                  .mapToObj(Pool::of)
                  .toList());
    }
  }

  @Test
  void anArraysRetestsAreTheCrossingsOfARectangle() {
    Experiment experiment =
        experiment(
            "[{ selector = array, rows = 4, columns = 6 }, array-retest]",
            PERFECT + "population = 46, tests-per-cycle = 7, cycles = 6");
    List<Pool> pools = pools(results(runOf(experiment, 1L << 1 | 1L << 16 | 1L << 45)));
    assertThat(pools.subList(20, pools.size()))
        .containsExactly(Pool.of(1), Pool.of(4), Pool.of(13), Pool.of(16), Pool.of(45));
  }

  /** A lab that tests three pools at a time, and asks again, ends with the simulation's pools. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{ selector = dorfman, pool-size = 16 }, { selector = split, pool-size = 4 }, split]",
        "[{ selector = dorfman, pool-size = 16 }, { selector = split, pool-size = 4 }, split-individuals]",
        "[{ selector = dorfman, pool-size = 16 }, { selector = split, pool-size = 5 }, retest, retest]",
        "[{ selector = array, rows = 5, columns = 9 }, array-retest, stop]",
        "[{ selector = dorfman, pool-size = 25 }, { selector = array, side = 5, within = positives }, array-retest]",
        "[{ selector = dorfman, pool-size = 27 }, { selector = hypercube, within = positives }, retest]",
        "[{ selector = dorfman, sizes = [30, 12] }, { selector = split, sizes = [8, 3, 1] }, split]",
        "[hyper, retest]",
        "[hypercube, { selector = retest, tolerance = 1 }]",
        "[transversal, retest, stop]",
        "[individual, stop]"
      })
  void suggestionsReachTheSimulatedCampaign(String selectors) {
    for (int tests : new int[] {2, 7, 200}) {
      Experiment experiment =
          experiment(
              selectors, PERFECT + "population = 75, cycles = 80, tests-per-cycle = " + tests);
      for (int number = 1; number <= 3; number++) {
        Run run = experiment.run(1, number);
        assertThat(pools(campaign(experiment, run.truth())))
            .containsExactlyInAnyOrderElementsOf(pools(results(run)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[random, random, retest]",
        "[random, informative-dorfman, retest]",
        "[dorfman, split-halves, split]",
        "[dorfman, split-halves, { selector = split, pool-size = 2 }, retest]"
      })
  void suggestionsFollowUpASelectorThatReadsResultsAndThenEnd(String selectors) {
    Experiment experiment = experiment(selectors, PERFECT + "population = 40, tests-per-cycle = 7");
    for (int number = 1; number <= 10; number++) {
      boolean[] truth = experiment.run(1, number).truth();
      assertThat(pools(campaign(experiment, truth)))
          .containsAll(IntStream.range(0, 40).filter(i -> truth[i]).mapToObj(Pool::of).toList());
    }
  }

  private static List<TestResult> campaign(Experiment experiment, boolean[] truth) {
    List<TestResult> known = new ArrayList<>();
    List<Pool> next;
    do {
      assertThat(known).hasSizeLessThan(200);
      next = Suggestion.next(experiment.protocol(), known, List.of(), 3, 1);
      for (Pool pool : next) {
        known.add(new TestResult(pool, IntStream.of(pool.members()).anyMatch(i -> truth[i])));
      }
    } while (!next.isEmpty());
    return known;
  }

  @Test
  void eachCycleHasItsOwnBudget() {
    Scenario scenario =
        scenario(
            job("[random, random, individual]", "tests-per-cycle { by-cycle = [16, 3, 5, 5] }"));
    Experiment experiment = scenario.experiment();
    Run run = experiment.run(1, 1);
    assertThat(run.cycles()).extracting(Cycle::tests).containsExactly(16, 19, 24, 29, 34);
    assertThat(scenario.columns())
        .containsEntry("tests_per_cycle", 16)
        .containsEntry("tests_by_cycle", "16, 3, 5");
    assertThat(scenario("tests-per-cycle.by-cycle = [8, 8]")).isEqualTo(scenario(""));
    for (int done : new int[] {16, 18, 19}) {
      List<TestResult> known = results(run).subList(0, done);
      assertThat(Suggestion.next(experiment.protocol(), known, List.of(), 1, 1).get(0).size() == 1)
          .isEqualTo(done == 19);
    }
  }

  @Test
  void aSearchIsLimitedOnlyInTheCyclesThatItCanHave() {
    String settings =
        "smc.particles = 200, population = 30, cycles = 2, tests-per-cycle.by-cycle = ";
    assertThat(results(experiment("[random, g-mimax]", settings + "[20, 2]").run(1, 1)))
        .hasSize(22);
    assertThat(results(experiment("[g-mimax, random]", settings + "[2, 20]").run(1, 1)))
        .hasSize(22);
    assertThat(problems(job("[g-mimax]", settings + "[2, 20]")))
        .singleElement()
        .asString()
        .contains("up to 14, not 20");
  }

  @Test
  void individualOnceSpendsOneTestEach() {
    Scenario plate = scenario("policy = individual-once, population = 94, tests-per-cycle = 96");
    assertThat(results(plate.experiment().run(1, 1))).hasSize(94);
    assertThat(Warnings.of(List.of(plate))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [split]                                          | split must follow
      [{ selector = array, within = positives }]       | array with within = positives must follow
      [dorfman, { selector = array, within = negatives }] | the word positives
      [dorfman, { selector = random, within = positives }] | an option of random
      [dorfman, { selector = hyper, pools = 15, within = positives }] | an even one
      [dorfman, { selector = array, within = positives }, retest, array-retest] | straight after
      [dorfman, { selector = split, sizes = [3, 0] }]  | whole number from 1
      [dorfman, { selector = split, sizes = [3], pool-size = 2 }] | either pool-size or sizes
      [{ selector = dorfman, sizes = [35, 3] }]        | dorfman has pools of 35
      [random, stop, random]                           | nothing can follow stop
      [dorfman, { selector = split, pool-size = 0 }]   | whole number from 1
      [{ selector = array, rows = 8 }, array-retest]   | both rows and columns
      [{ selector = array, side = 4, rows = 2, columns = 3 }] | either a side, or rows and columns
      [{ selector = array, rows = 2, columns = 35 }]   | array has pools of 35
      [{ selector = hyper, pools = 15 }]               | an even one
      [{ selector = hyper, pools = 36, pools-per-sample = 3 }] | one more than a prime
      [{ selector = hyper, pools = 4 }]                | hyper has pools of 35
      [{ selector = hypercube, side = 2, dimensions = 6 }] | hypercube has pools of 32
      [{ selector = transversal, prime = 9 }]          | a prime number
      [{ selector = transversal, prime = 3, pools-per-sample = 5 }] | prime + 1 pools, not 5
      """)
  void mistakesAreNamed(String selectors, String cause) {
    assertThat(problems(job(selectors, "")))
        .singleElement()
        .asString()
        .startsWith("jobs/a.conf:1: ")
        .contains(cause);
  }
}
