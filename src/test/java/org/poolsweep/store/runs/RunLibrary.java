package org.poolsweep.store.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.parquet.example.data.Group;
import org.poolsweep.analysis.Inquiry;
import org.poolsweep.analysis.RowBatches;
import org.poolsweep.analysis.Summing;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.MemoryStore;
import org.poolsweep.store.MemoryStore.Client;
import org.poolsweep.store.MemoryStore.Kind;
import org.poolsweep.store.ScoreFiles;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;

/** Runs, files and estimates, each made once for thousands of sweeps of seed 1. */
public final class RunLibrary {
  /** Which row a file really holds, whatever its footer says. */
  public record Row(String scenario, int run, String revision) {}

  private static final Map<List<Object>, Object> MADE = new ConcurrentHashMap<>();

  private static final Map<byte[], String> HASHES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private interface Maker<T> {
    T make() throws IOException;
  }

  private RunLibrary() {}

  @SuppressWarnings("unchecked") // The first part of a key fixes the type.
  private static <T> T once(Maker<T> maker, Object... key) {
    try {
      if (!MADE.containsKey(List.of(key))) {
        MADE.put(List.of(key), maker.make());
      }
      return (T) MADE.get(List.of(key));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Run run(Scenario scenario, int number) {
    Experiment experiment = once(scenario::experiment, "experiment", scenario.id());
    return once(() -> experiment.run(1, number), "run", scenario.id(), number);
  }

  private static List<Scorecard> cards(Scenario scenario, int number, Estimator estimator) {
    return once(
        () ->
            estimator == Estimator.PLAIN
                ? Scorecard.of(run(scenario, number))
                : ChainSettings.chain(scenario).score(run(scenario, number), 1, number),
        "cards",
        scenario.id(),
        number,
        estimator);
  }

  /**
   * Commits some runs, or under the reduced estimator their scorecards.
   *
   * @param seconds their processor time, by which two attempts' files differ
   */
  public static String commit(
      Folder folder,
      Scenario scenario,
      Slice slice,
      String revision,
      Estimator estimator,
      double seconds)
      throws IOException {
    byte[] bytes =
        once(
            () -> file(scenario, slice, revision, estimator, seconds),
            "file",
            slice,
            revision,
            estimator,
            seconds);
    try (Draft draft = new Draft(folder)) {
      draft.write(bytes);
      return RunFile.publish(draft);
    }
  }

  private static byte[] file(
      Scenario scenario, Slice slice, String revision, Estimator estimator, double seconds)
      throws IOException {
    try (Client scratch = new MemoryStore(Kind.LOCAL).connect();
        RunWriter writer =
            estimator == Estimator.PLAIN
                ? new RunWriter(scratch.folder(), 1, id -> revision)
                : ScoreFiles.writer(scratch.folder(), 1, id -> revision)) {
      for (int n = slice.first(); n <= slice.last(); n++) {
        if (estimator == Estimator.PLAIN) {
          writer.write(new StoredRun(scenario.id(), n, seconds, run(scenario, n)));
        } else {
          ScoreFiles.write(writer, scenario.id(), n, cards(scenario, n, estimator));
        }
      }
      return scratch.folder().read(RunFile.pathOf(writer.commit()));
    }
  }

  /** The rows of an intact file. Each must be as it was wherever it was seen. */
  public static List<Row> rows(byte[] bytes) {
    return once(() -> parse(bytes), "rows", hash(bytes));
  }

  public static String hash(byte[] bytes) {
    return HASHES.computeIfAbsent(bytes, Draft::hashOf);
  }

  private static List<Row> parse(byte[] bytes) throws IOException {
    String name = Draft.hashOf(bytes) + ".parquet";
    List<Row> rows = new ArrayList<>();
    try (Client scratch = new MemoryStore(Kind.LOCAL).connect()) {
      scratch.folder().write(RunFile.pathOf(name), bytes);
      RunFile footer = RunFile.read(scratch.folder(), name, bytes.length);
      try (RunReader reader = RunReader.all(scratch.folder(), name)) {
        for (Group group = reader.next(); group != null; group = reader.next()) {
          String id = group.getString(RunReader.SCENARIO, 0);
          Row row = new Row(id, group.getInteger(RunReader.RUN, 0), footer.revision(id));
          String last = group.getType().containsField("cards") ? "cards" : "history";
          String text = group.getGroup(last, 0).toString();
          assertThat(text.equals(once(() -> text, last, row))).as("the bits of %s", row).isTrue();
          rows.add(row);
        }
      }
    }
    return rows;
  }

  /** By key, the answers from the runs that were found of each scenario. */
  public static Map<String, byte[]> answers(
      Manifest manifest, Inquiry inquiry, Map<String, BitSet> found) {
    return once(
        () -> {
          RowBatches batches = new RowBatches(inquiry);
          found.forEach(
              (id, runs) ->
                  runs.stream()
                      .forEach(
                          n ->
                              batches.addCards(
                                  id,
                                  n,
                                  () -> cards(manifest.scenario(id), n, inquiry.estimator()))));
          var sorted = batches.drain().stream().sorted(Comparator.comparing(RowBatches.Batch::key));
          try (Client scratch = new MemoryStore(Kind.LOCAL).connect()) {
            Map<String, String> files = new HashMap<>();
            Summing.answer(inquiry, sorted.iterator(), scratch.folder())
                .keys()
                .forEach((file, keys) -> keys.forEach(key -> files.put(key, file)));
            return new TreeMap<>(AnswerFiles.read(scratch.folder(), files));
          }
        },
        "answers",
        inquiry,
        found);
  }
}
