package org.poolsweep.study;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;

/** Lays estimates out as the tables of a results folder. A new column goes at the end. */
public final class TableLayout {
  /** The types of the columns that are neither settings nor doubles. */
  public static final Map<Class<?>, List<String>> TYPES =
      Map.of(
          Integer.class,
          List.of("cycle", "runs", "sensitivity_runs", "tests_p95"),
          String.class,
          List.of(
              "reference_id",
              "reference_policy",
              "metric",
              "experiment",
              "estimator",
              "stopped_by",
              "revision"));

  /**
   * A scenario with its estimates by cycle, or by band of Ct values.
   *
   * @param stoppedBy why it has no more runs, if a rule decided that
   * @param revision what computed its runs
   */
  public record Listed(
      ResultRow settings,
      Estimator estimator,
      @Nullable String stoppedBy,
      String revision,
      List<CycleEstimates> parts) {}

  /** A pair with its differences by {@link Contrast}. */
  public record Compared(Pair pair, Estimator estimator, List<PairedEstimate> differences) {}

  /** One row. Its {@code part} is a cycle, or in the table of loads a band of Ct values. */
  private record Line(Listed scenario, int part, int threshold) {
    CycleEstimates estimates() {
      return scenario.parts().get(part);
    }
  }

  private record Column(String name, Function<Line, @Nullable Object> cell) {}

  private TableLayout() {}

  public static ResultTable frontier(
      List<String> settings, List<Listed> scenarios, List<Double> thresholds) {
    List<Column> columns = leading();
    columns.add(new Column("threshold", line -> thresholds.get(line.threshold())));
    Estimand.FRONTIER.forEach(metric -> add(columns, metric));
    columns.add(new Column("sensitivity_runs", line -> line.estimates().runsWithInfection()));
    columns.add(new Column("estimator", line -> line.scenario().estimator().label()));
    return table(settings, columns, scenarios, thresholds.size());
  }

  public static ResultTable summary(List<String> settings, List<Listed> scenarios) {
    List<Column> columns = leading();
    Estimand.SUMMARY.forEach(metric -> add(columns, metric));
    columns.add(new Column("tests_p95", line -> line.estimates().testsP95()));
    columns.add(new Column("estimator", line -> line.scenario().estimator().label()));
    columns.add(new Column("stopped_by", line -> line.scenario().stoppedBy()));
    columns.add(new Column("revision", line -> line.scenario().revision()));
    return table(settings, columns, scenarios, 1);
  }

  /** Takes scenarios whose estimates are by band of viral load, in place of by cycle. */
  public static ResultTable loads(
      List<String> settings, List<Listed> scenarios, List<Double> thresholds) {
    List<Double> limits = LoadBands.LIMITS;
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("ct_above", l -> l.part() == 0 ? null : limits.get(l.part() - 1)));
    columns.add(
        new Column("ct_up_to", l -> l.part() == limits.size() ? null : limits.get(l.part())));
    columns.add(new Column("runs", line -> line.estimates().runs()));
    columns.add(new Column("threshold", line -> thresholds.get(line.threshold())));
    columns.add(new Column("patients", line -> (double) line.estimates().infected()));
    add(columns, Estimand.PATIENT_SENSITIVITY);
    return table(settings, columns, scenarios, thresholds.size());
  }

  public static ResultTable paired(List<Compared> pairs) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Compared compared : pairs) {
      Pair pair = compared.pair();
      for (Contrast contrast : Contrast.TABULATED) {
        PairedEstimate estimate = contrast.in(compared.differences());
        rows.add(
            Arrays.<@Nullable Object>asList(
                pair.scenarioId(),
                pair.scenario().get(Settings.POLICY),
                pair.referenceId(),
                pair.reference().get(Settings.POLICY),
                pair.scenario().get("prevalence"),
                pair.threshold(),
                contrast.label(),
                estimate.runs(),
                cell(estimate.difference().mean()),
                cell(estimate.difference().se()),
                cell(estimate.low()),
                cell(estimate.high()),
                pair.study().experiment(),
                compared.estimator().label()));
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

  static @Nullable Double cell(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static ResultTable table(
      List<String> settings, List<Column> columns, List<Listed> scenarios, int thresholds) {
    List<String> names = new ArrayList<>(settings);
    columns.forEach(column -> names.add(column.name()));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Listed scenario : scenarios) {
      for (int part = 0; part < scenario.parts().size(); part++) {
        for (int threshold = 0; threshold < thresholds; threshold++) {
          rows.add(view(new Line(scenario, part, threshold), columns));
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
