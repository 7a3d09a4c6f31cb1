package org.poolsweep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.poolsweep.job.Job;
import org.poolsweep.job.Terms;

/**
 * Made-up results for a grid of scenarios. Accuracy follows a binormal curve that improves with
 * every cycle, and differs between scenarios.
 */
public final class InventedResults {
  @SuppressWarnings("MutablePublicArray") // Passed as varargs.
  public static final Object[] EIGHT_POLICIES = {
    "dorfman",
    "binary-dorfman",
    "random",
    "random-id",
    "origami-random",
    "origami-id",
    "g-mimax",
    "g-aucmax"
  };

  static final int RUNS = 1200;

  private static final double[] THRESHOLDS = {
    0.003, 0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7
  };
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final List<String> ASSUMABLE =
      List.of("prevalence", "test_sensitivity", "test_specificity");

  private static final List<String> ASSUMED = ASSUMABLE.stream().map("assumed_"::concat).toList();

  private List<Map<String, Object>> grid = new ArrayList<>();

  public InventedResults() {
    Map<String, Object> defaults = new LinkedHashMap<>();
    defaults.put("policy", "g-mimax");
    defaults.put("decoder", "hybrid");
    defaults.put("population", 70);
    defaults.put("prevalence", 0.05);
    defaults.put("test_sensitivity", 0.85);
    defaults.put("test_specificity", 0.97);
    defaults.put("tests_per_cycle", 8);
    defaults.put("cycles", 5);
    defaults.put("particles", 10000);
    defaults.put("stop_cost", 0.0);
    grid.add(defaults);
  }

  /** Crosses the grid with the values of a setting. */
  public InventedResults by(String column, Object... values) {
    List<Map<String, Object>> crossed = new ArrayList<>();
    for (Map<String, Object> scenario : grid) {
      for (Object value : values) {
        Map<String, Object> copy = new LinkedHashMap<>(scenario);
        copy.put(column, value);
        crossed.add(copy);
      }
    }
    grid = crossed;
    return this;
  }

  public InventedResults plus(InventedResults other) {
    grid.addAll(other.grid);
    return this;
  }

  /** One experiment, {@code main}, whose reference under each prevalence is its first scenario. */
  public Results results() {
    List<String> ids = new ArrayList<>();
    List<String> columns = new ArrayList<>();
    List<List<@Nullable Object>> scenarios = new ArrayList<>();
    List<List<@Nullable Object>> frontier = new ArrayList<>();
    List<List<@Nullable Object>> summary = new ArrayList<>();
    List<List<@Nullable Object>> paired = new ArrayList<>();
    Map<Double, String> references = new LinkedHashMap<>();
    for (Map<String, Object> given : grid) {
      int index = ids.size();
      String id = "s" + index;
      ids.add(id);
      Map<String, Object> settings = new LinkedHashMap<>(Map.of("scenario_id", id));
      settings.putAll(given);
      for (String truth : ASSUMABLE) {
        settings.remove("assumed_" + truth);
        settings.put(
            "assumed_" + truth, given.getOrDefault("assumed_" + truth, number(given, truth)));
      }
      columns = List.copyOf(settings.keySet());
      scenarios.add(row(settings.values().toArray()));

      double prevalence = number(given, "prevalence");
      double skill = 3.2 - 8 * prevalence + 1.2 * (0.618 * index % 1);
      int cycles = (int) number(given, "cycles");
      for (int cycle = 1; cycle <= cycles; cycle++) {
        double tests = cycle * number(given, "tests_per_cycle") / (1 + number(given, "stop_cost"));
        summary.add(row(id, cycle, RUNS, tests, 0.1, 0.9, 0.002, 0.001 * cycle * skill, 0.001));
        double separation = skill * Math.sqrt((double) cycle / cycles);
        for (double threshold : THRESHOLDS) {
          double cut = Math.log(threshold / (1 - threshold) / prevalence) / separation;
          double sensitivity = NORMAL.cumulativeProbability(separation / 2 - cut);
          double specificity = NORMAL.cumulativeProbability(separation / 2 + cut);
          frontier.add(row(id, cycle, threshold, sensitivity, 0.004, specificity, 0.001));
        }
      }
      String reference = references.putIfAbsent(prevalence, id);
      for (String metric : List.of("sensitivity", "specificity", "error", "auc", "tests")) {
        double d = 0.01 * (index % 5 - 1);
        if (reference != null) {
          double threshold = prevalence <= 0.03 ? 0.03 : 0.1;
          paired.add(row(id, reference, threshold, metric, RUNS, d, d - 0.005, d + 0.005));
        }
      }
    }
    // The losses from wrong assumptions, which unlike the differences above fit no other number.
    Study study = InventedResults.study("main", "Main", 1, ids, null);
    for (Pair pair :
        Pair.of(study, new Settings(columns), ResultRow.of(new ResultTable(columns, scenarios)))) {
      if (!Objects.equals(pair.scenario().key(ASSUMED), pair.reference().key(ASSUMED))) {
        double d = 0.025 * (ids.indexOf(pair.scenarioId()) % 5 - 2);
        paired.add(
            row(
                pair.scenarioId(),
                pair.referenceId(),
                pair.threshold(),
                "error",
                RUNS,
                d,
                d - 0.0096,
                d + 0.0096));
      }
    }
    return InventedResults.of(
        "sweep",
        List.of(study),
        new ResultTable(columns, scenarios),
        table(
            "scenario_id cycle threshold sensitivity sensitivity_se specificity specificity_se",
            frontier),
        table(
            "scenario_id cycle runs tests tests_se auc auc_se lbp_oscillating lbp_oscillating_se",
            summary),
        table("scenario_id reference_id threshold metric runs difference low high", paired));
  }

  public static Study study(
      String experiment, String title, long seed, List<String> ids, @Nullable Double threshold) {
    return new Study(
        experiment,
        title,
        seed,
        ids,
        threshold,
        null,
        Job.DEFAULT_SPECIFICITY,
        0,
        Terms.NONE,
        null);
  }

  public static Results of(
      String name,
      List<Study> studies,
      ResultTable scenarios,
      ResultTable frontier,
      ResultTable summary,
      ResultTable paired) {
    return of(
        name,
        studies,
        Map.of("scenarios", scenarios, "frontier", frontier, "summary", summary, "paired", paired));
  }

  public static Results of(String name, List<Study> studies, Map<String, ResultTable> tables) {
    return new Results(name, studies, tables, Section.of(studies, tables), List.of(), List.of());
  }

  public static ResultTable table(String columns, List<List<@Nullable Object>> rows) {
    return new ResultTable(List.of(columns.split(" ", -1)), rows);
  }

  public static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  /** The table with a column set to a value in the rows that match. */
  public static ResultTable set(
      ResultTable table, Predicate<ResultRow> where, String column, @Nullable Object value) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (ResultRow row : ResultRow.of(table)) {
      List<@Nullable Object> cells = new ArrayList<>(row.cells());
      if (where.test(row)) {
        cells.set(table.columns().indexOf(column), value);
      }
      rows.add(cells);
    }
    return new ResultTable(table.columns(), rows);
  }

  public static ResultTable keep(ResultTable table, Predicate<ResultRow> where) {
    return new ResultTable(
        table.columns(), ResultRow.of(table).stream().filter(where).map(ResultRow::cells).toList());
  }

  private static double number(Map<String, Object> settings, String column) {
    return ((Number) Objects.requireNonNull(settings.get(column))).doubleValue();
  }
}
