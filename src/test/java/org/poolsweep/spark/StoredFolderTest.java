package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.spark.Command.failing;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.StoredRun;

/**
 * Commands on a folder that commit cae18e8 wrote, in format version 1. Never write that folder
 * anew: if a change breaks these tests, it breaks users' results.
 */
class StoredFolderTest {
  @TempDir Path scratch;
  private Path original;
  private Path job;
  private Path out;
  private String id;

  @BeforeEach
  void copyTheFolder() throws Exception {
    job = Path.of(getClass().getResource("/format-1/job.conf").toURI());
    original = job.resolveSibling("folder");
    out = Folders.copy(original, scratch.resolve("out"));
    id = Folders.export(original, "summary").get(0).get("scenario_id");
  }

  @Test
  void itsJobFindsEveryRunAndGivesTheSameNumbers() throws IOException {
    assertThat(succeeding("run", job, "--out", out).err()).contains("Already stored: 24 of 24");
    for (String table : List.of("frontier", "summary", "paired")) {
      List<CSVRecord> then = Folders.export(original, table);
      List<CSVRecord> now = Folders.export(out, table);
      assertThat(now).hasSameSizeAs(then);
      for (int i = 0; i < then.size(); i++) {
        if (table.equals("paired") && then.get(i).get("metric").equals("error")) {
          // The first release left runs without an infection out of its specificity half.
          assertThat(Double.parseDouble(now.get(i).get("difference")))
              .isCloseTo(
                  -Double.parseDouble(then.get(i - 2).get("difference"))
                      - Double.parseDouble(then.get(i - 1).get("difference")),
                  within(2e-10));
        } else {
          // The first release's errors allowed for no unseen event, so today's are no smaller.
          for (var cell : then.get(i).toMap().entrySet()) {
            String today = now.get(i).get(cell.getKey());
            if (cell.getKey().endsWith("_se") && !today.isEmpty()) {
              assertThat(Double.parseDouble(today))
                  .isGreaterThanOrEqualTo(Double.parseDouble(cell.getValue()));
            } else if (!cell.getKey().matches("low|high")
                && !(cell.getKey().matches("[pn]pv.*") && today.isEmpty())) {
              assertThat(today).as(cell.getKey()).isEqualTo(cell.getValue());
            }
          }
        }
      }
    }
  }

