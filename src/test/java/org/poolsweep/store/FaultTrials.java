package org.poolsweep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.poolsweep.analysis.FolderUpdate;
import org.poolsweep.store.MemoryStore.Client;
import org.poolsweep.store.MemoryStore.Kind;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.RunLibrary;
import org.poolsweep.store.runs.RunSet;

/** Gives one workload's command a fault at some operation, and checks all that is promised. */
final class FaultTrials {
  enum Fault {
    /** The operation fails. */
    FAIL,
    /** It takes effect, and then reports a failure. */
    LOST_REPLY,
    /** The process is killed before it. */
    STOP,
    /** It hangs while another driver takes over and finishes. Then the first goes on. */
    STALL,
    /** The same, but the first wakes while the other is still at work. */
    OVERLAP,
    /** Just before it, a killed driver's executors commit duplicates, and runs of other code. */
    LATE,
    /** Just before it, a second attempt of the same task wins. */
    TWIN
  }

  /** One of the command's operations when nothing goes wrong. */
  record Operation(String name, boolean changes, boolean inTask) {
    boolean admits(Fault fault) {
      return fault == Fault.LOST_REPLY ? changes : fault != Fault.TWIN || inTask;
    }
  }

  private static final String DRAFTS = "/_drafts/";
  private static final String RUNS = MemoryStore.ROOT + "/runs";
  private static final String MANIFEST = MemoryStore.ROOT + "/manifest.json";
  private static final String SUCCESS = MemoryStore.ROOT + "/_SUCCESS";
  private static final String COPY = MemoryStore.ROOT + "/_manifest.next.json";

  final List<Operation> operations = new ArrayList<>();

  private final Workload workload;
  private final MemoryStore start;
  private final Map<Map<String, String>, MemoryStore> overtaken = new HashMap<>();
  private final Map<String, String> afterCommand;
  private final Map<String, String> afterResuming;

  /** What follows a fault depends only on the files that it leaves, so each lot is tried once. */
  final Set<Map<String, String>> recovered = new HashSet<>();

  /**
   * While two drivers are at work, one's late deletion can take one copy of the manifest just as
   * the other replaces the second. Then it need only be back when both have ended.
   */
  private volatile boolean overlapping;

  FaultTrials(Workload workload, Kind kind) throws IOException {
    this.workload = workload;
    start = new MemoryStore(kind);
    try (Client client = start.connect()) {
      workload.prepare(client.folder());
    }
    MemoryStore clean = watched(start);
    OneThreadCluster cluster = new OneThreadCluster(new HashMap<>());
    run(
        clean,
        cluster,
        workload.deadline(),
        (name, changes) -> operations.add(new Operation(name, changes, cluster.isInTask())));
    afterCommand = derived(clean);
    resume(clean);
    afterResuming = derived(clean);
    assertThat(afterCommand.containsKey(SUCCESS)).isEqualTo(afterCommand.equals(afterResuming));
  }

  /** Tries a fault at an operation, counted from 0. */
  void attempt(Fault fault, int k) throws IOException {
    MemoryStore store = watched(start);
    Map<String, FolderLock> holders = new ConcurrentHashMap<>();
    OneThreadCluster cluster = new OneThreadCluster(holders);
    Successor successor = new Successor(store, holders);
    MemoryStore.Hook hook =
        new MemoryStore.Hook() {
          private int count = -1;

          @Override
          public void before(String operation, boolean changes) throws IOException {
            if (++count == k || (count > k && fault == Fault.STOP)) {
              switch (fault) {
                case FAIL, STOP -> throw new IOException("injected");
                case STALL -> overtake(store, holders);
                case OVERLAP -> successor.runUntil(new Random(31L * k).nextInt(operations.size()));
                case LATE -> commitLate(store);
                case TWIN -> cluster.speculate();
                case LOST_REPLY -> {}
              }
            }
          }

          @Override
          public void after() throws IOException {
            if (count == k && fault == Fault.LOST_REPLY) {
              throw new IOException("injected");
            }
          }
        };

    overlapping = fault == Fault.OVERLAP;
    Throwable failure = catchThrowable(() -> run(store, cluster, workload.deadline(), hook));

    requireExplained(successor.finish());
    overlapping = false;
    store.watcher.run();
    if (fault == Fault.LATE || fault == Fault.TWIN) {
      assertThat(failure).isNull();
      assertThat(derived(store)).isEqualTo(afterCommand);
    }
    requireExplained(failure);
    if (fault == Fault.STOP && store.files.containsKey(SUCCESS)) {
      assertThat(derived(store))
          .as("a folder that is marked as complete")
          .isIn(derived(start), afterResuming);
    }
    if (recovered.add(hashes(store, DRAFTS))) {
      recover(store);
    }
  }

