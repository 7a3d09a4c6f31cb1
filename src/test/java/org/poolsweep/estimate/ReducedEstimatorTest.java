package org.poolsweep.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.estimate.chain.ChainLength;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.reference.DorfmanForm;
import org.poolsweep.reference.EnumeratedStudy;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;

class ReducedEstimatorTest {
  private static final RowLayout LAYOUT = new RowLayout(Estimator.REDUCED, 1);
  private static final double[] THRESHOLD = {0.3};
  private static final String DORFMAN =
      "policy=d; policies.d=[{selector=dorfman,pool-size=7},split-individuals]; decoder=classical; tests-per-cycle=70; cycles=2";
  private static final String SMALL =
      "population=6; max-pool-size=3; tests-per-cycle=2; cycles=3; decoder=lbp; policy=binary-dorfman; ";

  private static final int RUNS = 8000;

  /**
   * Each column may be off by 3.5 standard errors of the plain estimate, which no chain or control
   * enters.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "truth.prevalence=20%",
        "truth.prevalence=20%; assumed.prevalence=8%; assumed.sensitivity=99%",
        "truth.prevalence=20%; stop.cost=0.25",
        "truth.prevalence=50%; truth.dilution=0.5",
        "truth.prevalence=20%; truth.sensitivity=1; truth.specificity=1",
        "truth.risks=[0, 0.05, 0.1, 0.3, 0.6, 1]",
        "truth.prevalence=20%; truth.households={size=2,attack-rate=0.6}",
        "truth.infected=2",
        "truth.prevalence=20%; truth.prevalence-sd=20%",
        "truth.prevalence=20%; truth.viral-load.ct=[30,36]",
        "truth.infected=2; truth.viral-load={ct=[30,36],noise=0}",
        "sampling=enriched; truth.prevalence=0.01%; assumed.prevalence=10%",
        "sampling=enriched; truth.prevalence=20%; stop.cost=0.25",
        "sampling=enriched; truth.risks=[0, 0.001, 0.1, 0.003, 0.02, 0]",
        "sampling=enriched; truth.prevalence=1%; truth.households={size=2,attack-rate=0.6}",
        "sampling=enriched; truth.prevalence=1%; truth.prevalence-sd=5%",
        "sampling=enriched; truth.infected=2",
        "sampling=enriched; truth.prevalence=2%; truth.viral-load.ct=[30,36]",
      })
  void agreesWithEnumerationAtEveryCycleWhetherOrNotTheChainMixes(String settings) {
    Scenario scenario = LocalSweep.of(SMALL + settings, 3).scenario();
    Experiment experiment = scenario.experiment();
    Chances chances = ScenarioChances.of(scenario);
    double[] cts = settings.contains("viral") ? new double[] {30, 36} : new double[] {0};
    List<Run> runs = IntStream.rangeClosed(1, RUNS).mapToObj(n -> experiment.run(3, n)).toList();
    List<List<Scorecard>> plain = runs.stream().map(Scorecard::of).toList();
    for (ChainLength length : List.of(new ChainLength(1, 1), new ChainLength(12, 12))) {
      TruthChain chain = new TruthChain(experiment, length, false);
      List<List<Scorecard>> chained =
          IntStream.rangeClosed(1, RUNS).mapToObj(n -> chain.score(runs.get(n - 1), 3, n)).toList();
      for (int cycle : new int[] {1, 3}) {
        Map<String, Double> exact = EnumeratedStudy.of(experiment, cycle, THRESHOLD, cts).get(0);
        CycleEstimates yardstick =
            tally(new RowLayout(Estimator.PLAIN, 1), plain, cycle)
                .estimates(chances, cycle, THRESHOLD, List.of(), RUNS);
        CycleEstimates reduced =
            tally(LAYOUT, chained, cycle).estimates(chances, cycle, THRESHOLD, List.of(), RUNS);
        assertThat(EnumeratedStudy.ESTIMANDS)
            .filteredOn(e -> yardstick.of(e, 0).known())
            .hasSizeGreaterThan(8)
            .allSatisfy(
                e ->
                    assertThat(reduced.of(e, 0).mean())
                        .as("%s in cycle %d with %s", e, cycle, length)
                        .isCloseTo(
                            exact.get(e.column()), within(3.5 * yardstick.of(e, 0).se() + 1e-7)));
      }
    }
  }

  /** At the paper's setting, where the README prints errors of a few hundredths of a point. */
  @Test
  void dorfmanMatchesItsClosedFormToATenthOfAPoint() {
    var form = new DorfmanForm(7, 0.05, 0.85, 0.97);
    CycleEstimates estimates =
        LocalSweep.of(DORFMAN, 5).estimates(Estimator.REDUCED, 1, 20_000, 0.5);
    assertThat(estimates.of(Estimand.PATIENT_SENSITIVITY, 0).mean())
        .isCloseTo(form.found(), within(1e-3));
    assertThat(estimates.of(Estimand.SENSITIVITY, 0).mean())
        .isCloseTo(form.found(), within(1.5e-3));
    assertThat(estimates.of(Estimand.PATIENT_SPECIFICITY, 0).mean())
        .isCloseTo(form.cleared(), within(1e-4));
    assertThat(estimates.of(Estimand.TESTS, 0).mean())
        .isCloseTo(70 * form.testsPerPerson(), within(0.05));
  }

