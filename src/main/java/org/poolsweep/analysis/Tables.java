package org.poolsweep.analysis;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.job.Job;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.Outdated;
import org.poolsweep.store.Quota;
import org.poolsweep.store.TableFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunTimes;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Matched;
import org.poolsweep.study.Pair;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Study;
import org.poolsweep.study.TableLayout;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;

/**
 * Asks for the estimates that a manifest calls for, and has them written as tables, part by part.
 * Rows are sorted by their settings, so the bytes depend on what was asked for and not on the order
 * of asking.
 */
final class Tables {
  /**
   * The longest CSV. It is also what the driver can hold of the frontier, at about 400 bytes a row.
   */
  private static final long MOST_ROWS = 2_000_000;

  /** About half a second's work, and one row group. */
  private static final int PART_ROWS = 40_000;

  private final Manifest manifest;
  private final Inventory inventory;
  private final List<Double> thresholds;
  private final Settings settings = new Settings(List.copyOf(Scenario.COLUMNS.keySet()));

  /** By scenario id, in the order of the tables. */
  private final Map<String, ResultRow> rows = new LinkedHashMap<>();

  private final Map<String, Slice> wanted = new HashMap<>();
  private final Map<Query.Form, Query.Form> forms = new HashMap<>();

  /** By name, as the tables list them. */
  private final List<Study> studies;

  /** The names of those that the report lists. */
  private final Set<String> listed = new HashSet<>();

  /** By scenario id, the studies that have it. */
  private final Map<String, List<Study>> owners = new HashMap<>();

  private final List<String> notes = new ArrayList<>();

  /**
   * Prepares the tables of a manifest and a tidy inventory.
   *
   * @param chosen replaces the jobs' thresholds unless empty; the headline ones are always kept
   */
  Tables(Manifest manifest, List<Double> chosen, Inventory inventory) {
    this.manifest = manifest;
    this.inventory = inventory;
    thresholds = thresholds(manifest, chosen);
    manifest.wanted().forEach(slice -> wanted.put(slice.scenario(), slice));
    wanted.keySet().stream()
        .map(id -> ResultRow.of(id, manifest.scenario(id)))
        .sorted(ResultRow.BY_SETTINGS)
        .forEach(row -> rows.put(row.text(Settings.ID), row));
    studies = manifest.studies().stream().sorted(comparing(Study::experiment)).toList();
    for (Study study : studies) {
      study
          .scenarioIds()
          .forEach(id -> owners.computeIfAbsent(id, key -> new ArrayList<>(1)).add(study));
      if (study.isListed(settings, members(study))) {
        listed.add(study.experiment());
      }
    }
  }

  static List<Double> thresholds(Manifest manifest, List<Double> chosen) {
    TreeSet<Double> all = new TreeSet<>(Job.HEADLINE_THRESHOLDS);
    for (Manifest.Entry entry : manifest.experiments()) {
      all.addAll(chosen.isEmpty() ? entry.thresholds() : chosen);
      Stream.ofNullable(entry.threshold()).forEach(all::add);
    }
    return List.copyOf(all);
  }

  /** Refuses a folder whose report would not fit the driver. */
  static void requireRoom(Folder folder, Manifest manifest, List<Double> chosen) {
    int perCycle = thresholds(manifest, chosen).size();
    ToLongFunction<Stream<String>> frontierRows =
        ids ->
            perCycle
                * ids.distinct()
                    .mapToLong(id -> manifest.scenario(id).values().whole(Setting.CYCLES))
                    .sum();
    List<Slice> all = manifest.wanted();
    long shown =
        frontierRows.applyAsLong(
            manifest.studies().stream()
                .filter(Study::mayBeListed)
                .flatMap(study -> study.scenarioIds().stream()));
    if (shown > MOST_ROWS) {
      throw new BadInputException(
          "%s: in the experiments that the report lists, scenarios x cycles x thresholds come to %s rows, and the limit is %s; use fewer thresholds or several folders"
              .formatted(folder, Numbers.count(shown), Numbers.count(MOST_ROWS)));
    } else if (all.size() > Job.MOST_SCENARIOS
        && frontierRows.applyAsLong(all.stream().map(Slice::scenario)) > MOST_ROWS) {
      throw new BadInputException(
          "%s: would have %s scenarios, and the limit is %s; use several folders"
              .formatted(folder, Numbers.count(all.size()), Numbers.count(Job.MOST_SCENARIOS)));
    }
  }

