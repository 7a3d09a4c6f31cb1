package org.poolsweep.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poolsweep.design.Traits;
import org.poolsweep.design.fixed.Outline;
import org.poolsweep.estimate.Chances;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.model.Prior;
import org.poolsweep.simulation.PoolQueue;

/** Works out a scenario's {@link Chances} from its settings, without its plugins. */
public final class ScenarioChances {
  private ScenarioChances() {}

  public static Chances of(Scenario scenario) {
    Values values = scenario.values();
    List<Step> steps = values.steps();
    DecodingRule decoder = DecoderChoice.of(values).traits();
    int limit = values.largestPool();
    int largest = 1;
    for (Step step : steps) {
      if (!step.traits().followsUp()) {
        largest = Math.max(largest, step.outline(values).map(Outline::largest).orElse(limit));
      }
    }
    return new Chances(
        scenario.withoutMethod(),
        new Chances.Method(
            largest,
            suspects(values, decoder, largest),
            steady(steps, values).cycles(),
            DecoderTrait.CALLS_ALONE.isOf(decoder),
            steps.stream().anyMatch(step -> step.traits().loops() != Traits.Loops.NONE),
            !DecoderTrait.ONE_ALGORITHM.isOf(decoder)));
  }

  /**
   * By Bayes' rule a positive pool of independent people holds one infection, and at most their
   * risks more. This allows for two such pools. Of any other decoder or prior nothing is known.
   */
  private static double suspects(Values values, DecodingRule decoder, int largestPool) {
    Prior assumed = Experiments.prior(values, ModelSettings.ASSUMED);
    if (!DecoderTrait.BAYESIAN.isOf(decoder) || !assumed.isIndependent()) {
      return largestPool;
    }
    double highest =
        IntStream.range(0, assumed.population()).mapToDouble(assumed::risk).max().orElseThrow();
    return 2 * (1 + largestPool * highest);
  }

  /** The tests that every run makes, whatever its results. */
  public static int leastTests(Scenario scenario) {
    Values values = scenario.values();
    return values.number(Setting.STOP_COST) > 0 ? 0 : steady(values.steps(), values).tests();
  }

  /** The first cycles, in which the number of tests cannot vary, and their tests. */
  private record Steady(int cycles, int tests) {}

  /** Plays the queue through until a selector is called whose number of pools is left to chance. */
  private static Steady steady(List<Step> steps, Values values) {
    int cycles = values.number(Setting.STOP_COST) > 0 ? 1 : values.whole(Setting.CYCLES);
    PoolQueue<Step> queue = new PoolQueue<>(values.budget());
    int calls = 0;
    int made = 0;
    for (int cycle = 0; cycle < cycles; cycle++) {
      Step step = steps.get(Math.min(calls, steps.size() - 1));
      Optional<Outline> design = step.outline(values);
      boolean fills =
          step.traits().turn() == Traits.Turn.FILLS_CYCLE
              && step.search(values).number(Setting.PRICE) == 0;
      if (queue.wanted() > 0 && design.isEmpty() && !fills) {
        return new Steady(cycle, made + queue.waiting().size());
      }
      calls += queue.wanted() > 0 ? 1 : 0;
      made +=
          queue
              .next(
                  () ->
                      Collections.nCopies(design.map(Outline::pools).orElse(queue.wanted()), step))
              .size();
    }
    return new Steady(cycles, made);
  }
}