  @Test
  void reportTakesOtherThresholdsAndDropsStaleFigures() throws IOException {
    Path stale = Files.createFile(Files.createDirectory(out.resolve("figures")).resolve("old.svg"));
    assertThat(succeeding("report", out, "--thresholds", "7%, 0.25").out()).contains("dorfman");

    assertThat(Folders.export(out, "frontier").stream().map(r -> r.get("threshold")).distinct())
        .containsExactly("0.03", "0.07", "0.1", "0.25");
    assertThat(stale).doesNotExist();
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aFileThatAnEarlierReleaseJoinedWithALateDuplicateHeals() throws IOException {
    Path spoilt = Folders.copy(original, scratch.resolve("spoilt"));
    for (Path file : Folders.list(spoilt.resolve("runs"))) {
      Files.delete(file);
    }
    // Its footer lists the 24 runs, and it has 29 rows.
    Path doubled = Folders.list(job.resolveSibling("doubled")).get(0);
    Files.copy(doubled, spoilt.resolve("runs").resolve(doubled.getFileName()));

    succeeding("report", spoilt);

    succeeding("report", out);
    Folders.assertSameExports(spoilt, out);
    assertThat(spoilt.resolve("damaged")).doesNotExist();
  }

  @Test
  void aLostFileGivesPartialResultsThoughItsScorecardsAreKept() throws IOException {
    succeeding("run", job, "--out", out, "--set", "runs=20", "--set", "estimator=reduced");
    Path whole = Folders.copy(out, scratch.resolve("whole"));
    Path file = Folders.list(out.resolve("runs")).get(0);
    Files.write(file, new byte[] {1, 2, 3});
    for (Path first : Folders.list(original.resolve("runs"))) {
      Files.copy(first, file.resolveSibling(first.getFileName()));
    }

    assertThat(succeeding("report", out).err()).contains("Partial results: 16 of 40");
    assertThat(Folders.export(out, "summary")).allMatch(row -> row.get("runs").equals("12"));
    assertThat(Folders.export(out, "paired"))
        .allMatch(row -> Integer.parseInt(row.get("runs")) <= 12);

    assertThat(
            succeeding("run", job, "--out", out, "--set", "runs=20", "--set", "estimator=reduced")
                .err())
        .doesNotContain("chains");
    Folders.assertSameExports(out, whole);
  }

  @Test
  void replayGivesTheStoredRun() {
    assertThat(succeeding("replay", out, "--scenario", id.substring(0, 6), "--run", 12).out())
        .contains("Infected", "Cycle 2", "pool 1 ", "marginals 11-12", "Identical to the stored");
    assertThat(succeeding("replay", out, "--scenario", id, "--run", 13).out())
        .contains("not stored");
  }

  @Test
  void replayNoticesAnotherRun() throws IOException {
    storeFirstRunAs(13, 1);
    assertThat(failing(1, "replay", out, "--scenario", id, "--run", 13))
        .contains("differs from the stored run");
  }

  @Test
  void replayRefusesWhatItCannotFind() {
    assertThat(failing(2, "replay", out, "--scenario", "nope", "--run", 1)).contains("no scenario");
    assertThat(failing(2, "replay", out, "--scenario", "", "--run", 1)).contains("more than one");
    assertThat(failing(2, "replay", out, "--scenario", id, "--run", 0)).contains("from 1");
  }

  @Test
  void anotherSeedIsRefused() throws IOException {
    assertThat(failing(2, "run", job, "--out", out, "--set", "seed=2"))
        .contains("holds runs of seed 1, and the job has seed 2");
    storeFirstRunAs(13, 2);
    assertThat(failing(2, "run", job, "--out", out)).contains("holds runs of seed 2, not 1");
    assertThat(out.resolve("manifest.json"))
        .hasSameBinaryContentAs(original.resolve("manifest.json"));
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Path manifest = out.resolve("manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest)
            .replaceFirst("\"format_version\" ?: 1", "\"format_version\": 2"));
    assertThat(failing(2, "run", job, "--out", out)).contains("format version 2", "newer release");
    assertThat(failing(2, "status", out)).contains("format version 2");
  }

  @Test
  void aDamagedManifestCanBeRebuiltFromTheJob() throws IOException {
    Path manifest = out.resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).substring(0, 100));
    assertThat(failing(2, "status", out)).containsPattern("manifest.json:\\d+: is not valid JSON");

    Files.delete(manifest);
    assertThat(succeeding("run", job, "--out", out).err()).contains("Already stored: 24 of 24");
  }

  @Test
  void aManifestCaughtInReplacementIsFound() throws IOException {
    Files.move(out.resolve("manifest.json"), out.resolve("_manifest.next.json"));
    assertThat(succeeding("status", out).out()).contains("24 of 24 runs done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"thesis.tex", "manifest.json"})
  void aFolderThatHoldsSomethingElseIsLeftAlone(String name) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("mine"));
    Path file = Files.writeString(folder.resolve(name), "{}");

    assertThat(failing(2, "run", job, "--out", folder)).contains(name);
    assertThat(failing(2, "report", folder)).contains("not a results folder");
    assertThat(failing(2, "run", job, "--out", file)).contains("is a file");
    assertThat(failing(2, "run", job, "--out", file.resolve("below"))).contains("under the file");
    assertThat(Folders.list(folder)).containsExactly(file);
    assertThat(file).hasContent("{}");
  }

  @Test
  void badArgumentsAreRefusedTogether() throws IOException {
    Path twin = Files.copy(job, scratch.resolve("twin.conf"));
    Path reseeded = Files.writeString(scratch.resolve("b.conf"), "seed = 5");
    assertThat(failing(2, "run", job, twin, reseeded, "absent.conf", "--out", "nowhere://x/y"))
        .contains("is also the experiment of", "one seed", "absent.conf", "no connector");
    assertThat(failing(2, "run", job, "--max-time", "10")).contains("with a unit");
    assertThat(failing(2, "report", out, "--thresholds", "0.1,5,x")).contains("'5'", "'x'");
    assertThat(failing(2, "status", scratch.resolve("absent"))).contains("no such folder");
    assertThat(failing(2, "stats")).contains("status");
  }

  private void storeFirstRunAs(int number, long seed) throws IOException {
    Folder folder = Folder.at(out.toString());
    StoredRun first = Inventory.of(folder, 1).find(id, 1).orElseThrow();
    try (RunWriter writer = new RunWriter(folder, seed, id -> Revision.FIRST)) {
      writer.write(new StoredRun(id, number, 0, first.run()));
      writer.commit();
    }
  }
}
