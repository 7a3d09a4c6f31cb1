package org.poolsweep.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.job.InMemory.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.scenario.BuiltInPolicies;
import org.poolsweep.scenario.Setting;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.text.BadInputException;

class BadJobTest {
  @Test
  void allProblemsComeAtOnceInLineOrderAndEachOnce() {
    String job =
        """
        runs = 0
        popluation = 50
        truth {
          prevalence = 5
          sensitivity = 40%
          specificity = 50%
        }
        search { forward = 2, backward = 2 }
        grid {
          cycles = [1, 2, 3]
          policy = [
            random
            g-minmax
          ]
        }
        """;
    assertThat(problems(job))
        .satisfiesExactly(
            p ->
                assertThat(p)
                    .isEqualTo(
                        "jobs/a.conf:1: runs: '0' is not a whole number from 1 to 10,000,000"),
            p ->
                assertThat(p)
                    .isEqualTo("jobs/a.conf:2: popluation: unknown key; did you mean population?"),
            p ->
                assertThat(p)
                    .startsWith(
                        "jobs/a.conf:4: truth.prevalence: '5' is not a probability from 0 to 1"),
            p ->
                assertThat(p)
                    .startsWith(
                        "jobs/a.conf:5: truth.sensitivity: sensitivity + specificity must exceed 1"),
            p ->
                assertThat(p)
                    .isEqualTo(
                        "jobs/a.conf:8: search.forward: forward (2) must exceed backward (2)"),
            p ->
                assertThat(p)
                    .startsWith(
                        "jobs/a.conf:13: policy: 'g-minmax' is not a policy; did you mean g-mimax?"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      prevalence = 0.1                      | did you mean truth.prevalence?
      tests_per_cycle = 4                   | did you mean tests-per-cycle?
      Policy = random                       | did you mean policy?
      smc.ess = 0.5                         | did you mean smc.target-ess?
      truht { prevalence = 0.1 }            | did you mean truth?
      grid.assumed.prevelance = [0.1, 0.2]  | did you mean assumed.prevalence?
      smc.colour = red                      | Allowed: particles, kernel, sweeps, target-ess
      selectors = [random]                  | selectors: unknown key
      decoder = hybird                      | did you mean hybrid? Allowed: hybrid, lbp, smc, exact, classical
      smc.kernel = gibs                     | did you mean gibbs?
      smc = 5                               | is not a block
      smc.particles = 2000000               | from 1 to 1,000,000
      smc.particles = 10.000                | is not a whole number
      smc.particles = 10,000                | a number cannot hold a comma
      truth.prevalence = 0,05               | a number cannot hold a comma
      grid.truth.prevalence = [0,01]        | a number cannot hold a comma
      grid.search.annealing-steps = [2,000] | a number cannot hold a comma
      smc { sweeps = 1 } oops               | in the line 'smc { sweeps = 1 } oops'
      population = 10001                    | from 1 to 10,000
      population = 7.5                      | is not a whole number
      cycles = 1001                         | from 1 to 1,000
      truth.prevalence = 101%               | is not a probability
      truth.prevalence = NaN                | is not a probability
      truth.prevalence = [1%, 2%]           | write grid.truth.prevalence = [...]
      truth.sensitivity = [0.9, 0.8]        | by-size
      truth.sensitivity.bysize = [0.9]      | did you mean by-size?
      truth.sensitivity.by-size = []        | is not a list of 1 to
      truth.sensitivity.by-size = [1, 0.01] | at pool size 2
      assumed.specificity = 0.15            | assumed.specificity: sensitivity + specificity
      assumed.dilution = 0.1                | only the true lab can dilute
      search.backward = 3                   | search.backward: forward (3) must exceed
      search.greedy = false                 | annealing-steps must be 1 or more
      decoder = exact                       | up to 25, not 70
      tests-per-cycle = 15                  | g-mimax takes tests-per-cycle up to 14
      policy = origami-id, population = 71  | needs population = 70, not 71
      policy = origami-id, max-pool-size = 9 | origami has pools of 10, but max-pool-size is 9
      policy = origami-id, population = x   | is not a whole number
      population = 10000, smc.particles = 1e6 | MiB, and the limit is 1,024
      truth { prevalence = 0.1, infected = 2 } | give only one of
      truth.infected = 71                   | 71 cannot be infected in a population of 70
      truth.risks = [0.1, 0.2]              | risks for 2 people, but the population is 70
      truth.risks = [{ share = 0.5, risk = 0.1 }] | risks for 35 people
      truth.risks = [{ risk = 0.1 }]        | either a count or a share
      truth.risks = [{ count = 70, risk = 2 }] | truth.risks.risk: '2' is not a probability
      truth.risks = risks.csv               | { file = ... }
      truth.risks.file = nowhere.csv        | jobs/nowhere.csv: no such file
      truth.households.size = 4             | needs truth.households.attack-rate
      truth.households.attack-rate = 0.1    | needs truth.households.size
      truth.households { size = 21, attack-rate = 0.1 } | from 1 to 20
      truth { infected = 2, households { size = 2, attack-rate = 0.1 } } | households go with a prevalence
      policies.p = []                       | 1 to 100 selectors
      policies.p = [randon]                 | did you mean random?
      policies.p = [{ forward = 4 }]        | a block needs one name
      policies.p = [{ selector = g-mimax, foward = 4 }] | did you mean forward?
      policies.p = [{ selector = random, forward = 4 }] | is not an option of random
      policies.p = [array-retest]           | must follow an array
      policies.p = [array, { selector = array-retest, side = 3 }] | of the same side
      policies { "<b>" = [random] }         | a policy's name starts
      policy = p, policies.p = [{ selector = g-mimax, forward = 1 }] | forward (1) must exceed backward (2)
      policy = p, policies.p = [{ selector = dorfman, pool-size = 11 }] | has pools of 11
      policy = p, policies.p = [{ selector = balanced, pools = 20 }] | has pools of 11
      policy = p, policies.p = [design]     | a design needs either
      policy = p, policies.p = [{ selector = design, pools = [[0]] }] | from 1 to 70
      policy = p, policies.p = [{ selector = design, pools = [[1, 1]] }] | holds a sample twice
      reference = dorfman                   | is not a policy of this job
      name = "../up"                        | is not a name
      thresholds = [0.1, 3]                 | '3' is not a probability
      grid.policy = []                      | at least one value
      grid.seed = [1]                       | cannot be in the grid
      grid = [random]                       | is not a block of axes
      grid.cells = [random]                 | is not a block of settings
      cells = [{ cycles = 1 }]              | belongs inside grid
      grid { cycles = [1], cells = [{ cycles = 2 }] } | is also set by the axis
      runs = ${HOME}                        | Could not resolve substitution
      truth { prevalence = 0.1              | Expecting close brace
      """)
  void oneMistakeGivesOneMessage(String job, String expected) {
    assertThat(problems("\n" + job))
        .singleElement()
        .asString()
        .startsWith("jobs/a.conf:2: ")
        .contains(expected);
  }

  @Test
  void aKeyWithoutAValueIsFoundOnItsOwnLine() {
    assertThat(problems("title =\n\n# why\nruns = 5"))
        .containsExactly("jobs/a.conf:1: 'title =' has no value");
    assertThat(problems("runs = 5\ntitle =\n"))
        .containsExactly("jobs/a.conf:2: 'title =' has no value");
  }

  /** It would otherwise start 5,000 runs of the default scenario. */
  @Test
  void anEmptyFileIsRefused() {
    assertThat(problems(" \n")).containsExactly("jobs/a.conf: the file is empty");
  }

  @Test
  void aBadOverrideNamesItself() {
    assertThat(problems("", "runs", "cycles=0", "sede=2", "grid.cycles=[1,"))
        .satisfiesExactlyInAnyOrder(
            p -> assertThat(p).startsWith("--set runs: expected KEY=VALUE"),
            p -> assertThat(p).startsWith("--set cycles=0: cycles: '0' is not"),
            p -> assertThat(p).isEqualTo("--set sede=2: sede: unknown key; did you mean seed?"),
            p -> assertThat(p).startsWith("--set grid.cycles=[1,: "));
  }

  @Test
  void aHugeGridIsRefusedWithoutBeingBuilt() {
    String values = IntStream.rangeClosed(1, 1000).boxed().toList().toString();
    String job =
        "grid { cycles = X, population = X, smc.particles = X, smc.sweeps = X }"
            .replace("X", values);
    assertThat(problems(job))
        .singleElement()
        .asString()
        .startsWith(
            "jobs/a.conf:1: grid: this makes 1,000,000,000,000 cells, and a job can have 100,000");
  }

  @Test
  void aFloodOfProblemsIsCutShort() {
    String job =
        IntStream.range(0, 60).mapToObj(i -> "unknown" + i + " = 1").collect(joining("\n"));
    assertThat(problems(job)).hasSize(51).last().isEqualTo("and 10 more problems");
  }

  /** Whatever passes the checks must also run, and whatever does not must fail as bad input. */
  @Test
  void randomSettingsAreRefusedOrRun() {
    List<String> keys = Stream.of(Setting.values()).map(Setting::key).toList();
    List<String> values =
        List.of(
            "0",
            "1",
            "2",
            "3",
            "0.5",
            "99%",
            "-1",
            "none",
            "truth",
            "null",
            "false",
            "exact",
            "classical",
            "[]",
            "{}",
            "[1,2]",
            "{by-size=[1,0.5]}",
            "[{share=0.5,risk=0},{share=0.5,risk=1}]");
    List<String> policies = BuiltInPolicies.names();
    Random random = new Random(1);
    int ran = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<String> sets =
          new ArrayList<>(
              List.of("population=6", "smc.particles=20", "tests-per-cycle=3", "cycles=3"));
      sets.add("policy=" + policies.get(random.nextInt(policies.size())));
      for (int i = 0; i < 2; i++) {
        sets.add(
            keys.get(random.nextInt(keys.size()))
                + "="
                + values.get(random.nextInt(values.size())));
      }
      try {
        Experiment experiment = Jobs.defaults(sets).scenarios().get(0).experiment();
        assertThat(experiment.run(1, trial).cycles()).hasSize(experiment.cycles());
        ran++;
      } catch (BadInputException e) {
        assertThat(e.problems()).allMatch(problem -> problem.startsWith("--set "));
      } catch (RuntimeException e) {
        throw new AssertionError(sets.toString(), e);
      }
    }
    assertThat(ran).isGreaterThan(50);
  }
}
