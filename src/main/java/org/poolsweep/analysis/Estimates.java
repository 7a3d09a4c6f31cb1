package org.poolsweep.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FormatVersion;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * Answers queries about the stored runs of a locked folder. Every answer is kept, so only those
 * that are new cost a pass over the runs. Wanted runs that are not stored are left out.
 */
public final class Estimates {
  /** Part of every key. Raise it when an answer's form or its value changes. */
  private static final int VERSION = 1;

  /** Where an answer is. Both are empty if it has no runs to rest on. */
  record Kept(String key, String file) {
    static final Kept NONE = new Kept("", "");
  }

  private final Folder folder;
  private final Backend backend;
  private final ScoreCache scores;

  /** By key. */
  private final Map<String, String> files = new HashMap<>();

  private final Set<String> unused = new HashSet<>();
  private Manifest manifest;
  private Inventory inventory;

  Estimates(
      Folder folder, Backend backend, ScoreCache scores, Manifest manifest, Inventory inventory)
      throws IOException {
    this.folder = folder;
    this.backend = backend;
    this.scores = scores;
    this.manifest = manifest;
    this.inventory = inventory;
    List<String> damaged = new ArrayList<>();
    for (AnswerFiles.Index index : AnswerFiles.index(folder, backend)) {
      add(index);
      index.keys().forEach((file, keys) -> (keys.isEmpty() ? damaged : unused).add(file));
    }
    // A damaged file could hold the name that a new one needs.
    AnswerFiles.delete(folder, damaged);
  }

  /** From now on it goes by these. The inventory is tidy. */
  Estimates of(Manifest now, Inventory runs) {
    manifest = now;
    inventory = runs;
    return this;
  }

  /** By scenario, the estimates after its last cycle. Each must have runs. */
  Map<String, CycleEstimates> last(List<Query> queries) throws IOException {
    List<List<CycleEstimates>> answers = answers(queries, CycleEstimates::read);
    Map<String, CycleEstimates> estimates = new HashMap<>();
    for (int i = 0; i < queries.size(); i++) {
      estimates.put(queries.get(i).sides().get(0).scenario(), answers.get(i).get(0));
    }
    return estimates;
  }

  /** For each query, the parts of its answer. */
  <T> List<List<T>> answers(List<Query> queries, Function<ByteBuffer, T> reader)
      throws IOException {
    List<Kept> kept = keep(queries);
    Map<String, byte[]> answers = read(folder, kept.stream());
    return kept.stream().map(place -> Query.parts(answers.get(place.key), reader)).toList();
  }

  /** By key. */
  static Map<String, byte[]> read(Folder folder, Stream<Kept> answers) throws IOException {
    Map<String, String> files = new HashMap<>();
    answers.filter(kept -> !kept.equals(Kept.NONE)).forEach(kept -> files.put(kept.key, kept.file));
    return AnswerFiles.read(folder, files);
  }

  /** Works out the answers that are not kept yet, and says where each one is. */
  List<Kept> keep(List<Query> queries) throws IOException {
    List<Inquiry.Item> items = items(queries);
    for (Estimator estimator : Estimator.values()) {
      Set<String> seen = new HashSet<>();
      List<Inquiry.Item> open =
          items.stream()
              .filter(item -> item.runs() > 0 && item.query().form().estimator() == estimator)
              .filter(item -> !files.containsKey(item.key()) && seen.add(item.key()))
              .toList();
      if (!open.isEmpty()) {
        backend
            .answer(
                folder, manifest, inventory, scores, Inquiry.of(manifest, inventory.runs(), open))
            .forEach(this::add);
      }
    }
    List<Kept> kept = new ArrayList<>();
    for (Inquiry.Item item : items) {
      String file = files.get(item.key());
      if (file == null && item.runs() > 0) {
        throw Summing.miscounted(folder, item, 0);
      }
      unused.remove(file);
      kept.add(file == null ? Kept.NONE : new Kept(item.key(), file));
    }
    return kept;
  }

  /** Deletes the files of which this command has needed nothing. */
  void dropUnused() throws IOException {
    AnswerFiles.delete(folder, List.copyOf(new TreeSet<>(unused)));
  }

  private void add(AnswerFiles.Index index) {
    index
        .keys()
        .forEach(
            (file, keys) ->
                keys.forEach(
                    key ->
                        files.merge(key, file, BinaryOperator.minBy(Comparator.naturalOrder()))));
  }

  /**
   * A run's bits follow from its scenario, seed, revision and number, so a key names just those.
   */
  private List<Inquiry.Item> items(List<Query> queries) {
    RunSet stored = inventory.runs();
    Map<String, String> revisions = inventory.revisions();
    Map<Query.Form, String> forms = new HashMap<>();
    List<Inquiry.Item> items = new ArrayList<>();
    for (Query query : queries) {
      StringBuilder text =
          new StringBuilder(
              forms.computeIfAbsent(
                  query.form(),
                  form ->
                      List.of(VERSION, FormatVersion.toolVersion(), manifest.seed(), form)
                          .toString()));
      List<Slice> counted = List.of(query.sides().get(0));
      for (Slice side : query.sides()) {
        String id = side.scenario();
        text.append(' ').append(id).append(' ').append(revisions.get(id));
        if (query.form().estimator() == Estimator.REDUCED) {
          text.append(ChainSettings.revision(manifest.scenario(id)));
        }
        counted =
            stored
                .among(
                    counted.stream()
                        .filter(part -> part.first() <= side.last() && side.first() <= part.last())
                        .map(
                            part ->
                                new Slice(
                                    id,
                                    Math.max(part.first(), side.first()),
                                    Math.min(part.last(), side.last())))
                        .toList())
                .slices();
      }
      counted.forEach(
          part -> text.append(' ').append(part.first()).append('-').append(part.last()));
      items.add(
          new Inquiry.Item(
              query,
              Draft.hashOf(text.toString().getBytes(UTF_8)),
              counted.stream().mapToInt(Slice::size).sum(),
              0));
    }
    return items;
  }
}
