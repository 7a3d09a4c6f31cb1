package org.poolsweep.spark;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.text.Numbers;
import scala.Tuple4;

/** The driver's side of simulating: submit all tasks as one job, and watch it. */
final class Dispatcher {

  /** Allows for the news that a task has started to reach the driver. */
  private static final long GRACE_MILLIS = 2_000;

  private final Engine engine;
  private final Folder folder;
  private final FolderLock lock;
  private final Console console;

  Dispatcher(Engine engine, Folder folder, FolderLock lock, Console console) {
    this.engine = engine;
    this.folder = folder;
    this.lock = lock;
    this.console = console;
  }

  /** Simulates and stores the given runs, or as many as start before the deadline. */
  void run(Manifest manifest, List<Slice> missing, Set<String> loners, @Nullable Instant deadline)
      throws IOException {
    Map<String, Map<String, String>> settings = new HashMap<>();
    missing.forEach(
        slice -> settings.computeIfAbsent(slice.scenario(), id -> manifest.scenario(id).stated()));
    JavaSparkContext spark = engine.context();
    int cores = engine.cores();
    Teams teams = new Teams(manifest, missing, loners, cores);
    long mostBytes = teams.mostBytes;
    if (spark.isLocal() && mostBytes * cores > Runtime.getRuntime().maxMemory()) {
      console.note(
          "A run may need %s MB on each of %s, and the heap is %s MB. If it runs out, raise it or use fewer cores."
              .formatted(
                  mostBytes >> 20,
                  Numbers.plural(cores, "core"),
                  Runtime.getRuntime().maxMemory() >> 20));
    }
    if (!spark.isLocal()) {
      PluginScope.files().archives().forEach(archive -> spark.addFile(archive.toUri().toString()));
    }
    List<Task> tasks = Plan.of(teams.ranges, teams::seconds, settings.size(), cores);
    Worker worker =
        new Worker(
            RemoteFolder.of(spark, folder),
            spark.broadcast(new ShippedScenarios(settings, teams.teams)),
            spark.broadcast(SerializationUtils.serialize(PluginScope.files())),
            manifest.seed(),
            deadline == null ? Long.MAX_VALUE : deadline.toEpochMilli(),
            spark.getConf().getTimeAsMs("spark.poolsweep.commitInterval", "45s"),
            new Worker.Counters(spark.sc()));
    long runs = missing.stream().mapToLong(Slice::size).sum();
    console.note(
        "Simulating %s of %s on %s."
            .formatted(
                Numbers.plural(runs, "run"),
                Numbers.plural(settings.size(), "scenario"),
                !spark.isLocal() && Cores.isDynamic(spark.getConf())
                    ? "as many cores as the cluster grants"
                    : Numbers.plural(cores, "core")));
    Progress progress =
        new Progress(console, runs, tasks.stream().mapToDouble(Task::seconds).sum());
    spark.setJobDescription("simulate");
    Running running = new Running(worker.deadline());
    spark.sc().addSparkListener(running);
    Future<Void> job =
        KryoCodec.spread(spark, tasks, Task.class, tasks.size()).foreachAsync(worker);
    try {
      watch(job, worker, running, progress);
    } finally {
      job.cancel(true);
      spark.sc().removeSparkListener(running);
      console.clearLine();
    }
    Worker.Counters counters = worker.counters();
    progress.finish(counters.runs().sum(), new TreeSet<>(counters.kernels().value()));
    progress.saved(counters.alone().sum(), counters.spent().sum());
  }

  private void watch(Future<Void> job, Worker worker, Running running, Progress progress)
      throws IOException {
    // Tasks that start after the deadline return at once, but thousands of them may be queued.
    while (System.currentTimeMillis() - GRACE_MILLIS < worker.deadline() || running.any()) {
      try {
        job.get(250, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        lock.check();
        Worker.Counters counters = worker.counters();
        progress.update(
            counters.runs().sum() + (long) running.soFar(counters.runs()),
            counters.estimated().sum() + running.soFar(counters.estimated()));
      } catch (ExecutionException e) {
        throw Failures.explain(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SweepException("Interrupted. " + Failures.RESUME, e);
      }
    }
  }

  /** Tracks the tasks that started in time to have runs to commit, and what they have counted. */
  private static final class Running extends SparkListener {
    /** By task and accumulator. The driver's own sums have only the tasks that have ended. */
    private final Map<Long, Map<Long, Double>> tasks = new ConcurrentHashMap<>();

    private final long deadline;

    Running(long deadline) {
      this.deadline = deadline;
    }

    boolean any() {
      return !tasks.isEmpty();
    }

    double soFar(AccumulatorV2<?, ?> counter) {
      return tasks.values().stream()
          .mapToDouble(counts -> counts.getOrDefault(counter.id(), 0.0))
          .sum();
    }

    @Override
    public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate heartbeat) {
      // This is accumUpdates(), whose return type differs between the Scalas of Spark 3.5 and 4.
      for (Tuple4<?, ?, ?, ?> task : items(heartbeat.productElement(1), Tuple4.class)) {
        Map<Long, Double> counts = new HashMap<>();
        for (AccumulableInfo counter : items(task._4(), AccumulableInfo.class)) {
          if (counter.update().isDefined() && counter.update().get() instanceof Number value) {
            counts.put(counter.id(), value.doubleValue());
          }
        }
        tasks.replace((Long) task._1(), counts);
      }
    }

    /** Scala's own converters differ between those versions too. */
    private static <T> List<T> items(Object sequence, Class<T> type) {
      List<T> list = new ArrayList<>();
      for (var each = ((scala.collection.Iterable<?>) sequence).iterator(); each.hasNext(); ) {
        list.add(type.cast(each.next()));
      }
      return list;
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart event) {
      if (event.taskInfo().launchTime() < deadline) {
        tasks.put(event.taskInfo().taskId(), Map.of());
      }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
      tasks.remove(event.taskInfo().taskId());
    }
  }
}
