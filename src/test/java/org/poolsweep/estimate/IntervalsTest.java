package org.poolsweep.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.reference.DorfmanForm;
import org.poolsweep.reference.IntervalTrials;
import org.poolsweep.reference.IntervalTrials.Trial;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.reference.StoppedSweeps;
import org.poolsweep.simulation.Sampling;

/** Standard errors where events are rare, under both estimators and both ways of sampling. */
class IntervalsTest {
  private static final String DORFMAN =
      "policy=d; policies.d=[{selector=dorfman,pool-size=%d},split]; tests-per-cycle=96; cycles=2; max-pool-size=24; ";

  @Test
  void intervalsCoverClosedFormsAndEnumerationAcrossTheRange() {
    IntervalTrials all = new IntervalTrials(77);
    IntStream.range(0, 60).forEach(i -> all.addDorfman(300));
    IntStream.range(0, 20).forEach(i -> all.addEnumerated(300));
    assertThat(all.trials()).filteredOn(Trial::isFarOff).isEmpty();
    assertThat(
            all.trials().stream()
                .collect(Collectors.groupingBy(t -> List.of(t.estimator(), t.sampling())))
                .values())
        .hasSize(4)
        .allSatisfy(
            trials -> {
              assertThat(IntervalTrials.coverage(trials)).isGreaterThan(0.92);
              // Intervals that are wide everywhere would also cover.
              assertThat(trials)
                  .filteredOn(t -> Math.abs(t.errors()) > 1)
                  .hasSizeGreaterThan(trials.size() / 12);
            });
    assertThat(all.trials())
        .filteredOn(t -> t.sampling() == Sampling.ENRICHED && t.column().contains("sensitivity"))
        .isNotEmpty()
        .noneMatch(Trial::isWithheld);
  }

