package org.poolsweep.spark;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.jspecify.annotations.Nullable;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.Program;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.text.Numbers;

/** The driver's side of simulating: submit all tasks as one job, and watch it. */
final class Dispatcher {
  /** Storing a run, per person and cycle. It is most of the cost of the cheapest runs. */
  private static final double STORE_SECONDS_PER_MARGINAL = 3e-7;

  /** A guess at a program's time for a cycle, so that its runs are spread over the cores. */
  private static final double PROGRAM_SECONDS_PER_CYCLE = 2e-3;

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
  void run(Manifest manifest, List<Slice> missing, @Nullable Instant deadline) throws IOException {
    Map<String, Map<String, String>> settings = new HashMap<>();
    Map<String, Double> costs = new HashMap<>();
    Map<String, String> revisions = new HashMap<>();
    long mostBytes = 0;
    for (Slice slice : missing) {
      if (!settings.containsKey(slice.scenario())) {
        Scenario scenario = manifest.scenario(slice.scenario());
        settings.put(slice.scenario(), scenario.settings());
        revisions.put(slice.scenario(), Revision.of(scenario));
        Experiment experiment = scenario.experiment();
        costs.put(slice.scenario(), cost(experiment));
        mostBytes = Math.max(mostBytes, experiment.estimatedBytes());
      }
    }
    JavaSparkContext spark = engine.context();
    int cores = engine.cores();
    if (spark.isLocal() && mostBytes * cores > Runtime.getRuntime().maxMemory()) {
      console.note(
          "A run may need %s MB on each of %s, and the heap is %s MB. If it runs out, raise it or use fewer cores."
              .formatted(
                  mostBytes >> 20,
                  Numbers.plural(cores, "core"),
                  Runtime.getRuntime().maxMemory() >> 20));
    }
    List<Task> tasks = Plan.of(missing, id -> Objects.requireNonNull(costs.get(id)), cores);
    Worker worker =
        new Worker(
            RemoteFolder.of(spark, folder),
            spark.broadcast(new ShippedScenarios(settings, PluginScope.files())),
            revisions,
            manifest.seed(),
            deadline == null ? Long.MAX_VALUE : deadline.toEpochMilli(),
            spark.getConf().getTimeAsMs("spark.poolsweep.commitInterval", "45s"),
            spark.sc().longAccumulator(),
            spark.sc().doubleAccumulator(),
            spark.sc().collectionAccumulator());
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
    progress.finish(worker.runsDone().sum(), new TreeSet<>(worker.kernels().value()));
  }

  private static double cost(Experiment experiment) {
    double marginals = (double) experiment.truth().population() * experiment.cycles();
    Protocol protocol = experiment.protocol();
    int asked = Program.isAmong(protocol.policy(), protocol.rule()) ? experiment.cycles() : 0;
    return experiment.estimatedSeconds()
        + marginals * STORE_SECONDS_PER_MARGINAL
        + asked * PROGRAM_SECONDS_PER_CYCLE;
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
        progress.update(worker.runsDone().sum(), worker.secondsDone().sum());
      } catch (ExecutionException e) {
        throw Failures.explain(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SweepException("Interrupted. " + Failures.RESUME, e);
      }
    }
  }

  /** Tracks the tasks that started in time to have runs to commit. */
  private static final class Running extends SparkListener {
    private final Set<Long> tasks = ConcurrentHashMap.newKeySet();
    private final long deadline;

    Running(long deadline) {
      this.deadline = deadline;
    }

    boolean any() {
      return !tasks.isEmpty();
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart event) {
      if (event.taskInfo().launchTime() < deadline) {
        tasks.add(event.taskInfo().taskId());
      }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
      tasks.remove(event.taskInfo().taskId());
    }
  }
}
