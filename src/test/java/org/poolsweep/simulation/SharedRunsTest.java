package org.poolsweep.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.PinnedRunsTest;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Selector;
import org.poolsweep.design.Selectors;
import org.poolsweep.inference.Decoder;
import org.poolsweep.job.Jobs;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.Fixtures;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.scenario.BuiltInPolicies;
import org.poolsweep.scenario.Cohort;
import org.poolsweep.scenario.Scenario;

/** Shared against separate runs, over random grids. */
class SharedRunsTest {
  private static final List<String> METHODS =
      Stream.concat(
              BuiltInPolicies.names().stream().map(name -> "policy=" + name),
              Stream.of(
                  "policy=p; policies.p=[{selector=dorfman,pool-size=10},{selector=split,pool-size=3},split]",
                  "policy=p; policies.p=[{selector=hyper,pools=14},doubtful,stop]",
                  "policy=g-mimax; search.annealing-steps=50"))
          .toList();

  private static final List<String> TRUTHS =
      List.of(
          "grid.truth.prevalence=[2%,3%,6%]; grid.truth.sensitivity=[80%,90%]",
          "grid.truth.prevalence=[0.1%,0.2%,4%]; grid.sampling=[natural,enriched]; assumed.sensitivity=85%",
          "grid.truth.prevalence=[3%,4%]; grid.truth.dilution=[0,0.1]; grid.cycles=[1,3,4]",
          "grid.truth.prevalence=[3%,4%]; truth.viral-load=sars-cov-2; grid.truth.viral-load.noise=[1,1.2]; assumed.viral-load={ct=sars-cov-2,noise=1}",
          "grid.truth.prevalence=[3%,4%]; truth.viral-load=sars-cov-2; grid.truth.viral-load.cutoff=[33,37]; assumed.viral-load=none",
          "grid.truth.households=[none,{size=5,attack-rate=0.1},{size=5,attack-rate=0.12}]; assumed.households=none");

  @Test
  void everyRunKeepsItsBits() {
    int company = 0;
    for (int trial = 0; trial < 3 * METHODS.size(); trial++) {
      Rng rng = Rng.of(trial);
      String truths = TRUTHS.get(rng.nextInt(TRUTHS.size()));
      Decoder decoder =
          truths.contains("assumed.viral-load={") && rng.nextInt(3) > 0
              ? Decoder.CT
              : List.of(Decoder.values()).get(trial % 8);
      String method = METHODS.get(trial % METHODS.size());
      boolean small = decoder == Decoder.EXACT;
      String settings =
          "%s; %s; decoder=%s; population=%d; assumed.prevalence=%s; smc.particles=1100; tests-per-cycle=5; stop.cost=%s%s%s"
              .formatted(
                  small && method.contains("origami") ? "policy=random" : method,
                  truths,
                  decoder,
                  small ? 14 : 70,
                  rng.nextInt(4) == 0 ? "0.9%" : "5%",
                  rng.nextInt(3) == 0 ? 2.5 : 0,
                  truths.contains("cycles") ? "" : "; cycles=4",
                  truths.contains("grid.truth.sens") ? "; assumed.sensitivity=85%" : "");
      for (Cohort cohort :
          Cohort.of(Jobs.defaults(List.of(settings.split("; "))).scenarios(), scenario -> true)) {
        company += cohort.members().size() > 1 ? 1 : 0;
        List<Experiment> experiments = cohort.members().stream().map(Scenario::experiment).toList();
        Run[] shared = new Run[experiments.size()];
        SharedRuns runs =
            new SharedRuns(
                experiments.get(0).protocol(),
                experiments,
                cohort.members().get(0).readsCt(),
                () -> 0);
        runs.recall();
        runs.play(7, 1 + trial, (member, run, seconds) -> shared[member] = run);
        for (int member = 0; member < shared.length; member++) {
          assertThat(PinnedRunsTest.text(shared[member]))
              .as(settings)
              .isEqualTo(PinnedRunsTest.text(experiments.get(member).run(7, 1 + trial)));
        }
      }
    }
    assertThat(company).isGreaterThanOrEqualTo(3 * METHODS.size());
  }

