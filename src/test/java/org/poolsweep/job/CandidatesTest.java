package org.poolsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.job.InMemory.job;
import static org.poolsweep.job.InMemory.problems;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.scenario.JobText;
import org.poolsweep.scenario.Scenario;

class CandidatesTest {
  private static final String GOAL = "\nchoose { sensitivity = 90%, specificity = 99% }";

  @Test
  void aCandidateAssumesOneModelWhateverTheTruth() {
    for (String truths :
        List.of(
            "grid.truth { prevalence = [4%, 0.5%, 2%], specificity = [0.97, 0.99] }",
            "truth { prevalence = 2%, viral-load.ct = sars-cov-2 }, grid.truth.viral-load.cutoff = [33, 37]")) {
      for (Candidate candidate :
          job("population = 20, cycles = 2\n" + truths + GOAL).candidates()) {
        assertThat(candidate.scenarios().stream().map(s -> s.experiment().protocol().assumed()))
            .hasSizeGreaterThan(1)
            .extracting(
                m ->
                    m.prior().meanRisk()
                        + " "
                        + m.assay().sensitivity(5)
                        + " "
                        + m.assay().specificity(5))
            .containsOnly(assumed(candidate.typical()))
            .allMatch(text -> text.startsWith("0.02 "));
      }
    }
  }

  private static String assumed(Scenario scenario) {
    var model = scenario.experiment().protocol().assumed();
    return model.prior().meanRisk()
        + " "
        + model.assay().sensitivity(5)
        + " "
        + model.assay().specificity(5);
  }

  @Test
  void theCatalogueFitsTheLimitsAndJoinsTheJobsOwn() {
    assertThat(names("population = 94, cycles = 2, tests-per-cycle = 96, max-pool-size = 16"))
        .contains("individual-once", "dorfman 16", "array 8x12", "hyper 12x2 + retest")
        .doesNotHaveDuplicates()
        .noneMatch(name -> name.matches("dorfman 17|hierarchical.*|g-mimax.*"));
    assertThat(names("cycles = 1, policy = random"))
        .startsWith("random")
        .noneMatch(name -> name.matches(".*(retest|dorfman).*"));
    assertThat(names("cycles = 8"))
        .contains(
            "hierarchical 9-3-1", "g-mimax", "priced-risk 0.013", "priced-risk 0.013 up to 5");
    assertThat(
            names("choose.candidates = grid, policy = dorfman, grid.assumed.prevalence = [1%, 5%]"))
        .containsExactly("dorfman (assumed.prevalence 0.01)", "dorfman (assumed.prevalence 0.05)");
  }

  private static List<String> names(String text) {
    return job(text + GOAL).candidates().stream().map(Candidate::name).toList();
  }

  @Test
  void everyShippedScenarioCanBeWrittenAsAJobThatGivesItBack() throws IOException {
    for (Job job : InMemory.onDisk(ShippedJobsTest.jobs(), List.of())) {
      for (Scenario scenario :
          job.scenarios().stream().limit(job.goal() == null ? 12 : 100).toList()) {
        String text = String.join("\n", JobText.of(scenario));
        assertThat(InMemory.scenario(text).id()).as(text).isEqualTo(scenario.id());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          choose.sensitivity = 90%                              | give both choose.sensitivity and choose.specificity
          choose { sensitivity = 90, specificity = 99% }        | a share from 0 to below 100%
          choose { minimise = money }                           | something to minimise
          choose { minimise = error, test = 3 }                 | did you mean choose.tests
          choose.minimise = error, grid.population = [20, 30]   | one population
          choose.minimise = error, grid.choose.tests = [20, 30] | holds for the whole job
          precision = 2                                         | a standard error
          search { greedy = false, annealing-steps = 1, price = 1 } | a price needs greedy
          """)
  void mistakesAreNamed(String text, String cause) {
    assertThat(problems(text)).isNotEmpty().allMatch(problem -> problem.contains(cause));
  }
}
