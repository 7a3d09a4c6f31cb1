package org.poolsweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.spark.Command.failing;
import static org.poolsweep.spark.Command.succeeding;
import static org.poolsweep.spark.Folders.assertSameExports;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.cli.Main;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.ScoreFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.StoredRun;

/** Whatever befalls a sweep, it ends with the exports of a clean one. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class DurabilityTest {
  private static final int RUNS = 60;
  private static final String JOB =
      """
      runs = 60
      population = 20
      cycles = 2
      tests-per-cycle = 4
      decoder = lbp
      truth.prevalence = 0.1
      grid.policy = [faulty, dorfman]
      """;

  @TempDir static Path shared;
  private static Path job;
  private static Path clean;

  @TempDir Path scratch;
  private Path out;

  @BeforeAll
  static void runCleanly() throws IOException {
    job = Files.writeString(shared.resolve("job.conf"), JOB);
    clean = shared.resolve("clean");
    FaultySelector.reset();
    succeeding("run", job, "--out", clean, "--master", "local[1]");
    assertThat(FaultySelector.STARTED).hasValue(RUNS);
  }

  @BeforeEach
  void startAfresh() {
    out = scratch.resolve("out");
    FaultySelector.reset();
  }

  @AfterEach
  void mendTheDisk() {
    StrictFileSystem.FREE_BYTES.set(Long.MAX_VALUE);
    System.clearProperty("spark.poolsweep.commitInterval");
  }

  @Test
  void twoCoresAndAnAwkwardPathGiveTheSameBytes() throws IOException {
    out = scratch.resolve("T09:15 #2 [50%] {b}*?'c\\d");
    succeeding("run", job, "--out", out, "--master", "local[2]", "--set", "runs=7");
    succeeding("run", job, "--out", out, "--master", "local[2]");

    assertThat(FaultySelector.STARTED).as("raising runs computes only the new").hasValue(RUNS);
    assertCleanResult();
  }

  @Test
  void aChangedJobComputesOnlyWhatIsNewAndDeletesNothing() throws IOException {
    Folders.copy(clean, out);
    Path other =
        Files.writeString(
            scratch.resolve("job.conf"),
            JOB
                + """
                runs = 10
                thresholds = [0.42]
                grid { policy = [faulty], truth.prevalence = [0.1, 0.2] }
                """);
    succeeding("run", other, "--out", out);
    assertThat(FaultySelector.STARTED).hasValue(10);
    assertThat(Folders.export(out, "frontier"))
        .allMatch(row -> row.get("runs").equals("10") && row.get("policy").equals("faulty"))
        .anyMatch(row -> row.get("threshold").equals("0.42"));
    assertThat(succeeding("status", out).out())
        .contains("20 of 20 runs done", "Also stored: 110 runs");

    assertThat(succeeding("run", job, "--out", out).err()).doesNotContain("Simulating");
    assertSameExports(out, clean);
  }

  @Test
  void killedDuringSimulationAndThenDuringAggregation() throws Exception {
    Process driver = startDriver("-Dfaulty.hang=25", "-Dspark.poolsweep.commitInterval=0s");
    try {
      awaitLine(driver, "HANGING");
      assertThat(failing(1, "run", job, "--out", out))
          .contains("is in use by another Poolsweep", "process " + driver.pid() + "@");
    } finally {
      driver.destroyForcibly().waitFor();
    }
    assertThat(succeeding("status", out).out()).containsPattern(" 24 +36 +faulty");

    driver = startDriver();
    try {
      assertThat(awaitLine(driver, "Aggregating")).contains("Already stored");
      while (driver.isAlive() && !Files.exists(out.resolve("frontier"))) {
        Thread.sleep(2);
      }
    } finally {
      driver.destroyForcibly().waitFor();
    }
    assertThat(driver.exitValue()).as("ended by SIGKILL").isEqualTo(137);
    assertThat(out.resolve("report.html")).doesNotExist();

    succeeding("run", job, "--out", out);
    assertThat(FaultySelector.STARTED).hasValue(0);
    assertCleanResult();
  }

  @Test
  void aRetriedTaskStoresNothingTwice() throws IOException {
    FaultySelector.fault =
        count -> {
          if (count == 20) {
            throw new IllegalStateException("a passing fault");
          }
        };
    succeeding("run", job, "--out", out, "--master", "local[2,2]");

    assertThat(FaultySelector.STARTED).hasValueGreaterThan(RUNS);
    assertCleanResult();
  }

  @Test
  void overlappingCopiesAsFromSpeculationAreRemoved() throws IOException {
    Folders.copy(clean, out);
    Folder folder = Folder.at(out.toString());
    Inventory whole = Inventory.of(folder, 1);
    Manifest manifest = ManifestFile.require(folder);
    for (int[] range : new int[][] {{1, 35}, {1, 35}, {20, 50}, {30, 40}, {45, 60}}) {
      try (RunWriter writer = new RunWriter(folder, 1, whole.revisions()::get)) {
        for (String id : manifest.scenarios().keySet()) {
          for (int number = range[0]; number <= range[1]; number++) {
            StoredRun stored = whole.find(id, number).orElseThrow();
            writer.write(new StoredRun(id, number, System.nanoTime() / 1e9, stored.run()));
          }
        }
        writer.commit();
      }
    }
    for (RunFile file : whole.files()) {
      Files.delete(out.resolve("runs").resolve(file.name()));
    }
    assertThat(succeeding("status", out).out()).contains("120 of 120 runs done");

    succeeding("report", out);
    assertCleanResult();
  }

  @Test
  void damagedAndHalfWrittenFilesAreSetAsideAndTheirRunsComputedAgain() throws IOException {
    Folders.copy(clean, out);
    Path file = Folders.list(out.resolve("runs")).get(0);
    byte[] bytes = Files.readAllBytes(file);
    byte[] half = Arrays.copyOf(bytes, bytes.length / 2);
    Files.write(out.resolve("runs/" + "0".repeat(32) + ".parquet"), half);
    Files.write(out.resolve("runs/copy of: runs.parquet"), bytes);
    Files.write(Files.createDirectories(out.resolve("_drafts")).resolve("left"), half);
    bytes[1000] ^= 1;
    Files.write(file, bytes);

    assertThat(succeeding("run", job, "--out", out).err())
        .contains(file.getFileName() + ": is damaged");
    assertThat(Folders.list(out.resolve("damaged"))).hasSize(3);
    assertThat(out.resolve("_drafts")).doesNotExist();
    assertThat(FaultySelector.STARTED).hasValue(RUNS);
    assertCleanResult();
  }

  @Test
  void aFullDiskOnAStoreWithoutAppendOrDirectoryRename() throws IOException {
    String uri = StrictFileSystem.uri(out);
    System.setProperty("spark.poolsweep.commitInterval", "0s");
    StrictFileSystem.FREE_BYTES.set(50_000);
    assertThat(failing(1, "run", job, "--out", uri, "--master", "local[1]"))
        .contains("cannot write: No space left on device", "the same command resumes");
    long stored = Inventory.of(Folder.at(uri), 1).runs().size();
    assertThat(stored).isBetween(1L, 2L * RUNS - 1);

    mendTheDisk();
    assertThat(succeeding("run", job, "--out", uri).err()).contains("Already stored: " + stored);
    assertCleanResult();
  }

  @Test
  void aRunThatThrowsNamesItselfAndCanBeReplayed() {
    out = scratch.resolve("my results");
    FaultySelector.fault =
        count -> {
          if (count >= 5) {
            throw new ArithmeticException("a lasting fault");
          }
        };
    String message = failing(1, "run", job, "--out", out, "--master", "local[1]");
    Matcher advice =
        Pattern.compile("poolsweep replay '(.*)' --scenario (\\w+) --run 5\n").matcher(message);
    assertThat(advice.find()).as(message).isTrue();
    String id = advice.group(2);
    assertThat(message).contains("Run 5 of scenario " + id + " failed", "a lasting fault");

    Command replay = Command.of("replay", advice.group(1), "--scenario", id, "--run", 5);
    assertThat(replay.status()).isEqualTo(1);
    assertThat(replay.err()).contains("a lasting fault", "at " + FaultySelector.class.getName());
    assertThat(succeeding("status", out).out()).containsPattern(id + " +4 +56");
  }

  @Test
  void chainsAreStoredAsTheyGo() throws IOException {
    Folders.copy(clean, out);
    String uri = StrictFileSystem.uri(out);
    System.setProperty("spark.poolsweep.commitInterval", "0s");
    StrictFileSystem.FREE_BYTES.set(20_000);

    assertThat(failing(1, "report", uri, "--estimator", "reduced", "--master", "local[1]"))
        .contains("No space left on device");

    long stored = Inventory.of(ScoreFiles.in(Folder.at(uri)), 1).runs().size();
    assertThat(stored).isBetween(1L, RUNS - 1L);
    mendTheDisk();
    assertThat(succeeding("report", uri, "--estimator", "reduced").err())
        .contains("chains for " + (2 * RUNS - stored) + " runs");
  }

  @Test
  void aTimeLimitLeavesPartialTablesThatResume() throws IOException {
    // The tenth run outlasts the limit. On a slow machine the sweep may stop before it gets there.
    FaultySelector.fault =
        count -> {
          long limit = System.nanoTime() + TimeUnit.SECONDS.toNanos(3);
          while (count == 10 && System.nanoTime() - limit < 0) {
            LockSupport.parkNanos(50_000_000);
          }
        };
    Command stopped =
        succeeding("run", job, "--out", out, "--master", "local[1]", "--max-time", "3s");
    int started = FaultySelector.STARTED.get();
    assertThat(started).isLessThan(RUNS);
    assertThat(stopped.err()).contains("Partial results");
    assertThat(Folders.export(out, "summary"))
        .filteredOn(row -> row.get("policy").equals("faulty"))
        .hasSize(started == 0 ? 0 : 2)
        .allMatch(row -> row.get("runs").equals(Integer.toString(started)));

    succeeding("run", job, "--out", out);
    assertThat(FaultySelector.STARTED).hasValue(RUNS);
    assertCleanResult();
  }

  @Test
  void aFinishedRaceOutlastsATimeLimitButNotTheLossOfItsRuns() throws IOException {
    Path race =
        Files.writeString(
            scratch.resolve("race.conf"),
            """
            runs = 100, population = 4, cycles = 1, tests-per-cycle = 4, decoder = lbp
            truth { prevalence = 20%, sensitivity = 0.98, specificity = 0.98 }
            grid.policy = [individual-once, random]
            choose { sensitivity = 80%, specificity = 90%, candidates = grid }
            """);
    succeeding("run", race, "--out", out);
    Path before = Folders.copy(out, scratch.resolve("before"));

    succeeding("run", job, race, "--out", out, "--max-time", "1s");

    for (String file : List.of("chosen.conf", "export/ranking.csv")) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(before.resolve(file));
    }
    assertThat(Files.readAllLines(out.resolve("export/summary.csv")))
        .containsAll(Files.readAllLines(before.resolve("export/summary.csv")));

    Files.write(Folders.list(before.resolve("runs")).get(0), new byte[] {1});
    assertThat(succeeding("report", before).err()).contains("Partial results");
    assertThat(before.resolve("chosen.conf")).exists();
    assertThat(succeeding("run", race, "--out", before).err()).contains("is withdrawn");
    assertThat(before.resolve("chosen.conf")).hasSameBinaryContentAs(out.resolve("chosen.conf"));
  }

  @Test
  void jobAndResultsOnHdfs() throws IOException {
    Configuration conf = new Configuration();
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(conf, scratch.resolve("hdfs").toFile()).build()) {
      FileSystem fs = hdfs.getFileSystem();
      String root = fs.getUri().toString();
      fs.copyFromLocalFile(hadoop(job.toUri()), hadoop(root + "/jobs/base.conf"));
      try (var file = fs.create(hadoop(root + "/jobs/job.conf"))) {
        file.write("include \"base.conf\"".getBytes(UTF_8));
      }
      succeeding("run", root + "/jobs/job.conf", "--out", root + "/out", "--set", "runs=20");
      succeeding("run", root + "/jobs/job.conf", "--out", root + "/out");
      assertThat(FaultySelector.STARTED).hasValue(RUNS);

      String id = Folders.export(clean, "scenarios").get(0).get("scenario_id");
      assertThat(succeeding("replay", root + "/out", "--scenario", id, "--run", 41).out())
          .contains("Identical to the stored run");
      fs.copyToLocalFile(false, hadoop(root + "/out"), hadoop(out.toUri()), true);
    }
    assertCleanResult();
  }

  private static org.apache.hadoop.fs.Path hadoop(Object uri) {
    return new org.apache.hadoop.fs.Path(uri.toString());
  }

  /** The exports are the clean ones, and runs/ is one small file that holds each run once. */
  private void assertCleanResult() throws IOException {
    assertSameExports(out, clean);
    assertThat(Folders.list(out.resolve("runs"))).hasSize(1);
    assertThat(Inventory.of(Folder.at(out.toString()), 1).files().get(0).runs())
        .isEqualTo(2 * RUNS);
  }

  private Process startDriver(String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-opens") || option.startsWith("-Dlog4j"))
        .forEach(command::add);
    command.addAll(List.of(options));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", Main.class.getName()));
    command.addAll(List.of("run", job.toString(), "--out", out.toString(), "--master", "local[1]"));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .put(
            "CLASSPATH",
            Path.of(Command.PLUGINS.toURI())
                + File.pathSeparator
                + System.getProperty("java.class.path"));
    return builder.start();
  }

  /** Returns what the process has printed up to a line. */
  private static String awaitLine(Process process, String start) throws IOException {
    StringBuilder seen = new StringBuilder();
    BufferedReader lines = process.inputReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      seen.append(line).append('\n');
      if (line.startsWith(start)) {
        return seen.toString();
      }
    }
    throw new AssertionError("the driver ended without printing " + start + ":\n" + seen);
  }
}
