package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poolsweep.spark.Command.failing;
import static org.poolsweep.spark.Command.succeeding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.design.SelectorPlugin;
import org.poolsweep.plugin.Interpreters;

/** The files of --plugin in sweeps. The commands share one session, which uses Kryo. */
class ProgramSweepTest {
  private static final String PROGRAM =
      """
      import random, time, poolsweep
      @poolsweep.selector("mine")
      def mine(request):
          %s
          return [random.sample(range(request.population), 3) for _ in range(request.wanted)]
      @poolsweep.decoder("echo", wants=["marginal"])
      def echo(request):
          end = time.process_time() + request.options.get("burn", 0)
          while time.process_time() < end: pass
          return request.marginal
      poolsweep.serve()
      """;
  private static final String SMALL =
      "population = 10, cycles = 2, tests-per-cycle = 3, smc.particles = 100, truth.prevalence = 0.2\n";

  private static SparkSession spark;

  @TempDir Path scratch;

  @BeforeAll
  static void start() {
    Interpreters.needPython();
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    if (spark != null) {
      spark.stop();
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  @Test
  void aProgramIsAskedOnceForWhatTruthsHaveInCommonAndEachRunIsChargedForIt() throws IOException {
    Path log = scratch.resolve("asked");
    Path program =
        write(
            "mine.py",
            PROGRAM.formatted("if not request.results: open(r'" + log + "', 'a').write('x')"));
    Path job =
        write(
            "job.conf",
            SMALL
                + "runs = 6, policy = mine, decoder = {decoder = echo, burn = 0.02}, assumed.prevalence = 0.2, grid.truth.prevalence = [0.2, 0.201, 0.202]");
    succeeding("run", job, "--out", scratch.resolve("out"), "--plugin", program);

    assertThat(log).hasSize(6);
    assertThat(
            spark
                .read()
                .parquet(scratch.resolve("out/runs").toString())
                .select("cpu_seconds")
                .collectAsList())
        .hasSize(18)
        .allMatch(row -> row.getDouble(0) > 0.02);
  }

  @Test
  void aProgramFailsWithItsReplayCommandAndIsMendedAndEdited() throws IOException {
    Path job = write("job.conf", SMALL + "runs = 6, policy = mine");
    Path program = write("my program.py", PROGRAM.formatted("raise ValueError('my bug')"));
    Path out = scratch.resolve("out");
    assertThat(failing(2, "run", job, "--out", out)).contains("'mine' is not a policy", "--plugin");

    String message = failing(1, "run", job, "--out", out, "--plugin", program);
    assertThat(message).contains("ValueError: my bug", "--run 1 --plugin '" + program + "'");
    String id = message.replaceFirst("(?s).*--scenario (\\w+).*", "$1");
    Object[] replay = {"replay", out, "--scenario", id, "--run", 1, "--plugin", program};
    assertThat(failing(1, replay)).contains("ValueError: my bug");

    write("my program.py", PROGRAM.formatted("pass"));
    succeeding("run", job, "--out", out, "--plugin", program);
    assertThat(succeeding(replay).out()).contains("Identical");
    assertThat(failing(2, "replay", out, "--scenario", id, "--run", 1)).contains("--plugin");

    write("my program.py", PROGRAM.formatted("random.random()"));
    assertThat(failing(1, replay)).contains("differs from the stored run");
    succeeding("run", job, "--out", out, "--plugin", program);
    assertThat(out.resolve("superseded")).isNotEmptyDirectory();
    assertThat(succeeding(replay).out()).contains("Identical");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void anEntrantThatChangesMoreThanItsMethodHasNoRankAndEqualsTie() throws IOException {
    Path job =
        write(
            "suite.conf",
            SMALL + "runs = 40, version = 3, decoder = lbp, tracks.one.policy = dorfman");
    Path out = scratch.resolve("out");
    String printed =
        succeeding(
                "run",
                job,
                "--out",
                out,
                "--set=runs=41",
                "--set=entrants=[{ decoder = exact }, { policy = individual, tests-per-cycle = 10 }, { truth.sensitivity = 1 }]")
            .out();

    assertThat(printed)
        .contains("version 3, with overrides", "individual is out of competition on one", "1= >");
    assertThat(spark.read().option("header", true).csv(out + "/standings.csv").collectAsList())
        .extracting(row -> row.<String>getAs("rank"))
        .containsExactly("1", "1", null, null);
  }

  @Test
  void aSuiteAddsEntrantsToStoredRivalsAndOpensWithTheStandings() throws IOException {
    Path job =
        write(
            "suite.conf",
            SMALL
                + """
                runs = 40, policy = dorfman, version = 3, test-price = 0.5
                tracks.easy { grid.policy = [dorfman, individual-once], tests-per-cycle = 10 }
                tracks.rare { truth.prevalence = 1%, sampling = enriched, estimator = reduced }
                """);
    Path out = scratch.resolve("out");
    // The entrants are stated, or else these commands' faulty selector would be one.
    assertThat(succeeding("run", job, "--out", out, "--set=entrants=[]").out())
        .startsWith("Standings (suite version 3)\n\nThe least cost is that of ")
        .doesNotContain("entrant  ");
    Path program = write("mine.py", PROGRAM.formatted("pass"));
    String entrants = "--set=entrants=[mine, { decoder = echo }]";
    Command entered = succeeding("run", job, "--out", out, "--plugin", program, entrants);
    assertThat(entered.err()).contains("Already stored: 120 of 280 runs");
    assertThat(entered.out()).containsPattern("best rival, echo .*rare");
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence("<h2>Standings", "best rival, mine ", "<h2>track-easy");

    Dataset<Row> standings =
        spark.read().option("header", true).option("inferSchema", true).csv(out + "/standings.csv");
    List<Row> easy = standings.where("track = 'easy'").collectAsList();
    assertThat(easy).extracting(row -> row.<Double>getAs("cost")).hasSize(4).isSorted();
    Row best =
        easy.stream().filter(row -> row.getAs("role").equals("rival")).findFirst().orElseThrow();
    Row mine = standings.where("track = 'easy' AND policy = 'mine'").first();
    assertThat(mine.<String>getAs("rival_id")).isEqualTo(best.getAs("scenario_id"));
    for (String measure : List.of("cost", "error", "tests", "rounds", "seconds")) {
      assertThat(mine.<Double>getAs(measure + "_difference"))
          .isCloseTo(mine.<Double>getAs(measure) - best.<Double>getAs(measure), within(1e-8))
          .isBetween(mine.getAs(measure + "_low"), mine.getAs(measure + "_high"));
    }
    assertThat(mine.<Double>getAs("cost"))
        .isCloseTo(
            mine.<Double>getAs("patient_error") + 0.05 * mine.<Double>getAs("tests"), within(1e-9));
    assertThat(
            standings
                .where("track = 'easy' AND decoder = 'echo'")
                .first()
                .<String>getAs("rival_id"))
        .isEqualTo(
            standings
                .where("track = 'easy' AND role = 'rival' AND policy = 'dorfman'")
                .first()
                .getAs("scenario_id"));
    Row rare = standings.where("track = 'rare' AND policy = 'mine'").first();
    Row dorfman = standings.where("track = 'rare' AND role = 'rival'").first();
    assertThat(rare.<Double>getAs("rounds_difference"))
        .isGreaterThan(0.5)
        .isCloseTo(rare.<Double>getAs("rounds") - dorfman.<Double>getAs("rounds"), within(1e-8));
    spark.read().parquet(out + "/runs").createOrReplaceTempView("stored");
    Row seconds =
        spark
            .sql(
                """
                SELECT avg(a.cpu_seconds), stddev(a.cpu_seconds - b.cpu_seconds) / sqrt(40)
                FROM stored a JOIN stored b USING (run) WHERE a.scenario_id = ? AND b.scenario_id = ?
                """,
                new Object[] {mine.getAs("scenario_id"), best.getAs("scenario_id")})
            .first();
    assertThat(mine.<Double>getAs("seconds")).isCloseTo(seconds.getDouble(0), within(1e-9));
    double t39 = 2.0226909;
    assertThat(mine.<Double>getAs("seconds_high") - mine.<Double>getAs("seconds_low"))
        .isCloseTo(2 * t39 * seconds.getDouble(1), within(1e-8));
  }

  @Test
  void aSessionRacesAProgramAndAJarFromText() throws IOException {
    Path classes = scratch.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(SelectorPlugin.class.getName()), "example.Suspects");
    String jar = scratch.resolve("suspects.jar").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", classes.toString(), ".");
    List<String> plugins = List.of(write("mine.py", PROGRAM.formatted("pass")).toString(), jar);
    String out = scratch.resolve("out").toString();

    assertThatThrownBy(
            () -> Poolsweep.runText(spark, "runs = 1\ncycle = 2", out, List.of(), plugins))
        .hasMessage("<job>:2: cycle: unknown key; did you mean cycles?");
    Map<String, Dataset<Row>> tables =
        Poolsweep.runText(
            spark,
            SMALL
                + """
                runs = 20, decoder = { decoder = echo, burn = 0.01 }, grid.policy = [mine, suspects]
                choose { tests = 6, minimise = error, candidates = grid }
                """,
            out,
            List.of(),
            plugins);

    assertThat(tables.get("ranking").select("policy", "tests").collectAsList())
        .extracting(row -> row.getString(0) + " " + row.getDouble(1))
        .containsExactlyInAnyOrder("mine 6.0", "suspects 6.0");
    assertThat(tables.get("summary").select("estimator").first().getString(0)).isEqualTo("reduced");
    assertThat(tables.get("runs").selectExpr("avg(cpu_seconds)").first().getDouble(0))
        .isGreaterThan(0.018);
  }
}
