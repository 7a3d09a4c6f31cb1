package org.poolsweep.inference.ct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.CtDistribution;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.reference.CtPlates;

class CtPosteriorTest {
  private static final double SPECIFICITY = 0.98;
  private static final int NODES = 40;

  private static TestResult read(double ct, int... members) {
    return new TestResult(Pool.of(members), true, OptionalDouble.of(ct));
  }

  private static Model model(Prior prior, ViralLoad loads) {
    return new Model(
        prior, loads.implied(new double[] {SPECIFICITY}, prior.population()).withViralLoad(loads));
  }

  /**
   * The marginals of three people, and then their mean Ct values, by quadrature over Normal(29, 4)
   * and with the model written out afresh.
   */
  private static double[] quadrature(
      Prior prior, List<TestResult> results, double noise, double efficiency) {
    NormalDistribution standard = new NormalDistribution(null, 0, 1);
    double[] sums = new double[7];
    for (int state = 0; state < (NODES + 1) * (NODES + 1) * (NODES + 1); state++) {
      double[] ct = new double[3];
      double mass = 1;
      for (int i = 0, rest = state; i < 3; i++, rest /= NODES + 1) {
        int node = rest % (NODES + 1);
        ct[i] = node == 0 ? Double.POSITIVE_INFINITY : 16.5 + 0.6 * node;
        mass *= node == 0 ? 1 : standard.density((ct[i] - 29) / 4) * 0.6 / 4;
      }
      for (Cluster home : prior.clusters()) {
        mass *=
            Math.exp(
                home.logMass(
                    (int)
                        Arrays.stream(ct, home.first(), home.first() + home.size())
                            .filter(Double::isFinite)
                            .count()));
      }
      for (TestResult result : results) {
        double virus =
            Arrays.stream(result.pool().members())
                .mapToDouble(i -> Math.pow(1 + efficiency, -ct[i]))
                .sum();
        double mean = -Math.log(virus / result.pool().size()) / Math.log(1 + efficiency);
        double missed = virus == 0 ? 1 : standard.cumulativeProbability((mean - 37) / noise);
        double value = result.ct().orElse(0);
        mass *=
            !result.positive()
                ? missed * SPECIFICITY
                : result.ct().isEmpty()
                    ? 1 - missed * SPECIFICITY
                    : standard.density((value - mean) / noise) / noise
                        + (value > 32 ? missed * (1 - SPECIFICITY) / 5 : 0);
      }
      sums[6] += mass;
      for (int i = 0; i < 3; i++) {
        if (Double.isFinite(ct[i])) {
          sums[i] += mass;
          sums[3 + i] += mass * ct[i];
        }
      }
    }
    return IntStream.range(0, 6)
        .mapToDouble(i -> sums[i] / (i < 3 ? sums[6] : sums[i - 3]))
        .toArray();
  }

  static Stream<Arguments> smallCases() {
    Prior even = Prior.uniform(3, 0.1);
    List<TestResult> chain = List.of(read(24, 0, 1), read(30, 1, 2));
    return Stream.of(
        Arguments.of(even, chain, 1, 1),
        Arguments.of(even, List.of(read(27, 0, 1), read(27.8, 1, 2)), 0.6, 0.8),
        Arguments.of(
            Prior.uniform(3, 0.5),
            List.of(read(26, 0, 1, 2), read(25.5, 0), read(25.3, 1)),
            0.6,
            1),
        Arguments.of(Prior.uniform(3, 1e-4), List.of(read(35.5, 0, 1, 2), read(34, 0)), 1, 1),
        Arguments.of(even, List.of(read(36, 0, 1), new TestResult(Pool.of(1, 2), false)), 2, 1),
        Arguments.of(even, List.of(new TestResult(Pool.of(0, 1), true), read(29, 1, 2)), 1, 1),
        Arguments.of(Prior.independent(new double[] {0.3, 0, 0.01}), chain, 1, 1),
        Arguments.of(
            Prior.households(new int[] {2, 1}, 0.1, 0.6),
            List.of(read(25, 0), read(31, 1, 2)),
            1,
            1));
  }

