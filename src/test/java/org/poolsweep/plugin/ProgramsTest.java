package org.poolsweep.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.cli.Main;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Run;
import org.poolsweep.text.BadInputException;

/** The protocol, and what becomes of a program that breaks it. */
class ProgramsTest {
  /** Speaks the protocol without the helper. {@code %s} is the statement that answers. */
  private static final String BARE =
      """
      import json, os, random, subprocess, sys, time
      for count, line in enumerate(sys.stdin):
          request = json.loads(line)
          if request["ask"] == "hello":
              print(json.dumps({"selectors": ["Mine"], "decoders": ["mine"]}))
          else:
              print("thinking", file=sys.stderr)
              %s
      """;

  @TempDir Path folder;
  private PluginScope scope;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void needPython() {
    scope = PluginFiles.NONE.open();
    Interpreters.needPython();
  }

  @AfterEach
  void close() {
    scope.close();
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private void use(String... files) {
    scope.close();
    scope = Plugins.open(List.of(files), Source.LOCAL, PluginFiles.DEFAULT_TIMEOUT);
  }

  private static Scenario scenario(String... sets) {
    List<String> small = List.of("population=4", "cycles=2", "max-pool-size=3", "decoder=lbp");
    return Jobs.defaults(Stream.concat(small.stream(), Stream.of(sets)).toList())
        .scenarios()
        .get(0);
  }

  private int command(String... args) {
    return Main.execute(new PrintWriter(out), new PrintWriter(err), args);
  }

  private static final String UNDER_WAY =
      """
      import poolsweep
      @poolsweep.selector("chatty")
      def chatty(request):
          print("results so far:", len(request.results))
          return [[0, 1]]
      @poolsweep.selector("crashes")
      def crashes(request):
          return [request.results[5].pool]
      poolsweep.serve()
      """;

  @Test
  void whatAProgramPrintsReachesStandardError() throws IOException {
    String file = write("mine.py", UNDER_WAY);
    PrintStream before = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      assertThat(command("suggest", "--tests=1", "--set=policy=chatty", "--plugin", file)).isZero();
    } finally {
      System.setErr(before);
    }
    assertThat(printed.toString(UTF_8)).contains(file + ": results so far: 0");
  }

  @Test
  void checkFailsAfterACrashAndSaysWhatItNeverTried() throws IOException {
    String file = write("mine.py", UNDER_WAY);
    String job = write("job.conf", "population = 4, decoder = lbp, policy = crashes");

    assertThat(command("check", job, "--plugin", file)).isOne();
    assertThat(err.toString()).contains("IndexError").doesNotContain("never came to");
    assertThat(command("check", job, "--plugin", file, "--pilot=0")).isZero();
    assertThat(err.toString()).contains("the pilot never came to the selector crashes");
  }

  @Test
  void aRequestHoldsWhatTheLabKnowsAndNothingOfTheTruth() throws IOException {
    Path log = folder.resolve("log");
    use(
        write(
            "mine.py",
            """
            import json, poolsweep
            @poolsweep.selector("mine", wants=["marginal", "particles"])
            def mine(request):
                print("harmless under the helper")
                with open(request.options["log"], "a") as log:
                    print(json.dumps(request.fields), file=log)
                return [range(3), {3}, (1,)]
            poolsweep.serve()
            """));
    Run run =
        scenario(
                "policy=p",
                "policies.p=[{selector=mine, log=\"%s\", share=5%%, id=\"007\", on=true, list=[1]}]"
                    .formatted(log),
                "tests-per-cycle=2",
                "truth={prevalence=0.3, households {size=2, attack-rate=0.5}, sensitivity=0.7}",
                "assumed={prevalence=0.1, sensitivity.by-size=[0.9, 0.8]}")
            .experiment()
            .run(1, 1);
    JsonObject request = JsonParser.parseString(Files.readAllLines(log).get(1)).getAsJsonObject();
    assertThat(request.remove("seed").getAsLong()).isBetween(0L, (long) Integer.MAX_VALUE);
    assertThat(numbers(request.remove("marginal").getAsJsonArray()))
        .containsExactly(run.cycles().get(0).decoding().marginal());
    assertThat(
            request.remove("particles").getAsJsonArray().asList().stream()
                .mapToDouble(particle -> particle.getAsJsonObject().get("weight").getAsDouble())
                .sum())
        .isCloseTo(1, within(1e-9));
    JsonArray clusters = request.getAsJsonObject("assumed").remove("clusters").getAsJsonArray();
    JsonObject second = clusters.get(1).getAsJsonObject();
    assertThat(second.get("people")).hasToString("[2,3]");
    double[] counts = numbers(second.getAsJsonArray("counts"));
    assertThat(Arrays.stream(counts).sum()).isCloseTo(1, within(1e-12));
    assertThat(counts[1] / 2 + counts[2]).isCloseTo(0.1, within(1e-12));
    var results = run.cycles().get(0).results();
    assertThat(request)
        .isEqualTo(
            JsonParser.parseString(
                """
                {"ask": "select", "name": "mine", "population": 4,
                 "options": {"log": "%s", "share": 0.05, "id": "007", "on": true, "list": [1]},
                 "assumed": {"risks": [0.1, 0.1, 0.1, 0.1], "sensitivity": [0.9, 0.8, 0.8],
                             "specificity": [0.97, 0.97, 0.97]},
                 "results": [{"pool": [0, 1, 2], "positive": %s}, {"pool": [3], "positive": %s}],
                 "wanted": 1, "max_pool_size": 3, "queued": [[1]]}
                """
                    .formatted(log, results.get(0).positive(), results.get(1).positive())));
  }

