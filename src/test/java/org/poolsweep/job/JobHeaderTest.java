package org.poolsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.job.InMemory.job;

import java.util.List;
import org.junit.jupiter.api.Test;

class JobHeaderTest {
  @Test
  void everyKeyHasADefault() {
    Job job = job("");
    assertThat(List.of(job.name(), job.experiment(), job.title())).containsOnly("a");
    assertThat(job.seed()).isEqualTo(1);
    assertThat(job.runs()).isEqualTo(5000);
    assertThat(job.thresholds())
        .isSorted()
        .contains(0.003, 0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7);
    assertThat(Jobs.defaults(List.of()).scenarios()).isEqualTo(job.scenarios());
  }

  @Test
  void theHeadlineThresholdIsAmongTheThresholds() {
    Job unset = job("thresholds = [50%, 0.2, 0.5], grid.truth.prevalence = [3%, 4%]");
    assertThat(unset.thresholds()).containsExactly(0.03, 0.1, 0.2, 0.5);
    assertThat(unset.scenarios()).extracting(unset::headlineThreshold).containsExactly(0.03, 0.1);
    Job set = job("thresholds = [0.5], threshold = 7%");
    assertThat(set.thresholds()).containsExactly(0.07, 0.5);
    assertThat(set.scenarios()).extracting(set::headlineThreshold).containsExactly(0.07);
  }

  @Test
  void theReferenceIsAPolicyOfTheJob() {
    assertThat(job("grid.policy = [random, g-mimax]").reference()).isEqualTo("g-mimax");
    assertThat(job("grid.policy = [random, dorfman]").reference()).isEqualTo("random");
    String stated = "reference = Dorfman, grid.policy = [random, dorfman]";
    assertThat(job(stated).reference()).isEqualTo("dorfman");
    assertThat(job(stated, "policy=array").reference()).isEqualTo("array");
    assertThat(job(stated, "grid.policy=[array]").reference()).isEqualTo("array");
  }

  @Test
  void aLargeSeedKeepsEveryDigit() {
    assertThat(job("seed = 9223372036854775807").seed()).isEqualTo(Long.MAX_VALUE);
  }
}
