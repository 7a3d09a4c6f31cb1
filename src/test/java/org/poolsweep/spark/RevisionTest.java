package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.cli.Main;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.RunFileMaintenance;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunWriter;
import org.poolsweep.store.runs.Slice;

/** Runs of other code are kept, apart, and never averaged with today's. */
class RevisionTest {
  private static final Console QUIET = new Console(new PrintWriter(new StringWriter()), false);
  private static final MessageType DERIVED =
      MessageTypeParser.parseMessageType(
          "message derived { required int32 run; required binary scenario_id (STRING); }");

  @TempDir static Path shared;
  private static Path job;
  private static Path clean;
  private static Manifest manifest;
  private static String plugin;
  private static String builtIn;

  @TempDir Path out;

  @BeforeAll
  static void runCleanly() throws IOException {
    job =
        Files.writeString(
            shared.resolve("job.conf"),
            """
            runs = 6, population = 12, cycles = 2, tests-per-cycle = 3, decoder = lbp
            truth.prevalence = 0.2, smc.particles = 100
            grid.policy = [faulty, dorfman]
            """);
    clean = shared.resolve("clean");
    FaultySelector.reset();
    succeeding("run", job, "--out", clean);
    manifest = ManifestFile.require(Folder.at(clean.toString()));
    plugin = manifest.wanted().get(0).scenario();
    builtIn = manifest.wanted().get(1).scenario();
  }

  @Test
  void executorsRecordThePluginsCodeAndItIsNotNeededToReadThem() throws IOException {
    Map<String, String> revisions = inventory(clean).revisions();
    assertThat(revisions.get(builtIn)).isEqualTo(Revision.of(manifest.scenario(builtIn)));
    assertThat(revisions.get(plugin)).matches("[\\w.]+-[0-9a-f]{12}");
    assertThat(statusWithoutPlugins(clean)).contains("12 of 12").doesNotContain("other code");
  }

  @Test
  void runMovesOutdatedRunsToAFolderOfTheirOwnEvenAfterAnInterruption() throws IOException {
    storeAs(Revision.FIRST, 6);
    assertThat(statusWithoutPlugins(out))
        .containsPattern("faulty +outdated")
        .contains("12 of 12", "the runs of " + plugin + " (faulty).");

    // What a kill leaves once the rest of the file has been written anew.
    Folder folder = Folder.at(out.toString());
    Rewrite.dropping(inventory(out).files(), Map.of(plugin, "2")).get(0).publish(folder, folder);
    FaultySelector.reset();
    assertThat(succeeding("run", job, "--out", out, "--set", "runs=4").err())
        .contains("Other code computed 6 stored runs of " + plugin, "Already stored: 4 of 8")
        .doesNotContain("today's");
    assertThat(FaultySelector.STARTED).hasValue(4);
    assertThat(inventory(out).revisions()).isEqualTo(inventory(clean).revisions());
    assertThat(inventory(out).runs().size()).isEqualTo(4 + 6);

    Path old = out.resolve("superseded/1");
    assertThat(statusWithoutPlugins(old)).contains("6 of 6 runs done");
    assertThat(succeeding("report", old).err()).contains("other code than today's");
    assertThat(Files.readAllLines(old.resolve("export/summary.csv")))
        .hasSize(3)
        .isSubsetOf(
            // The same runs, under the revision that they were stored with.
            Files.readAllLines(clean.resolve("export/summary.csv")).stream()
                .map(line -> line.replaceFirst(",2-[0-9a-f]{12}$", ",1"))
                .toList());
  }

  @Test
  void ofTwoRevisionsInOneFolderTheCommonerStaysAndTheOtherIsKept() throws IOException {
    storeAs("1-a", 6);
    storeAs("1-b", 2);
    Folder folder = Folder.at(out.toString());
    try (Engine engine = new Engine("local[1]")) {
      Inventory tidy = upkeep(engine, folder).settle(inventory(out), manifest, Map.of());

      assertThat(tidy.files()).hasSize(1);
      assertThat(tidy.revisions()).containsEntry(plugin, "1-a");
      assertThat(tidy.runs().size()).isEqualTo(12);
    }
    Inventory other = inventory(out.resolve("superseded/1-b"));
    assertThat(other.runs().slices()).containsExactly(new Slice(plugin, 1, 2));
    assertThat(other.revisions()).containsExactly(Map.entry(plugin, "1-b"));
  }

  @Test
  void aChildFolderOfAnotherSchemaIsTidiedAndLosesNothingToAnInterruptedTidying()
      throws IOException {
    Folder folder = Folder.at(out.toString());
    ManifestFile.write(folder, manifest);
    Folder child = folder.child("derived");
    for (Slice slice : List.of(new Slice("a", 1, 9), new Slice("a", 7, 12), new Slice("b", 1, 2))) {
      try (RunWriter writer = new RunWriter(child, 1, id -> "2." + id, DERIVED)) {
        for (int run = slice.first(); run <= slice.last(); run++) {
          writeDerived(writer, slice.scenario(), run);
        }
        writer.commit();
      }
    }
    Rewrite.repairing(Inventory.of(child, 1).files()).get(0).publish(child, child);

    try (Engine engine = new Engine("local[1]")) {
      RunFileMaintenance upkeep = upkeep(engine, child);
      Inventory tidy = upkeep.settle(upkeep.verify(Inventory.of(child, 1)), manifest, Map.of());

      assertThat(tidy.files()).hasSize(1);
      assertThat(tidy.files().get(0).slices())
          .containsExactly(new Slice("a", 1, 12), new Slice("b", 1, 2));
      assertThat(tidy.revisions()).isEqualTo(Map.of("a", "2.a", "b", "2.b"));
      assertThat(upkeep.settle(tidy, manifest, Map.of("a", "3")).runs().slices())
          .containsExactly(new Slice("b", 1, 2));
    }
  }

  private static RunFileMaintenance upkeep(Engine engine, Folder folder) {
    return new RunFileMaintenance(folder, new SparkBackend(engine, QUIET), note -> {});
  }

  private static void writeDerived(RunWriter writer, String scenario, int run) throws IOException {
    writer.write(
        scenario,
        run,
        row -> {
          row.startMessage();
          row.startField("run", 0);
          row.addInteger(run);
          row.endField("run", 0);
          row.startField("scenario_id", 1);
          row.addBinary(Binary.fromString(scenario));
          row.endField("scenario_id", 1);
          row.endMessage();
        });
  }

  /** Stores the first clean runs in one file, as if other code of the plugin had computed them. */
  private void storeAs(String revision, int runs) throws IOException {
    Folder folder = Folder.at(out.toString());
    ManifestFile.write(folder, manifest);
    Inventory whole = inventory(clean);
    Map<String, String> revisions =
        Map.of(plugin, revision, builtIn, whole.revisions().get(builtIn));
    try (RunWriter writer = new RunWriter(folder, 1, revisions::get)) {
      for (int run = 1; run <= runs; run++) {
        writer.write(whole.find(plugin, run).orElseThrow());
        writer.write(whole.find(builtIn, run).orElseThrow());
      }
      writer.commit();
    }
  }

  private static Inventory inventory(Path folder) throws IOException {
    return Inventory.of(Folder.at(folder.toString()), 1);
  }

  private static String statusWithoutPlugins(Path folder) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    assertThat(Main.execute(writer, writer, "status", folder.toString())).as("%s", text).isZero();
    return text.toString();
  }
}
