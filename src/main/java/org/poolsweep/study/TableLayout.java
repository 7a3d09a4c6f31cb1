package org.poolsweep.study;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.scenario.Scenario;

/** Lays estimates out as the tables of a results folder. A new column goes at the end. */
public final class TableLayout {
  private static final Set<String> WHOLE =
      Set.of("cycle runs sensitivity_runs tests_p95 cells best tied withheld".split(" ", -1));
  private static final Set<String> TEXT =
      Set.of(
          "reference_id reference_policy metric experiment estimator stopped_by revision method cell verdict worst_scenario_id"
              .split(" ", -1));

  /**
   * A scenario with its estimates by cycle, or by band of Ct values.
   *
   * @param stoppedBy why it has no more runs, if a rule decided that
   * @param revision what computed its runs
   * @param firstPart how many parts before these are left out
   */
  public record Listed(
      ResultRow settings,
      Estimator estimator,
      @Nullable String stoppedBy,
      String revision,
      List<Double> thresholds,
      int firstPart,
      List<CycleEstimates> parts) {
    public CycleEstimates last() {
      return parts.get(parts.size() - 1);
    }
  }

  /** What the rows of a pair say besides its differences. */
  public record Compared(
      String id,
      String policy,
      String referenceId,
      String referencePolicy,
      double prevalence,
      double threshold,
      String experiment,
      Estimator estimator) {
    public static Compared of(Pair pair, Estimator estimator) {
      return new Compared(
          pair.scenarioId(),
          pair.scenario().text(Settings.POLICY),
          pair.referenceId(),
          pair.reference().text(Settings.POLICY),
          pair.scenario().number("prevalence"),
          pair.threshold(),
          pair.study().experiment(),
          estimator);
    }
  }

  /** One row. Its {@code part} is a cycle, or in the table of loads a band of Ct values. */
  private record Line(Listed scenario, int part, int threshold) {
    CycleEstimates estimates() {
      return scenario.parts().get(part - scenario.firstPart());
    }
  }

  private record Column(String name, Function<Line, @Nullable Object> cell) {}

  private TableLayout() {}

  /** String, Integer or Double. */
  public static Class<?> typeOf(String column) {
    return Scenario.COLUMNS.getOrDefault(
        column,
        WHOLE.contains(column)
            ? Integer.class
            : TEXT.contains(column) ? String.class : Double.class);
  }

  /** By name, the tables that have the settings in every row. */
  public static SortedMap<String, ResultTable> ofScenarios(
      List<Listed> byCycle, List<Listed> byLoad) {
    return new TreeMap<>(
        Map.of(
            Results.FRONTIER,
            frontier(byCycle),
            Results.SUMMARY,
            summary(byCycle),
            Results.LOADS,
            loads(byLoad)));
  }

  private static ResultTable frontier(List<Listed> scenarios) {
    List<Column> columns = leading();
    columns.add(
        new Column("threshold", line -> line.scenario().thresholds().get(line.threshold())));
    Estimand.FRONTIER.forEach(metric -> add(columns, metric));
    columns.add(new Column("sensitivity_runs", line -> line.estimates().runsWithInfection()));
    columns.add(new Column("estimator", line -> line.scenario().estimator().label()));
    return table(columns, scenarios, true);
  }

  private static ResultTable summary(List<Listed> scenarios) {
    List<Column> columns = leading();
    Estimand.SUMMARY.forEach(metric -> add(columns, metric));
    columns.add(new Column("tests_p95", line -> line.estimates().testsP95()));
    columns.add(new Column("estimator", line -> line.scenario().estimator().label()));
    columns.add(new Column("stopped_by", line -> line.scenario().stoppedBy()));
    columns.add(new Column("revision", line -> line.scenario().revision()));
    return table(columns, scenarios, false);
  }

  /** Takes scenarios whose estimates are by band of viral load, in place of by cycle. */
  private static ResultTable loads(List<Listed> scenarios) {
    List<Double> limits = LoadBands.LIMITS;
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("ct_above", l -> l.part() == 0 ? null : limits.get(l.part() - 1)));
    columns.add(
        new Column("ct_up_to", l -> l.part() == limits.size() ? null : limits.get(l.part())));
    columns.add(new Column("runs", line -> line.estimates().runs()));
    columns.add(
        new Column("threshold", line -> line.scenario().thresholds().get(line.threshold())));
    columns.add(new Column("patients", line -> (double) line.estimates().infected()));
    add(columns, Estimand.PATIENT_SENSITIVITY);
    return table(columns, scenarios, true);
  }

  /** Each pair has its differences by {@link Contrast}, or none if it has no runs. */
  public static ResultTable paired(List<Compared> pairs, List<List<PairedEstimate>> differences) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Compared pair = pairs.get(i);
      for (Contrast contrast : Contrast.TABULATED) {
        PairedEstimate estimate = contrast.in(differences.get(i));
        rows.add(
            Arrays.<@Nullable Object>asList(
                pair.id,
                pair.policy,
                pair.referenceId,
                pair.referencePolicy,
                pair.prevalence,
                pair.threshold,
                contrast.label(),
                estimate.runs(),
                cell(estimate.difference().mean()),
                cell(estimate.difference().se()),
                cell(estimate.low()),
                cell(estimate.high()),
                pair.experiment,
                pair.estimator.label()));
      }
    }
    String columns =
        "scenario_id policy reference_id reference_policy prevalence threshold metric runs difference difference_se low high experiment estimator";
    return new ResultTable(List.of(columns.split(" ", -1)), rows);
  }

  private static List<Column> leading() {
    return new ArrayList<>(
        List.of(
            new Column("cycle", line -> line.part() + 1),
            new Column("runs", line -> line.estimates().runs())));
  }

  private static void add(List<Column> columns, Estimand metric) {
    String name = metric.column();
    columns.add(new Column(name, l -> cell(l.estimates().of(metric, l.threshold()).mean())));
    columns.add(new Column(name + "_se", l -> cell(l.estimates().of(metric, l.threshold()).se())));
  }

  public static @Nullable Double cell(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static ResultTable table(
      List<Column> columns, List<Listed> scenarios, boolean byThreshold) {
    List<String> names = new ArrayList<>(Scenario.COLUMNS.keySet());
    columns.forEach(column -> names.add(column.name()));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Listed scenario : scenarios) {
      int thresholds = byThreshold ? scenario.thresholds().size() : 1;
      for (int part = 0; part < scenario.parts().size(); part++) {
        for (int threshold = 0; threshold < thresholds; threshold++) {
          rows.add(view(new Line(scenario, scenario.firstPart() + part, threshold), columns));
        }
      }
    }
    return new ResultTable(names, rows);
  }

  /** A view, since copying the settings into every row would triple the driver's memory. */
  private static List<@Nullable Object> view(Line line, List<Column> columns) {
    List<@Nullable Object> settings = line.scenario().settings().cells();
    return new AbstractList<@Nullable Object>() {
      @Override
      public @Nullable Object get(int column) {
        return column < settings.size()
            ? settings.get(column)
            : columns.get(column - settings.size()).cell().apply(line);
      }

      @Override
      public int size() {
        return settings.size() + columns.size();
      }
    };
  }
}
