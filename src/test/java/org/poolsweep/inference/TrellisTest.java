package org.poolsweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.inference.particles.ScoredState;
import org.poolsweep.inference.particles.Target;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.Fixtures;

/** The trellis and {@code auto}, against sums that share no code with them. */
class TrellisTest {
  private static final List<Assay> ASSAYS =
      List.of(Fixtures.BY_SIZE, Assay.of(0.95, 0.995), Assay.of(0.9, 0.9999), Assay.of(1, 1));

  private static Decoding auto(Model model, List<TestResult> results, long seed) {
    return Fixtures.belief(model, results, SmcSettings.DEFAULT, seed).decode(Decoder.AUTO);
  }

  /** The results come from a worse lab and other patients, so that they surprise the model. */
  @ParameterizedTest
  @EnumSource
  void autoIsExactWhereEnumerationIsPossible(WholeRangeTest.Kind kind) {
    Model truth = new Model(Prior.uniform(12, 0.15), Fixtures.PAPER_ASSAY);
    double[] prevalences = {1e-5, 1e-3, 0.02, 0.1, 0.5};
    for (int c = 0; c < 200; c++) {
      Rng rng = Rng.of(kind.name().hashCode(), c);
      Model model =
          new Model(WholeRangeTest.prior(kind, prevalences[c % 5], rng), ASSAYS.get(c % 4));
      List<TestResult> results = Fixtures.results(rng, truth, 1 + rng.nextInt(24), 8);
      Decoding auto = auto(model, results, c);
      assertThat(auto.decoder()).isEqualTo("exact");
      assertThat(auto.marginal())
          .as("case %d", c)
          .containsExactly(ExactPosterior.marginal(model, results), within(1e-7));
    }
  }

  @Test
  void risksOfZeroAndOneOutweighAnyResult() {
    Model model = new Model(Prior.independent(new double[] {0, 1, 0.1, 0.1}), Assay.of(1, 1));
    List<TestResult> results =
        List.of(new TestResult(Pool.of(1, 2), false), new TestResult(Pool.of(0, 3), true));
    assertThat(auto(model, results, 1).marginal())
        .containsExactly(new double[] {0, 1, 0.1, 1}, within(1e-10));
  }

  /** Random pools of one size. */
  static List<TestResult> plate(Model truth, int pools, int size, Rng rng) {
    boolean[] infected = new boolean[truth.prior().population()];
    truth.prior().sample(rng, infected);
    List<TestResult> results = new ArrayList<>();
    while (results.size() < pools) {
      Pool pool = Pool.of(rng.choose(infected.length, size));
      results.add(new Lab(truth.assay(), 0).test(pool, infected, rng));
    }
    return results;
  }

  @ParameterizedTest
  @CsvSource({
    "0.02, 0.02, 0.95, 0.995",
    "0.05, 0.05, 0.85, 0.97",
    "0.00005, 0.03, 0.99, 0.9999",
    "0.02, 0.05, 1, 1",
    "0.3, 0.1, 0.99, 0.99"
  })
  void pruningStaysWithinTheErrorThatItStates(
      double q, double trueQ, double sensitivity, double specificity) {
    Model model = new Model(Prior.uniform(60, q), Assay.of(sensitivity, specificity));
    Model truth = new Model(Prior.uniform(60, trueQ), Assay.of(0.9, 0.98));
    int pruned = 0;
    for (int seed = 0; seed < 25; seed++) {
      List<TestResult> results = plate(truth, 13, 14, Rng.of(seed));
      var trellis = new TrellisPosterior(model, results, TrellisPosterior.TOLERANCE, 1);
      double stated = trellis.worstError();
      assertThat(stated).isLessThanOrEqualTo(TrellisPosterior.TOLERANCE);
      assertThat(MathArrays.distanceInf(trellis.marginal, PoolSums.marginal(model, results)))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(2 * stated + 1e-6);
      pruned += stated > 1e-6 ? 1 : 0;
    }
    assertThat(pruned).isPositive();
  }

  /** The third guarantee of docs/lab.md. {@code .ci/benchmark errors} tries many more. */
  @Test
  void mislabelledTubesLeaveTheErrorSmallAndItsBoundTrue() {
    for (int seed = 0; seed < 1000; seed++) {
      Mislabelled plate = Mislabelled.draw(Rng.of(30, seed), 13);
      double[] auto = auto(plate.model(), plate.results(), seed).marginal();
      double off = MathArrays.distanceInf(auto, plate.exact());
      assertThat(off).as("seed %d", seed).isLessThan(0.01);
      ErrorBound bound = ErrorBound.of(plate.model(), plate.results(), auto);
      assertThat(bound.unchecked()).isZero();
      assertThat(bound.most()).as("seed %d", seed).isBetween(off - 1e-9, 0.01);
    }
  }

