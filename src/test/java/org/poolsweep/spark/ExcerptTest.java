package org.poolsweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.spark.Command.failing;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptTest {
  @TempDir static Path scratch;
  private static Path folder;

  @BeforeAll
  static void sweep() throws IOException {
    Path job =
        Files.writeString(
            scratch.resolve("job.conf"),
            """
            title = "100% of <b>_x_", runs = 60, population = 16, cycles = 2, tests-per-cycle = 4
            decoder = lbp, test-price = 0.5, reference = individual
            grid { policy = [individual, dorfman, { selector = array, side = 4 }], truth.prevalence = [10%, 20%] }
            """);
    folder = scratch.resolve("results");
    succeeding("run", job, "--out", folder);
  }

  private static Map<Path, FileTime> times() throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  @Test
  void itHasJustTheChosenScenariosAndItsJobRepeatsThem() throws IOException {
    Map<Path, FileTime> before = times();
    Path out = scratch.resolve("paper");
    succeeding("excerpt", folder, "--to", out);
    Files.writeString(out.resolve("figures/mine.pdf"), "mine");
    succeeding(
        "excerpt",
        folder,
        "--to",
        out,
        "--where",
        "policy=[Dorfman, \"array(side 4)\"]",
        "--where",
        "truth.prevalence=0.2");

    assertThat(times()).isEqualTo(before);
    assertThat(out.resolve("figures/mine.pdf")).exists();
    assertThat(out.resolve("figures/job-frontier-q10.pdf")).doesNotExist();
    assertThat(Files.readAllBytes(out.resolve("figures/job-frontier.pdf")))
        .startsWith("%PDF".getBytes(UTF_8));
    assertThat(out.resolve("figures/job-frontier.svg"))
        .content()
        .contains("Dorfman")
        .doesNotContain(">Individual<");
    assertThat(out.resolve("tables/job-results.tex"))
        .content()
        .contains("\\toprule", "10\\%")
        .containsPattern("0\\.\\d+ \\(0\\.\\d+\\)");
    assertThat(out.resolve("methods.md"))
        .content()
        .containsSubsequence(
            "100% of \\<b\\>\\_x\\_",
            "Aims",
            "Data-generating",
            "seed is 1",
            "Estimands",
            "### Methods",
            "Performance",
            "60 runs",
            "plain",
            "poolsweep run jobs/1-job.conf");

    Path again = scratch.resolve("again");
    succeeding("run", out.resolve("jobs/1-job.conf"), "--out", again);
    assertThat(Folders.export(again, "scenarios")).hasSize(2);
    for (String table : Folders.EXPORTS) {
      assertThat(out.resolve("tables/" + table + ".csv"))
          .hasSameBinaryContentAs(again.resolve("export/" + table + ".csv"));
    }
  }

  @Test
  void mistakesAreRefusedBeforeAnythingIsWritten() {
    Path out = scratch.resolve("never");
    assertThat(failing(2, "excerpt", folder, "--to", out, "--where", "polcy=x"))
        .contains("--where polcy=x", "policy?");
    assertThat(failing(2, "excerpt", folder, "--to", out, "--where", "truth.prevalence=3%"))
        .contains("They have 0.1, 0.2");
    assertThat(failing(2, "excerpt", folder, "--to", folder.resolve("inside")))
        .contains("never changes");
    assertThat(failing(2, "excerpt", folder, "--to", scratch)).contains("other than an excerpt");
    assertThat(out).doesNotExist();
  }
}
