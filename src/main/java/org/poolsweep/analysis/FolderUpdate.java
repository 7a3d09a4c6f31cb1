package org.poolsweep.analysis;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Job;
import org.poolsweep.report.Report;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.RunFileMaintenance;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.TableFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Results;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;

/**
 * One {@code run} or {@code report} on a results folder, under its lock. Every step can be
 * interrupted and then taken again.
 */
public final class FolderUpdate {
  /** What to tell the user after any failure. */
  public static final String RESUME = "Stored runs are safe, and the same command resumes.";

  private final Folder folder;
  private final FolderLock lock;
  private final Backend backend;
  private final Consumer<String> notes;
  private final RunFileMaintenance maintenance;
  private @Nullable Estimates estimates;

  private FolderUpdate(Folder place, FolderLock lock, Backend backend, Consumer<String> notes) {
    this.lock = lock;
    this.backend = backend;
    this.notes = notes;
    folder = place.under(lock);
    maintenance = new RunFileMaintenance(folder, backend, notes);
  }

  private Estimates estimates(Manifest manifest, Inventory inventory) throws IOException {
    if (estimates == null) {
      estimates =
          new Estimates(
              folder, backend, new ScoreCache(folder, backend, notes), manifest, inventory);
    }
    return estimates.of(manifest, inventory);
  }

  /**
   * Checks, without changing anything, that jobs of one seed can go into a folder.
   *
   * @throws BadInputException if they cannot
   */
  public static void check(Folder folder, List<Job> jobs) throws IOException {
    Tables.requireRoom(folder, adding(jobs, ManifestFile.forWriting(folder), folder), List.of());
  }

  /**
   * Simulates the jobs' missing runs, then rebuilds the tables and the report of the whole folder.
   *
   * @param deadline when to stop simulating, if before all is done
   */
  public static Results run(
      Folder folder,
      Backend backend,
      Consumer<String> notes,
      List<Job> jobs,
      @Nullable Instant deadline)
      throws IOException {
    // Locking creates a file, so not in a folder that is someone else's.
    adding(jobs, ManifestFile.forWriting(folder), folder);
    try (FolderLock lock = backend.lock(folder, notes)) {
      return new FolderUpdate(folder, lock, backend, notes).run(jobs, deadline);
    }
  }

  private Results run(List<Job> jobs, @Nullable Instant deadline) throws IOException {
    Optional<Manifest> stored = ManifestFile.forWriting(folder);
    Manifest manifest = adding(jobs, stored, folder);
    Inventory inventory = maintenance.inventory(manifest.seed());
    Tables.requireRoom(folder, manifest, List.of());
    folder.delete(Folder.SUCCESS);
    folder.discardDrafts();
    if (stored.isEmpty()) {
      ManifestFile.write(folder, manifest); // Executors know the folder by it.
    }
    Map<String, String> today = revisions(jobs);
    inventory = maintenance.settle(maintenance.verify(inventory), manifest, today);

    // A race or a precision starts from its first round. The stored manifest stays until they have
    // been retraced over the stored runs, so that no interruption sets them back.
    List<Schedule> schedules = jobs.stream().map(job -> Schedule.of(job, notes)).toList();
    manifest = advance(manifest, jobs, schedules, inventory);
    ManifestFile.write(folder, manifest);
    noteStored(manifest.only(jobs).wanted(), inventory);
    if (stored.isPresent()) {
      noteWithdrawn(stored.get(), manifest);
    }
    Set<String> loners = Job.loners(jobs);
    while (true) {
      List<Slice> asked = manifest.only(jobs).wanted();
      List<Slice> missing = inventory.runs().missing(asked);
      if (missing.isEmpty() || isPast(deadline)) {
        return publish(manifest, List.of(), inventory);
      }
      backend.simulate(folder, lock, manifest, missing, loners, deadline);
      // An executor of a killed driver may have stored runs of other code meanwhile.
      inventory = maintenance.settle(inventory.refresh(), manifest, today);
      RunSet lost = RunSet.of(inventory.runs().missing(asked));
      if (lost.size() > 0 && !isPast(deadline)) {
        throw new IOException(
            "%s: lacks %s that the executors had stored. %s"
                .formatted(folder, Numbers.plural(lost.size(), "run"), RESUME));
      }
      Manifest before = manifest;
      manifest = advance(manifest, jobs, schedules, inventory);
      if (!manifest.equals(before)) {
        ManifestFile.write(folder, manifest);
      }
    }
  }

  /** Takes each job through as many rounds as it has the runs for, whatever the others lack. */
  private Manifest advance(
      Manifest start, List<Job> jobs, List<Schedule> schedules, Inventory inventory)
      throws IOException {
    RunSet stored = inventory.runs();
    Manifest manifest = start;
    for (int i = 0; i < jobs.size(); i++) {
      List<Job> job = List.of(jobs.get(i));
      Manifest before = null;
      while (!manifest.equals(before) && stored.missing(manifest.only(job).wanted()).isEmpty()) {
        before = manifest;
        manifest = schedules.get(i).advance(before, estimates(before, inventory));
      }
    }
    return manifest;
  }

