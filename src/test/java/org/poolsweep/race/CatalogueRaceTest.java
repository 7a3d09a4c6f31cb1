package org.poolsweep.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Candidate;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.study.Choice;

/** Races of the whole catalogue. */
class CatalogueRaceTest {
  private static Job job(String text) {
    return Jobs.load("a.conf", List.of(), name -> text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void findsTheHierarchyThatFitsThePlate() {
    Choice choice =
        new Track(
                job(
                    """
      population = 96, tests-per-cycle = 96, cycles = 3, max-pool-size = 32, decoder = classical
      truth { prevalence = 0.1%, sensitivity = 1, specificity = 1 }
      choose { sensitivity = 90%, specificity = 99% }
      """))
            .race();
    double middle = 2 * 6 * (1 - Math.pow(0.999, 6)) + 4 * 5 * (1 - Math.pow(0.999, 5));
    assertThat(choice.ranking().get(0).name()).isEqualTo("hierarchical 32-6-1");
    assertThat(choice.ranking().get(0).tests().mean())
        .isCloseTo(3 * (1 + 6 * (1 - Math.pow(0.999, 32)) + middle), within(1e-6));
  }

  @Test
  void theHighestPriceThatMeetsTheRequirementsWinsWithoutRunningEveryRung() {
    Job job =
        job(
            """
      population = 16, tests-per-cycle = 16, cycles = 2, max-pool-size = 6, runs = 600
      smc.particles = 1000, decoder = lbp, threshold = 10%
      truth { prevalence = 8%, sensitivity = 90%, specificity = 97% }
      choose { sensitivity = 91.5%, specificity = 96.5% }
      """);
    List<Choice.Ranked> ranking = new Track(job).race().ranking();

    List<Candidate> priced =
        job.candidates().stream().filter(c -> c.prospect().price() != null).toList();
    assertThat(ranking)
        .filteredOn(r -> r.name().contains("pairwise"))
        .hasSizeLessThan(priced.size() / 3);
    assertThat(ranking.get(0).role()).isEqualTo("winner");

    // On other patients, the winner meets the requirements and the next price does not.
    int won = priced.stream().map(Candidate::name).toList().indexOf(ranking.get(0).name());
    List<Double> margins =
        priced.subList(won, won + 2).stream()
            .map(c -> new LocalSweep(c.typical(), 99).estimates(Estimator.REDUCED, 1, 1000, 0.1))
            .map(
                e ->
                    Math.min(
                        e.of(Estimand.PATIENT_SENSITIVITY, 0).mean() - 0.915,
                        e.of(Estimand.PATIENT_SPECIFICITY, 0).mean() - 0.965))
            .toList();
    assertThat(margins.get(0)).isPositive();
    assertThat(margins.get(1)).isNegative();
  }

  @Test
  void aBloodBankGetsOnePoolOfEverybodyThoughItsRunsHoldHardlyAFalseAlarm() {
    Choice choice =
        new Track(
                job(
                    """
   population = 64, tests-per-cycle = 64, cycles = 3, max-pool-size = 64
   truth { prevalence = 0.005%, sensitivity = 99%, specificity = 99.9% }
   choose { sensitivity = 93%, specificity = 99.9% }
   """))
            .race();
    assertThat(choice.ranking().get(0).role()).isEqualTo("winner");
    assertThat(choice.ranking().get(0).tests().mean()).isLessThan(1.1);
  }
}
