package org.poolsweep.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.simulation.Experiment;

class TestsFloorTest {
  private static TestsFloor floor(LocalSweep sweep) {
    Experiment experiment = sweep.scenario().experiment();
    return TestsFloor.of(
        experiment.truth(), experiment.lab(), sweep.scenario().values().largestPool());
  }

  /** The figures are those of the project's method note, for the paper's setting. */
  @ParameterizedTest
  @CsvSource({
    "0.7349, 0.9839, 16.7",
    "0.9215, 0.9831, 23.6",
    "0.9824, 0.9959, 30.4",
    "1, 1, 34.0",
    "0.3, 0.7, 0"
  })
  void atThePapersSetting(double sensitivity, double specificity, double tests) {
    TestsFloor floor = floor(LocalSweep.of("policy=dorfman", 1));

    assertThat(floor.capacity() / Math.log(2)).isCloseTo(0.5896, within(5e-5));
    assertThat(floor.tests(sensitivity, specificity)).isCloseTo(tests, within(0.05));
  }

  @Test
  void withAPerfectAssayItIsTheBitsThatNameTheInfected() {
    TestsFloor floor =
        floor(
            LocalSweep.of(
                "policy=random; population=16; truth={infected=2,sensitivity=1,specificity=1}", 1));

    assertThat(floor.tests(1, 1)).isCloseTo(Math.log(120) / Math.log(2), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "truth.prevalence=0.2%",
        "truth.prevalence=45%",
        "truth={prevalence=38%,sensitivity=1,specificity=1}",
        "truth={infected=1,sensitivity=1,specificity=1}",
        "truth.prevalence=10%; truth.dilution=0.5",
        "truth.prevalence=10%; truth.households={size=4,attack-rate=0.6}",
        "truth.prevalence=10%; truth.viral-load=sars-cov-2"
      })
  void noPolicyBeatsIt(String truth) {
    for (String policy : List.of("individual-once", "binary-dorfman", "g-mimax")) {
      LocalSweep sweep =
          LocalSweep.of(
              "population=8; max-pool-size=8; tests-per-cycle=2; cycles=4; decoder=exact; smc.particles=300; policy=%s; %s"
                  .formatted(policy, truth),
              1);
      CycleEstimates found =
          sweep.estimates(Estimator.PLAIN, 1, truth.contains("0.2%") ? 2000 : 300, 0.05, 0.5);
      for (int t = 0; t < 2; t++) {
        assertThat(
                floor(sweep)
                    .tests(
                        found.of(Estimand.PATIENT_SENSITIVITY, t).mean(),
                        found.of(Estimand.PATIENT_SPECIFICITY, t).mean()))
            .as(policy)
            .isBetween(0.0, found.of(Estimand.TESTS, t).mean());
      }
    }
  }
}
