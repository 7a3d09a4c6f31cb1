package org.poolsweep.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.LocalSweep;

class PlayTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy=g-mimax; smc.particles=1100",
        "policy=random-id",
        "policy=origami-random; decoder=smc; smc.particles=1100",
        "policy=p; policies.p=[dorfman,{selector=split,pool-size=2},split]; tests-per-cycle=5; cycles=7"
      })
  void aBranchGoesOnAsTheRunWouldWhateverTheOriginalDoes(String settings) {
    Experiment experiment = LocalSweep.of(settings, 1).scenario().experiment();
    Patients patients = new Patients(experiment, 1, 3);
    Play play = new Play(experiment.protocol(), 1, 3);
    List<Cycle> history = new ArrayList<>();
    while (history.size() < experiment.cycles()) {
      List<Pool> pools = play.nextPools();
      Play original = play;
      play = original.branch();
      original.record(pools.stream().map(pool -> new TestResult(pool, true)).toList());
      original.nextPools();
      history.add(play.record(patients.test(pools)));
    }
    assertThat(patients.after(history)).usingRecursiveComparison().isEqualTo(experiment.run(1, 3));
  }
}
