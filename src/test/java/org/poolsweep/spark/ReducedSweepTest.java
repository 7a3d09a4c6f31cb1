package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.StoredRuns;

/** The reduced estimator and {@code precision}, as a user meets them. */
class ReducedSweepTest {
  private static final String CHAINS = "reduced estimator's chains";

  @TempDir static Path scratch;
  private static Path job;
  private static Path clean;
  private static String printed;

  @BeforeAll
  static void sweep() throws IOException {
    job =
        Files.writeString(
            scratch.resolve("job.conf"),
            """
            precision = 0.004, runs = 900, thresholds = [0.3], threshold = 0.3
            population = 12, cycles = 1, tests-per-cycle = 12, decoder = lbp
            truth { prevalence = 15%, viral-load.ct = [25, 33, 36.5] }
            grid.policy = [individual, random]
            """);
    clean = scratch.resolve("clean");
    printed = succeeding("run", job, "--out", clean, "--master", "local[2]").out();
  }

  @Test
  void oneScenarioReachesThePrecisionAndTheOtherItsCap() throws IOException {
    List<CSVRecord> summary = Folders.export(clean, "summary");
    assertThat(summary)
        .extracting(row -> row.get("stopped_by"))
        .containsExactly("precision", "cap");
    assertThat(summary.get(1).get("runs")).isEqualTo("900");
    assertThat(printed).containsOnlyOnce("stopped at the cap");
    List<CSVRecord> headline = headline("frontier");
    assertThat(number(headline.get(0), "sensitivity_se")).isLessThanOrEqualTo(0.004);
    assertThat(number(headline.get(0), "specificity_se")).isLessThanOrEqualTo(0.004);
    assertThat(headline).allMatch(row -> row.get("estimator").equals("reduced"));
    assertThat(Folders.export(clean, "paired"))
        .allMatch(row -> row.get("runs").equals(summary.get(0).get("runs")));
  }

  @Test
  void aFolderThatGrewInStepsAndLostItsScoresEndsTheSame() throws IOException {
    Path out = scratch.resolve("steps");
    succeeding("run", job, "--out", out, "--set", "precision=none", "--set", "runs=1000");
    List<Path> runs = Folders.list(out.resolve("runs"));
    assertThat(succeeding("report", out, "--estimator", "reduced").err()).contains(CHAINS);
    assertThat(Folders.list(out.resolve("runs"))).isEqualTo(runs);

    List<CSVRecord> frontier = Folders.export(out, "frontier");
    double error = 0;
    for (String metric : List.of("sensitivity", "specificity")) {
      error += number(frontier.get(2), metric) - number(frontier.get(5), metric);
    }
    assertThat(number(Folders.export(out, "paired").get(2), "difference"))
        .isCloseTo(error, within(1e-9));

    assertThat(succeeding("run", job, "--out", out, "--master", "local[1]").err())
        .doesNotContain(CHAINS, "Simulating");
    Folders.assertSameExports(out, clean);

    Files.write(Folders.list(out.resolve("reduced/runs")).get(0), new byte[] {1, 2, 3});
    for (Path kept : Folders.list(out.resolve("estimates"))) {
      Files.delete(kept);
    }
    assertThat(succeeding("report", out).err()).contains(CHAINS);
    Folders.assertSameExports(out, clean);
  }

  @Test
  void enrichedRunsAreWeightedPairedAmongThemselvesAndResumeToTheSameBytes() throws IOException {
    Path rare =
        Files.writeString(
            scratch.resolve("rare.conf"),
            """
            estimator = reduced, runs = 301, threshold = 0.5, thresholds = [0.5], decoder = classical
            population = 24, cycles = 2, tests-per-cycle = 24, max-pool-size = 12
            truth { prevalence = 0.005%, sensitivity = 95%, specificity = 99% }
            grid.policy = [individual-once, dorfman]
            grid.sampling = [natural, enriched]
            """);
    Path whole = scratch.resolve("whole");
    var result = succeeding("run", rare, "--out", whole);
    assertThat(result.err()).contains("1 run in 834", "sampling = enriched");
    assertThat(result.out()).contains("sensitivity is withheld");
    for (CSVRecord row : Folders.export(whole, "frontier")) {
      if (row.get("sampling").equals("natural")) {
        assertThat(row.get("sensitivity") + row.get("sensitivity_se")).isEmpty();
      } else if (row.get("policy").equals("dorfman") && row.get("cycle").equals("2")) {
        assertThat(number(row, "patient_sensitivity")).isCloseTo(0.9025, within(0.07));
      }
    }
    assertThat(Folders.export(whole, "paired"))
        .filteredOn(row -> row.get("metric").equals("tests"))
        .hasSize(2)
        .allSatisfy(row -> assertThat(number(row, "difference")).isCloseTo(2.25 - 24, within(0.5)));

    Path steps = scratch.resolve("rare-steps");
    succeeding("run", rare, "--out", steps, "--set", "runs=75", "--set", "estimator=plain");
    succeeding("run", rare, "--out", steps, "--master", "local[1]");
    Folders.assertSameExports(steps, whole);

    Folder folder = Folder.at(whole.toString());
    String id =
        Jobs.load(rare.toString(), List.of("sampling=enriched"), Source.LOCAL)
            .scenarios()
            .get(0)
            .id();
    Map<Integer, Run> stored = StoredRuns.of(folder, Inventory.of(folder, 1), id);
    double somebody = 1 - Math.pow(1 - 0.00005, 24);
    assertThat(stored.get(1).weight()).isCloseTo(2 * somebody, within(1e-12));
    assertThat(stored.get(2).weight()).isCloseTo(2 * (1 - somebody), within(1e-12));
    succeeding("replay", whole, "--scenario", id, "--run", 7);
  }

