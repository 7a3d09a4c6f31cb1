package org.poolsweep.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;

/** Sensitivity at equal specificity, which compares policies whatever their thresholds. */
public final class Matched {
  private Matched() {}

  /**
   * Interpolates between the two thresholds on either side of the specificity, as a lab would get
   * by drawing lots between them. The standard error adds that of the sensitivity to how far the
   * curve moves within the specificity's own interval, which is safe however the two are
   * correlated.
   *
   * @return missing if no threshold reaches the specificity
   */
  public static Estimate sensitivity(CycleResult stage, double specificity) {
    return sensitivity(stage.frontier(), specificity);
  }

  private static Estimate sensitivity(List<CycleResult.Call> calls, double specificity) {
    Estimate found = at(calls, specificity, 0);
    if (!found.known()) {
      return Estimate.MISSING;
    }
    Estimate worse = at(calls, specificity, -1);
    double low = worse.known() ? worse.mean() : calls.get(calls.size() - 1).sensitivity().mean();
    double blur = Math.max(at(calls, specificity, 1).mean() - found.mean(), found.mean() - low);
    return new Estimate(found.mean(), found.se() + Math.max(0, blur) / Estimate.NORMAL_975)
        .rounded();
  }

  /** With every specificity moved by this many half-widths of its interval. */
  private static Estimate at(List<CycleResult.Call> calls, double specificity, int shift) {
    double before = 0;
    for (int i = 0; i < calls.size(); i++) {
      Estimate cleared = calls.get(i).specificity();
      double reached = cleared.mean() + shift * cleared.margin();
      if (reached >= specificity) {
        return i == 0
            ? calls.get(0).sensitivity()
            : between(
                calls.get(i - 1).sensitivity(),
                calls.get(i).sensitivity(),
                (specificity - before) / (reached - before));
      }
      before = reached;
    }
    return Estimate.MISSING;
  }

  private static Estimate between(Estimate a, Estimate b, double share) {
    return new Estimate(
        a.mean() + share * (b.mean() - a.mean()), a.se() + share * (b.se() - a.se()));
  }

  /** The {@link #sensitivity} per run, and then per patient. */
  public static List<Estimate> both(
      CycleEstimates stage, List<Double> thresholds, double specificity) {
    List<CycleResult.Call> calls =
        IntStream.range(0, thresholds.size())
            .mapToObj(
                t ->
                    new CycleResult.Call(
                        thresholds.get(t),
                        stage.of(Estimand.SENSITIVITY, t),
                        stage.of(Estimand.SPECIFICITY, t),
                        stage.of(Estimand.PATIENT_SENSITIVITY, t),
                        stage.of(Estimand.PATIENT_SPECIFICITY, t),
                        stage.runsWithInfection()))
            .toList();
    return List.of(
        sensitivity(calls, specificity),
        sensitivity(calls.stream().map(CycleResult.Call::perPatient).toList(), specificity));
  }

  /** A scenario of an experiment, with {@link #both} after its last cycle. */
  public record Row(Study study, ResultRow scenario, List<Estimate> found) {}

  /** The table {@code matched}. */
  public static ResultTable table(List<Row> found) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Row each :
        found.stream()
            .sorted(
                Comparator.comparing((Row row) -> row.study.experiment())
                    .thenComparing(row -> row.scenario.text(Settings.ID)))
            .toList()) {
      List<@Nullable Object> row =
          new ArrayList<>(each.scenario.key(List.of(Settings.ID, Settings.POLICY)));
      row.addAll(List.of(each.study.experiment(), each.study.atSpecificity()));
      for (Estimate estimate : each.found) {
        row.add(TableLayout.cell(estimate.mean()));
        row.add(TableLayout.cell(estimate.se()));
      }
      rows.add(row);
    }
    String columns =
        "scenario_id policy experiment specificity sensitivity sensitivity_se patient_sensitivity patient_sensitivity_se";
    return new ResultTable(List.of(columns.split(" ", -1)), rows);
  }
}
