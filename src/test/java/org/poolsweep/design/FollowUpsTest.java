package org.poolsweep.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.Fixtures;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.simulation.Play;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.simulation.StopRule;
import org.poolsweep.simulation.Suggestion;

/** Every pair of follow-ups against a literal simulation, which knows stages and no queue. */
class FollowUpsTest {
  private static final int PEOPLE = 24;
  private static final Model MODEL = new Model(Prior.uniform(PEOPLE, 0.1), Assay.of(0.9, 0.9));
  private static final Map<String, Selector> FOLLOW_UPS =
      Map.of(
          "individuals",
          Selectors.splitIndividuals(),
          "halves",
          Selectors.splitHalves(),
          "pairs",
          Selectors.split(2),
          "retest",
          Selectors.retest(0),
          "doubtful",
          Selectors.doubtful(0.05, 0.9));

  static Stream<Arguments> pairs() {
    List<String> names = FOLLOW_UPS.keySet().stream().sorted().toList();
    return names.stream()
        .flatMap(first -> names.stream().map(second -> Arguments.of(first, second)));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void theBudgetOfACycleChangesNoTestInARunOrInACampaign(String first, String second) {
    for (int seed = 0; seed < 6; seed++) {
      List<Pool> design = new ArrayList<>();
      for (int pool = 0; pool < (seed % 2 == 0 ? 3 : 6); pool++) {
        int row = pool;
        design.add(
            Pool.of(
                IntStream.range(0, PEOPLE)
                    .filter(i -> row < 3 ? i / 8 == row : i % 3 == row - 3)
                    .toArray()));
      }
      List<Pool> expected = literal(design, List.of(first, second), seed);
      Policy policy =
          Policy.of(
              Selectors.fixed(design),
              FOLLOW_UPS.get(first),
              FOLLOW_UPS.get(second),
              Selectors.stop());
      for (int budget : new int[] {1, 2, 5, 48}) {
        Protocol protocol =
            new Protocol(
                MODEL, policy, Decoder.LBP, SmcSettings.DEFAULT, budget, PEOPLE, StopRule.NEVER);
        assertThat(played(protocol, seed))
            .as("seed %d, budget %d", seed, budget)
            .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(suggested(protocol, seed))
            .as("campaign %d, budget %d", seed, budget)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  private static List<Pool> played(Protocol protocol, int seed) {
    Play play = new Play(protocol, 1, 1);
    List<Pool> tested = new ArrayList<>();
    for (int cycle = 0; cycle < 70; cycle++) {
      List<Pool> pools = play.nextPools();
      play.record(results(pools, seed));
      tested.addAll(pools);
    }
    return tested;
  }

  private static List<Pool> suggested(Protocol protocol, int seed) {
    List<Pool> tested = new ArrayList<>();
    while (tested.addAll(
        Suggestion.next(protocol, results(tested, seed), List.of(), protocol.testsPerCycle(), 1))) {
      assertThat(tested).hasSizeLessThan(100);
    }
    return tested;
  }

  /** A pool's result follows from its members, so the order of testing cannot matter. */
  private static List<TestResult> results(List<Pool> pools, int seed) {
    return pools.stream()
        .map(pool -> new TestResult(pool, Rng.of(seed, pool.hashCode()).nextDouble() < 0.6))
        .toList();
  }

  private static List<Pool> literal(List<Pool> design, List<String> followUps, int seed) {
    List<List<Pool>> stages = new ArrayList<>(List.of(design));
    for (String followUp : followUps) {
      List<Pool> all = stages.stream().flatMap(List::stream).toList();
      Set<Pool> stage = new LinkedHashSet<>();
      double[] marginal =
          Fixtures.belief(MODEL, results(all, seed), SmcSettings.DEFAULT, 1)
              .decode(Decoder.LBP)
              .marginal();
      boolean[] cleared = new boolean[PEOPLE];
      for (int s = 0; s < stages.size(); s++) {
        List<Pool> later =
            stages.subList(s + 1, stages.size()).stream().flatMap(List::stream).toList();
        for (TestResult result : results(stages.get(s), seed)) {
          int[] left =
              IntStream.of(result.pool().members())
                  .filter(i -> later.stream().noneMatch(pool -> pool.contains(i)))
                  .toArray();
          int parts =
              Map.of(
                      "individuals",
                      left.length,
                      "halves",
                      Math.min(2, left.length),
                      "pairs",
                      (left.length + 1) / 2)
                  .getOrDefault(followUp, 0);
          for (int part = 0, from = 0; result.positive() && part < parts; part++) {
            int size = left.length / parts + (part < left.length % parts ? 1 : 0);
            if (size < result.pool().size()) {
              stage.add(Pool.of(Arrays.copyOfRange(left, from, from + size)));
            }
            from += size;
          }
          IntStream.of(left).forEach(i -> cleared[i] |= !result.positive());
        }
      }
      IntStream.range(0, PEOPLE)
          .filter(
              i ->
                  followUp.equals("retest")
                      ? !cleared[i]
                      : followUp.equals("doubtful")
                          && marginal[i] > 0.05
                          && marginal[i] < 0.9
                          && !all.contains(Pool.of(i)))
          .forEach(i -> stage.add(Pool.of(i)));
      stages.add(List.copyOf(stage));
    }
    return stages.stream().flatMap(List::stream).toList();
  }

  /** The values are those of the closed form for the hierarchy 8, 4, 1. */
  @ParameterizedTest
  @ValueSource(ints = {1, 24})
  void individualsAfterHalvesLeaveAClearedHalfAlone(int budget) {
    CycleEstimates estimates =
        LocalSweep.of(
                "population=8; cycles=11; max-pool-size=8; decoder=classical; truth={prevalence=0.04,sensitivity=0.9,specificity=0.99}; policy=p; policies.p=[{selector=dorfman,pool-size=8},split-halves,split-individuals]; tests-per-cycle="
                    + budget,
                1)
            .estimates(Estimator.REDUCED, 1, 2000, 0.5);
    assertThat(estimates.of(Estimand.TESTS, 0).mean()).isCloseTo(2.5020, within(0.05));
    assertThat(estimates.of(Estimand.PATIENT_SENSITIVITY, 0).mean())
        .isCloseTo(0.7290, within(0.015));
  }

  @Test
  void doubtfulWaitsForADesignThatTakesTwoCycles() {
    String policy =
        "policy=p; policies.p=[{selector=hyper,pools=24},doubtful,stop]; decoder=lbp; cycles=8; tests-per-cycle=";
    for (int run = 1; run <= 10; run++) {
      assertThat(LocalSweep.of(policy + 16, 1).run(run).cycles().get(7).tests())
          .isEqualTo(LocalSweep.of(policy + 24, 1).run(run).cycles().get(7).tests());
    }
    assertThat(
            LocalSweep.of(policy + 16, 1)
                .estimates(Estimator.PLAIN, 1, 200, 0.1)
                .of(Estimand.TESTS, 0)
                .mean())
        .isCloseTo(34, within(2.0));
  }
}