  private void noteStored(List<Slice> asked, Inventory inventory) {
    long stored = inventory.runs().among(asked).size();
    if (stored > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "Already stored: %,d of %s.",
              stored,
              Numbers.plural(RunSet.of(asked).size(), "run")));
    }
  }

  private void noteWithdrawn(Manifest before, Manifest now) {
    for (Manifest.Entry entry : before.experiments()) {
      if (entry.choice() != null && now.entry(entry.experiment()).choice() == null) {
        notes.accept(
            "The earlier choice of %s is withdrawn: it does not follow from today's job and the stored runs."
                .formatted(entry.experiment()));
      }
    }
  }

  /**
   * Rebuilds the tables and the report from the stored runs.
   *
   * @param thresholds replaces the jobs' own for this once, unless empty
   * @param estimator likewise, unless null
   */
  public static Results report(
      Folder folder,
      Backend backend,
      Consumer<String> notes,
      List<Double> thresholds,
      @Nullable Estimator estimator)
      throws IOException {
    ManifestFile.require(folder);
    try (FolderLock lock = backend.lock(folder, notes)) {
      return new FolderUpdate(folder, lock, backend, notes).report(thresholds, estimator);
    }
  }

  private Results report(List<Double> thresholds, @Nullable Estimator estimator)
      throws IOException {
    Manifest manifest = ManifestFile.require(folder);
    Tables.requireRoom(folder, manifest, thresholds);
    Inventory inventory = maintenance.inventory(manifest.seed());
    folder.delete(Folder.SUCCESS);
    ManifestFile.restore(folder, manifest);
    inventory = maintenance.settle(maintenance.verify(inventory), manifest, Map.of());
    return publish(estimator == null ? manifest : manifest.with(estimator), thresholds, inventory);
  }

  /**
   * Writes the tables of some of a folder's scenarios into an empty one, and changes nothing else.
   *
   * @param all the manifest of the source, whose thresholds stay
   */
  public static Results tabulate(
      Folder source,
      Manifest all,
      Manifest chosen,
      Folder target,
      Backend backend,
      Consumer<String> notes)
      throws IOException {
    Inventory inventory = Inventory.of(source, all.seed(), backend);
    if (!Rewrite.repairing(inventory.files()).isEmpty()
        || !inventory.otherThan(inventory.revisions()).isEmpty()) {
      throw new BadInputException(
          source
              + ": its last sweep has not ended; wait for it, or run 'poolsweep report' on it first");
    }
    ManifestFile.write(target, chosen);
    AnswerFiles.copy(source, target);
    Estimates stored =
        new Estimates(target, backend, new ScoreCache(target, backend, notes), chosen, inventory);
    return new Tables(chosen, Tables.thresholds(all, List.of()), inventory)
        .write(stored, target, backend);
  }

  private Results publish(Manifest manifest, List<Double> thresholds, Inventory inventory)
      throws IOException {
    notes.accept("Aggregating.");
    Estimates stored = estimates(manifest, inventory);
    Results results = new Tables(manifest, thresholds, inventory).write(stored, folder, backend);
    stored.dropUnused();
    Report.Output report = backend.render(results);
    TableFiles.writeReport(folder, report.files());
    report.warnings().forEach(notes);
    long missing = RunSet.of(inventory.runs().missing(manifest.wanted())).size();
    if (missing == 0 && manifest.isDecided()) {
      folder.write(Folder.SUCCESS, new byte[0]);
    }
    folder.discardDrafts();
    results.notes().forEach(notes);
    if (missing > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "Partial results: %,d of %s are still missing, and each table shows its own count. Run the same jobs again to go on.",
              missing,
              Numbers.plural(RunSet.of(manifest.wanted()).size(), "run")));
    }
    notes.accept("Tables and report are in " + folder);
    return results;
  }

  private static Map<String, String> revisions(List<Job> jobs) {
    Map<String, String> revisions = new HashMap<>();
    for (Job job : jobs) {
      job.scenarios().forEach(scenario -> revisions.put(scenario.id(), Revision.of(scenario)));
    }
    return revisions;
  }

  private static Manifest adding(List<Job> jobs, Optional<Manifest> stored, Folder folder) {
    Job first = jobs.get(0);
    if (stored.isPresent() && stored.get().seed() != first.seed()) {
      throw new BadInputException(
          "%s: holds runs of seed %s, and the job has seed %s; runs of two seeds are never mixed, so give --out another folder"
              .formatted(folder, stored.get().seed(), first.seed()));
    }
    Manifest manifest = stored.orElse(Manifest.empty(first.name(), first.seed())).with(jobs);
    if (jobs.stream().filter(job -> job.goal() != null).count()
            + manifest.experiments().stream().filter(e -> e.choice() != null).count()
        > 1) {
      throw new BadInputException(
          folder
              + ": would hold two experiments that choose, and has room for one chosen.conf; give --out another folder");
    }
    return manifest;
  }

  private static boolean isPast(@Nullable Instant deadline) {
    return deadline != null && System.currentTimeMillis() >= deadline.toEpochMilli();
  }
}