  private static double[] numbers(JsonArray list) {
    return list.asList().stream().mapToDouble(number -> number.getAsDouble()).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          policy  | 1 / 0                                    | ended with status 1 and no answer
          policy  | os.close(1); time.sleep(60)              | closed its input or output
          policy  | print("debug 1"); print('{"pools": []}') | printed 'debug 1' in place of an answer
          policy  | print({"pools": []})                     | in place of an answer
          policy  | os.write(1, b'{"pools": []}\\nmore\\n')  | printed 'more' besides its one line
          policy  | print('{"pool": [[0]]}')                 | which has no "pools"
          policy  | print('{"pools": [0, 1]}')               | gave '0' in place of a pool
          policy  | print('{"pools": [[4]]}')                | person '4', but people are numbered from 0 to 3
          policy  | print('{"pools": [[-1]]}')               | chose the person '-1'
          policy  | print('{"pools": [[0.5]]}')              | chose the person '0.5'
          policy  | print('{"pools": [[]]}')                 | a pool of 0 people
          policy  | print('{"pools": [[0, 1, 2, 3]]}')       | a pool of 4 people, but pools hold 1 to 3
          policy  | print('{"pools": [[1, 1]]}')             | holds person 1 twice
          policy  | print(json.dumps({"pools": [[0]] * 10001})) | the limit is 10,000
          policy  | while True: os.write(1, b"1" * 65536)    | more than 4 MiB
          decoder | print('{"marginal": [0, NaN, 0, 0]}')    | answered with NaN
          decoder | print('{"marginal": [0, "NA", 0, 0]}')   | gave person 1 the probability '"NA"'
          decoder | print('{"marginal": [0, 0, 0, 1.5]}')    | gave person 3 the probability '1.5'
          decoder | print('{"marginal": [0.5]}')             | gave 1 probabilities for 4 people
          """)
  void aFaultIsNamedWithTheProgramsLastLines(String role, String statement, String cause)
      throws IOException {
    String file = write("mine.py", BARE.formatted(statement));
    use(file);
    assertThatThrownBy(() -> scenario("policy=random", role + "=mine").experiment().run(1, 1))
        .isInstanceOf(ProgramException.class)
        .hasMessageStartingWith(file + ": the ")
        .hasMessageContaining(cause)
        .hasMessageContaining("Its last lines:\n  thinking")
        .hasMessageNotContaining("/program/");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.py   | def (                                  | SyntaxError
          a.py   | print("loading")                       | printed 'loading' in place of an answer
          a.py   | import poolsweep; poolsweep.serve()    | offers nothing
          a.py   | print('{"selectors": "Dorfman"}')      | 'Dorfman' is a built-in's name
          a.py   | print('{"decoders": ["lbp"]}')         | 'lbp' is a built-in's name
          a.py   | print('{"decoders": ["a b"]}')         | offers 'a b', but a name is
          a.py   | print('{"decoders": ["a", "A"]}')      | offers 'a' twice
          a.py   | print('{"decoders": "a", "wants": {"a": "truth"}}') | 'truth' is not on offer
          a.py   | ``                                     | the file is empty
          a.jar  | text                                   | is not a jar
          a.conf | runs = 1                               | is not a program
          a.sh   | #!/no/such/interpreter                 | and no answer
          """)
  void aFileThatCannotServeIsBadInput(String name, String text, String cause) throws IOException {
    String file = write(name, text.startsWith("print('") ? "input(); " + text : text);
    assertThat(command("check", "jobs/quickstart.conf", "--plugin", file)).isEqualTo(2);
    assertThat(err.toString()).startsWith(file + ": ").contains(cause).doesNotContain("\tat ");
  }

  @Test
  void twoFilesMayNotShareANameButOneMayBeGivenTwice() throws IOException {
    String first = write("a.py", BARE.formatted("pass"));
    String second = write("b.py", BARE.formatted("break"));
    use(first, first);
    assertThat(Plugins.selectorNames()).containsExactly("mine");
    use(first, second);
    assertThatThrownBy(Plugins::selectorNames)
        .hasMessage("the plugins %s and %s are both named 'mine'", first, second);
  }

