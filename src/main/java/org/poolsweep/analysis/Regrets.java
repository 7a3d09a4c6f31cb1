package org.poolsweep.analysis;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.BatchedEstimate;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.TestsFloor;
import org.poolsweep.memo.Memo;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.store.Manifest;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.Methods;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Study;
import org.poolsweep.study.TableLayout;

/**
 * Makes the tables {@code regret} and {@code overview}, which compare the methods of each cell by
 * their cost.
 */
final class Regrets {

  private static final String REGRET =
      "experiment scenario_id method cell threshold error error_se tests tests_se cost cost_se regret regret_se verdict tests_floor";
  private static final String OVERVIEW =
      "experiment method cells best tied mean_regret worst_regret worst_scenario_id tests_per_sample mean_regret_se withheld";

  /** What one method comes to over the cells so far. */
  private static final class Showing {
    final DoubleSummaryStatistics tests = new DoubleSummaryStatistics();
    final List<String> verdicts = new ArrayList<>();
    BatchedEstimate total = BatchedEstimate.exactly(0);
    @Nullable Double worst;
    @Nullable String worstId;
  }

  private final Manifest manifest;
  private final Map<String, TableLayout.Listed> estimates;
  private final Memo<List<Object>, TestsFloor> floors = new Memo<>(10_000);
  private final List<List<@Nullable Object>> regret = new ArrayList<>();
  private final List<List<@Nullable Object>> overview = new ArrayList<>();

  /** The estimates go by scenario. */
  Regrets(Manifest manifest, Map<String, TableLayout.Listed> estimates) {
    this.manifest = manifest;
    this.estimates = estimates;
  }

  Map<String, ResultTable> tables(List<Section> sections) {
    sections.stream().sorted(comparing(section -> section.study().experiment())).forEach(this::add);
    return Map.of(
        Results.REGRET, new ResultTable(List.of(REGRET.split(" ", -1)), regret),
        Results.OVERVIEW, new ResultTable(List.of(OVERVIEW.split(" ", -1)), overview));
  }

  private void add(Section section) {
    Study study = section.study();
    Methods methods = new Methods(section);
    List<ScenarioResult> outcomes =
        section.outcomes().stream()
            .sorted(comparing(ScenarioResult::settings, ResultRow.BY_SETTINGS))
            .toList();
    Map<List<String>, BatchedEstimate> least = new HashMap<>();
    for (ScenarioResult outcome : outcomes) {
      BatchedEstimate cost = cost(outcome, study);
      if (cost.estimate().known()) {
        least.merge(
            scenario(outcome).cellKey(),
            cost,
            BinaryOperator.minBy(comparingDouble(each -> each.estimate().mean())));
      }
    }
    Map<String, Showing> showings = new LinkedHashMap<>();
    for (ScenarioResult outcome : outcomes) {
      BatchedEstimate cost = cost(outcome, study);
      BatchedEstimate best = least.getOrDefault(scenario(outcome).cellKey(), cost);
      boolean wins = cost.estimate().mean() == best.estimate().mean();
      BatchedEstimate gap = wins ? BatchedEstimate.exactly(0) : cost.plus(-1, best);
      Estimate behind = gap.estimate();
      String verdict =
          !behind.known()
              ? null
              : wins ? Results.BEST : Results.isBehind(behind) ? Results.BEHIND : Results.TIE;
      List<@Nullable Object> row =
          new ArrayList<>(
              List.of(
                  study.experiment(),
                  outcome.id(),
                  methods.name(outcome),
                  methods.cell(outcome),
                  outcome.threshold()));
      for (Estimate estimate :
          List.of(error(outcome).estimate(), outcome.last().tests(), cost.estimate(), behind)) {
        row.add(TableLayout.cell(estimate.mean()));
        row.add(TableLayout.cell(estimate.se()));
      }
      row.add(verdict);
      row.add(TableLayout.cell(floor(outcome)));
      regret.add(row);

      Showing showing = showings.computeIfAbsent(methods.name(outcome), name -> new Showing());
      showing.tests.accept(outcome.last().tests().mean() / outcome.settings().number("population"));
      if (verdict != null) {
        showing.verdicts.add(verdict);
        showing.total = showing.total.plus(1, gap);
        if (showing.worst == null || behind.mean() > showing.worst) {
          showing.worst = behind.mean();
          showing.worstId = outcome.id();
        }
      }
    }
    showings.forEach((name, showing) -> overview.add(row(study, name, showing)));
  }

  private static List<@Nullable Object> row(Study study, String method, Showing showing) {
    int judged = showing.verdicts.size();
    Estimate mean = showing.total.estimate().times(1.0 / judged).rounded();
    return Arrays.<@Nullable Object>asList(
        study.experiment(),
        method,
        (int) showing.tests.getCount(),
        Collections.frequency(showing.verdicts, Results.BEST),
        Collections.frequency(showing.verdicts, Results.TIE),
        TableLayout.cell(mean.mean()),
        showing.worst,
        showing.worstId,
        TableLayout.cell(Estimate.rounded(showing.tests.getAverage())),
        TableLayout.cell(mean.se()),
        (int) showing.tests.getCount() - judged);
  }

  BatchedEstimate cost(ScenarioResult outcome, Study study) {
    return error(outcome)
        .plus(
            study.testPrice() / outcome.settings().number("population"),
            batched(outcome, Estimand.TESTS));
  }

  BatchedEstimate error(ScenarioResult outcome) {
    return BatchedEstimate.exactly(2)
        .plus(-1, batched(outcome, Estimand.PATIENT_SENSITIVITY))
        .plus(-1, batched(outcome, Estimand.PATIENT_SPECIFICITY));
  }

  private BatchedEstimate batched(ScenarioResult outcome, Estimand estimand) {
    TableLayout.Listed listed = requireNonNull(estimates.get(outcome.id()));
    return listed.last().batched(estimand, listed.thresholds().indexOf(outcome.threshold()));
  }

  double floor(ScenarioResult outcome) {
    Scenario scenario = scenario(outcome);
    if (outcome.get("viral_load_ct") != null && scenario.readsCt()) {
      return Double.NaN;
    }
    int largest = scenario.values().largestPool();
    TestsFloor floor =
        floors.get(
            List.of(scenario.truthKey(), largest),
            key -> {
              Experiment truth = scenario.withoutMethod();
              return TestsFloor.of(truth.truth(), truth.lab(), largest);
            });
    CycleResult.Call call = outcome.headline();
    return Estimate.rounded(
        floor.tests(call.patientSensitivity().mean(), call.patientSpecificity().mean()));
  }

  private Scenario scenario(ScenarioResult outcome) {
    return manifest.scenario(outcome.id());
  }
}
