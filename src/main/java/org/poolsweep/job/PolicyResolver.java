package org.poolsweep.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.Traits;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.model.Budget;
import org.poolsweep.scenario.BuiltInPolicies;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.DesignText;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Step;

/** Looks up a cell's policy, inlines its designs, and checks that its selectors fit the cell. */
final class PolicyResolver {
  private static final int MAX_SELECTORS = 100;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._+-]{0,59}");

  /** A step, with the entry that its problems are reported at; none for the default policy. */
  private record Written(Step step, @Nullable Entry entry) {}

  private record Request(String place, Entry entry, int population, List<String> samples) {}

  private final JobFiles files;
  private final Problems problems;
  private final Map<Request, PoolList> designs = new HashMap<>();

  PolicyResolver(JobFiles files, Problems problems) {
    this.files = files;
    this.problems = problems;
  }

  void resolve(Cell cell) {
    Map<String, List<Written>> defined = new LinkedHashMap<>();
    cell.policies().forEach((name, entry) -> defined.put(name, define(name, entry)));
    Entry chosen = cell.given(Setting.POLICY);
    String name = cell.values().text(Setting.POLICY).toLowerCase(Locale.ROOT);
    cell.values().put(Setting.POLICY, name);
    if (chosen != null && chosen.isObject() && cell.accepted(Setting.POLICY)) {
      defined.put(name, steps(chosen));
    }
    if (name.equals(BuiltInPolicies.PRICED_RISK)
        && !defined.containsKey(name)
        && cell.given(Setting.PRICE) == null) {
      cell.values().put(Setting.PRICE, BuiltInPolicies.DEFAULT_PRICE);
    }
    if (cell.accepted(Setting.POLICY)) {
      List<Step> steps = new ArrayList<>();
      problems.check(
          () -> {
            List<Written> policy = lookUp(name, chosen, defined);
            for (int i = 0; i < policy.size(); i++) {
              Written written = policy.get(i);
              int tests = mostTests(policy, i, cell.values().budget());
              problems.check(() -> steps.add(fit(written, tests, cell)));
            }
          });
      cell.values().put(Setting.SELECTORS, Step.text(steps));
    }
  }

  /** Selector i is first called in cycle i, or later if one before it can fill several cycles. */
  private static int mostTests(List<Written> policy, int i, Budget budget) {
    boolean onTime =
        policy.stream()
            .limit(i)
            .map(Written::step)
            .allMatch(step -> step.traits().turn() == Traits.Turn.FILLS_CYCLE);
    return onTime && i < policy.size() - 1 ? budget.testsIn(i) : budget.mostFrom(i);
  }

  /** The user's own comes first, so that a built-in of a later release cannot take its place. */
  private static List<Written> lookUp(
      String name, @Nullable Entry chosen, Map<String, List<Written>> defined) {
    List<Written> own = defined.get(name);
    if (own != null) {
      return own;
    }
    if (chosen == null || BuiltInPolicies.names().contains(name)) {
      return BuiltInPolicies.steps(name).stream().map(step -> new Written(step, chosen)).toList();
    }
    Step plugin = StepReader.plugin(name);
    if (plugin == null) {
      List<String> names = new ArrayList<>(defined.keySet());
      names.addAll(BuiltInPolicies.names());
      throw StepReader.unknown(chosen, "a policy", names);
    }
    return List.of(new Written(plugin, chosen));
  }

  /**
   * A policy that is written in place is named after its selector, and never as a built-in one that
   * differs.
   */
  static String nameOf(Step step) {
    boolean isTaken =
        step.options().isEmpty()
            && BuiltInPolicies.names().contains(step.name())
            && !BuiltInPolicies.steps(step.name()).equals(List.of(step));
    return step.describe() + (isTaken ? "()" : "");
  }

  private List<Written> define(String name, Entry entry) {
    if (!NAME.matcher(name).matches()) {
      problems.add(
          entry.refuse(
              "a policy's name starts with a letter or a digit, and is up to 60 of those, spaces, '.', '_', '+' and '-'"));
    }
    return steps(entry);
  }

  /** The steps of a definition that could be read. */
  private List<Written> steps(Entry entry) {
    List<Entry> items = entry.isList() ? entry.items() : List.of(entry);
    if (items.isEmpty() || items.size() > MAX_SELECTORS) {
      problems.add(entry.refuse("a policy is a list of 1 to " + MAX_SELECTORS + " selectors"));
      return List.of();
    }
    List<Written> steps = new ArrayList<>();
    int before = problems.count();
    for (Entry item : items) {
      Step step = problems.attempt(() -> StepReader.read(item));
      if (step != null && step.is(BuiltInSelector.ARRAY_RETEST) && problems.count() == before) {
        problems.check(() -> steps.add(new Written(retest(step, item, steps), item)));
      } else if (step != null) {
        steps.add(new Written(step, item));
      }
    }
    if (problems.count() == before) {
      checkOrder(steps, items);
    }
    return withoutIdleStop(steps);
  }

  private void checkOrder(List<Written> steps, List<Entry> items) {
    Step first = steps.get(0).step();
    if (first.traits().turn() == Traits.Turn.FOLLOWS_ONCE || first.is(BuiltInSelector.STOP)) {
      problems.add(
          items
              .get(0)
              .refuse(
                  first.name()
                      + (first.isWithin() ? " with within = positives" : "")
                      + " must follow a selector that makes pools"));
    }
    for (int i = 1; i < steps.size(); i++) {
      if (steps.get(i - 1).step().is(BuiltInSelector.STOP)) {
        problems.add(items.get(i).refuse("nothing can follow stop"));
      }
    }
  }

  /** These two end by themselves, so a stop after them changes nothing. */
  private static List<Written> withoutIdleStop(List<Written> steps) {
    int last = steps.size() - 1;
    boolean idle =
        last > 0
            && steps.get(last).step().is(BuiltInSelector.STOP)
            && (steps.get(last - 1).step().is(BuiltInSelector.SPLIT_INDIVIDUALS)
                || steps.get(last - 1).step().is(BuiltInSelector.ARRAY_RETEST));
    return idle ? steps.subList(0, last) : steps;
  }

  /** With any side but its array's, a retest would find no results and quietly do nothing. */
  private static Step retest(Step step, Entry entry, List<Written> earlier) {
    for (int i = earlier.size() - 1; i >= 0; i--) {
      Step array = earlier.get(i).step();
      Step plain = array.with(BuiltInSelector.Option.WITHIN.name(), null);
      if (array.is(BuiltInSelector.ARRAY)
          && (step.options().isEmpty()
              || step.options().equals(array.options())
              || step.options().equals(plain.options()))) {
        if (array.isWithin() && i < earlier.size() - 1) {
          throw entry.refuse(
              "array-retest must come straight after an array with within = positives");
        }
        return new Step(step.kind(), step.name(), array.options());
      }
    }
    throw entry.refuse(
        "array-retest must follow an array of the same side, or the same rows and columns");
  }

  private Step fit(Written written, int tests, Cell cell) {
    Entry entry = written.entry();
    Step step = written.step();
    if (entry == null) {
      Rules.checkFit(cell, step, tests, cell::conflict);
      return step;
    }
    if (step.is(BuiltInSelector.DESIGN)) {
      if (!cell.accepted(Setting.POPULATION)) {
        return step;
      }
      int population = cell.values().whole(Setting.POPULATION);
      // Inside a pool, a design numbers places and not people.
      List<String> samples = step.isWithin() ? List.of() : cell.samples();
      PoolList design =
          designs.computeIfAbsent(
              new Request(entry.file(), entry, population, samples),
              request -> PoolList.read(entry, population, samples, files));
      if (!step.isWithin()) {
        cell.addDesign(design, entry);
      }
      step = step.with(DesignText.POOLS, design.text());
    }
    Rules.Complaint complaint =
        (cause, settings) -> {
          if (cell.accepted(settings)) {
            problems.add(entry.refuse(cause));
          }
        };
    // A retest takes its array's options, and any mistake in those has been named there.
    if (!step.is(BuiltInSelector.ARRAY_RETEST)) {
      Rules.checkFit(cell, step, tests, complaint);
    }
    if (!step.options().isEmpty()) {
      Rules.checkSearch(step.search(cell.values()), complaint);
    }
    StepReader.checkPlugin(step, entry);
    return step;
  }
}
