package org.poolsweep.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.text.Numbers;

/** Keeps the {@code runs/} of a locked folder, or of its child, sound. */
public final class RunFileMaintenance {
  private final Folder folder;
  private final FileWork work;
  private final Consumer<String> notes;

  /** The folder is {@link Folder#under} its lock. */
  public RunFileMaintenance(Folder folder, FileWork work, Consumer<String> notes) {
    this.folder = folder;
    this.work = work;
    this.notes = notes;
  }

  /** Reads every footer, and changes nothing. */
  public Inventory inventory(long seed) throws IOException {
    return Inventory.of(folder, seed, work);
  }

  /** Checks every file against its hash and sets the damaged ones aside. */
  public Inventory verify(Inventory inventory) throws IOException {
    List<String> damaged = new ArrayList<>(inventory.damaged());
    if (!inventory.files().isEmpty()) {
      damaged.addAll(work.damaged(folder, inventory.files().stream().map(RunFile::name).toList()));
    }
    Inventory sound = inventory.setAside(damaged);
    for (String name : damaged) {
      notes.accept(
          folder.describe(RunFile.pathOf(name))
              + ": is damaged or not Poolsweep's; moved to damaged/. Its runs count as missing.");
    }
    return sound;
  }

  /**
   * As {@link #tidy}, after copying the runs of other revisions to {@code superseded/}. All are
   * copied before any is removed, so whenever this is interrupted one folder has them whole.
   */
  public Inventory settle(Inventory inventory, Manifest manifest, Map<String, String> today)
      throws IOException {
    for (var other : inventory.otherThan(kept(inventory, today)).entrySet()) {
      RunSet runs = other.getValue();
      Folder place = Superseded.folder(folder, other.getKey());
      notes.accept(
          "Other code computed %s of %s. Revisions are never mixed, so they move to the results folder %s"
              .formatted(
                  Numbers.plural(runs.size(), "stored run"),
                  Outdated.named(manifest, runs.scenarios()),
                  place));
      try (FolderLock lock = work.lock(place, notes)) {
        Folder target = place.under(lock);
        Superseded.announce(target, manifest, runs);
        // A damaged file there could hold the name that a copy needs.
        RunFileMaintenance theirs = new RunFileMaintenance(target, work, notes);
        theirs.verify(theirs.inventory(manifest.seed()));
        work.publish(
            Rewrite.extracting(inventory.files(), other.getKey(), runs.scenarios()),
            folder,
            target);
        target.discardDrafts();
      }
    }
    return tidy(inventory, today);
  }

  /**
   * Leaves one revision of each scenario, and each of its runs once, in few files.
   *
   * @param today the revisions to keep, by scenario; any other scenario keeps its commonest
   */
  Inventory tidy(Inventory inventory, Map<String, String> today) throws IOException {
    Inventory tidy = apply(Rewrite.dropping(inventory.files(), kept(inventory, today)), inventory);
    tidy = apply(Rewrite.repairing(tidy.files()), tidy);
    // One step joins only so many files, so that all cores share the work; its file may be small.
    for (int before = Integer.MAX_VALUE; tidy.files().size() < before; ) {
      before = tidy.files().size();
      tidy = apply(Rewrite.merging(tidy.files()), tidy);
    }
    return tidy;
  }

  private static Map<String, String> kept(Inventory inventory, Map<String, String> today) {
    Map<String, String> kept = new HashMap<>(inventory.revisions());
    kept.putAll(today);
    return kept;
  }

  private Inventory apply(List<Rewrite> steps, Inventory before) throws IOException {
    if (steps.isEmpty()) {
      return before;
    }
    List<String> published = new ArrayList<>();
    List<String> deleted = new ArrayList<>();
    int round = work.width();
    for (int first = 0; first < steps.size(); first += round) {
      List<Rewrite> batch = steps.subList(first, Math.min(steps.size(), first + round));
      published.addAll(work.publish(batch, folder, folder));
      // Deleting comes apart from copying, so that a retry still finds its sources.
      List<String> sources = batch.stream().flatMap(step -> step.sources().stream()).toList();
      folder.checkLocks();
      work.delete(folder, sources);
      deleted.addAll(sources);
    }
    return before.replacing(deleted, published);
  }
}
