package org.poolsweep.job.warnings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.poolsweep.design.Traits;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.design.fixed.Outline;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Step;
import org.poolsweep.scenario.Values;
import org.poolsweep.simulation.PoolQueue;

/** Stages that do not add up to a protocol. Each warning ends a sentence on the policy. */
final class StageWarnings {
  private final Values values;
  private final List<Step> steps;

  /** Without a final stop. */
  private final List<Step> stages;

  StageWarnings(Scenario scenario) {
    values = scenario.values();
    steps = values.steps();
    stages = steps.stream().filter(step -> !step.is(BuiltInSelector.STOP)).toList();
  }

  List<String> all() {
    return Stream.of(
            poolsEverybodyAgain().or(this::ignoresTheStageBefore),
            outlastsTheCycles(),
            callsNobodyAlone())
        .flatMap(Optional::stream)
        .toList();
  }

  Optional<String> poolsEverybodyAgain() {
    List<Integer> partitions =
        calls().stream()
            .filter(
                step ->
                    steps.get(step).traits().design().filter(FixedDesign::isDisjoint).isPresent())
            .toList();
    for (int i = 1; i < partitions.size(); i++) {
      if (steps.get(partitions.get(i)).is(BuiltInSelector.DORFMAN)) {
        return Optional.of(
            "pools everybody again in a second dorfman stage, whatever the results; to retest only the positive pools, use split or split-individuals");
      } else if (partitions.get(i).equals(partitions.get(i - 1))) {
        return Optional.of(
            "tests everybody alone again and again, as its last selector repeats; individual-once tests each once");
      } else if (steps.get(partitions.get(i - 1)).is(BuiltInSelector.DORFMAN)) {
        return Optional.of(
            "tests everybody alone after dorfman, whatever the results; to retest only the positive pools, use split or split-individuals");
      }
    }
    return Optional.empty();
  }

  /** The position of each call's selector, if those that read results ask for at most a cycle. */
  private List<Integer> calls() {
    List<Integer> calls = new ArrayList<>();
    List<Integer> pools =
        steps.stream().map(step -> step.outline(values).map(Outline::pools).orElse(0)).toList();
    PoolQueue<Integer> queue = new PoolQueue<>(values.budget());
    for (int cycle = 0; cycle < values.whole(Setting.CYCLES); cycle++) {
      queue.next(
          () -> {
            int step = Math.min(calls.size(), steps.size() - 1);
            calls.add(step);
            return Collections.nCopies(pools.get(step), step);
          });
    }
    return calls;
  }

  /** Users' own designs in a row are taken for the parts of one. */
  private Optional<String> ignoresTheStageBefore() {
    for (int i = 1; i < Math.min(stages.size(), values.whole(Setting.CYCLES)); i++) {
      Step step = stages.get(i);
      Step before = stages.get(i - 1);
      if (step.traits().design().isPresent()
          && !(step.is(BuiltInSelector.DESIGN) && before.is(BuiltInSelector.DESIGN))) {
        return Optional.of(
            "tests all of %s whatever the results of %s; to lay it out inside the positive pools alone, give it within = positives"
                .formatted(step.name(), before.name()));
      }
    }
    return Optional.empty();
  }

  /**
   * Follows one infected person in the last pool through a design and its follow-ups. A design that
   * repeats, or that a search takes over from, has no end to miss.
   */
  private Optional<String> outlastsTheCycles() {
    Outline stage = steps.get(0).outline(values).orElse(null);
    if (stage == null
        || steps.size() == 1
        || !stages.stream().skip(1).allMatch(step -> step.traits().followsUp())) {
      return Optional.empty();
    }
    int needed = values.budget().cyclesAfter(0, stage.pools());
    for (int i = 1; i < stages.size(); i++) {
      Outline next = followUp(i, stage.largest());
      if (next.pools() > 0) {
        needed = values.budget().cyclesAfter(needed, next.pools());
        stage = next;
      }
    }
    return needed <= values.whole(Setting.CYCLES)
        ? Optional.empty()
        : Optional.of(
            "can need %s cycles to finish with a single infected person, and has %s, so runs end with tests still to do; raise cycles or tests-per-cycle"
                .formatted(needed, values.whole(Setting.CYCLES)));
  }

  /** What a stage makes of one infection, if the pools before it have this size. */
  private Outline followUp(int stage, int size) {
    Step step = stages.get(stage);
    if (size == 1 && !step.is(BuiltInSelector.RETEST)) {
      return new Outline(0, 1);
    } else if (step.is(BuiltInSelector.SPLIT_HALVES)) {
      return new Outline(2, (size + 1) / 2);
    }
    Traits before = stages.get(stage - 1).traits();
    boolean narrowed = before.loops() == Traits.Loops.CROSSING && step.is(BuiltInSelector.RETEST);
    return step.outlineInside(values, size)
        .orElse(
            new Outline(
                narrowed
                        || step.is(BuiltInSelector.ARRAY_RETEST)
                        || step.is(BuiltInSelector.DOUBTFUL)
                    ? 1
                    : size,
                1));
  }

  private Optional<String> callsNobodyAlone() {
    return !DecoderChoice.has(values, DecoderTrait.CALLS_ALONE)
            || stages.stream().anyMatch(this::mayTestAllSuspectsAlone)
        ? Optional.empty()
        : Optional.of(
            "can leave an infected person without a test of their own, and the classical decoder calls all such people negative; end it with retest, or use decoder = auto");
  }

  private boolean mayTestAllSuspectsAlone(Step step) {
    if (step.kind() == Step.Kind.PLUGIN || values.whole(Setting.MAX_POOL_SIZE) == 1) {
      return true;
    } else if (step.is(BuiltInSelector.SPLIT_HALVES)) {
      return step.equals(steps.get(steps.size() - 1));
    }
    int largest = values.largestPool();
    return step.outline(values)
        .or(() -> step.outlineInside(values, largest))
        .map(design -> design.largest() <= 1)
        .orElse(step.traits().followsUp() && !step.is(BuiltInSelector.DOUBTFUL));
  }
}