  /** The trellis gives up on these two, and LBP settles 0.05 away. */
  @ParameterizedTest
  @ValueSource(ints = {337, 1156})
  void hybridKeepsNoLbpThatIsOff(int seed) {
    Mislabelled plate = Mislabelled.draw(Rng.of(2103, seed), 17);
    Belief belief = Fixtures.belief(plate.model(), plate.results(), SmcSettings.DEFAULT, seed);
    assertThat(belief.decode(Decoder.LBP).settled()).isTrue();
    assertThat(belief.decode(Decoder.HYBRID).used()).isEqualTo(Decoder.SMC);
    assertThat(belief.decode(Decoder.HYBRID).marginal())
        .containsExactly(plate.exact(), within(0.015));
  }

  @Test
  void theBoundFindsAnAnswerThatIsWrong() {
    Mislabelled plate = Mislabelled.draw(Rng.of(30), 13);
    double[] wrong = plate.exact();
    wrong[3] += 0.2;
    assertThat(ErrorBound.of(plate.model(), plate.results(), wrong).most())
        .isBetween(0.2 - 1e-9, 0.21);
  }

  /** Pairs show that a particle's parts belong together, which marginals alone would not. */
  @ParameterizedTest
  @EnumSource(names = "FIXED_COUNT", mode = EnumSource.Mode.EXCLUDE)
  void particlesFollowTheJointPosterior(WholeRangeTest.Kind kind) {
    Rng rng = Rng.of(kind.name().hashCode());
    Model model = new Model(WholeRangeTest.prior(kind, 0.2, rng), Fixtures.PAPER_ASSAY);
    for (int tests : new int[] {0, 3, 14}) {
      List<TestResult> results = Fixtures.results(rng, model, tests, 4);
      Cloud cloud =
          Cloud.of(
              model.prior().population(),
              new TrellisPosterior(model, results, 1e-3, 1).draw(40_000, rng));
      var scored = new ScoredState(new Target(model, results, 0));
      double[] exact = new double[1 << 12];
      for (int state = 0; state < exact.length; state++) {
        scored.set(BitSet.valueOf(new long[] {state}));
        exact[state] = Math.exp(scored.logMass());
      }
      double[] drawn = new double[exact.length];
      for (int p = 0; p < cloud.size(); p++) {
        drawn[cloud.state(p).stream().map(i -> 1 << i).sum()] = cloud.weight(p);
      }
      assertThat(pairs(drawn))
          .containsExactly(pairs(MathArrays.normalizeArray(exact, 1)), within(0.01));
    }
  }

  private static double[] pairs(double[] mass) {
    return IntStream.range(0, 144)
        .map(pair -> (1 << (pair / 12)) | (1 << (pair % 12)))
        .mapToDouble(
            both ->
                IntStream.range(0, mass.length)
                    .mapToDouble(state -> (state & both) == both ? mass[state] : 0)
                    .sum())
        .toArray();
  }

  /** Twelve positive pools of 16, or none: far out in the tail of a prior, and at its peak. */
  @ParameterizedTest
  @CsvSource({"0.15, 12", "0.2, 12", "0.07, 12", "0.15, 0", "0.01, 6"})
  void anUnknownPrevalenceMatchesTheIntegral(double sd, int positive) {
    double sum = 0.05 * 0.95 / (sd * sd) - 1;
    var beta = new BetaDistribution(0.05 * sum, 0.95 * sum);
    double total = 0;
    double infected = 0;
    int cells = 3000;
    for (int cell = 0; cell < cells; cell++) {
      double q = Math.pow((cell + 0.5) / cells, 3);
      double rate = 0.95 - 0.94 * Math.pow(1 - q, 16);
      double weight =
          beta.probability(Math.pow((double) cell / cells, 3), Math.pow((cell + 1.0) / cells, 3))
              * Math.pow(rate, positive)
              * Math.pow(1 - rate, 12 - positive);
      total += weight;
      infected += weight * q * (positive > 0 ? 0.95 / rate : 0.05 / (1 - rate));
    }
    Model model = new Model(Prior.betaPrevalence(192, 0.05, sd), Assay.of(0.95, 0.99));
    List<TestResult> results =
        IntStream.range(0, 12)
            .mapToObj(t -> WholeRangeTest.range(16 * t, 16 * t + 16, t < positive))
            .toList();
    Belief belief = Fixtures.belief(model, results, Fixtures.particles(4096), 1);
    double expected = infected / total;
    assertThat(belief.decode(Decoder.AUTO).marginal()[0])
        .isCloseTo(expected, withinPercentage(0.1));
    assertThat(belief.decode(Decoder.HYBRID).marginal()[0])
        .isCloseTo(expected, withinPercentage(0.1));
    assertThat(belief.decode(Decoder.SMC).marginal()[0]).isCloseTo(expected, within(0.015));
  }

  @Test
  void whereTheTrellisGivesUpAutoSamplesWithoutTheRunsSeed() {
    Model model = new Model(Prior.uniform(60, 0.15), Assay.of(0.7, 0.8));
    List<TestResult> results = plate(model, 50, 6, Rng.of(1));
    Decoding auto = auto(model, results, 1);
    assertThat(auto.decoder()).isEqualTo("smc");
    assertThat(auto(model, results, 2).marginal()).containsExactly(auto.marginal());
  }
}