  /** Where events are plentiful, nothing excuses an error that is too wide or too narrow. */
  @ParameterizedTest
  @EnumSource
  void errorsMatchTheSpreadOfTheEstimates(Estimator estimator) {
    var form = new DorfmanForm(4, 0.1, 0.85, 0.9);
    Map<Estimand, Double> exact =
        Map.of(
            Estimand.TESTS, 12 * form.testsPerPerson(),
            Estimand.SENSITIVITY, form.found(),
            Estimand.PATIENT_SPECIFICITY, form.cleared());
    String settings =
        DORFMAN.formatted(4)
            + "population=12; decoder=classical; truth.prevalence=10%; truth.specificity=90%";
    List<CycleEstimates> sweeps =
        IntStream.range(0, 80)
            .mapToObj(seed -> LocalSweep.of(settings, seed).estimates(estimator, 1, 600, 0.5))
            .toList();
    exact.forEach(
        (estimand, value) -> {
          double squares =
              sweeps.stream()
                  .map(sweep -> sweep.of(estimand, 0))
                  .mapToDouble(e -> Math.pow((e.mean() - value) / e.se(), 2))
                  .sum();
          assertThat(Math.sqrt(squares / sweeps.size())).as("%s", estimand).isBetween(0.78, 1.2);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"99.999%", "100%"})
  void falseAlarmsThatNeverHappenDoNotShiftTheSensitivity(String specificity) {
    Estimate found =
        LocalSweep.of(
                DORFMAN.formatted(7)
                    + "decoder=classical; truth.prevalence=2%; truth.sensitivity=95%; truth.specificity="
                    + specificity,
                18)
            .estimates(Estimator.REDUCED, 1, 1000, 0.1)
            .of(Estimand.PATIENT_SENSITIVITY, 0);
    assertThat(found.mean()).isCloseTo(0.9025, within(0.003));
    assertThat(found.se()).isLessThan(0.003);
  }

  /** A clean pool spares 24 tests, and one seed in four has none in its 100 runs. */
  @Test
  void aCleanPoolThatIsStillUnseenIsAllowedFor() {
    String settings =
        DORFMAN.formatted(24)
            + "population=24; decoder=classical; truth={prevalence=16%,sensitivity=1,specificity=1}";
    double exact = 1 + 24 * (1 - Math.pow(0.84, 24));
    for (int seed = 1; seed <= 20; seed++) {
      Estimate tests =
          LocalSweep.of(settings, seed)
              .estimates(Estimator.PLAIN, 1, 100, 0.5)
              .of(Estimand.TESTS, 0);
      assertThat(Math.abs(tests.mean() - exact) / tests.se()).isLessThan(3);
    }
  }

  /** Each run casts a slight doubt on its true calls, while a whole false call is seldom seen. */
  @Test
  void slightDoubtsDoNotStandForFalseCallsThatAreStillUnseen() {
    String settings =
        DORFMAN.formatted(8)
            + "population=56; decoder=classical; truth={prevalence=0.34%,sensitivity=99%,specificity=99%}";
    double exact = new DorfmanForm(8, 0.0034, 0.99, 0.99).cleared();
    assertThat(exact).isCloseTo(0.999669, within(1e-6));
    double[] errors =
        IntStream.rangeClosed(7001, 7060)
            .mapToObj(
                seed ->
                    LocalSweep.of(settings, seed)
                        .estimates(Estimator.REDUCED, 1, 300, 0.5)
                        .of(Estimand.PATIENT_SPECIFICITY, 0))
            .mapToDouble(cleared -> Math.abs(cleared.mean() - exact) / cleared.se())
            .sorted()
            .toArray();
    assertThat(errors[errors.length - 1]).isLessThan(4);
    assertThat(errors[54]).isLessThan(Estimate.NORMAL_975);
  }

  @Test
  void fewInfectionsDoNotShiftTheTestsAndLeaveTheSensitivityUntold() {
    CycleEstimates estimates =
        LocalSweep.of(DORFMAN.formatted(5) + "population=20; truth.prevalence=0.1%", 68)
            .estimates(Estimator.REDUCED, 1, 300, 0.1);
    Estimate tests = estimates.of(Estimand.TESTS, 0);
    assertThat(Math.abs(tests.mean() - 4.682)).isLessThan(3 * tests.se()).isLessThan(0.15);
    assertThat(estimates.of(Estimand.SENSITIVITY, 0)).isEqualTo(Estimate.MISSING);
    assertThat(estimates.of(Estimand.AUC, 0)).isEqualTo(Estimate.MISSING);
  }

  @ParameterizedTest
  @EnumSource
  void onlyWhatCannotVaryHasNoError(Estimator estimator) {
    String perfect = "truth.sensitivity=1; truth.specificity=1; decoder=lbp; ";
    CycleEstimates fixed =
        LocalSweep.of(perfect + "policy=origami-random", 1).estimates(estimator, 1, 300, 0.01);
    assertThat(fixed.of(Estimand.TESTS, 0)).isEqualTo(new Estimate(40, 0));
    assertThat(fixed.batched(Estimand.TESTS, 0).estimate()).isEqualTo(new Estimate(40, 0));
    assertThat(fixed.of(Estimand.SMC_SHARE, 0)).isEqualTo(new Estimate(0, 0));
    // No pool is positive in these runs, though one could be.
    CycleEstimates calm =
        LocalSweep.of(perfect + DORFMAN.formatted(10) + "truth.prevalence=0.0001%", 1)
            .estimates(estimator, 1, 300, 0.5);
    assertThat(calm.of(Estimand.TESTS, 0).mean()).isEqualTo(7);
    assertThat(
            List.of(
                Estimand.TESTS,
                Estimand.CYCLES_USED,
                Estimand.SPECIFICITY,
                Estimand.NPV,
                Estimand.BRIER))
        .allMatch(e -> calm.of(e, 0).se() > 0);
  }

  @ParameterizedTest
  @EnumSource
  void aSampleWithoutAMissIsNotPreciseUntilItIsLarge(Estimator estimator) {
    LocalSweep perfect =
        LocalSweep.of(
            DORFMAN.formatted(7)
                + "truth.prevalence=1%; truth.sensitivity=1; truth.specificity=1; decoder=classical",
            1);
    assertThat(perfect.estimates(estimator, 1, 300, 0.5).of(Estimand.SENSITIVITY, 0).mean())
        .isCloseTo(1, within(1e-6));
    assertThat(Checkpoints.next(perfect.estimates(estimator, 1, 300, 0.5), any -> 0.002))
        .isGreaterThan(700);
    assertThat(Checkpoints.next(perfect.estimates(estimator, 1, 1500, 0.5), any -> 0.002))
        .isEqualTo(1500);
  }

  @ParameterizedTest
  @EnumSource
  void enrichmentGivesABloodBankItsSensitivityFromAFewHundredRuns(Estimator estimator) {
    var form = new DorfmanForm(24, 0.00005, 0.99, 0.999);
    CycleEstimates estimates =
        LocalSweep.of(
                DORFMAN.formatted(24)
                    + "population=96; decoder=classical; truth.prevalence=0.005%; truth.sensitivity=99%; truth.specificity=99.9%; sampling=enriched",
                1)
            .estimates(estimator, 1, 500, 0.5);
    assertThat(estimates.runsWithInfection()).isEqualTo(250);
    assertThat(estimates.of(Estimand.SENSITIVITY, 0).mean()).isCloseTo(form.found(), within(0.025));
    assertThat(estimates.of(Estimand.SENSITIVITY, 0).se()).isLessThan(0.015);
    assertThat(estimates.of(Estimand.TESTS, 0).mean())
        .isCloseTo(96 * form.testsPerPerson(), withinPercentage(6));
    assertThat(estimates.testsP95()).isEqualTo(4);
  }

  @Test
  void stoppingLikePlainLeavesTheEstimatesCentred() {
    var stopped =
        new StoppedSweeps(
            "policy=dorfman; decoder=lbp; population=20; truth.prevalence=4%",
            0.1, 2000, 500, 40, 7);
    assertThat(stopped.runs.getMin()).isLessThan(stopped.runs.getMax());
    assertThat(stopped.gaps.values())
        .allSatisfy(gaps -> assertThat(gaps.getMean()).isCloseTo(0, within(0.3)));
  }

  /** Also where one side has more runs than the other. */
  @Test
  void batchesGiveThePairedErrorOfADifference() {
    String lab = "decoder=classical; truth.sensitivity=0.99; truth.specificity=0.99; population=60";
    double[] gaps = new double[100];
    double stated = 0;
    double unpaired = 0;
    for (int seed = 0; seed < gaps.length; seed++) {
      CycleEstimates a =
          LocalSweep.of(DORFMAN.formatted(5) + lab, seed).estimates(Estimator.PLAIN, 1, 150, 0.5);
      CycleEstimates b =
          LocalSweep.of(DORFMAN.formatted(6) + lab, seed).estimates(Estimator.PLAIN, 1, 200, 0.5);
      Estimate gap = a.batched(Estimand.TESTS, 0).plus(-1, b.batched(Estimand.TESTS, 0)).estimate();
      gaps[seed] = gap.mean();
      stated += gap.se() / gaps.length;
      unpaired +=
          Math.hypot(a.of(Estimand.TESTS, 0).se(), b.of(Estimand.TESTS, 0).se()) / gaps.length;
    }
    assertThat(stated)
        .isCloseTo(new DescriptiveStatistics(gaps).getStandardDeviation(), withinPercentage(20))
        .isLessThan(unpaired / 1.5);
  }
}
