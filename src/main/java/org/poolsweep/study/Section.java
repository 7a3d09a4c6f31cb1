package org.poolsweep.study;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.text.Numbers;

/**
 * The results of one experiment, indexed by scenario.
 *
 * @param outcomes the scenarios that have results, in job order
 * @param axes the settings, other than the policy, that vary among them
 * @param loads by scenario id, its rows by band of viral load
 * @param regrets by scenario id, its row of that table
 * @param methods its rows of the table {@code overview}
 * @param isListed see {@link Study#isListed}
 */
public record Section(
    Study study,
    Settings settings,
    List<ScenarioResult> outcomes,
    List<String> axes,
    List<Difference> differences,
    Map<String, List<ResultRow>> loads,
    Map<String, ResultRow> regrets,
    List<ResultRow> methods,
    boolean isListed) {

  /** In the order of the studies, except that a race leads, and then {@code main}. */
  public static List<Section> of(List<Study> studies, Map<String, ResultTable> tables) {
    Function<String, ResultTable> table = name -> tables.getOrDefault(name, ResultTable.EMPTY);
    Settings settings = new Settings(table.apply(Results.SCENARIOS).columns());
    Map<String, List<ResultRow>> scenarios = byScenario(table.apply(Results.SCENARIOS));
    Map<String, List<ResultRow>> paired = byScenario(table.apply(Results.PAIRED));
    Map<String, List<ResultRow>> frontier = byScenario(table.apply(Results.FRONTIER));
    Map<String, List<ResultRow>> loads = byScenario(table.apply(Results.LOADS));
    Map<String, List<CycleResult>> stages = new HashMap<>();
    byScenario(table.apply(Results.SUMMARY))
        .forEach((id, rows) -> stages.put(id, stages(rows, frontier.getOrDefault(id, List.of()))));

    List<Section> sections = new ArrayList<>();
    for (Study study : studies) {
      Map<String, ScenarioResult> outcomes = new LinkedHashMap<>();
      for (String id : study.scenarioIds()) {
        List<ResultRow> scenario = scenarios.get(id);
        List<CycleResult> cycles = stages.get(id);
        if (scenario != null && cycles != null) {
          outcomes.put(id, outcome(study, scenario.get(0), cycles));
        }
      }
      boolean isListed =
          study.isListed(
              settings,
              study.scenarioIds().stream()
                  .flatMap(id -> scenarios.getOrDefault(id, List.of()).stream())
                  .toList());
      List<ScenarioResult> done = List.copyOf(outcomes.values());
      sections.add(
          new Section(
                  study,
                  settings,
                  done,
                  settings.varying(done),
                  isListed ? differences(study, outcomes, paired) : List.of(),
                  loads,
                  Map.of(),
                  List.of(),
                  isListed)
              .with(tables));
    }
    sections.sort(
        comparing((Section section) -> section.study.choice() == null)
            .thenComparing(section -> !section.study.experiment().equals("main")));
    return sections;
  }

  /** The same with its rows of the tables {@code regret} and {@code overview}. */
  public Section with(Map<String, ResultTable> tables) {
    return new Section(
        study,
        settings,
        outcomes,
        axes,
        differences,
        loads,
        own(tables, Results.REGRET)
            .collect(Collectors.toMap(row -> row.text(Settings.ID), row -> row)),
        own(tables, Results.OVERVIEW).toList(),
        isListed);
  }

  public String title() {
    return Words.plain(study.title().isBlank() ? study.experiment() : study.title());
  }

  /** Sentences that hold for its tables as a whole. */
  public List<String> notes() {
    if (study.choice() != null) {
      return List.of();
    }
    List<String> notes = new ArrayList<>(gaps());
    notes.addAll(Caveats.ofAll(outcomes));
    return notes;
  }

  /** For example "8 scenarios, 5,000 runs each", with the estimator if it is the reduced one. */
  public String size() {
    return Numbers.plural(outcomes.size(), "scenario")
        + ", "
        + Words.runs(outcomes.stream().mapToInt(ScenarioResult::runs))
        + " each"
        + Words.estimator(outcomes);
  }

  private List<String> gaps() {
    long asked = study.scenarioIds().stream().distinct().count();
    return asked == outcomes.size()
        ? List.of()
        : List.of("No runs yet for " + (asked - outcomes.size()) + " of " + asked + " scenarios.");
  }

  private Stream<ResultRow> own(Map<String, ResultTable> tables, String table) {
    return ResultRow.of(tables.getOrDefault(table, ResultTable.EMPTY)).stream()
        .filter(row -> row.text("experiment").equals(study.experiment()));
  }

  private static Map<String, List<ResultRow>> byScenario(ResultTable table) {
    return ResultRow.of(table).stream().collect(groupingBy(row -> row.text(Settings.ID)));
  }

  private static List<CycleResult> stages(List<ResultRow> summary, List<ResultRow> frontier) {
    Map<Integer, List<ResultRow>> byCycle =
        frontier.stream().collect(groupingBy(r -> r.count("cycle")));
    return summary.stream()
        .map(
            row ->
                new CycleResult(
                    row.count("cycle"),
                    row.count("runs"),
                    row.estimate("tests"),
                    row.estimate("auc"),
                    row.estimate("lbp_oscillating"),
                    row.text("estimator").equals("reduced"),
                    row.text("stopped_by"),
                    calls(byCycle.getOrDefault(row.count("cycle"), List.of()))))
        .sorted(comparingInt(CycleResult::cycle))
        .toList();
  }

  private static List<CycleResult.Call> calls(List<ResultRow> rows) {
    return rows.stream()
        .map(
            row ->
                new CycleResult.Call(
                    row.number("threshold"),
                    row.estimate("sensitivity"),
                    row.estimate("specificity"),
                    row.estimate("patient_sensitivity"),
                    row.estimate("patient_specificity"),
                    row.get("sensitivity_runs") == null
                        ? Integer.MAX_VALUE
                        : row.count("sensitivity_runs")))
        .filter(call -> Double.isFinite(call.threshold()))
        .sorted(comparingDouble(CycleResult.Call::threshold))
        .toList();
  }

  private static ScenarioResult outcome(Study study, ResultRow scenario, List<CycleResult> stages) {
    double wanted = study.thresholdOf(scenario);
    // The tables may have been rebuilt with other thresholds; report the one really used.
    return new ScenarioResult(scenario, stages, wanted).at(wanted);
  }

  private static List<Difference> differences(
      Study study, Map<String, ScenarioResult> outcomes, Map<String, List<ResultRow>> paired) {
    List<Difference> differences = new ArrayList<>();
    for (ScenarioResult outcome : outcomes.values()) {
      Map<String, Map<String, PairedEstimate>> byReference = new HashMap<>();
      for (ResultRow row : paired.getOrDefault(outcome.id(), List.of())) {
        if (belongs(row, study, outcome)) {
          byReference
              .computeIfAbsent(row.text("reference_id"), id -> new HashMap<>())
              .put(
                  row.text("metric"),
                  new PairedEstimate(
                      row.estimate("difference"),
                      row.number("low"),
                      row.number("high"),
                      row.count("runs")));
        }
      }
      for (ScenarioResult reference : outcomes.values()) {
        Map<String, PairedEstimate> metrics = byReference.get(reference.id());
        if (metrics != null) {
          differences.add(new Difference(outcome, reference, metrics));
        }
      }
    }
    return differences;
  }

  /** Experiments share scenarios, so a pair may also be tabulated for another experiment. */
  private static boolean belongs(ResultRow pair, Study study, ScenarioResult outcome) {
    if (pair.get("experiment") != null) {
      return pair.text("experiment").equals(study.experiment());
    }
    String reference = study.reference();
    return Math.abs(pair.number("threshold") - outcome.threshold()) < 1e-12
        && (reference == null || reference.equals(pair.text("reference_policy")));
  }
}
