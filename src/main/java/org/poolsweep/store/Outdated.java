package org.poolsweep.store;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Slice;

/** Finds the scenarios whose stored runs are not what today's code would compute. */
public final class Outdated {
  private static final int MOST_NAMED = 8;

  private Outdated() {}

  /** Their ids, among those that the manifest asks for and in its order. */
  public static List<String> scenarios(Manifest manifest, Inventory inventory) {
    List<String> wanted = manifest.wanted().stream().map(Slice::scenario).toList();
    Set<String> asked = new HashSet<>(wanted);
    Set<String> outdated = new HashSet<>();
    inventory
        .byRevision()
        .forEach(
            (revision, runs) ->
                runs.scenarios().stream()
                    .filter(asked::contains)
                    .filter(id -> Revision.isOutdated(manifest.scenario(id), revision))
                    .forEach(outdated::add));
    return wanted.stream().filter(outdated::contains).toList();
  }

  /** What to tell the user about them, if there are any. */
  public static Optional<String> note(Manifest manifest, List<String> ids) {
    return ids.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Stored by other code than today's, which may compute them differently: the runs of "
                + named(manifest, ids)
                + ". Running their job again moves them to superseded/ and computes them afresh.");
  }

  /** The first few ids, each with its policy. */
  public static String named(Manifest manifest, Collection<String> ids) {
    String first =
        ids.stream()
            .limit(MOST_NAMED)
            .map(
                id ->
                    manifest.scenarios().containsKey(id)
                        ? id + " (" + manifest.scenario(id).columns().get("policy") + ")"
                        : id)
            .collect(joining(", "));
    return ids.size() > MOST_NAMED ? first + " and " + (ids.size() - MOST_NAMED) + " more" : first;
  }
}