  /** Anything else would reach the user as a stack trace, or as blame for their input. */
  private static void requireExplained(Throwable failure) {
    if (failure != null && !(failure instanceof IOException)) {
      throw new AssertionError(failure.toString(), failure);
    }
  }

  /** Another driver does the whole command. It is not run again on files that it has met before. */
  private void overtake(MemoryStore store, Map<String, FolderLock> holders) {
    holders.clear();
    MemoryStore result =
        overtaken.computeIfAbsent(
            hashes(store, DRAFTS),
            files -> {
              MemoryStore copy = watched(store);
              assertThatCode(
                      () ->
                          run(
                              copy,
                              new OneThreadCluster(holders),
                              workload.deadline(),
                              (name, changes) -> {}))
                  .doesNotThrowAnyException();
              return copy;
            });
    store.files.clear();
    store.files.putAll(result.files);
    store.directories.clear();
    store.directories.addAll(result.directories);
    store.watcher.run();
  }

  private void commitLate(MemoryStore store) throws IOException {
    try (Client late = store.connect()) {
      workload.commit(late.folder(), 0, 2, 3, null);
      workload.commit(late.folder(), 0, 3, 4, null);
      workload.commit(late.folder(), 0, 1, 1, Workload.OTHER_CODE);
    }
  }

  private void recover(MemoryStore store) throws IOException {
    if (hasManifest(store)) {
      MemoryStore copy = watched(store);
      try (Client client = copy.connect()) {
        FolderUpdate.report(
            client.folder(), new OneThreadCluster(new HashMap<>()), note -> {}, List.of(), null);
      }
      assertThat(copy.files).containsKey(MANIFEST);
      requireEachRunOnce(copy);
      if (workload == Workload.FINISHED) {
        for (String name : List.of("/chosen.conf", "/export/ranking.csv")) {
          assertThat(copy.files.get(MemoryStore.ROOT + name))
              .isNotNull()
              .isEqualTo(start.files.get(MemoryStore.ROOT + name));
        }
      }
    }
    List<RunLibrary.Row> kept = rows(store, RUNS);
    RunSet simulated = resume(store);

    assertThat(derived(store)).isEqualTo(afterResuming);
    requireEachRunOnce(store);
    assertThat(store.files.keySet())
        .noneMatch(name -> name.startsWith(MemoryStore.ROOT + "/_drafts/"));
    assertThat(kept)
        .as("stored, and yet simulated again")
        .noneMatch(
            row ->
                !row.revision().equals(Workload.OTHER_CODE)
                    && simulated.contains(row.scenario(), row.run()));
  }

  private static void requireEachRunOnce(MemoryStore store) {
    List<RunLibrary.Row> rows = rows(store, RUNS);
    assertThat(rows.stream().map(row -> row.scenario() + row.run()).distinct().count())
        .isEqualTo(rows.size());
  }

  private RunSet resume(MemoryStore store) throws IOException {
    OneThreadCluster cluster = new OneThreadCluster(new HashMap<>());
    run(store, cluster, null, (operation, changes) -> {});
    return cluster.simulated;
  }

  private void run(
      MemoryStore store, OneThreadCluster cluster, Instant deadline, MemoryStore.Hook hook)
      throws IOException {
    try (Client client = store.connect(hook)) {
      FolderUpdate.run(client.folder(), cluster, note -> {}, workload.jobs(), deadline);
    }
  }

