package org.poolsweep.job.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.job.InMemory.job;
import static org.poolsweep.job.InMemory.scenario;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Candidate;
import org.poolsweep.model.Assay;
import org.poolsweep.reference.DorfmanForm;
import org.poolsweep.reference.LocalSweep;

/** The closed form of hierarchies, and the catalogue's search with it. */
class HierarchiesTest {
  private static final String LOOSE = "\nchoose { sensitivity = 10%, specificity = 10% }";
  private static final double[] RISKS = {.01, .01, .01, .01, .01, .01, .01, .01, .05, .05, .05, .3};

  /** The figures are binGroup2's. */
  @Test
  void theFormMatchesPublishedValues() {
    var form = new HierarchyForm(RISKS, Assay.of(0.95, 0.95));
    var figures = form.of(new Hierarchy(12, true, List.of(List.of(12), List.of(8, 3, 1))));
    assertThat(figures.tests()).isCloseTo(3.4974, within(5e-5));
    assertThat(1 - form.missRate(figures)).isCloseTo(0.8829, within(5e-5));
    assertThat(1 - form.falseCallRate(figures)).isCloseTo(0.99520, within(5e-6));
    double[] alike = IntStream.range(0, 30).mapToDouble(i -> 0.0193).toArray();
    assertThat(new HierarchyForm(alike, Assay.of(1, 1)).of(Hierarchy.even(30, 30, 10)).tests())
        .isCloseTo(7.6403, within(5e-5));
  }

  @Test
  void theFormMatchesTheSimulationWhereCutsAreUneven() {
    Hierarchy hierarchy = Hierarchy.even(23, 12, 5, 3);
    var sweep =
        new LocalSweep(
            scenario(
                "population = 23, cycles = 4, tests-per-cycle = 23, max-pool-size = 12, decoder = classical, truth { prevalence = 8%, sensitivity = 0.9, specificity = 0.9 }, policy = p, policies.p = ["
                    + hierarchy.selectors()
                    + "]"),
            1);
    double[] risks = IntStream.range(0, 23).mapToDouble(i -> 0.08).toArray();
    assertThat(sweep.estimates(Estimator.REDUCED, 1, 3000, 0.5).of(Estimand.TESTS, 0).mean())
        .isCloseTo(new HierarchyForm(risks, Assay.of(0.9, 0.9)).of(hierarchy).tests(), within(0.1));
  }

  /** Against a search of all ways to cut the population into pools, even or not. */
  @Test
  void theFirstHeatHasDorfmansOptimumForAnyPopulationAndPrevalence() {
    Random random = new Random(3);
    for (int trial = 0; trial < 8; trial++) {
      int people = 2 + random.nextInt(trial % 2 == 0 ? 20 : 400);
      int largest = Math.min(people, 2 + random.nextInt(100));
      double q = 1e-4 * Math.pow(3000, random.nextDouble());
      double[] least = new double[people + 1];
      for (int n = 1; n <= people; n++) {
        least[n] = Double.POSITIVE_INFINITY;
        for (int g = 1; g <= Math.min(n, largest); g++) {
          double pool = g * new DorfmanForm(g, q, 0.95, 0.98).testsPerPerson();
          least[n] = Math.min(least[n], least[n - g] + pool);
        }
      }
      Candidate best =
          best(
              "population = %s, tests-per-cycle = %<s, max-pool-size = %s, cycles = 2, decoder = classical, truth { prevalence = %s, sensitivity = 0.95, specificity = 0.98 }"
                  .formatted(people, largest, q));
      assertThat(best.prospect().leastTests()).isCloseTo(least[people], within(1e-6));
    }
  }

  @Test
  void theFirstHeatHasTheBestOfThreeStages() {
    Candidate even =
        best(
            "population = 94, tests-per-cycle = 96, max-pool-size = 32, cycles = 3, truth { prevalence = 0.1%, sensitivity = 1, specificity = 1 }");
    assertThat(even.name()).isEqualTo("hierarchical 32-6-1");
    assertThat(even.prospect().leastTests()).isCloseTo(4.05, within(0.005));

    // binGroup2's optimum of 3.4974 starts with one pool of all 12. This search need not.
    double[] least = new double[RISKS.length + 1];
    for (int to = 1; to <= RISKS.length; to++) {
      least[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from < to; from++) {
        least[to] = Math.min(least[to], least[from] + bestPool(from, to));
      }
    }
    assertThat(bestPool(0, RISKS.length)).isCloseTo(3.4974, within(5e-5));
    assertThat(
            best("population = 12, tests-per-cycle = 96, max-pool-size = 12, cycles = 3, truth { sensitivity = 0.95, specificity = 0.95, risks = "
                    + Arrays.toString(RISKS)
                    + " }")
                .prospect()
                .leastTests())
        .isCloseTo(least[RISKS.length], within(1e-9));
  }

  /** The mean tests of one pool of some people under its best cut into parts, at 95% and 95%. */
  private static double bestPool(int from, int to) {
    double positive = 0.95 - 0.9 * clean(from, to);
    double[] least = new double[to + 1];
    for (int end = from + 1; end <= to; end++) {
      least[end] = Double.POSITIVE_INFINITY;
      for (int start = from; start < end; start++) {
        double both =
            0.95 * 0.95 * (1 - clean(start, end))
                + 0.95 * 0.05 * (clean(start, end) - clean(from, to))
                + 0.05 * 0.05 * clean(from, to);
        double tests =
            end - start == to - from
                ? (end - start) * positive
                : positive + (end - start == 1 ? 0 : (end - start) * both);
        least[end] = Math.min(least[end], least[start] + tests);
      }
    }
    return to - from == 1 ? 1 : 1 + least[to];
  }

  private static double clean(int from, int to) {
    return Arrays.stream(RISKS, from, to).reduce(1, (all, risk) -> all * (1 - risk));
  }

  @ParameterizedTest
  @CsvSource({
    "tests-per-cycle = 12",
    "truth.dilution = 0.2",
    "truth.prevalence-sd = 1%",
    "truth.viral-load.ct = sars-cov-2",
    "'truth.households { size = 4, attack-rate = 0.3 }'"
  })
  void noTestsAreCalledExactWhereTheFormDoesNotHold(String setting) {
    assertThat(
            job("population = 24, tests-per-cycle = 24, cycles = 2\n" + setting + LOOSE)
                .candidates())
        .anyMatch(candidate -> candidate.name().startsWith("dorfman"))
        .allMatch(candidate -> candidate.prospect().exactTests().isEmpty());
  }

  private static Candidate best(String settings) {
    return job(settings + LOOSE).candidates().stream()
        .filter(candidate -> candidate.opens() && candidate.prospect().leastTests() > 0)
        .min(Comparator.comparingDouble(candidate -> candidate.prospect().leastTests()))
        .orElseThrow();
  }
}
