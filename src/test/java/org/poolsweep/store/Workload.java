package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.poolsweep.analysis.FolderUpdate;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.RunLibrary;
import org.poolsweep.store.runs.Slice;

/** A folder as it starts, and a command on it. */
enum Workload {
  /** Its risks are a long setting. */
  PLAIN(
      "runs = 4, population = 180, grid.policy = [random, dorfman], truth.risks = "
          + IntStream.range(0, 180).mapToObj(i -> "0.0" + (101 + i)).toList()),
  PRECISION("precision = 0.001, runs = 400, policy = random"),
  RACE(
      """
      runs = 100, tests-per-cycle = 4, truth { sensitivity = 0.98, specificity = 0.98 }
      grid.policy = [individual-once, random]
      choose { sensitivity = 85%, specificity = 90%, candidates = grid }
      """),
  /** A race and a precision that have ended, given again after a new job and with no time. */
  FINISHED("runs = 4, policy = dorfman") {
    @Override
    List<Job> jobs() {
      return List.of(job, RACE.job, PRECISION.job);
    }

    @Override
    Instant deadline() {
      return Instant.EPOCH;
    }

    @Override
    void prepare(Folder folder) throws IOException {
      FolderUpdate.run(
          folder,
          new OneThreadCluster(new HashMap<>()),
          note -> {},
          List.of(RACE.job, PRECISION.job),
          null);
    }
  },
  /** Files that overlap in every way, and a damaged one. */
  JOINING("runs = 16, policy = random") {
    @Override
    void prepare(Folder folder) throws IOException {
      ManifestFile.write(folder, Manifest.empty("test", 1).with(jobs()));
      for (int[] runs : new int[][] {{1, 10}, {4, 12}, {11, 15}, {13, 14}, {5, 6}}) {
        commit(folder, 0, runs[0], runs[1], null);
      }
      folder.write(RunFile.pathOf(commit(folder, 0, 16, 16, null)), new byte[] {1});
    }
  },
  /** One scenario's runs are of other code, and share a file with the other's. */
  SUPERSEDING("runs = 6, grid.policy = [random, dorfman]") {
    @Override
    void prepare(Folder folder) throws IOException {
      ManifestFile.write(folder, Manifest.empty("test", 1).with(jobs()));
      commit(folder, 0, 1, 4, OTHER_CODE);
      commit(folder, 1, 1, 5, null);
      new RunFileMaintenance(folder, FileWork.HERE, note -> {})
          .tidy(Inventory.of(folder, 1), Map.of());
      commit(folder, 0, 4, 6, OTHER_CODE);
    }
  };

  static final String OTHER_CODE = "0";

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes a job.
  final Job job;

  Workload(String settings) {
    String text =
        """
        name = test, experiment = %s, population = 4, cycles = 1, tests-per-cycle = 2
        decoder = lbp, thresholds = [0.1]
        %s
        %s
        """
            .formatted(
                name(), settings.contains("risks") ? "" : "truth.prevalence = 0.2", settings);
    job = Jobs.load("job.conf", List.of(), name -> text.getBytes(UTF_8));
  }

  List<Job> jobs() {
    return List.of(job);
  }

  Instant deadline() {
    return null;
  }

  void prepare(Folder folder) throws IOException {}

  /** Commits runs of a scenario of the last job, by today's code unless a revision is given. */
  String commit(Folder folder, int index, int first, int last, String revision) throws IOException {
    Scenario scenario = jobs().get(jobs().size() - 1).scenarios().get(index);
    return RunLibrary.commit(
        folder,
        scenario,
        new Slice(scenario.id(), first, last),
        revision == null ? Revision.of(scenario) : revision,
        Estimator.PLAIN,
        0.5);
  }
}
