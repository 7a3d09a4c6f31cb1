package org.poolsweep.inference.ct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.CtDistribution;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.reference.Fixtures;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;

/** The second guarantee of docs/lab.md. */
class OwnReadingsTest {
  private static final List<CtDistribution> LOADS =
      List.of(CtDistribution.sarsCov2(), CtDistribution.normal(28, 2), CtDistribution.of(20, 35.5));

  @Test
  void aStrongerReadingNeverMakesASampleTestedAloneLessLikelyToBeInfected() {
    for (int seed = 0; seed < 36; seed++) {
      Rng rng = Rng.of(seed);
      double prevalence = 1e-4 * Math.pow(2000, rng.nextDouble());
      Prior prior =
          List.of(
                  Prior.uniform(8, prevalence),
                  Prior.households(new int[] {4, 4}, prevalence, 0.4),
                  Prior.betaPrevalence(8, prevalence, prevalence))
              .get(seed / 3 % 3);
      ViralLoad loads =
          ViralLoad.of(LOADS.get(seed % 3), 37, List.of(0.0, 1.0, 2.0).get(rng.nextInt(3)));
      Model model =
          new Model(
              prior,
              loads.implied(new double[] {seed % 2 == 0 ? 0.98 : 1}, 8).withViralLoad(loads));
      // The other results are drawn with no regard to each other, and some are the person's own.
      List<TestResult> others = new ArrayList<>();
      for (Pool pool : Fixtures.pools(rng, 8, rng.nextInt(5), 8)) {
        others.add(
            rng.nextInt(3) == 0
                ? new TestResult(pool, false)
                : reading(pool, 15 + 22 * rng.nextDouble()));
      }
      if (seed % 4 == 0) {
        others.add(reading(Pool.of(0), 35));
      }
      int place = rng.nextInt(others.size() + 1);
      double weaker = 0;
      for (double ct = 41; ct > 1; ct -= 2.5 * rng.nextDouble()) {
        List<TestResult> results = new ArrayList<>(others);
        results.add(place, reading(Pool.of(0), ct));
        double probability = CtPosterior.of(model, results).marginal()[0];
        assertThat(probability)
            .as("seed %d at %s", seed, ct)
            .isGreaterThanOrEqualTo(weaker - 1e-12);
        weaker = probability;
      }
      assertThat(weaker).as("seed %d", seed).isGreaterThan(0);
    }
  }

  @Test
  void theDecoderReportsItsOwnConvergence() {
    Experiment experiment =
        LocalSweep.of(
                "policy=random; truth.viral-load=sars-cov-2; decoder=ct; truth.prevalence=10%", 1)
            .scenario()
            .experiment();
    Run run = experiment.run(1, 1);
    List<TestResult> results =
        run.cycles().stream().flatMap(cycle -> cycle.results().stream()).toList();
    Belief belief =
        Fixtures.belief(experiment.protocol().assumed(), results, SmcSettings.DEFAULT, 1);
    assertThat(run.cycles().get(4).decoding().lbpChange())
        .isEqualTo(CtPosterior.of(belief.assumed(), results).change())
        .isNotEqualTo(belief.decode(Decoder.LBP).lbpChange());
  }

  private static TestResult reading(Pool pool, double ct) {
    return new TestResult(pool, true, OptionalDouble.of(ct));
  }
}
