package org.poolsweep.store.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.store.GuardedFileSystem;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;

class FolderTest {
  @ParameterizedTest
  @ValueSource(strings = {"/", "out/2026-12-21T02:30", "2026-12-21T02:30", "at:noon", "a%20b?#"})
  void filesLieInTheFolderWhateverItsName(String location) throws IOException {
    Path expected = Path.of(location).toAbsolutePath().resolve("runs/a:b");
    Folder folder = Folder.at(location);

    assertThat(folder.describe("runs/a:b")).isEqualTo(expected.toString());
    assertThat(Folder.at(folder.uri()).path("runs/a:b")).hasToString("file:" + expected);
  }

  @Test
  void aBucketAloneMeansItsRoot() {
    assertThat(Hadoop.path("s3a://bucket")).hasToString("s3a://bucket/");
  }

  @Test
  void aPolicyThatHidesTheParentsIsNoObstacle(@TempDir Path prefix) throws IOException {
    Folder folder = GuardedFileSystem.folder(prefix.resolve("new/results"), prefix);

    assertThat(ManifestFile.forWriting(folder)).isEmpty();
    ManifestFile.write(folder, Manifest.empty("mine", 1));
    assertThat(ManifestFile.require(folder).name()).isEqualTo("mine");
  }
}
