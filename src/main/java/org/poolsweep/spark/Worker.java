package org.poolsweep.spark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.ProgramException;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.store.runs.StoredRun;
import org.poolsweep.text.BadInputException;

/**
 * What an executor does with a task: simulate its runs and commit them. Attempts of one task do not
 * coordinate; whatever they store twice is removed before aggregation.
 *
 * @param revisions by scenario, the code that the driver has for it
 * @param deadline the time after which no run starts, in milliseconds of the epoch
 * @param commitMillis the longest that finished runs wait to be stored
 * @param runsDone counts runs, for the progress line
 * @param secondsDone adds up the estimates of whole tasks, likewise
 * @param kernels collects the kernels that each executor uses
 */
record Worker(
    RemoteFolder remote,
    Broadcast<ShippedScenarios> catalog,
    Map<String, String> revisions,
    long seed,
    long deadline,
    long commitMillis,
    LongAccumulator runsDone,
    DoubleAccumulator secondsDone,
    CollectionAccumulator<String> kernels)
    implements VoidFunction<Task> {

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  @Override
  public void call(Task task) throws IOException {
    if (System.currentTimeMillis() >= deadline) {
      return;
    }
    if (catalog.value().isFirstUse()) {
      kernels.add(Kernels.description());
    }
    Folder folder = remote.open();
    try (PluginScope scope = catalog.value().plugins().open(TaskContext.get()::isInterrupted);
        RunWriter writer = new RunWriter(folder, seed, catalog.value()::revision)) {
      try {
        if (simulate(task, folder, writer, scope)) {
          secondsDone.add(task.seconds());
        }
      } catch (SweepException runFailed) {
        writer.commit();
        throw runFailed;
      }
      writer.commit();
    }
  }

  /** Returns whether the task was finished before the deadline. */
  private boolean simulate(Task task, Folder folder, RunWriter writer, PluginScope scope)
      throws IOException {

    for (Slice slice : task.slices()) {
      requireSameCode(slice.scenario());
      for (int number = slice.first(); number <= slice.last(); number++) {
        writer.write(run(folder, slice.scenario(), number, scope));
        runsDone.add(1);
        if (TaskContext.get().isInterrupted()) {
          throw new TaskKilledException();
        }
        if (System.currentTimeMillis() >= deadline) {
          return false;
        }
        writer.commitIfDue(commitMillis);
      }
    }
    return true;
  }

  private void requireSameCode(String scenario) {
    String here;
    try {
      here = catalog.value().revision(scenario);
    } catch (BadInputException e) {
      throw new SweepException("On an executor, " + e.getMessage(), e);
    }
    if (!here.equals(revisions.get(scenario))) {
      throw new SweepException(
          "An executor has revision %s of scenario %s, and the driver has %s; give both the same jars."
              .formatted(here, scenario, revisions.get(scenario)),
          null);
    }
  }

  private StoredRun run(Folder folder, String scenario, int number, PluginScope scope) {
    try {
      double programs = scope.programSeconds();
      long start = cpuNanos();
      Run run = catalog.value().experiment(scenario).run(seed, number);
      double own = (double) (cpuNanos() - start) / 1e9;
      return new StoredRun(scenario, number, own + (scope.programSeconds() - programs), run);
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      if (TaskContext.get().isInterrupted()) {
        throw new TaskKilledException();
      }
      List<String> replay =
          new ArrayList<>(List.of(folder.toString(), "--scenario", scenario, "--run", "" + number));
      replay.addAll(catalog.value().plugins().arguments());
      throw new SweepException(
          """
          Run %s of scenario %s failed: %s
          To see it happen: poolsweep replay %s
          %s"""
              .formatted(
                  number,
                  scenario,
                  e instanceof ProgramException ? e.getMessage() : e,
                  replay.stream().map(Failures::quoted).collect(joining(" ")),
                  Failures.RESUME),
          e);
    }
  }

  private static long cpuNanos() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }
}
