package org.poolsweep.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.RunSet;

/**
 * {@code superseded/REVISION/}, where runs go once other code computes their scenario. Each is a
 * results folder of its own, of one revision.
 */
public final class Superseded {
  private static final String DIRECTORY = "superseded";

  private Superseded() {}

  /** The place of one revision's runs. */
  public static Folder folder(Folder results, String revision) {
    return results.child(DIRECTORY + "/" + revision);
  }

  /**
   * Makes that folder's manifest ask for some more runs, under the experiments that they belong to.
   * The caller holds its lock.
   *
   * @param source the manifest of the folder that they come from
   */
  public static void announce(Folder target, Manifest source, RunSet runs) throws IOException {
    Manifest before =
        ManifestFile.forWriting(target).orElse(Manifest.empty(source.name(), source.seed()));
    Map<String, Integer> highest = new HashMap<>();
    runs.slices().forEach(slice -> highest.put(slice.scenario(), slice.last()));
    highest.keySet().retainAll(source.scenarios().keySet());

    Map<String, Manifest.Entry> entries = new LinkedHashMap<>();
    before.experiments().forEach(entry -> entries.put(entry.experiment(), entry));
    for (Manifest.Entry entry : source.experiments()) {
      Set<String> ids = new LinkedHashSet<>(entry.scenarioIds());
      ids.retainAll(highest.keySet());
      if (!ids.isEmpty()) {
        int count = ids.stream().mapToInt(id -> highest.getOrDefault(id, 0)).max().orElseThrow();
        Manifest.Entry earlier = entries.get(entry.experiment());
        if (earlier != null) {
          ids.addAll(earlier.scenarioIds());
          count = Math.max(count, earlier.runs());
        }
        entries.put(entry.experiment(), narrowed(entry, List.copyOf(ids), count));
      }
    }
    SortedMap<String, Scenario> scenarios = new TreeMap<>(source.scenarios());
    scenarios.keySet().retainAll(highest.keySet());
    scenarios.putAll(before.scenarios());
    ManifestFile.write(
        target,
        new Manifest(before.name(), before.seed(), new ArrayList<>(entries.values()), scenarios));
  }

  private static Manifest.Entry narrowed(Manifest.Entry entry, List<String> ids, int runs) {
    return new Manifest.Entry(
        entry.experiment(),
        entry.title(),
        runs,
        entry.thresholds(),
        entry.threshold(),
        entry.reference(),
        entry.estimator(),
        ids,
        Map.of(),
        entry.atSpecificity(),
        entry.testPrice(),
        entry.terms(),
        null);
  }
}
