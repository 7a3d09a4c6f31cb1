package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.poolsweep.analysis.Backend;
import org.poolsweep.analysis.Inquiry;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.report.Report;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.RunLibrary;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Results;

/** A cluster on the caller's thread, whose tasks can be given a twin at any point. */
final class OneThreadCluster implements Backend {
  private interface Task<T> {
    T attempt() throws IOException;
  }

  /** By folder, who took its lock last. Taking it is never refused, as if the holder had died. */
  private final Map<String, FolderLock> holders;

  private Task<Object> twin;
  private Object won;

  final RunSet simulated = new RunSet();

  OneThreadCluster(Map<String, FolderLock> holders) {
    this.holders = holders;
  }

  @Override
  public FolderLock lock(Folder folder, Consumer<String> notes) {
    String path = folder.path("").toUri().getPath();
    FolderLock lock =
        new FolderLock() {
          @Override
          public void check() throws IOException {
            if (holders.get(path) != this) {
              throw new IOException("taken over");
            }
          }

          @Override
          public void close() {}
        };
    holders.put(path, lock);
    return lock;
  }

  /** Lets a second attempt of the current task win. The first then goes on, and may fail. */
  void speculate() throws IOException {
    Task<Object> second = twin;
    twin = null;
    if (second != null) {
      won = second.attempt();
    }
  }

  boolean isInTask() {
    return twin != null;
  }

  /** Runs a task, with what the driver does next if a twin wins. */
  @SuppressWarnings("unchecked") // The twin returns what the task would.
  private <T> T task(Task<T> task, Task<?> sequel) throws IOException {
    won = null;
    twin =
        () -> {
          T result = task.attempt();
          sequel.attempt();
          return result;
        };
    try {
      return task.attempt();
    } catch (IOException | RuntimeException e) {
      if (won == null) {
        throw e;
      }
      return (T) won;
    } finally {
      twin = null;
    }
  }

  /** An executor knows of no lock. */
  private static Folder remote(Folder folder) throws IOException {
    return Folder.at(folder.uri(), folder.conf());
  }

  @Override
  public List<String> publish(List<Rewrite> steps, Folder from, Folder to) throws IOException {
    List<String> names = new ArrayList<>();
    for (Rewrite step : steps) {
      List<String> replaced = from.uri().equals(to.uri()) ? step.sources() : List.of();
      names.addAll(
          task(
              () -> FileWork.HERE.publish(List.of(step), remote(from), remote(to)),
              () -> {
                RunFile.delete(from, replaced);
                return replaced;
              }));
    }
    return names;
  }

  @Override
  public void delete(Folder folder, List<String> names) throws IOException {
    RunFile.delete(remote(folder), names);
  }

  @Override
  public void simulate(
      Folder folder,
      FolderLock lock,
      Manifest manifest,
      List<Slice> missing,
      Set<String> loners,
      Instant deadline)
      throws IOException {
    for (Slice slice : missing) {
      simulated.add(slice);
      Scenario scenario = manifest.scenario(slice.scenario());
      lock.check();
      commit(folder, scenario, slice, Revision.of(scenario), Estimator.PLAIN);
    }
  }

  /** In two tasks, which end out of order. */
  private void commit(
      Folder folder, Scenario scenario, Slice slice, String revision, Estimator estimator)
      throws IOException {
    int middle = (slice.first() + slice.last()) / 2;
    for (int[] half : new int[][] {{middle + 1, slice.last()}, {slice.first(), middle}}) {
      if (half[0] <= half[1]) {
        Slice part = new Slice(slice.scenario(), half[0], half[1]);
        AtomicInteger attempts = new AtomicInteger();
        task(
            () ->
                RunLibrary.commit(
                    remote(folder),
                    scenario,
                    part,
                    revision,
                    estimator,
                    attempts.incrementAndGet()),
            () -> part);
      }
    }
  }

  @Override
  public List<AnswerFiles.Index> answer(
      Folder folder, Manifest manifest, Inventory runs, ScoreCache scores, Inquiry inquiry)
      throws IOException {
    RunSet stored = RunSet.of(inquiry.runs());
    ScoreCache.Scorer scorer =
        (place, missing, revisions) -> {
          for (Slice slice : missing.slices()) {
            String id = slice.scenario();
            commit(place, manifest.scenario(id), slice, revisions.get(id), Estimator.REDUCED);
          }
        };
    Map<String, BitSet> found =
        inquiry.estimator() == Estimator.PLAIN
            ? scan(folder, runs, stored)
            : scan(ScoreFiles.in(folder), scores.covering(stored, manifest, runs, scorer), stored);
    Map<String, byte[]> answers = RunLibrary.answers(manifest, inquiry, found);
    String file = task(() -> AnswerFiles.write(remote(folder), answers), () -> answers);
    return List.of(new AnswerFiles.Index(Map.of(file, List.copyOf(answers.keySet()))));
  }

  /** Reads the rows themselves, and fails the test on a run that is there twice. */
  private static Map<String, BitSet> scan(Folder folder, Inventory files, RunSet wanted)
      throws IOException {
    Map<String, BitSet> found = new HashMap<>();
    for (RunFile file : files.files()) {
      for (RunLibrary.Row row : RunLibrary.rows(folder.read(RunFile.pathOf(file.name())))) {
        if (wanted.contains(row.scenario(), row.run())) {
          BitSet numbers = found.computeIfAbsent(row.scenario(), id -> new BitSet());
          if (numbers.get(row.run())) {
            throw new AssertionError(row + " is counted twice");
          }
          numbers.set(row.run());
        }
      }
    }
    return found;
  }

  /** Drawing would take most of the time. */
  @Override
  public Report.Output render(Results results) {
    byte[] text = Report.text(results).getBytes(UTF_8);
    return new Report.Output(
        new TreeMap<>(Map.of("report.html", text, "figures/a.svg", text)), List.of());
  }
}
