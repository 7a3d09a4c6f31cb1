package org.poolsweep.study.overview;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.study.Methods;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;

/**
 * A setting that varies over a grid, with the level of each scenario.
 *
 * @param levels rising if they are numbers, and else in job order
 * @param of by scenario, in the order of the section, the index of its level
 */
@SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
public record Factor(String column, List<@Nullable Object> levels, int[] of) {
  /** The level of an assumption that goes with the truth. */
  static final String TRUTH = "the truth";

  public static Factor of(String column, List<ScenarioResult> outcomes) {
    List<@Nullable Object> cells = new ArrayList<>();
    outcomes.forEach(outcome -> cells.add(outcome.get(column)));
    if (Settings.isAssumption(column)) {
      // A value that is only ever assumed where it is true was not assumed for its own sake.
      String truth = Settings.truthOf(column);
      Set<@Nullable Object> fixed = new HashSet<>();
      outcomes.stream()
          .filter(o -> !Objects.equals(o.get(column), o.get(truth)))
          .forEach(o -> fixed.add(o.get(column)));
      if (Settings.levels(outcomes, truth).size() > 1) {
        cells.replaceAll(cell -> fixed.contains(cell) ? cell : TRUTH);
      }
    }
    List<@Nullable Object> levels = new ArrayList<>(new LinkedHashSet<>(cells));
    levels.sort(
        comparingDouble(
            level -> level instanceof Number n ? n.doubleValue() : Double.NEGATIVE_INFINITY));
    Map<@Nullable Object, Integer> places = new HashMap<>();
    levels.forEach(level -> places.put(level, places.size()));
    return new Factor(
        column, levels, cells.stream().mapToInt(cell -> places.getOrDefault(cell, 0)).toArray());
  }

  /** The settings of the cells, without those that only repeat an earlier one. */
  public static List<Factor> ofCells(Section section) {
    List<Factor> factors = new ArrayList<>();
    for (String column : new Methods(section).cellAxes()) {
      Factor factor = of(column, section.outcomes());
      if (factors.stream().noneMatch(earlier -> earlier.settles(factor))) {
        factors.removeIf(factor::settles);
        factors.add(factor);
      }
    }
    return factors;
  }

  /** Whether its level tells that of another. */
  private boolean settles(Factor other) {
    Map<Integer, Integer> theirs = new HashMap<>();
    return IntStream.range(0, of.length)
        .allMatch(i -> theirs.computeIfAbsent(of[i], level -> other.of[i]) == other.of[i]);
  }

  public String name() {
    return Words.name(column);
  }

  public String label(int level) {
    return Words.value(column, levels.get(level));
  }

  /** Such as {@code 1% to 3%}. */
  String label(int first, int last) {
    return label(first) + (last > first ? " to " + label(last) : "");
  }

  public boolean isNumeric() {
    return levels.stream().allMatch(level -> level instanceof Number);
  }

  /** Where a scenario lies in some settings, such as {@code prevalence 2%, cycles 3}. */
  static String place(List<Factor> factors, int scenario) {
    return factors.stream()
        .map(f -> f.name() + " " + f.label(f.of[scenario]))
        .collect(joining(", "));
  }

  static List<Integer> key(List<Factor> factors, int scenario) {
    return factors.stream().map(factor -> factor.of[scenario]).toList();
  }
}