  @Test
  void theLoadsTableCountsWhoWasFoundInEachBand() throws IOException {
    Scenario scenario = Jobs.load(job.toString(), List.of(), Source.LOCAL).scenarios().get(1);
    double weak = 0;
    double found = 0;
    for (int number = 1; number <= 900; number++) {
      Run run = scenario.experiment().run(1, number);
      double[] ct = scenario.experiment().ct(1, number);
      for (int i = 0; i < ct.length; i++) {
        if (run.truth()[i] && ct[i] == 36.5) {
          weak++;
          found += run.cycles().get(0).decoding().marginal()[i] > 0.3 ? 1 : 0;
        }
      }
    }
    List<CSVRecord> bands = headline("loads").subList(6, 12);
    assertThat(bands)
        .extracting(row -> number(row, "patients") > 0)
        .containsExactly(true, false, false, true, false, true);
    assertThat(number(bands.get(5), "ct_above")).isEqualTo(36);
    assertThat(number(bands.get(5), "patients")).isEqualTo(weak);
    assertThat(number(bands.get(5), "patient_sensitivity")).isCloseTo(found / weak, within(1e-9));
  }

  private static List<CSVRecord> headline(String table) throws IOException {
    return Folders.export(clean, table).stream()
        .filter(row -> row.get("threshold").equals("0.3"))
        .toList();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void readingsAreStoredScoredAgainLaterAndReplayed() throws IOException {
    Path ct =
        Files.writeString(
            scratch.resolve("ct.conf"),
            """
     estimator = reduced, runs = 60, population = 16, cycles = 2, tests-per-cycle = 8, decoder = ct
     truth { prevalence = 25%, viral-load.ct = sars-cov-2 }
     grid.policy = [p, array], policies.p = [{ selector = array, side = 4 }, doubtful]
     """);
    Path whole = scratch.resolve("ct-whole");
    succeeding("run", ct, "--out", whole);
    Path steps = scratch.resolve("ct-steps");
    succeeding("run", ct, "--out", steps, "--set", "runs=25", "--set", "estimator=plain");
    succeeding("run", ct, "--out", steps, "--master", "local[1]");
    Folders.assertSameExports(steps, whole);

    Scenario scenario = Jobs.load(ct.toString(), List.of(), Source.LOCAL).scenarios().get(0);
    Folder folder = Folder.at(whole.toString());
    assertThat(
            StoredRuns.of(folder, Inventory.of(folder, 1), scenario.id())
                .get(3)
                .cycles()
                .get(0)
                .results())
        .anyMatch(result -> result.ct().isPresent())
        .isEqualTo(scenario.experiment().run(1, 3).cycles().get(0).results());
    assertThat(succeeding("replay", whole, "--scenario", scenario.id(), "--run", 3).out())
        .contains("as read", "Identical");
  }

  @Test
  void aLabWithViralLoadsIsDrawnBesideItsTwinWithIndependentErrors() throws IOException {
    Path twins =
        Files.writeString(
            scratch.resolve("twins.conf"),
            """
   runs = 20, population = 12, cycles = 1, policy = dorfman, truth.prevalence = 30%
   grid.truth = [{ viral-load { ct = 20, noise = 0 } }, { sensitivity = 1 }]
   """);
    Path out = scratch.resolve("twins");
    succeeding("run", twins, "--out", out);
    assertThat(out.resolve("figures/twins-loads.svg")).isNotEmptyFile();
  }
}
