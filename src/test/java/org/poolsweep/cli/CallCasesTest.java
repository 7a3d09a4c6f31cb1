package org.poolsweep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plates on which a probable infection is easily released, or an error understated. */
class CallCasesTest {
  private static final Path CASES = Path.of("src/test/resources/org/poolsweep/call-cases");
  private static final String DECODE =
      "decode --job job.conf --pools pools.csv --results results.csv";

  private static Bench.Output decode(String name, String line) {
    Path folder = CASES.resolve(name);
    return new Bench(folder)
        .run(line + (Files.exists(folder.resolve("risks.csv")) ? " --risks risks.csv" : ""));
  }

  @ParameterizedTest
  @CsvSource({"learnt-prevalence, 0, 32", "one-riskier, 1, 47"})
  void aPoolThatThePositiveCallsDoNotExplainIsRetested(String name, int positive, int retest) {
    List<List<String>> rows = decode(name, DECODE).rows();
    assertThat(rows).filteredOn(row -> row.get(2).equals("positive")).hasSize(positive);
    assertThat(rows).filteredOn(row -> row.get(2).equals("retest")).hasSize(retest);
  }

  @Test
  void aReadingOutsideTheAssumedLoadsIsEvidenceAndIsNamed() {
    Bench.Output pooled = decode("strong-reading", DECODE);
    assertThat(pooled.rows()).filteredOn(row -> row.get(2).equals("positive")).hasSize(16);
    assertThat(pooled.err()).containsPattern("stronger than the assumed viral loads.*: pool 'A'\n");
    Bench.Output alone = decode("strong-reading", DECODE.replace(".csv", "-alone.csv"));
    assertThat(alone.probabilities().get("S1"))
        .isGreaterThanOrEqualTo(alone.probabilities().get("S2"))
        .isGreaterThan(0.9);
    assertThat(alone.err()).containsPattern("stronger than the assumed viral loads.*: pool 'A'\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"contradiction", "contradiction-risks"})
  void thePrintedErrorIsTrue(String name) throws IOException {
    Bench.Output output = decode(name, DECODE);
    Matcher stated = Pattern.compile("error at most (0\\.00\\d+)").matcher(output.err());
    assertThat(stated.find()).as(output.err()).isTrue();
    List<String> exact = Files.readAllLines(CASES.resolve(name).resolve("exact.csv"));
    for (String line : exact.subList(1, exact.size())) {
      String[] cells = line.split(",", -1);
      double off = Math.abs(output.probabilities().get(cells[0]) - Double.parseDouble(cells[1]));
      assertThat(off)
          .as(cells[0])
          .isLessThan(0.002)
          .isLessThan(Double.parseDouble(stated.group(1)) + 5e-5);
    }
  }

  @Test
  void theDefaultParticlesMeanTheSameStatedOrNot() {
    Bench.Output unstated = decode("contradiction", DECODE);
    assertThat(decode("contradiction", DECODE + " --set smc.particles=10000")).isEqualTo(unstated);
    assertThat(decode("contradiction", DECODE + " --set smc.particles=10000 --set decoder=auto"))
        .isEqualTo(unstated);
  }

  @Test
  void manySamplesNeedTheMemoryOfASamplerOnlyIfOneRuns(@TempDir Path folder) {
    Bench bench = new Bench(folder);
    bench.write(
        "pools.csv",
        IntStream.range(0, 7000)
            .mapToObj(i -> "P" + i / 10 + ",S" + i)
            .collect(joining("\n", "pool,sample\n", "")));
    bench.write(
        "results.csv",
        IntStream.range(0, 700)
            .mapToObj(i -> "P" + i + (i % 9 == 0 ? ",pos" : ",neg"))
            .collect(joining("\n", "pool,result\n", "")));
    String line =
        "decode --pools pools.csv --results results.csv --set truth.prevalence=0.5% --set smc.particles=1000000";
    assertThat(bench.run(line).rows()).hasSize(7000);
    assertThat(bench.run(line + " --set decoder=smc").refusal())
        .contains("sampling 7,000 samples would need about")
        .doesNotContain("--set population");
    assertThat(bench.run(line + " --set decoder=exact").refusal())
        .contains("up to 25, not 7000")
        .doesNotContain("--set population");
  }
}
