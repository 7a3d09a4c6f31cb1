package org.poolsweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.poolsweep.inference.particles.Particles;
import org.poolsweep.inference.particles.SweepMove;
import org.poolsweep.inference.particles.Target;
import org.poolsweep.inference.particles.Tempering;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.ExactCase;
import org.poolsweep.reference.Fixtures;
import org.poolsweep.reference.LiteralSmc;
import org.poolsweep.reference.Weighted;

class SmcTest {
  private static final int REPEATS = 12;

  /** The tolerance, in standard errors of as many independent draws from the true posterior. */
  private static final int SPREADS = 8;

  /**
   * Absorbs the results in two updates, over several seeds, and compares the mean with the truth.
   */
  private static void assertUnbiased(
      Model model, List<TestResult> results, SmcSettings settings, double[] exact) {
    double[] mean = new double[exact.length];
    for (int seed = 0; seed < REPEATS; seed++) {
      SmcSampler sampler = new SmcSampler(model, settings, Rng.of(seed));
      sampler.update(results.subList(0, results.size() / 2));
      double[] marginal = sampler.update(results).marginal();
      for (int i = 0; i < exact.length; i++) {
        mean[i] += marginal[i] / REPEATS;
      }
    }
    for (int i = 0; i < exact.length; i++) {
      double spread = Math.sqrt(exact[i] * (1 - exact[i]) / (settings.particles() * REPEATS));
      assertThat(mean[i]).as("person %d", i).isCloseTo(exact[i], within(SPREADS * spread + 2e-5));
    }
  }

  private static void assertUnbiased(
      Model model, List<TestResult> results, SmcSettings.Kernel kernel) {
    assertUnbiased(
        model,
        results,
        new SmcSettings(4000, kernel, 4, 0.9),
        ExactPosterior.marginal(model, results));
  }