  /** A copy in which no change, by whomever, may lose a committed run or what was asked for. */
  private MemoryStore watched(MemoryStore original) {
    MemoryStore store = original.copy();
    Set<RunLibrary.Row> committed = new HashSet<>();
    Map<String, byte[]> seen = new HashMap<>();
    Set<String> once = new HashSet<>();
    store.watcher =
        () -> {
          Map<String, byte[]> now = new HashMap<>(store.under(RUNS));
          now.putAll(store.under(MemoryStore.ROOT + "/superseded"));
          if (!now.equals(seen)) {
            Set<RunLibrary.Row> held = new HashSet<>(rows(store, RUNS));
            committed.addAll(held);
            held.addAll(rows(store, MemoryStore.ROOT + "/superseded"));
            assertThat(held.containsAll(committed)).as("every committed run is there").isTrue();
            seen.clear();
            seen.putAll(now);
          }
          if (hasManifest(store)) {
            once.add(MANIFEST);
          } else if (!overlapping) {
            assertThat(once).as("the manifest is gone").isEmpty();
          }
          if (workload == Workload.FINISHED && hasManifest(store)) {
            requireStillFinished(store, once);
          }
        };
    store.watcher.run();
    return store;
  }

  private void requireStillFinished(MemoryStore store, Set<String> checked) {
    assertThat(store.files.containsKey(MemoryStore.ROOT + "/chosen.conf"))
        .as("chosen.conf")
        .isTrue();
    byte[] manifest = store.files.getOrDefault(MANIFEST, store.files.get(COPY));
    if (checked.add(RunLibrary.hash(manifest))) {
      try (Client then = start.connect();
          Client now = store.connect()) {
        assertThat(ManifestFile.require(now.folder()).experiments())
            .containsAll(ManifestFile.require(then.folder()).experiments());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static boolean hasManifest(MemoryStore store) {
    return store.files.containsKey(MANIFEST) || store.files.containsKey(COPY);
  }

  private static List<RunLibrary.Row> rows(MemoryStore store, String directory) {
    List<RunLibrary.Row> rows = new ArrayList<>();
    store
        .under(directory)
        .forEach(
            (name, bytes) -> {
              if (name.contains("/runs/") && name.contains(RunLibrary.hash(bytes))) {
                rows.addAll(RunLibrary.rows(bytes));
              }
            });
    return rows;
  }

  /** The manifest, tables, exports and report. */
  private static Map<String, String> derived(MemoryStore store) {
    return hashes(store, "/(_drafts|runs|reduced|superseded|damaged)/");
  }

  private static Map<String, String> hashes(MemoryStore store, String except) {
    Pattern excluded = Pattern.compile(except);
    Map<String, String> hashes = new TreeMap<>();
    store.files.forEach(
        (name, bytes) -> {
          if (!excluded.matcher(name).find()) {
            hashes.put(name, RunLibrary.hash(bytes));
          }
        });
    return hashes;
  }

  /** A second driver with the same command. It and the first never run at the same time. */
  private final class Successor {
    private final MemoryStore store;
    private final Map<String, FolderLock> holders;
    private final CompletableFuture<Throwable> outcome = new CompletableFuture<>();
    private final Semaphore paused = new Semaphore(0);
    private final Semaphore released = new Semaphore(0);
    private boolean started;

    Successor(MemoryStore store, Map<String, FolderLock> holders) {
      this.store = store;
      this.holders = holders;
    }

    void runUntil(int operation) {
      started = true;
      AtomicInteger count = new AtomicInteger();
      MemoryStore.Hook hook =
          (name, changes) -> {
            if (count.getAndIncrement() == operation) {
              paused.release();
              released.acquireUninterruptibly();
            }
          };
      new Thread(
              () -> {
                outcome.complete(
                    catchThrowable(
                        () ->
                            run(store, new OneThreadCluster(holders), workload.deadline(), hook)));
                paused.release();
              })
          .start();
      paused.acquireUninterruptibly();
    }

    /** Returns how it failed, if it did. */
    Throwable finish() {
      released.release();
      return started ? outcome.join() : null;
    }
  }
}
