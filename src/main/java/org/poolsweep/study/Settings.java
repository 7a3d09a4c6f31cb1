package org.poolsweep.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.scenario.Setting;

/**
 * The setting columns and their roles. A setting describes the <em>truth</em> (the patients and the
 * lab), an <em>assumption</em> about the truth, or else the <em>method</em>. Roles follow from
 * names: {@code x} is truth whenever there is an {@code assumed_x}.
 */
public record Settings(List<String> columns) {
  public static final String ID = "scenario_id";
  public static final String POLICY = "policy";

  private static final String ASSUMED = "assumed_";
  private static final Set<String> TRUTH_ONLY = Set.of("population", "dilution", "sampling");
  private static final String SELECTORS = "selectors";
  private static final Set<String> METHOD =
      Stream.of(Setting.values())
          .filter(Setting::isMethod)
          .map(Setting::column)
          .collect(Collectors.toSet());

  public Settings {
    columns = columns.stream().filter(column -> !column.equals(ID)).toList();
  }

  public boolean isTruth(String column) {
    return TRUTH_ONLY.contains(column) || columns.contains(ASSUMED + column);
  }

  /** Whether it is a setting of a policy or a decoder, and not one of the lab's limits. */
  public static boolean isMethod(String column) {
    return METHOD.contains(column);
  }

  public static boolean isAssumption(String column) {
    return column.startsWith(ASSUMED);
  }

  /** The column of what an assumption is about. */
  public static String truthOf(String assumption) {
    return assumption.substring(ASSUMED.length());
  }

  public List<String> truth() {
    return columns.stream().filter(this::isTruth).toList();
  }

  /** Scenarios that agree on these differ only in what they assume. */
  public List<String> allButAssumptions() {
    return columns.stream().filter(column -> !isAssumption(column)).toList();
  }

  /** Whether an assumption equals the truth it is about. */
  public boolean holds(ScenarioResult outcome, String assumption) {
    return holds(outcome.settings(), assumption);
  }

  private boolean holds(ResultRow outcome, String assumption) {
    String truth = truthOf(assumption);
    return columns.contains(truth) && Objects.equals(outcome.get(assumption), outcome.get(truth));
  }

  public boolean wellSpecified(ScenarioResult outcome) {
    return wellSpecified(outcome.settings());
  }

  boolean wellSpecified(ResultRow outcome) {
    return columns.stream().filter(Settings::isAssumption).allMatch(a -> holds(outcome, a));
  }

  /** Of scenarios that differ in their assumptions, the well-specified one, or else the first. */
  public ScenarioResult bestInformed(List<ScenarioResult> outcomes) {
    return outcomes.stream().filter(this::wellSpecified).findFirst().orElse(outcomes.get(0));
  }

  /**
   * The settings other than the policy that tell the outcomes apart. Those that merely follow
   * another are left out: an assumption that equals the truth, a policy's own selectors.
   */
  public List<String> varying(List<ScenarioResult> outcomes) {
    return columns.stream()
        .filter(column -> !column.equals(POLICY) && varies(outcomes, column))
        .filter(c -> !followsLoads(outcomes, c))
        .filter(c -> !isAssumption(c) || !outcomes.stream().allMatch(o -> holds(o, c)))
        .toList();
  }

  /**
   * A method's setting is empty where it cannot matter; an empty truth or assumption is a value.
   */
  public boolean applies(ScenarioResult outcome, String column) {
    return outcome.get(column) != null || isTruth(column) || isAssumption(column);
  }

  /** Beside viral loads, a lab's sensitivity for one sample names it as well as the whole list. */
  private static boolean followsLoads(List<ScenarioResult> outcomes, String column) {
    return column.equals("test_sensitivity_by_size")
        && outcomes.stream().anyMatch(outcome -> outcome.get("viral_load_ct") != null)
        && levels(outcomes, "test_sensitivity").size() > 1;
  }

  private boolean varies(List<ScenarioResult> outcomes, String column) {
    if (column.equals(SELECTORS)) {
      return groups(outcomes, List.of(POLICY)).stream().anyMatch(g -> levels(g, column).size() > 1);
    }
    boolean emptyCounts = isTruth(column) || isAssumption(column);
    return levels(outcomes, column).stream().filter(cell -> emptyCounts || cell != null).count()
        > 1;
  }

  /** The distinct values of a column, in order of appearance. */
  public static List<@Nullable Object> levels(List<ScenarioResult> outcomes, String column) {
    Set<@Nullable Object> levels = new LinkedHashSet<>();
    outcomes.forEach(outcome -> levels.add(outcome.get(column)));
    return new ArrayList<>(levels);
  }

  /** Splits outcomes into the groups that agree on the given columns, in order of appearance. */
  public static List<List<ScenarioResult>> groups(
      List<ScenarioResult> outcomes, List<String> columns) {
    Map<List<@Nullable Object>, List<ScenarioResult>> groups = new LinkedHashMap<>();
    for (ScenarioResult outcome : outcomes) {
      groups.computeIfAbsent(key(outcome, columns), key -> new ArrayList<>()).add(outcome);
    }
    return List.copyOf(groups.values());
  }

  public static List<@Nullable Object> key(ScenarioResult outcome, List<String> columns) {
    return outcome.settings().key(columns);
  }
}