  @Test
  void theRevisionFollowsTheBytesAndNotTheFilesName() throws IOException {
    use(write("a.py", BARE.formatted("pass")));
    Scenario scenario = scenario("policy=mine");
    String revision = Revision.of(scenario);
    use(write("b.py", BARE.formatted("pass")));
    assertThat(Revision.of(scenario)).isEqualTo(revision);
    use(write("b.py", BARE.formatted("pass # edited")));
    assertThat(scenario("policy=mine").id()).isEqualTo(scenario.id());
    assertThat(Revision.isOutdated(scenario, revision)).isTrue();
    scope.close();
    assertThatThrownBy(scenario::experiment)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--plugin");
  }

  @Test
  void theTimeOfAProgramAndOfItsChildrenCounts() throws IOException {
    String burn = "import time\\nwhile time.process_time() < 0.2: pass";
    use(
        write(
            "mine.py",
            BARE.formatted(
                "subprocess.run([sys.executable, '-c', '%s']); end = time.process_time() + 0.2\n        while time.process_time() < end: pass\n        print('{\"pools\": []}')"
                    .formatted(burn))));
    scenario("policy=mine", "cycles=1").experiment().run(1, 1);
    assertThat(scope.programSeconds()).isGreaterThan(OS.LINUX.isCurrentOs() ? 0.35 : 0.15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          random.Random(request["seed"]).randrange(70) | false
          random.SystemRandom().randrange(70)          | true
          count % 70                                   | true
          """)
  void checkFindsAProgramThatAnswersInTwoWays(String person, boolean found) throws IOException {
    String file =
        write("mine.py", BARE.formatted("print(json.dumps({'pools': [[%s]]}))".formatted(person)));
    String job = write("job.conf", "policy = mine, decoder = lbp, runs = 1");
    assertThat(command("check", job, "--plugin", file, "--pilot=60")).isZero();
    assertThat(err.toString().contains("the selector Mine answered one request in two ways"))
        .as("%s", err)
        .isEqualTo(found);
  }

  @Test
  void aLabDecodesAndSuggestsWithAProgram() throws IOException {
    String file =
        write(
            "mine.py",
            """
            import poolsweep
            @poolsweep.decoder("share")
            def share(request):
                return [sum(r.positive / len(r.pool) for r in request.results if i in r.pool)
                        for i in range(request.population)]
            @poolsweep.selector("likeliest", wants=["marginal"])
            def likeliest(request):
                return [[request.marginal.index(max(request.marginal))]]
            poolsweep.serve()
            """);
    String pools = "--pools=" + write("pools.csv", "pool,sample\nA,x\nA,y\nB,z\n");
    String results = "--results=" + write("results.csv", "pool,result\nA,positive\nB,positive\n");
    assertThat(command("decode", pools, results, "--plugin", file, "--set=decoder=share")).isZero();
    assertThat(out.toString()).contains("z,1.000000", "x,0.500000");
    assertThat(
            command(
                "suggest",
                "--tests=1",
                pools,
                results,
                "--plugin",
                file,
                "--set=decoder=share",
                "--set=policy=likeliest"))
        .isZero();
    assertThat(out.toString().strip()).endsWith(",z");
  }

  /** The program and its child write their process ids, and then never end. */
  private String hanging(Path ids) throws IOException {
    return write(
        "mine.py",
        BARE.formatted(
            "child = subprocess.Popen(['sleep', '600']); open('%s', 'w').write(f'{os.getpid()} {child.pid} {sys.argv[0]} .'); time.sleep(600)"
                .formatted(ids)));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aHangEndsAtTheTimeLimitAndLeavesNothing() throws IOException, InterruptedException {
    Path ids = folder.resolve("ids");
    scope.close();
    scope = Plugins.open(List.of(hanging(ids)), Source.LOCAL, Duration.ofSeconds(3));
    assertThatThrownBy(() -> scenario("policy=mine").experiment().run(1, 1))
        .hasMessageContainingAll("gave no answer in 3 s", "thinking");
    assertThat(PluginScope.files().arguments()).endsWith("--plugin-timeout", "3s");
    assertGone(ids);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBusyProgramEndsWithAKilledJvm() throws IOException, InterruptedException {
    Path ids = folder.resolve("ids");
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            Main.class.getName(),
            "suggest",
            "--tests=1",
            "--set=policy=mine",
            "--plugin=" + hanging(ids));
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process jvm = builder.start();
    try {
      while (!Files.exists(ids) || !Files.readString(ids).endsWith(" .")) {
        assertThat(jvm.waitFor(50, TimeUnit.MILLISECONDS)).isFalse();
      }
    } finally {
      jvm.destroyForcibly();
    }
    assertGone(ids);
  }

  private static void assertGone(Path ids) throws IOException, InterruptedException {
    String[] words = Files.readString(ids).split(" ", -1);
    // A process that has ended has no folder to work in, even before it is waited for.
    List<Path> traces =
        List.of(
            Path.of("/proc", words[0], "cwd"),
            Path.of("/proc", words[1], "cwd"),
            Path.of(words[2]));
    for (int i = 0; i < 600 && traces.stream().anyMatch(Files::exists); i++) {
      Thread.sleep(50);
    }
    assertThat(traces).noneMatch(Files::exists);
  }
}