  /** Writes the tables, and returns as much of them as the report shows. */
  Results write(Estimates stored, Folder folder, FileWork work) throws IOException {
    List<Pair> pairs = pairs();
    List<Query> queries = new ArrayList<>();
    Map<String, Estimator> estimators = manifest.estimators();
    rows.forEach(
        (id, row) -> {
          List<Double> headlines =
              owners(id).stream().map(study -> study.thresholdOf(row)).distinct().sorted().toList();
          queries.add(
              query(
                  new Query.Form(
                      Query.Kind.CYCLES,
                      requireNonNull(estimators.get(id)),
                      thresholds,
                      headlines,
                      0),
                  id));
          if (hasLoads(id)) {
            queries.add(query(new Query.Form(Query.Kind.LOADS, Estimator.PLAIN, thresholds), id));
          }
        });
    int ofScenarios = queries.size();
    for (Pair pair : pairs) {
      queries.add(
          query(
              new Query.Form(Query.Kind.PAIR, estimator(pair), List.of(pair.threshold())),
              pair.scenarioId(),
              pair.referenceId()));
    }
    List<Estimates.Kept> kept = stored.keep(queries);

    Map<String, ResultTable> tables = new HashMap<>();
    tables.put(
        Results.SCENARIOS,
        new ResultTable(
            List.copyOf(Scenario.COLUMNS.keySet()),
            rows.values().stream().map(ResultRow::cells).toList()));
    Map<String, TableLayout.Listed> shown =
        writeScenarios(items(queries.iterator(), kept.iterator()), tables, folder, work);
    tables.put(
        Results.PAIRED, writePairs(pairs, kept.subList(ofScenarios, kept.size()), folder, work));
    Outdated.note(manifest, Outdated.scenarios(manifest, inventory)).ifPresent(notes::add);
    List<Section> sections = Section.of(manifest.studies(), tables);
    Regrets regrets = new Regrets(manifest, shown);
    tables.putAll(regrets.tables(sections));
    for (String name :
        List.of(Results.SCENARIOS, Results.MATCHED, Results.REGRET, Results.OVERVIEW)) {
      TableFiles.join(
          folder,
          name,
          List.of(
              TableFiles.writePart(folder, name, requireNonNull(tables.get(name)), true, true)));
    }
    TableFiles.writeChoice(
        folder,
        studies.stream().map(Study::choice).filter(Objects::nonNull).findAny().orElse(null));
    List<Section> tracks = sections.stream().filter(section -> section.study().isTrack()).toList();
    List<Slice> timed =
        tracks.stream()
            .flatMap(track -> track.study().scenarioIds().stream())
            .map(this::wanted)
            .toList();
    return new Results(
        manifest.name(),
        manifest.studies(),
        tables,
        sections.stream().map(section -> section.with(tables)).toList(),
        new TrackScoring(manifest, wanted, shown, regrets, RunTimes.of(inventory, timed))
            .standings(tracks, stored),
        notes);
  }

  /** The queries and their answers start with those of the scenarios, in order. */
  private List<ScenarioRows.Item> items(Iterator<Query> queries, Iterator<Estimates.Kept> kept) {
    Map<String, Quota> quotas = manifest.quotas();
    Map<String, String> revisions = inventory.revisions();
    boolean hasFrontiers = (long) rows.size() * thresholds.size() <= Results.MOST_FRONTIER_POINTS;
    List<ScenarioRows.Item> items = new ArrayList<>();
    for (String id : rows.keySet()) {
      Query.Form form = queries.next().form();
      if (hasLoads(id)) {
        queries.next();
      }
      items.add(
          new ScenarioRows.Item(
              id,
              manifest.scenario(id).stated(),
              form,
              Objects.requireNonNullElse(requireNonNull(quotas.get(id)).stoppedBy(), ""),
              revisions.getOrDefault(id, ""),
              kept.next(),
              hasLoads(id) ? kept.next() : Estimates.Kept.NONE,
              owners(id).stream().map(Study::experiment).anyMatch(listed::contains)
                  ? ScenarioRows.Detail.ALL
                  : hasFrontiers ? ScenarioRows.Detail.LAST_CYCLE : ScenarioRows.Detail.HEADLINE,
              owners(id).stream().map(Study::atSpecificity).toList()));
    }
    return items;
  }

