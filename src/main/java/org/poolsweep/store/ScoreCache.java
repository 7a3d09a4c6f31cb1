package org.poolsweep.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.text.Numbers;

/** Keeps the reduced estimator's scorecards in step with the runs of a locked folder. */
public final class ScoreCache {
  /** Runs chains. */
  @FunctionalInterface
  public interface Scorer {
    /** Stores the scorecards of some stored runs, by {@link ScoreFiles#writer}. */
    void score(Folder scores, RunSet runs, Map<String, String> revisions) throws IOException;
  }

  private final Folder folder;
  private final RunFileMaintenance maintenance;
  private final Consumer<String> notes;
  private @Nullable Inventory known;

  public ScoreCache(Folder results, FileWork work, Consumer<String> notes) {
    this.notes = notes;
    folder = ScoreFiles.in(results);
    maintenance = new RunFileMaintenance(folder, work, notes);
  }

  /**
   * Leaves some stored runs with one scorecard each. The files may hold others too, even of runs
   * that have been lost since.
   */
  public Inventory covering(RunSet wanted, Manifest manifest, Inventory runs, Scorer scorer)
      throws IOException {
    Map<String, String> ofRuns = runs.revisions();
    Map<String, String> revisions = new HashMap<>();
    for (String id : wanted.scenarios()) {
      revisions.put(id, ofRuns.get(id) + ChainSettings.revision(manifest.scenario(id)));
    }
    Inventory stored =
        known != null ? known : maintenance.verify(maintenance.inventory(manifest.seed()));
    stored = maintenance.tidy(stored, revisions);
    RunSet missing = RunSet.of(stored.runs().missing(wanted.slices()));
    if (missing.size() > 0) {
      notes.accept(
          "Running the reduced estimator's chains for "
              + Numbers.plural(missing.size(), "run")
              + ".");
      scorer.score(folder, missing, revisions);
      stored = maintenance.tidy(stored.refresh(), revisions);
    }
    folder.discardDrafts();
    known = stored;
    return stored;
  }
}
