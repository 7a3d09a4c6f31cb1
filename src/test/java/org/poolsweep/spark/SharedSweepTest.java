package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.spark.Command.failing;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/** Sweeps whose scenarios share steps, against the same with {@code share-steps = false}. */
class SharedSweepTest {
  @TempDir static Path scratch;
  private static Path job;
  private static Path separate;

  @BeforeAll
  static void sweep() throws IOException {
    job =
        Files.writeString(
            scratch.resolve("job.conf"),
            """
            runs = 40, population = 16, tests-per-cycle = 4, decoder = lbp, policy = faulty
            assumed.prevalence = 10%
            grid { truth.prevalence = [9%, 10%, 11%, 12%], cycles = [2, 3] }
            """);
    separate = scratch.resolve("separate");
    FaultySelector.reset();
    succeeding("run", job, "--out", separate, "--set", "share-steps=false");
    assertThat(FaultySelector.STARTED).hasValue(8 * 40);
  }

  @AfterEach
  void mend() {
    FaultySelector.reset();
  }

  @Test
  void aFailedSweepIsResumedAndExtendedWithEachFirstStepMadeOnce() throws IOException {
    Path out = scratch.resolve("steps");
    succeeding("run", job, "--out", out, "--set", "runs=7", "--set", "grid.truth.prevalence=[10%]");
    FaultySelector.reset();
    FaultySelector.fault = count -> assertThat(count).isLessThan(20);
    assertThat(failing(1, "run", job, "--out", out, "--master", "local[1]"))
        .contains("poolsweep replay");
    FaultySelector.reset();
    succeeding("run", job, "--out", out);

    assertThat(FaultySelector.STARTED.get()).isBetween(21, 40);
    Folders.assertSameExports(out, separate);
    String scenario = Folders.export(out, "summary").get(5).get("scenario_id");
    succeeding("replay", out, "--scenario", scenario, "--run", 33);
  }

  @Test
  void scenariosThatStopAtDifferentRunsEndAsTheyWouldAlone() throws IOException {
    for (String shares : List.of("true", "false")) {
      succeeding(
          "run",
          job,
          "--out",
          scratch.resolve(shares),
          "--set",
          "share-steps=" + shares,
          "--set",
          "runs=2000",
          "--set",
          "precision=0.007");
    }
    assertThat(
            Folders.export(scratch.resolve("true"), "summary").stream()
                .map(row -> row.get("runs"))
                .distinct())
        .hasSizeGreaterThan(1);
    Folders.assertSameExports(scratch.resolve("true"), scratch.resolve("false"));
  }

  @Test
  void teamsCoverEachMissingRunOnceAndLeaveNoCoreIdle() {
    Job grid =
        Jobs.defaults(
            List.of(
                "policy=g-mimax",
                "assumed.prevalence=5%",
                "grid.truth.prevalence=[1%,2%,3%,4%,5%,6%,7%]",
                "grid.max-pool-size=[5,10]"));
    Manifest manifest = Manifest.empty("grid", 1).with(List.of(grid));
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      List<Slice> missing = new ArrayList<>();
      int most = 1 + random.nextInt(30);
      for (Scenario scenario : grid.scenarios()) {
        for (int first = 1 + random.nextInt(2); first <= most; first += 10) {
          missing.add(new Slice(scenario.id(), first, first + random.nextInt(9)));
        }
      }
      int cores = 1 << random.nextInt(9);
      Teams teams = new Teams(manifest, missing, Set.of(), cores);
      List<Slice> planned =
          teams.ranges.stream()
              .flatMap(
                  range ->
                      teams.teams.get(Integer.parseInt(range.scenario())).scenarios().stream()
                          .map(id -> new Slice(id, range.first(), range.last())))
              .toList();
      long runs = RunSet.of(missing).size();

      assertThat(RunSet.of(planned).slices()).isEqualTo(RunSet.of(missing).slices());
      assertThat(planned.stream().mapToLong(Slice::size).sum()).isEqualTo(runs);
      assertThat(teams.ranges.stream().mapToLong(Slice::size).sum())
          .isGreaterThanOrEqualTo(Math.min(runs, cores) / 2);
    }
  }
}
