package org.poolsweep.scenario;

import java.util.List;
import org.poolsweep.design.Traits;
import org.poolsweep.estimate.chain.ChainLength;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.DecodingRule;

/** What the reduced estimator needs of a scenario. None of it needs the scenario's plugins. */
public final class ChainSettings {
  // Sweeps for the last cycle, by the run's work. They are judgements, from the times of runs and
  // of
  // sweeps (about 0.4 microseconds) at the paper's size. Estimates depend on them, so they follow
  // from what a method does and never from a stated cost.
  private static final int DIRECT = 12;
  private static final int ITERATING = 60;
  private static final int SOMETIMES_SAMPLING = 240;
  private static final int PARTICLES_PER_SWEEP = 5;
  private static final int LOADS_SLOWDOWN = 4;
  private static final int MOST = 8000;

  private ChainSettings() {}

  public static TruthChain chain(Scenario scenario) {
    return new TruthChain(scenario.withoutMethod(), chainLength(scenario), scenario.readsCt());
  }

  /**
   * Names the code and the settings that score a scenario's runs. It follows the runs' revision.
   */
  public static String revision(Scenario scenario) {
    ChainLength length = chainLength(scenario);
    return ".chain%s.%s.%s".formatted(TruthChain.VERSION, length.last(), length.earlier());
  }

  /** A chain that costs about a twentieth of the run, or for the quickest runs about as much. */
  public static ChainLength chainLength(Scenario scenario) {
    Values values = scenario.values();
    int sweeps = sweeps(values);
    return ChainLength.of(
        values.isNone(Setting.CT) ? sweeps : Math.max(DIRECT, sweeps / LOADS_SLOWDOWN),
        values.whole(Setting.CYCLES));
  }

  private static int sweeps(Values values) {
    List<Traits> selectors = values.steps().stream().map(Step::traits).toList();
    DecodingRule decoder = DecoderChoice.of(values).traits();
    int effort = selectors.stream().mapToInt(Traits::searchEffort).max().orElse(0);
    if (effort > 0 || decoder.samples() == DecodingRule.Sampling.ALWAYS) {
      int sweeps = Math.max(1, effort) * (values.whole(Setting.PARTICLES) / PARTICLES_PER_SWEEP);
      return Math.max(SOMETIMES_SAMPLING, Math.min(MOST, sweeps));
    }
    boolean laborious =
        DecoderTrait.ENUMERATES.isOf(decoder) || DecoderTrait.NEEDS_LOADS.isOf(decoder);
    if (!laborious && selectors.stream().allMatch(s -> s.loops() == Traits.Loops.NONE)) {
      return DIRECT;
    }
    return laborious || decoder.samples() != DecodingRule.Sampling.NEVER
        ? SOMETIMES_SAMPLING
        : ITERATING;
  }
}
