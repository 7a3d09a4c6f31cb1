package org.poolsweep.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Selector;
import org.poolsweep.design.Selectors;
import org.poolsweep.inference.Decoder;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.reference.Fixtures;
import org.poolsweep.simulation.Pilot.Basis;
import org.poolsweep.simulation.Pilot.Timing;

/** What holds however fast the machine is. */
class PilotTest {
  private static Pilot.Subject subject(Selector selector) {
    Model model = new Model(Prior.uniform(12, 0.1), Assay.of(0.9, 0.95));
    Experiment experiment =
        Fixtures.experiment(model, Policy.of(selector), Decoder.LBP, 1, 3, 2, 4);
    return new Pilot.Subject(selector, new RunCost(experiment), 1L << 40, () -> experiment);
  }

  @Test
  void withNoTimeTheModelStandsAndNothingRuns() {
    Pilot.Subject subject =
        subject(
            situation -> {
              throw new AssertionError();
            });
    assertThat(Pilot.time(List.of(subject), 0, () -> 0))
        .containsExactly(new Timing(subject.cost().seconds(), Basis.GUESSED, null));
  }

  @Test
  void aRunThatNeverEndsDoesNotHoldThePilotUp() {
    Semaphore gate = new Semaphore(0);
    Selector stuck =
        situation -> {
          gate.acquireUninterruptibly();
          gate.release();
          return List.of();
        };
    List<Timing> timings =
        Pilot.time(List.of(subject(Selectors.random()), subject(stuck)), 0.1, () -> 0);
    gate.release();
    assertThat(timings).hasSize(2).allMatch(timing -> timing.seconds() > 0);
    assertThat(timings.get(1).basis()).isNotEqualTo(Basis.TIMED);
  }

  /** The selectors move the only clock that matters, and are five times slower while cold. */
  @Test
  void theEstimateIsTheTimeOfAWarmRun() {
    DoubleAdder clock = new DoubleAdder();
    DoubleFunction<Selector> taking =
        seconds ->
            situation -> {
              clock.add(clock.sum() < 1000 ? 5 * seconds : seconds);
              return List.of(Pool.of(0));
            };
    List<Timing> timings =
        Pilot.time(
            List.of(subject(taking.apply(10)), subject(taking.apply(35))),
            4000,
            clock::sum,
            clock::sum);
    assertThat(timings).allMatch(timing -> timing.basis() == Basis.TIMED);
    assertThat(timings.get(0).seconds()).isCloseTo(2 * 10, withinPercentage(2));
    assertThat(timings.get(1).seconds()).isCloseTo(2 * 35, withinPercentage(2));
  }

  @Test
  void aFailureIsHandedBackAndEndsThePilot() {
    RuntimeException failure = new IllegalStateException("broken");
    Selector broken =
        situation -> {
          throw failure;
        };
    assertThat(Pilot.time(List.of(subject(broken)), 3600, () -> 0).get(0).failure())
        .isSameAs(failure);
  }
}