  /** Adds what the driver gets of their tables, and returns the same by scenario. */
  private Map<String, TableLayout.Listed> writeScenarios(
      List<ScenarioRows.Item> items, Map<String, ResultTable> tables, Folder folder, FileWork work)
      throws IOException {
    long cycles = items.stream().mapToLong(this::cycles).sum();
    long bands =
        rows.keySet().stream().filter(this::hasLoads).count() * (LoadBands.LIMITS.size() + 1);
    SortedMap<String, Long> lengths =
        new TreeMap<>(
            Map.of(
                Results.FRONTIER,
                cycles * thresholds.size(),
                Results.SUMMARY,
                cycles,
                Results.LOADS,
                bands * thresholds.size()));
    List<String> csv =
        lengths.keySet().stream()
            .filter(name -> fitsCsv(name, lengths.getOrDefault(name, 0L)))
            .toList();
    List<ScenarioRows> errands = new ArrayList<>();
    cut(items, item -> cycles(item) * thresholds.size())
        .forEach(part -> errands.add(new ScenarioRows(part, thresholds, csv, errands.isEmpty())));
    List<ScenarioRows.Output> outputs =
        work.run("tables", folder, errands, ScenarioRows.Output.class);
    for (String name : lengths.keySet()) {
      TableFiles.join(
          folder,
          name,
          outputs.stream()
              .flatMap(output -> output.parts().stream())
              .filter(part -> part.table().equals(name))
              .toList());
    }

    Map<String, TableLayout.Listed> byCycle = new LinkedHashMap<>();
    List<TableLayout.Listed> byLoad = new ArrayList<>();
    List<Matched.Row> matched = new ArrayList<>();
    Iterator<ScenarioRows.Shown> all =
        outputs.stream().flatMap(output -> output.shown().stream()).iterator();
    for (ScenarioRows.Item item : items) {
      ScenarioRows.Shown shown = all.next();
      ResultRow row = row(item.id());
      List<CycleEstimates> parts = Query.parts(shown.cycles(), CycleEstimates::read);
      byCycle.put(
          item.id(), item.listed(row, item.shownThresholds(), cycles(item) - parts.size(), parts));
      byLoad.add(item.listed(row, thresholds, 0, Query.parts(shown.loads(), CycleEstimates::read)));
      for (int i = 0; i < shown.matched().size(); i += 2) {
        matched.add(
            new Matched.Row(owners(item.id()).get(i / 2), row, shown.matched().subList(i, i + 2)));
      }
    }
    tables.putAll(TableLayout.ofScenarios(List.copyOf(byCycle.values()), byLoad));
    tables.put(Results.MATCHED, Matched.table(matched));
    return byCycle;
  }

  /** Returns the rows of the studies that the report lists. */
  private ResultTable writePairs(
      List<Pair> pairs, List<Estimates.Kept> kept, Folder folder, FileWork work)
      throws IOException {
    List<PairRows.Item> items = new ArrayList<>();
    pairs.forEach(
        pair ->
            items.add(
                new PairRows.Item(
                    TableLayout.Compared.of(pair, estimator(pair)), kept.get(items.size()))));
    boolean csv = fitsCsv(Results.PAIRED, (long) items.size() * Contrast.TABULATED.size());
    List<PairRows> errands = new ArrayList<>();
    cut(items, item -> Contrast.TABULATED.size())
        .forEach(part -> errands.add(new PairRows(part, csv, errands.isEmpty())));
    TableFiles.join(
        folder, Results.PAIRED, work.run("paired", folder, errands, TableFiles.Part.class));
    return PairRows.table(
        folder, items.stream().filter(item -> listed.contains(item.pair().experiment())).toList());
  }

  private boolean fitsCsv(String table, long length) {
    if (length > MOST_ROWS) {
      notes.add(
          "The table %s is only in %s/, as Parquet: it has up to %s rows, and a CSV stops at %s."
              .formatted(table, table, Numbers.count(length), Numbers.count(MOST_ROWS)));
    }
    return length <= MOST_ROWS;
  }

  /** Into at least one part. */
  private static <T> List<List<T>> cut(List<T> items, ToIntFunction<T> rows) {
    List<List<T>> parts = new ArrayList<>();
    int first = 0;
    long filled = 0;
    for (int i = 0; i < items.size(); i++) {
      if (filled >= PART_ROWS) {
        parts.add(items.subList(first, i));
        first = i;
        filled = 0;
      }
      filled += rows.applyAsInt(items.get(i));
    }
    parts.add(items.subList(first, items.size()));
    return parts;
  }

  private List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (Study study : studies) {
      Pair.of(study, settings, members(study)).stream()
          .sorted(comparing(Pair::scenario, ResultRow.BY_SETTINGS))
          .forEach(pairs::add);
    }
    return pairs;
  }

  /** Equal forms become one object, which is shipped once. */
  private Query query(Query.Form form, String... ids) {
    return new Query(
        forms.computeIfAbsent(form, same -> same), Stream.of(ids).map(this::wanted).toList());
  }

  private Estimator estimator(Pair pair) {
    return manifest.entry(pair.study().experiment()).estimator();
  }

  private int cycles(ScenarioRows.Item item) {
    return row(item.id()).count("cycles");
  }

  private boolean hasLoads(String id) {
    return row(id).get("viral_load_ct") != null;
  }

  private List<ResultRow> members(Study study) {
    return study.scenarioIds().stream().map(this::row).toList();
  }

  private List<Study> owners(String id) {
    return requireNonNull(owners.get(id));
  }

  private ResultRow row(String id) {
    return requireNonNull(rows.get(id));
  }

  private Slice wanted(String id) {
    return requireNonNull(wanted.get(id));
  }
}