  @ParameterizedTest
  @MethodSource("smallCases")
  void matchesQuadrature(Prior prior, List<TestResult> results, double noise, double efficiency) {
    var posterior =
        CtPosterior.of(
            model(prior, ViralLoad.of(CtDistribution.normal(29, 4), 37, noise, efficiency)),
            results);
    double[] exact = quadrature(prior, results, noise, efficiency);
    for (int i = 0; i < 3; i++) {
      assertThat(posterior.marginal()[i])
          .isCloseTo(exact[i], within(Math.min(0.02, 0.15 * exact[i] + 1e-12)));
    }
    int likeliest =
        IntStream.range(0, 3).boxed().max(Comparator.comparingDouble(i -> exact[i])).orElseThrow();
    assertThat(posterior.ct(likeliest)).isCloseTo(exact[3 + likeliest], within(0.25));
  }

  @Test
  void rowsAndColumnsThatAgreeInCtNameTheirCrossings() {
    List<TestResult> plate =
        List.of(
            read(19.2, 0, 1, 2),
            read(33.1, 3, 4, 5),
            new TestResult(Pool.of(6, 7, 8), false),
            read(19.4, 0, 3, 6),
            read(32.8, 1, 4, 7),
            new TestResult(Pool.of(2, 5, 8), false));
    var posterior = CtPosterior.of(model(Prior.uniform(9, 0.02), CtPlates.LOADS), plate);
    double[] marginal = posterior.marginal();
    assertThat(IntStream.range(0, 9).filter(i -> marginal[i] > 0.05)).containsExactly(0, 4);
    assertThat(posterior.ct(0)).isCloseTo(19.3 - Math.log(3) / Math.log(2), within(0.3));
  }

  @Test
  void simulatedPlatesAreCalibratedAndFindWhatThePrototypeDid() {
    CtPlates plates = new CtPlates(24, 2, 400, 5);
    for (double[] range :
        new double[][] {{0, 0.02, 0.002}, {0.02, 0.2, 0.015}, {0.2, 0.8, 0.05}, {0.8, 1, 0.03}}) {
      double[] bin = plates.calibration(range[0], range[1]);
      assertThat(bin[1]).isCloseTo(bin[0], within(range[2]));
    }
    assertThat(plates.found(0.01)).isGreaterThan(0.62);
    assertThat(
            plates.samples.stream()
                .filter(s -> s.infected() && s.probability() > 0.9)
                .mapToDouble(s -> Math.abs(s.estimatedCt() - s.ct()))
                .average()
                .orElseThrow())
        .isLessThan(0.7);
  }

  @Test
  void anUnknownPrevalenceRisesWithThePositives() {
    List<TestResult> alone = IntStream.range(0, 10).mapToObj(i -> read(20, i)).toList();
    // Beta(2, 98) after 10 of 10 has the mean 12 / 110.
    Prior prior = Prior.betaPrevalence(40, 0.02, Math.sqrt(0.02 * 0.98 / 101));
    assertThat(CtPosterior.of(model(prior, CtPlates.LOADS), alone).marginal()[39])
        .isCloseTo(12.0 / 110, within(0.003));
  }

  @Test
  void impossibleReadingsAndAPerfectTestGiveProbabilities() {
    ViralLoad sharp = ViralLoad.of(CtDistribution.of(30), 37, 0);
    Model model =
        new Model(
            Prior.independent(new double[] {0, 1, 0.1, 1e-9}), Assay.of(1, 1).withViralLoad(sharp));
    List<TestResult> results =
        new ArrayList<>(Collections.nCopies(200, new TestResult(Pool.of(1, 2), false)));
    results.addAll(Collections.nCopies(200, read(2, 0, 2)));
    results.add(read(59, 3));
    double[] marginal = CtPosterior.of(model, results).marginal();
    assertThat(Arrays.stream(marginal)).allMatch(p -> p >= 0 && p <= 1);
    assertThat(marginal[0]).isCloseTo(0, within(1e-12));
    assertThat(marginal[1]).isCloseTo(1, within(1e-12));
  }
}
