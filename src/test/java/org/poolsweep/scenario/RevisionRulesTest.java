package org.poolsweep.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.job.InMemory;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.simulation.Protocol;

class RevisionRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      truth.prevalence=0.4%; stop.cost=0.3; policy=random; decoder=lbp   | true
      truth.prevalence=0.4%; stop.cost=0.25; policy=random; decoder=lbp  | false
      truth.prevalence=0.4%                                              | true
      assumed.specificity=1                                              | true
      truth.specificity=1; assumed.specificity=97%                       | false
      truth.prevalence=0.4%; assumed.prevalence=1%; stop.cost=0.3        | false
      population=2; truth.risks=[0.01, 0.99]; stop.cost=0.02             | true
      population=251; policy=b; policies.b=[{selector=balanced, pools-per-sample=20}] | true
      population=10000; policy=balanced-id                               | false
      """)
  void namesTheScenariosThatMayDiffer(String sets, boolean changed) {
    Scenario scenario = Jobs.defaults(List.of(sets.split("; "))).scenarios().get(0);
    assertThat(new RevisionRules(scenario.values()).latest() > 1).isEqualTo(changed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      truth.prevalence=2%                                          | 1
      truth.specificity=99.5%                                      | 5
      truth.specificity=99.5%; policy=random                       | 5
      truth.specificity=99.5%; policy=random; decoder=smc          | 2
      truth.specificity=99.5%; policy=random; decoder=lbp          | 1
      truth.specificity=99.5%; policy=dorfman                      | 2
      truth.specificity=99.5%; policy=individual                   | 2
      truth.specificity=99.5%; policy=binary-dorfman               | 5
      truth.specificity=99.5%; truth.infected=3                    | 2
      truth.specificity=99.5%; population=18                       | 4
          smc.particles=500                                            | 2
      policy=random; decoder=auto                                  | 4
      policy=dorfman; decoder=auto                                 | 1
      policy=p; policies.p=[dorfman, split-halves, stop]           | 4
      policy=p; policies.p=[dorfman, split, split-halves]          | 1
      truth.viral-load=sars-cov-2; decoder=ct; policy=random       | 1.d2
      truth.prevalence-sd=2%; policy=dorfman                       | 4
      truth.prevalence-sd=2%; policy=dorfman; decoder=smc          | 2
      truth.prevalence-sd=15%; policy=dorfman; decoder=smc         | 3
      """)
  void aRevisionCoversOnlyWhatItMayHaveMoved(String sets, String revision) {
    assertThat(Revision.of(Jobs.defaults(List.of(sets.split("; "))).scenarios().get(0)))
        .isEqualTo(revision);
  }

  /** Whoever moves a limit of the safeguard fails this, and owes a new rule. */
  @Test
  void theSafeguardActsJustWhereTheRulesSay() {
    List<String> grids =
        List.of(
            "truth.prevalence=[0.99%, 1%, 20%, 20.1%]",
            "truth.specificity=[99.14%, 99.16%]",
            "truth.sensitivity=[99.02%, 99.04%]",
            "smc.particles=[999, 1000]",
            "truth.prevalence-sd=[0, 0.01%]",
            "cells=[{truth.households {size=4, attack-rate=0.4}}, {truth.households {size=4, attack-rate=0.41}}]");
    for (String grid : grids) {
      List<Boolean> acts = new ArrayList<>();
      for (Scenario scenario : Jobs.defaults(List.of("grid." + grid)).scenarios()) {
        Protocol protocol = scenario.experiment().protocol();
        acts.add(Safeguard.acts(protocol.assumed(), protocol.smc()));
        assertThat(acts).as(grid).endsWith(new RevisionRules(scenario.values()).isGuarded());
      }
      assertThat(acts).as(grid).contains(true, false);
    }
  }

  @Test
  void thePapersJobsAreNotAmongThem() throws IOException {
    try (Stream<Path> paper = Files.list(Path.of("jobs/paper"))) {
      List<String> files =
          Stream.concat(paper.map(Path::toString), Stream.of("jobs/beyond-the-paper.conf"))
              .toList();
      assertThat(InMemory.onDisk(files, List.of()))
          .flatExtracting(Job::scenarios)
          .isNotEmpty()
          .allMatch(scenario -> Revision.of(scenario).equals(Revision.FIRST));
    }
  }
}
