package org.poolsweep.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.TableFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Errand;
import org.poolsweep.study.Matched;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.TableLayout;

/**
 * Writes some scenarios' part of the tables that have their settings in every row, and returns what
 * the report shows of them.
 *
 * @param csv the tables that are also written as CSV
 */
record ScenarioRows(List<Item> items, List<Double> thresholds, List<String> csv, boolean isFirst)
    implements Errand<ScenarioRows.Output> {
  /** How much of a scenario the driver gets. */
  enum Detail {
    /** The last cycle at the headline thresholds. */
    HEADLINE,
    LAST_CYCLE,
    ALL
  }

  /**
   * One scenario.
   *
   * @param stoppedBy empty unless a rule decided its runs
   * @param specificities those at which its experiments compare sensitivities
   */
  record Item(
      String id,
      Map<String, String> settings,
      Query.Form form,
      String stoppedBy,
      String revision,
      Estimates.Kept cycles,
      Estimates.Kept loads,
      Detail detail,
      List<Double> specificities) {
    List<Double> shownThresholds() {
      return detail == Detail.HEADLINE ? form.compared() : form.thresholds();
    }

    TableLayout.Listed listed(
        ResultRow row, List<Double> thresholds, int firstPart, List<CycleEstimates> parts) {
      return new TableLayout.Listed(
          row,
          form.estimator(),
          stoppedBy.isEmpty() ? null : stoppedBy,
          revision,
          thresholds,
          firstPart,
          parts);
    }
  }

  /**
   * What the driver gets of one scenario.
   *
   * @param matched for each specificity, the sensitivity per run and then per patient
   */
  @SuppressWarnings("ArrayRecordComponent") // Carries the arrays; never compared or hashed.
  record Shown(byte[] cycles, byte[] loads, List<Estimate> matched) {}

  record Output(List<TableFiles.Part> parts, List<Shown> shown) {}

  @Override
  public Output run(Folder folder) throws IOException {
    Map<String, byte[]> answers =
        Estimates.read(folder, items.stream().flatMap(item -> Stream.of(item.cycles, item.loads)));
    List<TableLayout.Listed> byCycle = new ArrayList<>();
    List<TableLayout.Listed> byLoad = new ArrayList<>();
    List<Shown> shown = new ArrayList<>();
    for (Item item : items) {
      ResultRow row = ResultRow.of(item.id, Scenario.of(item.settings));
      byte[] cycles = answers.getOrDefault(item.cycles.key(), new byte[0]);
      byte[] loads = answers.getOrDefault(item.loads.key(), new byte[0]);
      List<CycleEstimates> parts = Query.parts(cycles, CycleEstimates::read);
      byCycle.add(item.listed(row, thresholds, 0, parts));
      byLoad.add(item.listed(row, thresholds, 0, Query.parts(loads, CycleEstimates::read)));
      List<Estimate> matched = new ArrayList<>();
      if (!parts.isEmpty()) {
        CycleEstimates last = parts.get(parts.size() - 1);
        item.specificities.forEach(
            specificity -> matched.addAll(Matched.both(last, thresholds, specificity)));
        if (item.detail != Detail.ALL) {
          cycles =
              last.only(item.shownThresholds().stream().mapToInt(thresholds::indexOf).toArray())
                  .toBytes();
          loads = new byte[0];
        }
      }
      shown.add(new Shown(cycles, loads, matched));
    }
    List<TableFiles.Part> parts = new ArrayList<>();
    for (var table : TableLayout.ofScenarios(byCycle, byLoad).entrySet()) {
      parts.add(
          TableFiles.writePart(
              folder, table.getKey(), table.getValue(), csv.contains(table.getKey()), isFirst));
    }
    return new Output(parts, shown);
  }
}
