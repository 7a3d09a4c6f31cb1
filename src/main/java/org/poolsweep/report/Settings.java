package org.poolsweep.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The setting columns and their roles. A setting describes the <em>truth</em> (the patients and the
 * lab), an <em>assumption</em> about the truth, or else the <em>method</em>. Roles follow from
 * names: {@code x} is truth whenever there is an {@code assumed_x}.
 */
record Settings(List<String> columns) {
  static final String ID = "scenario_id";
  static final String POLICY = "policy";

  private static final String ASSUMED = "assumed_";
  private static final Set<String> TRUTH_ONLY = Set.of("population", "dilution");
  private static final String SELECTORS = "selectors";

  Settings {
    columns = columns.stream().filter(column -> !column.equals(ID)).toList();
  }

  boolean isTruth(String column) {
    return TRUTH_ONLY.contains(column) || columns.contains(ASSUMED + column);
  }

  static boolean isAssumption(String column) {
    return column.startsWith(ASSUMED);
  }

  List<String> truth() {
    return columns.stream().filter(this::isTruth).toList();
  }

  /** Whether an assumption equals the truth it is about. */
  boolean holds(Outcome outcome, String assumption) {
    String truth = assumption.substring(ASSUMED.length());
    return columns.contains(truth) && Objects.equals(outcome.get(assumption), outcome.get(truth));
  }

  boolean wellSpecified(Outcome outcome) {
    return columns.stream().filter(Settings::isAssumption).allMatch(a -> holds(outcome, a));
  }

  /** Of scenarios that differ in their assumptions, the well-specified one, or else the first. */
  Outcome bestInformed(List<Outcome> outcomes) {
    return outcomes.stream().filter(this::wellSpecified).findFirst().orElse(outcomes.get(0));
  }

  /**
   * The settings other than the policy that tell the outcomes apart. Those that merely follow
   * another are left out: an assumption that equals the truth, a policy's own selectors.
   */
  List<String> varying(List<Outcome> outcomes) {
    return columns.stream()
        .filter(column -> !column.equals(POLICY) && varies(outcomes, column))
        .filter(c -> !isAssumption(c) || !outcomes.stream().allMatch(o -> holds(o, c)))
        .toList();
  }

  /**
   * A method's setting is empty where it cannot matter; an empty truth or assumption is a value.
   */
  boolean applies(Outcome outcome, String column) {
    return outcome.get(column) != null || isTruth(column) || isAssumption(column);
  }

  private boolean varies(List<Outcome> outcomes, String column) {
    if (column.equals(SELECTORS)) {
      return groups(outcomes, List.of(POLICY)).stream().anyMatch(g -> levels(g, column).size() > 1);
    }
    return levels(outcomes.stream().filter(o -> applies(o, column)).toList(), column).size() > 1;
  }

  /** The distinct values of a column, in order of appearance. */
  static List<@Nullable Object> levels(List<Outcome> outcomes, String column) {
    List<@Nullable Object> levels = new ArrayList<>();
    groups(outcomes, List.of(column)).forEach(group -> levels.add(group.get(0).get(column)));
    return levels;
  }

  /** Splits outcomes into the groups that agree on the given columns, in order of appearance. */
  static List<List<Outcome>> groups(List<Outcome> outcomes, List<String> columns) {
    Map<List<@Nullable Object>, List<Outcome>> groups = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      groups.computeIfAbsent(key(outcome, columns), key -> new ArrayList<>()).add(outcome);
    }
    return List.copyOf(groups.values());
  }

  static List<@Nullable Object> key(Outcome outcome, List<String> columns) {
    List<@Nullable Object> key = new ArrayList<>(columns.size());
    columns.forEach(column -> key.add(outcome.get(column)));
    return key;
  }
}
