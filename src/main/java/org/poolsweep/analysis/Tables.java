package org.poolsweep.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.job.Job;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.Outdated;
import org.poolsweep.store.TableFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunTimes;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Matched;
import org.poolsweep.study.Pair;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Study;
import org.poolsweep.study.TableLayout;

/**
 * Asks for the estimates that a manifest calls for, and writes them as tables. Rows are sorted by
 * their settings, so the bytes depend on what was asked for and not on the order of asking.
 */
public final class Tables {
  private final Manifest manifest;
  private final List<Double> thresholds;
  private final ResultTable settings;

  /** By scenario id, in the order of the tables. */
  private final Map<String, ResultRow> scenarios = new LinkedHashMap<>();

  private final Map<String, Slice> wanted = new HashMap<>();

  /**
   * Prepares the tables of a manifest.
   *
   * @param chosen replaces the jobs' thresholds unless empty; the headline ones are always kept
   */
  public Tables(Manifest manifest, List<Double> chosen) {
    this.manifest = manifest;
    TreeSet<Double> all = new TreeSet<>(Job.HEADLINE_THRESHOLDS);
    for (Manifest.Entry entry : manifest.experiments()) {
      all.addAll(chosen.isEmpty() ? entry.thresholds() : chosen);
      if (entry.threshold() != null) {
        all.add(entry.threshold());
      }
    }
    thresholds = List.copyOf(all);

    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Slice slice : manifest.wanted()) {
      wanted.put(slice.scenario(), slice);
      Map<String, @Nullable Object> cells =
          new LinkedHashMap<>(manifest.scenario(slice.scenario()).columns());
      cells.put(Settings.ID, slice.scenario());
      rows.add(new ArrayList<>(cells.values()));
    }
    rows.sort(Tables::compare);
    settings = new ResultTable(List.copyOf(Scenario.COLUMNS.keySet()), rows);
    ResultRow.of(settings).forEach(row -> scenarios.put(row.text(Settings.ID), row));
  }

  /** The rows that the frontier will have once every scenario has runs. */
  public long frontierRows() {
    return scenarios.values().stream().mapToLong(row -> row.count("cycles")).sum()
        * thresholds.size();
  }

  /** Aggregates a tidy inventory and writes the tables. */
  public Results write(Estimates stored, Folder folder, Inventory inventory) throws IOException {
    Map<String, Estimator> estimators = manifest.estimators();
    Map<String, List<CycleEstimates>> estimates = new HashMap<>();
    List<TableLayout.Compared> compared = new ArrayList<>();
    for (Estimator estimator : Estimator.values()) {
      List<Slice> slices =
          wanted.values().stream().filter(s -> estimators.get(s.scenario()) == estimator).toList();
      List<Pair> pairs = pairs(estimator);
      estimates.putAll(stored.byCycle(slices, estimator, thresholds, false));
      List<List<PairedEstimate>> differences =
          stored.paired(pairs.stream().map(this::sides).toList(), estimator);
      for (int i = 0; i < pairs.size(); i++) {
        compared.add(new TableLayout.Compared(pairs.get(i), estimator, differences.get(i)));
      }
    }
    Map<String, Integer> places = new HashMap<>();
    scenarios.keySet().forEach(id -> places.put(id, places.size()));
    compared.sort(
        Comparator.comparing(
            TableLayout.Compared::pair,
            Comparator.comparing((Pair pair) -> pair.study().experiment())
                .thenComparingInt(pair -> places.getOrDefault(pair.scenarioId(), 0))));
    List<TableLayout.Listed> listed = listed(inventory, estimates);
    Results results =
        new Results(
            manifest.name(),
            manifest.experiments().stream().map(this::study).toList(),
            settings,
            TableLayout.frontier(settings.columns(), listed, thresholds),
            TableLayout.summary(settings.columns(), listed),
            TableLayout.paired(compared),
            loads(stored),
            List.of(),
            Outdated.note(manifest, Outdated.scenarios(manifest, inventory)).stream().toList());
    store(folder, "scenarios", results.scenarios());
    store(folder, "frontier", results.frontier());
    store(folder, "summary", results.summary());
    store(folder, "paired", results.paired());
    store(folder, "loads", results.loads());
    store(folder, "matched", Matched.table(results));
    Choice choice =
        results.studies().stream()
            .map(Study::choice)
            .filter(Objects::nonNull)
            .findAny()
            .orElse(null);
    TableFiles.writeChoice(folder, choice);
    return results.with(standings(results, estimates, stored, folder, inventory));
  }

  private List<Standings> standings(
      Results results,
      Map<String, List<CycleEstimates>> estimates,
      Estimates stored,
      Folder folder,
      Inventory inventory)
      throws IOException {
    List<Study> tracks =
        results.studies().stream().filter(s -> TrackScoring.isTrack(s.experiment())).toList();
    if (tracks.isEmpty()) {
      return List.of();
    }
    List<Slice> slices =
        tracks.stream().flatMap(track -> track.scenarioIds().stream()).map(this::wanted).toList();
    return new TrackScoring(manifest, wanted, estimates, RunTimes.of(folder, inventory, slices))
        .standings(
            Section.of(results.only(tracks.stream().map(Study::experiment).toList())), stored);
  }

  private ResultTable loads(Estimates stored) throws IOException {
    List<Slice> slices =
        scenarios.keySet().stream()
            .filter(id -> row(id).get("viral_load_ct") != null)
            .map(this::wanted)
            .toList();
    Map<String, List<CycleEstimates>> bands = stored.byLoad(slices, thresholds);
    List<TableLayout.Listed> listed = new ArrayList<>();
    scenarios.forEach(
        (id, row) ->
            listed.add(
                new TableLayout.Listed(
                    row, Estimator.PLAIN, null, "", bands.getOrDefault(id, List.of()))));
    return TableLayout.loads(settings.columns(), listed, thresholds);
  }

  private List<TableLayout.Listed> listed(
      Inventory inventory, Map<String, List<CycleEstimates>> estimates) {

    Map<String, String> revisions = inventory.revisions();
    Map<String, Estimator> estimators = manifest.estimators();
    List<TableLayout.Listed> listed = new ArrayList<>();
    scenarios.forEach(
        (id, row) -> {
          List<CycleEstimates> cycles = estimates.getOrDefault(id, List.of());

          listed.add(
              new TableLayout.Listed(
                  row,
                  estimators.getOrDefault(id, Estimator.PLAIN),
                  manifest.stoppedBy(id),
                  revisions.getOrDefault(id, ""),
                  cycles));
        });
    return listed;
  }

  private Study study(Manifest.Entry entry) {
    return new Study(
        entry.experiment(),
        entry.title(),
        manifest.seed(),
        entry.scenarioIds(),
        entry.threshold(),
        entry.reference(),
        entry.atSpecificity(),
        entry.choice());
  }

  private List<Pair> pairs(Estimator estimator) {
    List<Pair> pairs = new ArrayList<>();
    for (Manifest.Entry entry : manifest.experiments()) {
      if (entry.estimator() == estimator) {
        pairs.addAll(
            Pair.of(
                study(entry),
                new Settings(settings.columns()),
                entry.scenarioIds().stream().map(this::row).toList()));
      }
    }
    return pairs;
  }

  private Estimates.Sides sides(Pair pair) {
    return new Estimates.Sides(
        wanted(pair.scenarioId()), wanted(pair.referenceId()), pair.threshold());
  }

  private ResultRow row(String id) {
    return Objects.requireNonNull(scenarios.get(id));
  }

  private Slice wanted(String id) {
    return Objects.requireNonNull(wanted.get(id));
  }

  private static void store(Folder folder, String name, ResultTable table) throws IOException {
    Map<String, Class<?>> types = new HashMap<>();
    table.columns().forEach(column -> types.put(column, Double.class));
    TableLayout.TYPES.forEach((type, columns) -> columns.forEach(c -> types.put(c, type)));
    types.putAll(Scenario.COLUMNS);
    TableFiles.writeParquet(folder, name, table, types);
    TableFiles.writeCsv(folder, name, table);
  }

  /** By each setting in turn, absent ones first, and at last by the id in the first column. */
  private static int compare(List<@Nullable Object> a, List<@Nullable Object> b) {
    for (int step = 1; step <= a.size(); step++) {
      Object x = a.get(step % a.size());
      Object y = b.get(step % a.size());
      int order;
      if (x == null || y == null) {
        order = Boolean.compare(x != null, y != null);
      } else if (x instanceof Number number) {
        order = Double.compare(number.doubleValue(), ((Number) y).doubleValue());
      } else {
        order = ((String) x).compareTo((String) y);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