  @Test
  void intervalsFrom300RunsCoverDorfmansClosedFormAndBeatThePlainOnes() {
    var form = new DorfmanForm(7, 0.02, 0.85, 0.97);
    int sweeps = 200;
    int[] covered = new int[2];
    double squares = 0;
    double stated = 0;
    for (int seed = 0; seed < sweeps; seed++) {
      CycleEstimates estimates =
          LocalSweep.of(DORFMAN + "; truth.prevalence=2%", seed)
              .estimates(Estimator.REDUCED, 1, 300, 0.5);
      Estimate found = estimates.of(Estimand.PATIENT_SENSITIVITY, 0);
      Estimate cleared = estimates.of(Estimand.PATIENT_SPECIFICITY, 0);
      covered[0] += Math.abs(found.mean() - form.found()) <= found.margin() ? 1 : 0;
      covered[1] += Math.abs(cleared.mean() - form.cleared()) <= cleared.margin() ? 1 : 0;
      squares += Math.pow(found.mean() - form.found(), 2) / sweeps;
      stated += found.se() * found.se() / sweeps;
    }
    for (int count : covered) {
      assertThat((double) count / sweeps).isBetween(0.92, 0.995);
    }
    double plainVariance = form.found() * (1 - form.found()) / (300 * 70 * 0.02);
    assertThat(squares).isLessThan(plainVariance / 5);
    assertThat(stated).isLessThan(plainVariance / 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "truth.prevalence=0.001%",
        "truth.prevalence=0.001%; sampling=enriched",
        "truth.prevalence=0.1%; truth.sensitivity=0.999",
        "truth.prevalence=99.9%",
        "truth.prevalence=99.9%; sampling=enriched",
        "truth.infected=0",
        "truth.infected=0; sampling=enriched",
        "truth.sensitivity=1; truth.specificity=1; policy=individual; population=3; cycles=40"
      })
  void extremesGiveSharesOrNothing(String settings) {
    LocalSweep sweep = LocalSweep.of("policy=dorfman; decoder=lbp; " + settings, 1);
    for (int runs : new int[] {2, 45, 300}) {
      CycleEstimates estimates = sweep.estimates(Estimator.REDUCED, 1, runs, THRESHOLD);
      assertThat(estimates.of(Estimand.TESTS, 0).mean()).isPositive();
      assertThat(Estimand.FRONTIER.stream().map(metric -> estimates.of(metric, 0)))
          .filteredOn(Estimate::known)
          .isNotEmpty()
          .allMatch(estimate -> estimate.mean() >= 0 && estimate.mean() <= 1);
    }
  }

  @Test
  void noOrderOfAddingMovesABit() {
    LocalSweep sweep = LocalSweep.of(DORFMAN + "; sampling=enriched; truth.prevalence=1%", 1);
    TruthChain chain = ChainSettings.chain(sweep.scenario());
    List<Integer> order = new ArrayList<>(IntStream.rangeClosed(1, 2000).boxed().toList());
    Collections.shuffle(order, new Random(1));
    Tally tally = Tally.single(LAYOUT, true);
    order.forEach(run -> tally.add(run, row(LAYOUT, chain.score(sweep.run(run), 1, run).get(1))));
    assertThat(
            tally
                .estimates(
                    ScenarioChances.of(sweep.scenario()), 2, THRESHOLD, List.of(THRESHOLD[0]), 2000)
                .toBytes())
        .isEqualTo(sweep.estimates(Estimator.REDUCED, 1, 2000, THRESHOLD).toBytes());
  }

  /** Through the stored form. */
  private static double[] row(RowLayout layout, Scorecard card) {
    return layout.row(Scorecard.fromBytes(card.toBytes()), THRESHOLD);
  }

  private static Tally tally(RowLayout layout, List<List<Scorecard>> cards, int cycle) {
    Tally tally = Tally.single(layout, false);
    IntStream.range(0, cards.size())
        .forEach(i -> tally.add(i + 1, row(layout, cards.get(i).get(cycle - 1))));
    return tally;
  }
}
