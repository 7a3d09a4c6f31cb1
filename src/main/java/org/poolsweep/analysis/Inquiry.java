package org.poolsweep.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * Queries of one estimator that one pass over the runs answers. {@link RowBatches} scores each run
 * where it is read, and {@link Summing} takes the batches once they are sorted.
 *
 * @param runs the stored ones that it asks about. Others may have scorecards, though they are lost.
 * @param settings by scenario, as {@link Scenario#stated}
 */
public record Inquiry(
    long seed, List<Item> items, List<Slice> runs, Map<String, Map<String, String>> settings) {
  /** These judgements make a group of queries about a second's work, and a file of a few MB. */
  private static final long GROUP_ROWS = 200_000;

  private static final long GROUP_ESTIMATES = 40_000;

  /**
   * A query with the key of its answer.
   *
   * @param runs how many the files should hold for it
   * @param group that of its neighbours, whose answers share its task and its file
   */
  public record Item(Query query, String key, int runs, int group) {}

  /** The items come without their groups. */
  static Inquiry of(Manifest manifest, RunSet stored, List<Item> asked) {
    List<Item> items = new ArrayList<>();
    Map<String, Map<String, String>> settings = new HashMap<>();
    double filled = 0;
    for (Item item : asked) {
      Query query = item.query;
      query
          .sides()
          .forEach(
              side ->
                  settings.computeIfAbsent(side.scenario(), id -> manifest.scenario(id).stated()));
      items.add(new Item(query, item.key, item.runs, (int) filled));
      double parts =
          query.form().kind() == Query.Kind.CYCLES
              ? manifest.scenario(query.sides().get(0).scenario()).values().whole(Setting.CYCLES)
              : query.sides().size();
      filled +=
          Math.min(
              1,
              parts
                  * Math.max(
                      (double) item.runs / GROUP_ROWS,
                      (double) query.form().thresholds().size() / GROUP_ESTIMATES));
    }
    List<Slice> wanted =
        items.stream().flatMap(item -> item.query.sides().stream()).distinct().toList();
    return new Inquiry(manifest.seed(), items, stored.among(wanted).slices(), settings);
  }

  public Estimator estimator() {
    return items.get(0).query.form().estimator();
  }

  public int groups() {
    return items.get(items.size() - 1).group + 1;
  }

  Scenario scenario(String id) {
    return Scenario.of(Objects.requireNonNull(settings.get(id), id));
  }
}
