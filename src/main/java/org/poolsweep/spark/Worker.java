package org.poolsweep.spark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.ProgramException;
import org.poolsweep.scenario.Revision;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.SharedRuns;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.store.runs.StoredRun;
import org.poolsweep.text.BadInputException;

/**
 * What an executor does with a task: simulate its runs and commit them. Attempts of one task do not
 * coordinate; whatever they store twice is removed before aggregation.
 *
 * @param plugins the serialized {@link PluginFiles}
 * @param deadline the time after which no run starts, in milliseconds of the epoch
 * @param commitMillis the longest that finished runs wait to be stored
 */
record Worker(
    RemoteFolder remote,
    Broadcast<ShippedScenarios> catalog,
    Broadcast<byte[]> plugins,
    long seed,
    long deadline,
    long commitMillis,
    Counters counters)
    implements VoidFunction<Task> {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /**
   * What the tasks tell the driver.
   *
   * @param estimated the estimated seconds of the runs that are done
   * @param alone the seconds that they would have taken by themselves
   * @param spent those that they took with their steps shared
   * @param kernels those that each executor uses
   */
  record Counters(
      LongAccumulator runs,
      DoubleAccumulator estimated,
      DoubleAccumulator alone,
      DoubleAccumulator spent,
      CollectionAccumulator<String> kernels)
      implements Serializable {
    Counters(SparkContext spark) {
      this(
          spark.longAccumulator(),
          spark.doubleAccumulator(),
          spark.doubleAccumulator(),
          spark.doubleAccumulator(),
          spark.collectionAccumulator());
    }
  }

  /** Ends a task early, with its finished runs kept. */
  private static final class OutOfTime extends IOException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public void call(Task task) throws IOException {
    if (System.currentTimeMillis() >= deadline) {
      return;
    }
    if (catalog.value().isFirstUse()) {
      counters.kernels.add(Kernels.description());
    }
    Folder folder = remote.open();
    Map<String, String> revisions = new HashMap<>();
    PluginFiles files = SerializationUtils.deserialize(plugins.value());
    try (PluginScope scope = files.unpack(SparkFiles::get).open(TaskContext.get()::isInterrupted);
        RunWriter writer =
            new RunWriter(folder, seed, id -> Objects.requireNonNull(revisions.get(id)))) {
      try {
        for (Slice slice : task.slices()) {
          Teams.Team team = catalog.value().team(slice.scenario());
          requireSameCode(team);
          team.scenarios().forEach(id -> revisions.put(id, team.revision()));
          simulate(team, slice, folder, writer, scope);
        }
      } catch (OutOfTime e) {
        // What is finished is stored below.
      } catch (SweepException runFailed) {
        writer.commit();
        throw runFailed;
      }
      writer.commit();
    }
  }

  private void simulate(
      Teams.Team team, Slice slice, Folder folder, RunWriter writer, PluginScope scope)
      throws IOException {
    List<String> ids = team.scenarios();
    int number = slice.first();
    SharedRuns runs = null;
    try {
      Experiment first = catalog.value().experiment(ids.get(0));
      List<Experiment> truths =
          ids.size() == 1
              ? List.of(first)
              : ids.stream().map(id -> catalog.value().scenario(id).withoutMethod()).toList();
      boolean readsCt = ids.size() > 1 && catalog.value().scenario(ids.get(0)).readsCt();
      runs =
          new SharedRuns(
              first.protocol(), truths, readsCt, () -> cpuSeconds() + scope.programSeconds());
      if (team.recalls()) {
        runs.recall();
      }
      for (; number <= slice.last(); number++) {
        int now = number;
        runs.play(
            seed,
            now,
            (member, run, seconds) ->
                store(new StoredRun(ids.get(member), now, seconds, run), team, writer));
      }
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      if (TaskContext.get().isInterrupted()) {
        throw new TaskKilledException();
      }
      throw failure(folder, ids.get(runs == null ? 0 : runs.playing()), number, e);
    } finally {
      counters.spent.add(runs == null ? 0 : runs.spent());
    }
  }

  private void store(StoredRun run, Teams.Team team, RunWriter writer) throws IOException {
    writer.write(run);
    counters.runs.add(1);
    counters.estimated.add(team.seconds() / team.scenarios().size());
    counters.alone.add(run.cpuSeconds());
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException();
    } else if (System.currentTimeMillis() >= deadline) {
      throw new OutOfTime();
    }
    writer.commitIfDue(commitMillis);
  }

  private void requireSameCode(Teams.Team team) {
    String scenario = team.scenarios().get(0);
    String here;
    try {
      here = Revision.of(catalog.value().scenario(scenario));
    } catch (BadInputException e) {
      throw new SweepException("On an executor, " + e.getMessage(), e);
    }
    if (!here.equals(team.revision())) {
      throw new SweepException(
          "An executor has revision %s of scenario %s, and the driver has %s; give both the same jars."
              .formatted(here, scenario, team.revision()),
          null);
    }
  }

  private static SweepException failure(
      Folder folder, String scenario, int number, Throwable cause) {
    List<String> replay =
        new ArrayList<>(List.of(folder.toString(), "--scenario", scenario, "--run", "" + number));
    replay.addAll(PluginScope.files().arguments());
    return new SweepException(
        """
        Run %s of scenario %s failed: %s
        To see it happen: poolsweep replay %s
        %s"""
            .formatted(
                number,
                scenario,
                cause instanceof ProgramException ? cause.getMessage() : cause,
                replay.stream().map(Failures::quoted).collect(joining(" ")),
                Failures.RESUME),
        cause);
  }

  private static double cpuSeconds() {
    return (double)
            (THREADS.isCurrentThreadCpuTimeSupported()
                ? THREADS.getCurrentThreadCpuTime()
                : System.nanoTime())
        / 1e9;
  }
}
