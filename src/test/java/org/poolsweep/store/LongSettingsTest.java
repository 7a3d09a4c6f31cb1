package org.poolsweep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.text.BadInputException;

class LongSettingsTest {
  @TempDir Path directory;

  /** 50 scenarios that share two lists of 10,000 risks. */
  private static Manifest manifest(String name) {
    SortedMap<String, Scenario> scenarios = new TreeMap<>();
    for (int i = 0; i < 50; i++) {
      String risks = ("0.0" + (1 + i % 2) + ", ").repeat(9_999) + "0.5";
      scenarios.put("s" + i, Scenario.of(Map.of("truth.risks", risks, "cycles", "" + (1 + i))));
    }
    return new Manifest(name, 1, List.of(), scenarios);
  }

  @Test
  void eachTextIsWrittenOnceHoweverOftenTheManifestIs() throws IOException {
    MemoryStore store = new MemoryStore(MemoryStore.Kind.HDFS);
    List<String> operations = new ArrayList<>();
    try (var client = store.connect((operation, changes) -> operations.add(operation))) {
      ManifestFile.write(client.folder(), manifest("first"));
      operations.clear();
      ManifestFile.write(client.folder(), manifest("second"));

      assertThat(operations).isNotEmpty().noneMatch(operation -> operation.endsWith(".txt"));
      assertThat(ManifestFile.require(client.folder())).isEqualTo(manifest("second"));
    }
    assertThat(store.under("/out/long-settings")).hasSize(2);
    assertThat(store.files.get("/out/manifest.json")).hasSizeLessThan(100_000);
  }

  @Test
  void aReleaseThatDoesNotKnowOfThemRefusesTheScenario() throws IOException {
    var stored =
        LongSettings.store(
            Folder.at(directory.toString()),
            new TreeMap<>(Map.of("s1", manifest("a").scenario("s1").settings())),
            false);

    assertThatThrownBy(() -> Scenario.of(stored.get("s1"))).hasMessageContaining("later release");
  }

  @Test
  void aDamagedTextIsNoticedAndMendedLikeADamagedManifest() throws IOException {
    Folder folder = Folder.at(directory.toString());
    ManifestFile.write(folder, manifest("a"));
    String name = "long-settings/" + folder.list("long-settings").get(0).getPath().getName();

    Files.delete(directory.resolve(name));
    assertThatThrownBy(() -> ManifestFile.require(folder)).hasMessageContainingAll(name, "missing");
    Files.writeString(directory.resolve(name), "0.5");
    assertThatThrownBy(() -> ManifestFile.require(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "damaged", "run its jobs again");

    Files.delete(directory.resolve("manifest.json"));
    assertThat(ManifestFile.forWriting(folder)).isEmpty();
    ManifestFile.write(folder, manifest("a"));
    assertThat(ManifestFile.require(folder)).isEqualTo(manifest("a"));
  }
}