  @ParameterizedTest
  @EnumSource
  void everyKernelMatchesTheEnumeratedCases(SmcSettings.Kernel kernel) throws IOException {
    for (ExactCase c : ExactCase.all()) {
      assertUnbiased(
          c.model(),
          c.results(),
          new SmcSettings(4000, kernel, 4, 0.9),
          c.numbers("exact_marginal"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKernelHonoursHouseholds(SmcSettings.Kernel kernel) {
    Model model = new Model(Prior.households(new int[] {4, 1, 3, 4}, 0.2, 0.6), Fixtures.BY_SIZE);
    assertUnbiased(model, Fixtures.results(Rng.of(5), model, 8, 4), kernel);
  }

  @Test
  void swapsKeepAFixedCount() {
    Model model = new Model(Prior.fixedCount(13, 3), Fixtures.BY_SIZE);
    List<TestResult> results = Fixtures.results(Rng.of(6), model, 10, 5);
    assertUnbiased(model, results, SmcSettings.Kernel.LIU);
    Cloud cloud = Fixtures.belief(model, results, Fixtures.particles(500), 1).cloud();
    assertThat(IntStream.range(0, cloud.size()).map(cloud::infectedCount)).containsOnly(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIU", "GIBBS"})
  void aPersonWithTooManyCasesToTabulateIsSampledAlike(SmcSettings.Kernel kernel) {
    double[] sensitivity = IntStream.range(0, 14).mapToDouble(size -> 0.7 - 0.01 * size).toArray();
    Model model = new Model(Prior.uniform(14, 0.1), Assay.bySize(sensitivity, new double[] {0.6}));
    List<TestResult> nested =
        IntStream.rangeClosed(2, 14)
            .mapToObj(
                size -> new TestResult(Pool.of(IntStream.range(0, size).toArray()), size != 5))
            .toList();
    assertUnbiased(
        model,
        nested,
        new SmcSettings(2000, kernel, 2, 0.99),
        ExactPosterior.marginal(model, nested));
  }

  @ParameterizedTest
  @EnumSource
  void peopleBeyondTwoWordsAndTestsBeyondSixtyFourWork(SmcSettings.Kernel kernel) {
    Model small = new Model(Prior.uniform(10, 0.15), Assay.of(0.62, 0.6));
    List<TestResult> results = Fixtures.results(Rng.of(7), small, 140, 3);
    double[] exact = new double[140];
    Arrays.fill(exact, 0.001);
    double[] risks = exact.clone();
    double[] smallExact = ExactPosterior.marginal(small, results);
    for (int i = 0; i < 10; i++) {
      risks[15 * i] = 0.15;
      exact[15 * i] = smallExact[i];
    }
    List<TestResult> spread =
        results.stream()
            .map(
                r ->
                    new TestResult(
                        Pool.of(Arrays.stream(r.pool().members()).map(i -> 15 * i).toArray()),
                        r.positive()))
            .toList();
    assertUnbiased(
        new Model(Prior.independent(risks), small.assay()),
        spread,
        new SmcSettings(6000, kernel, 2, 0.9),
        exact);
  }

  /**
   * One sweep from a known state has a closed form, down to digits that only the scalar draw sees.
   */
  @ParameterizedTest
  @CsvSource({"true, 0.2", "false, 0.2", "true, 0.0007", "false, 0.0007", "true, 0.9"})
  void oneSweepFlipsWithThePapersProbability(boolean liu, double risk) {
    Particles particles = new Particles(Prior.uniform(64, 0), 40_960, Rng.of(8));
    new SweepMove(
            new Target(new Model(Prior.uniform(64, risk), Fixtures.PAPER_ASSAY), List.of(), 0),
            1,
            liu)
        .apply(particles, 1, Rng.of(9));
    double expected = liu ? Math.min(1, risk / (1 - risk)) : risk;
    assertThat(Arrays.stream(particles.marginal()).average().orElseThrow())
        .isCloseTo(
            expected, within(1e-9 + 4 * Math.sqrt(expected * (1 - expected) / (64 * 40_960))));
  }

  @Test
  void temperingStopsAtTheTargetEssAndAdvancesFromIt() {
    Particles particles = new Particles(Fixtures.PAPER.prior(), 3000, Rng.of(10));
    Tempering tempering = new Tempering(particles, 0.9);
    Target target =
        new Target(Fixtures.PAPER, Fixtures.results(Rng.of(11), Fixtures.PAPER, 8, 10), 0);
    double gamma = tempering.advance(target, 0);
    assertThat(1 / (3000 * Arrays.stream(particles.weights).map(w -> w * w).sum()))
        .isCloseTo(0.9, within(1e-4));
    assertThat(tempering.advance(target, gamma)).isGreaterThan(gamma);
  }

  @Test
  void systematicResamplingCopiesEachParticleItsShare() {
    Particles particles = new Particles(Prior.uniform(20, 0), 1000, Rng.of(12));
    double[] weights =
        Weighted.normalised(IntStream.range(0, 1000).mapToDouble(p -> p % 7).toArray());
    System.arraycopy(weights, 0, particles.weights, 0, 1000);
    Arrays.setAll(particles.words[0], p -> p);
    particles.resample(0.37);
    int[] copies = new int[1000];
    Arrays.stream(particles.words[0], 0, 1000).forEach(p -> copies[(int) p]++);
    for (int p = 0; p < 1000; p++) {
      assertThat((double) copies[p])
          .isBetween(Math.floor(1000 * weights[p]), Math.ceil(1000 * weights[p]));
    }
  }

  @Test
  void theBenchmarksLiteralSamplerIsRightToo() throws IOException {
    ExactCase c = ExactCase.all().get(2);
    double[] marginal =
        new LiteralSmc(c.model(), Fixtures.particles(5000), Rng.of(13))
            .update(c.results())
            .marginal();
    assertThat(marginal).containsExactly(c.numbers("exact_marginal"), within(0.03));
  }
}