  /** The clock ticks whenever it is read, so that each answer that is made costs something. */
  @ParameterizedTest
  @ValueSource(strings = {"pairwise-mimax", "g-mimax", "g-risk, miss-cost=0.9"})
  void pricesShareTheirFirstRoundAndTheirSearchWithoutChangingARun(String selector) {
    double spent = 0;
    DoubleAdder charged = new DoubleAdder();
    for (double price : new double[] {0.2, 0.02, 0.3, 0.1, 0, 0.05}) {
      Experiment experiment =
          LocalSweep.of(
                  "population=30; cycles=3; tests-per-cycle=6; decoder=auto; smc.particles=1000; truth.specificity=99.5%%; policy=p; policies.p=[{selector=hyper,pools=6},{selector=%s,price=%s}]"
                      .formatted(selector, price),
                  0)
              .scenario()
              .experiment();
      AtomicInteger ticks = new AtomicInteger();
      SharedRuns runs =
          new SharedRuns(experiment.protocol(), List.of(experiment), false, ticks::incrementAndGet);
      runs.recall();
      for (int number = 1; number <= 8; number++) {
        String alone = PinnedRunsTest.text(experiment.run(11, number));
        runs.play(
            11,
            number,
            (member, run, seconds) -> {
              charged.add(seconds);
              assertThat(PinnedRunsTest.text(run)).as("at %s", price).isEqualTo(alone);
            });
      }
      spent += runs.spent();
    }
    assertThat(spent).isLessThan(0.9 * charged.sum());
  }

  /** The selector moves the clock, by one second a call. */
  @Test
  void eachStepIsMadeOnceAndEachRunIsChargedForAllOfItsOwn() {
    DoubleAdder clock = new DoubleAdder();
    Set<List<TestResult>> asked = new HashSet<>();
    Selector slow =
        situation -> {
          clock.add(1);
          assertThat(asked.add(List.copyOf(situation.results()))).isTrue();
          return Selectors.random().select(situation);
        };
    Protocol protocol =
        Fixtures.experiment(Fixtures.PAPER, Policy.of(slow), Decoder.LBP, 1, 8, 5, 10).protocol();
    List<Experiment> truths =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    new Experiment(
                        Prior.uniform(70, 0.002 * i),
                        new Lab(Fixtures.PAPER_ASSAY, 0),
                        protocol,
                        3 + i % 3))
            .toList();
    SharedRuns runs = new SharedRuns(protocol, truths, false, clock::sum);
    List<Integer> ended = new ArrayList<>();
    runs.play(
        1,
        1,
        (member, run, seconds) -> {
          ended.add(member);
          clock.add(100);
          assertThat(seconds).isEqualTo(run.cycles().size());
        });
    assertThat(ended).hasSize(60).doesNotHaveDuplicates();
    assertThat(runs.spent()).isEqualTo(asked.size()).isLessThan(60);
  }

  @Test
  void nothingIsSharedWhereTheAssumptionsFollowTheTruth() {
    assertThat(
            Cohort.of(
                Jobs.defaults(List.of("grid.truth.prevalence=[2%,3%]")).scenarios(),
                scenario -> true))
        .hasSize(2);
  }

  @Test
  void nearTruthsAreExpectedToShareMoreThanFarOnes() {
    ToDoubleFunction<String> share =
        grid ->
            new Cohort(
                    Jobs.defaults(List.of("assumed.prevalence=5%", "grid.truth.prevalence=" + grid))
                        .scenarios())
                .share();
    assertThat(share.applyAsDouble("[5%,5.001%,5.002%,5.003%]")).isCloseTo(0.25, within(0.02));
    assertThat(share.applyAsDouble("[1%,8%,20%,50%]")).isGreaterThan(0.8);
  }
}
