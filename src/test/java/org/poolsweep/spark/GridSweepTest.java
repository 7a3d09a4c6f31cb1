package org.poolsweep.spark;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FileUtils;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A grid that is too large to list, whose frontier is written in parts. */
class GridSweepTest {
  private static final String SMALL =
      "population = 16, tests-per-cycle = 4, cycles = 2, decoder = lbp, threshold = 20%\n";

  @TempDir static Path scratch;
  private static SparkSession spark;
  private static final AtomicInteger TASKS = new AtomicInteger();
  private static Path job;
  private static Path clean;
  private static String printed;

  /** In a session with Spark's default of 200 partitions. */
  @BeforeAll
  static void sweep() throws IOException {
    spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskStart(SparkListenerTaskStart task) {
                TASKS.incrementAndGet();
              }
            });
    job =
        Files.writeString(
            scratch.resolve("grid.conf"),
            SMALL
                + """
            runs = 40, test-price = 0.5, thresholds = %s
            grid {
              policy = [dorfman, random, { selector = individual }]
              truth.prevalence = { from = 0, to = 24%%, count = 13 }
              assumed.prevalence = [5%%, 10%%, 20%%]
              max-pool-size = [4, 8]
            }
            """
                    .formatted(IntStream.range(1, 100).mapToObj(i -> i + "%").toList()));
    clean = scratch.resolve("clean");
    printed = succeeding("run", job, "--out", clean).out();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static double number(CSVRecord row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  @Test
  void thePartsOfATableAreJoinedInOrder() throws IOException {
    List<CSVRecord> csv = Folders.export(clean, "frontier");

    assertThat(csv).hasSize(234 * 2 * 99);
    assertThat(
            spark
                .read()
                .parquet(clean.resolve("frontier").toString())
                .coalesce(1)
                .select("scenario_id")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .isEqualTo(csv.stream().map(row -> row.get("scenario_id")).toList());
  }

  @Test
  void regretsFollowFromTheFrontier() throws IOException {
    Map<String, Double> errors = new HashMap<>();
    Folders.export(clean, "frontier").stream()
        .filter(row -> row.get("cycle").equals("2") && row.get("threshold").equals("0.2"))
        .forEach(
            row ->
                errors.put(
                    row.get("scenario_id"),
                    2 - number(row, "patient_sensitivity") - number(row, "patient_specificity")));
    var cells =
        Folders.export(clean, "regret").stream().collect(groupingBy(row -> row.get("cell")));

    assertThat(cells).hasSize(78);
    for (List<CSVRecord> cell : cells.values()) {
      ToDoubleFunction<CSVRecord> cost =
          row -> errors.get(row.get("scenario_id")) + 0.5 * number(row, "tests") / 16;
      double least = cell.stream().mapToDouble(cost).min().orElseThrow();
      for (CSVRecord row : cell) {
        if (Double.isNaN(least)) {
          assertThat(row.get("cost") + row.get("regret") + row.get("verdict")).isEmpty();
        } else {
          double regret = cost.applyAsDouble(row) - least;
          assertThat(number(row, "regret")).isCloseTo(regret, within(1e-9));
          assertThat(row.get("verdict"))
              .isEqualTo(
                  regret < 1e-9
                      ? "best"
                      : regret < 2.5 * number(row, "regret_se") ? "tie" : "behind");
          assertThat(number(row, "tests_floor")).isLessThan(number(row, "tests"));
        }
      }
    }
  }

  @Test
  void theOverviewSumsThemUp() throws IOException {
    var methods =
        Folders.export(clean, "regret").stream()
            .filter(row -> !row.get("verdict").isEmpty())
            .collect(groupingBy(row -> row.get("method")));

    assertThat(Folders.export(clean, "overview"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              List<CSVRecord> own = methods.get(row.get("method"));
              DoubleSummaryStatistics regrets =
                  own.stream().mapToDouble(r -> number(r, "regret")).summaryStatistics();
              assertThat(number(row, "withheld")).isEqualTo(78 - own.size()).isPositive();
              assertThat(own)
                  .filteredOn(r -> r.get("verdict").equals("best"))
                  .hasSize((int) number(row, "best"));
              assertThat(own)
                  .filteredOn(r -> r.get("verdict").equals("tie"))
                  .hasSize((int) number(row, "tied"));
              assertThat(number(row, "mean_regret")).isCloseTo(regrets.getAverage(), within(1e-9));
              assertThat(own)
                  .filteredOn(r -> r.get("scenario_id").equals(row.get("worst_scenario_id")))
                  .extracting(r -> number(r, "regret"))
                  .containsExactly(regrets.getMax());
            });
    assertThat(printed)
        .contains("is best most often", "The safest assumption", "plus 50 points", "is withheld in")
        .doesNotContain("sens. at");
    assertThat(Folders.list(clean.resolve("figures")))
        .extracting(file -> file.getFileName().toString())
        .containsExactly(
            "grid-effects.png", "grid-effects.svg", "grid-winners.png", "grid-winners.svg");
  }

  @Test
  void checkAndStatusSumUpUnlessAskedForAll() {
    assertThat(succeeding("status", clean).out())
        .hasLineCount(6)
        .containsPattern("random +78 +78 +3,120 +0");
    assertThat(succeeding("status", clean, "--all").out()).hasLineCount(237);
    assertThat(succeeding("check", job, "--pilot", "0").out())
        .containsPattern("random +78 ")
        .contains("234 scenarios, 9,360 runs");
  }

  @Test
  void keptEstimatesServeAnExtensionAndMayBeDamagedOrDeleted() throws IOException {
    Path out = scratch.resolve("steps");
    succeeding("run", job, "--out", out, "--set", "grid.truth.prevalence={from=0,to=22%,count=12}");
    List<Path> kept = Folders.list(out.resolve("estimates"));
    long before = FileUtils.sizeOfDirectory(out.resolve("estimates").toFile());
    succeeding("run", job, "--out", out);

    assertThat(Folders.list(out.resolve("estimates"))).containsAll(kept);
    assertThat(FileUtils.sizeOfDirectory(out.resolve("estimates").toFile()))
        .isBetween(before + 1, before * 5 / 4);
    Folders.assertSameExports(out, clean);

    byte[] bytes = Files.readAllBytes(kept.get(0));
    bytes[bytes.length / 2]++;
    Files.write(kept.get(0), bytes);
    Files.delete(kept.get(kept.size() - 1));
    succeeding("report", out);
    Folders.assertSameExports(out, clean);
  }

  @Test
  void aSmallJobTakesFewTasksAndNoneWhenNothingIsNew() throws Exception {
    Path small =
        Files.writeString(
            scratch.resolve("small.conf"), SMALL + "runs = 30, grid.policy = [dorfman, random]");
    List<Integer> tasks = new ArrayList<>();
    for (int time = 0; time < 2; time++) {
      spark.sparkContext().listenerBus().waitUntilEmpty();
      TASKS.set(0);
      succeeding("run", small, "--out", scratch.resolve("small"));
      spark.sparkContext().listenerBus().waitUntilEmpty();
      tasks.add(TASKS.get());
    }
    assertThat(tasks.get(0)).isBetween(1, 12);
    assertThat(tasks.get(1)).isZero();
  }

  @Test
  void likePlainStopsEachScenarioAtTheErrorsOfSoManyPlainRuns() throws IOException {
    Path small =
        Files.writeString(
            scratch.resolve("like.conf"),
            SMALL
                + "thresholds = [20%], runs = 3000, policy = dorfman, grid.truth.prevalence = [3%, 15%]");
    succeeding("run", small, "--out", scratch.resolve("plain"));
    succeeding(
        "run", small, "--out", scratch.resolve("like"), "--set", "precision.like-plain=3000");

    List<CSVRecord> plain = Folders.export(scratch.resolve("plain"), "frontier");
    List<CSVRecord> like = Folders.export(scratch.resolve("like"), "frontier");
    assertThat(Folders.export(scratch.resolve("like"), "summary"))
        .allMatch(row -> row.get("stopped_by").equals("precision"))
        .anyMatch(row -> number(row, "runs") < 3000);
    for (int i = 0; i < like.size(); i++) {
      if (like.get(i).get("cycle").equals("2") && like.get(i).get("threshold").equals("0.2")) {
        for (String error : List.of("sensitivity_se", "specificity_se")) {
          // The plain error was itself estimated, from fewer runs.
          assertThat(number(like.get(i), error)).isLessThan(1.15 * number(plain.get(i), error));
        }
      }
    }
  }
}
