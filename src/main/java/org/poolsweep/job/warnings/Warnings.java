package org.poolsweep.job.warnings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poolsweep.design.Traits;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.design.fixed.Outline;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Step;
import org.poolsweep.scenario.Values;
import org.poolsweep.simulation.PoolQueue;

/** Policies that run as written, and are surely not what was meant. */
public final class Warnings {
  /**
   * One call of a policy.
   *
   * @param step the position of its selector
   * @param waiting how many pools of earlier fixed designs have no result yet
   */
  private record Call(int step, int waiting) {}

  private final List<Step> steps;
  private final List<Call> calls = new ArrayList<>();

  /** Plays the queue through, taking a selector that reads results to ask for at most a cycle. */
  private Warnings(Scenario scenario, List<Step> steps) {
    this.steps = steps;
    Values values = scenario.values();
    List<Optional<Outline>> outlines = steps.stream().map(step -> step.outline(values)).toList();
    PoolQueue<Step> queue = new PoolQueue<>(values.budget());
    for (int cycle = 0; cycle < values.whole(Setting.CYCLES); cycle++) {
      queue.next(
          () -> {
            int step = Math.min(calls.size(), steps.size() - 1);
            calls.add(new Call(step, queue.waiting().size()));
            return Collections.nCopies(
                outlines.get(step).map(Outline::pools).orElse(0), steps.get(step));
          });
    }
  }

  /**
   * A line for each mistake, for what the sampler cannot do and for wasted runs, to be shown after
   * "warning: ".
   */
  public static List<String> of(List<Scenario> scenarios) {
    return Stream.of(
            ofPolicies(scenarios).stream(),
            SamplerWarnings.of(scenarios).stream(),
            SamplingAdvice.of(scenarios).stream())
        .flatMap(lines -> lines)
        .toList();
  }

  public static List<String> ofPolicies(List<Scenario> scenarios) {
    Map<String, List<Scenario>> found = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      for (String mistake : mistakes(scenario)) {
        String line = "the policy " + policy(scenario) + " " + mistake;
        found.computeIfAbsent(line, key -> new ArrayList<>()).add(scenario);
      }
    }
    List<String> lines = new ArrayList<>();
    found.forEach(
        (line, where) -> {
          long all = scenarios.stream().filter(s -> policy(s).equals(policy(where.get(0)))).count();
          lines.add(
              where.size() == all
                  ? line
                  : "%s (in %d of its %d scenarios, such as %s)"
                      .formatted(line, where.size(), all, where.get(0).id()));
        });
    return lines;
  }

  /** The reference of a job that states none: G-MIMAX, or the first policy without misorders. */
  public static String defaultReference(List<Scenario> scenarios) {
    Map<String, List<Scenario>> byPolicy = new LinkedHashMap<>();
    scenarios.forEach(s -> byPolicy.computeIfAbsent(policy(s), key -> new ArrayList<>()).add(s));
    if (byPolicy.containsKey("g-mimax") || byPolicy.size() == 1) {
      return byPolicy.size() == 1 ? policy(scenarios.get(0)) : "g-mimax";
    }
    return byPolicy.entrySet().stream()
        .filter(policy -> policy.getValue().stream().allMatch(s -> misorders(s).isEmpty()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(policy(scenarios.get(0)));
  }

  private static String policy(Scenario scenario) {
    return scenario.values().text(Setting.POLICY);
  }

  public static boolean isSound(Scenario scenario) {
    return mistakes(scenario).isEmpty();
  }

  private static List<String> mistakes(Scenario scenario) {
    List<String> mistakes = new ArrayList<>(misorders(scenario));
    StageWarnings stages = new StageWarnings(scenario);
    if (mistakes.isEmpty()) {
      stages.ignoresTheStageBefore().ifPresent(mistakes::add);
    }
    stages.outlastsTheCycles().ifPresent(mistakes::add);
    stages.callsNobodyAlone().ifPresent(mistakes::add);
    return mistakes;
  }

  /** Partitions that repeat, and follow-ups that come too early. */
  private static List<String> misorders(Scenario scenario) {
    List<Step> steps = scenario.values().steps();
    if (steps.stream().noneMatch(step -> partitions(step) || followsUp(step))) {
      return List.of();
    }
    Warnings warnings = new Warnings(scenario, steps);
    List<String> mistakes = new ArrayList<>();
    warnings.poolsEverybodyAgain().ifPresent(mistakes::add);
    warnings.followsUpTooEarly().ifPresent(mistakes::add);
    return mistakes;
  }

  private static boolean partitions(Step step) {
    return step.traits().design().filter(FixedDesign::isDisjoint).isPresent();
  }

  private static boolean followsUp(Step step) {
    return step.traits().turn() == Traits.Turn.FOLLOWS_AT_ONCE;
  }

  private Optional<String> poolsEverybodyAgain() {
    List<Integer> partitions =
        calls.stream().map(Call::step).filter(step -> partitions(steps.get(step))).toList();
    for (int i = 1; i < partitions.size(); i++) {
      Step step = steps.get(partitions.get(i));
      boolean repeats = partitions.get(i).equals(partitions.get(i - 1));
      if (step.is(BuiltInSelector.DORFMAN)) {
        return Optional.of(
            "pools everybody again in a second dorfman stage, whatever the results; to retest only the positive pools, use split or split-individuals");
      } else if (repeats) {
        return Optional.of(
            "tests everybody alone again and again, as its last selector repeats; individual-once tests each once");
      } else if (steps.get(partitions.get(i - 1)).is(BuiltInSelector.DORFMAN)) {
        return Optional.of(
            "tests everybody alone after dorfman, whatever the results; to retest only the positive pools, use split or split-individuals");
      }
    }
    return Optional.empty();
  }

  /** An early call does no harm if the policy comes back to a selector of its kind. */
  private Optional<String> followsUpTooEarly() {
    for (Call call : calls) {
      Step step = steps.get(call.step());
      if (followsUp(step)
          && call.waiting() > 0
          && steps.subList(Math.min(call.step() + 1, steps.size() - 1), steps.size()).stream()
              .noneMatch(later -> catchesUp(later, step))) {
        return Optional.of(
            "calls %s before the %s is complete and never again, so some positives are not retested; make it the last selector, or use split or retest, which wait"
                .formatted(
                    step.name(),
                    step.is(BuiltInSelector.ARRAY_RETEST) ? "array" : "previous stage"));
      }
    }
    return Optional.empty();
  }

  private static boolean catchesUp(Step later, Step early) {
    return early.is(BuiltInSelector.ARRAY_RETEST)
        ? later.equals(early)
        : followsUp(later) && !later.is(BuiltInSelector.ARRAY_RETEST);
  }
}
