package org.poolsweep.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.poolsweep.store.Folder;
import org.poolsweep.store.FolderLock;
import org.poolsweep.store.Inventory;
import org.poolsweep.store.Rewrite;
import org.poolsweep.store.RunFile;

/** Keeps {@code runs/} sound, with the executors doing the reading and copying. */
final class Upkeep {
  private final Engine engine;
  private final Folder folder;
  private final FolderLock lock;
  private final long seed;
  private final Console console;

  Upkeep(Engine engine, Folder folder, FolderLock lock, long seed, Console console) {
    this.engine = engine;
    this.folder = folder;
    this.lock = lock;
    this.seed = seed;
    this.console = console;
  }

  /** Checks every file against its hash and sets the damaged ones aside. */
  Inventory verify(Inventory inventory) throws IOException {
    List<String> damaged = new ArrayList<>(inventory.damaged());
    List<String> names = inventory.files().stream().map(RunFile::name).toList();
    if (!names.isEmpty()) {
      RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
      damaged.addAll(
          spread("verify", names).filter(name -> !RunFile.isIntact(remote.open(), name)).collect());
    }
    Inventory sound = inventory.setAside(damaged);
    for (String name : damaged) {
      console.note(
          folder.describe("runs/" + name)
              + ": is damaged or not Poolsweep's; moved to damaged/. Its runs count as missing.");
    }
    return sound;
  }

  /** Leaves every run stored once, in few files. */
  Inventory tidy(Inventory inventory) throws IOException {
    Inventory unique = apply(Rewrite.deduplicating(inventory.files()), inventory);
    return apply(Rewrite.merging(unique.files()), unique);
  }

  private Inventory apply(List<Rewrite> steps, Inventory before) throws IOException {
    if (steps.isEmpty()) {
      return before;
    }
    RemoteFolder remote = RemoteFolder.of(engine.context(), folder);
    long runSeed = seed;
    // Rounds bound the extra space. Deleting is the driver's, so a retry still finds its sources.
    int round = 4 * engine.context().defaultParallelism();
    for (int first = 0; first < steps.size(); first += round) {
      List<Rewrite> batch = steps.subList(first, Math.min(steps.size(), first + round));
      spread("tidy", batch).foreach(step -> step.publish(remote.open(), runSeed));
      lock.check();
      for (Rewrite step : batch) {
        step.retire(folder);
      }
    }
    return before.refresh();
  }

  private <T> JavaRDD<T> spread(String description, List<T> items) {
    var spark = engine.context();
    spark.setJobDescription(description);
    return spark.parallelize(items, Math.min(items.size(), 4 * spark.defaultParallelism()));
  }
}
