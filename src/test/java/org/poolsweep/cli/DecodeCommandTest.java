package org.poolsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.cli.Bench.Output;
import org.poolsweep.job.Jobs;

class DecodeCommandTest {
  private static final String FILES = "decode --pools pools --results results ";

  private final Bench bench;

  DecodeCommandTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private Output decode(String pools, String results, String options) {
    bench.write("pools", pools);
    bench.write("results", "pool,result / " + results);
    return bench.run(FILES + options);
  }

  /** Bayes' rule for a member of one positive pool, at the default 85% and 97%. */
  private static double inPositivePool(double risk, double othersClean) {
    double clean = (1 - risk) * othersClean;
    return risk * 0.85 / (0.85 * (1 - clean) + 0.03 * clean);
  }

  @Test
  void givesBayesRuleUnderTheLabsNames() {
    Output output = decode("pool,sample / A,<b> / B,=1+1 / B,\"Lee, Ann\"", "a,neg / b,pos", "");
    assertThat(output.out())
        .isEqualTo(
            """
            sample,probability,call
            '=1+1,0.386539,positive
            "Lee, Ann",0.386539,positive
            <b>,0.008073,negative
            """);
    assertThat(inPositivePool(0.05, 0.95)).isCloseTo(0.386539, within(1e-6));
    assertThat(output.err())
        .contains("decoder: exact", "prevalence 0.05")
        .doesNotContain("warning");
  }

  @Test
  void aPoolTestedTwiceCountsTwiceAndAnUnusableResultNotAtAll() {
    Output output =
        decode("pool,sample / A,a / B,b / C,c / D,d", "A,pos / B,invalid / C, / A,pos", "");
    double odds = 0.05 / 0.95 * Math.pow(0.85 / 0.03, 2);
    assertThat(output.probabilities().get("a")).isCloseTo(odds / (1 + odds), within(1e-6));
    assertThat(output.rows()).contains(List.of("b", "0.050000", "untested"));
    assertThat(output.err())
        .contains(
            "warning: results:3: left out the result of pool 'B', which is 'invalid'",
            "warning: results:4: left out the result of pool 'C', which is blank",
            "warning: no result yet for 1 pool: 'D'");
  }

  @Test
  void isExactForManySamplesInSeparatePools() {
    var pools = new StringBuilder("pool,sample");
    var results = new StringBuilder("0,pos");
    IntStream.range(0, 400).forEach(i -> pools.append(" / " + i / 8 + ",S" + i));
    IntStream.range(1, 50).forEach(i -> results.append(" / " + i + ",neg"));
    Output output = decode(pools.toString(), results.toString(), "");
    assertThat(output.err()).contains("decoder: exact");
    assertThat(output.probabilities().get("S7"))
        .isCloseTo(inPositivePool(0.05, Math.pow(0.95, 7)), within(1e-6));
  }

  @Test
  void samplesALargePoolToWithinItsStatedError() {
    var pools = new StringBuilder("pool,sample");
    IntStream.range(0, 30).forEach(i -> pools.append(" / A,S" + i));
    Output output = decode(pools.toString(), "A,pos", "--set decoder=smc");
    assertThat(output.err()).contains("decoder: smc");
    assertThat(output.probabilities().values())
        .allSatisfy(
            p -> assertThat(p).isCloseTo(inPositivePool(0.05, Math.pow(0.95, 29)), within(0.01)));
    assertThat(bench.run(FILES + "--set decoder=smc").out()).isEqualTo(output.out());
  }

  /** 384 samples, each in one of 8 pools in each of 6 layers, laid out as P-BEST's files are. */
  @Test
  void findsTwoCarriersOfAPlateInEitherLayout() throws IOException {
    var byPool = new StringBuilder("pool\t sample\n");
    var bySample = new StringBuilder();
    boolean[] positive = new boolean[49];
    for (int sample = 1; sample <= 384; sample++) {
      bySample.append("sample_" + sample + "\t");
      for (int layer = 0; layer < 6; layer++) {
        // Horner's rule over GF(8), with the sample's octal digits as coefficients.
        int value = 0;
        for (int shift = 6; shift >= 0; shift -= 3) {
          value = times(value, layer) ^ ((sample >> shift) & 7);
        }
        int pool = 8 * layer + value + 1;
        byPool.append(pool + "\t " + sample + "\n");
        bySample.append(pool + "\t");
        positive[pool] |= sample == 19 || sample == 300;
      }
      bySample.append("\n");
    }
    bench.write("by-pool.txt", byPool.toString());
    bench.write("by-sample.txt", bySample.toString());
    try (OutputStream out = Files.newOutputStream(bench.folder().resolve("ct.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Sheet1");
      sheet.value(0, 0, "pool number");
      sheet.value(0, 1, "C(t) E");
      for (int pool = 1; pool <= 48; pool++) {
        sheet.value(pool, 0, pool);
        sheet.value(pool, 1, positive[pool] ? 28 + pool / 10.0 : 0);
      }
    }
    bench.write("job", "truth { prevalence = 0.01, sensitivity = 0.95, specificity = 0.99 }");

    Output pairs = bench.run("decode --job job --results ct.xlsx --pools by-pool.txt");
    Output lists = bench.run("decode --job job --results ct.xlsx --pools by-sample.txt");

    assertThat(lists.out().replace("sample_", "")).isEqualTo(pairs.out());
    assertThat(pairs.probabilities())
        .hasSize(384)
        .allSatisfy(
            (sample, p) ->
                assertThat(p).as(sample).isCloseTo(sample.matches("19|300") ? 1 : 0, within(0.02)));
  }

  private static int times(int a, int b) {
    int product = (b & 1) * a ^ (b & 2) * a ^ (b & 4) * a;
    product ^= (product & 16) == 0 ? 0 : 0b10110;
    return product ^ ((product & 8) == 0 ? 0 : 0b1011);
  }

  @Test
  void fallsBackToLbpWithAWarningWhereSamplingIsSlow() {
    // An array of 80 by 80 has too many open pools for a trellis.
    var pools = new StringBuilder("pool,sample");
    IntStream.range(0, 6400)
        .forEach(i -> pools.append(" / R%d,%d / C%d,%d".formatted(i / 80, i, i % 80, i)));
    var results = new StringBuilder("R0,pos / C0,pos");
    IntStream.range(1, 80).forEach(i -> results.append(" / R%d,neg / C%d,neg".formatted(i, i)));
    Output output = decode(pools.toString(), results.toString(), "--set truth.prevalence=0.001");
    assertThat(output.err()).contains("decoder: lbp", "warning: LBP is approximate");
    assertThat(output.rows().get(0)).contains("0", "positive");
  }

  @Test
  void isExactForTwoPoolsOfThousandsThatShareASample() {
    var pools = new StringBuilder("pool,sample / A,4000");
    IntStream.range(1, 8000).forEach(i -> pools.append((i < 4000 ? " / A," : " / B,") + i));
    Output output = decode(pools.toString(), "A,pos / B,pos", "--set truth.prevalence=0.0002");
    assertThat(output.err()).contains("decoder: exact").doesNotContain("warning");
    double clean = Math.pow(0.9998, 3999);
    double others = 0.85 * (1 - clean) + 0.03 * clean;
    double odds = 0.0002 / 0.9998 * Math.pow(0.85 / others, 2);
    assertThat(output.probabilities().get("4000")).isCloseTo(odds / (1 + odds), within(1e-6));
  }

  @Test
  void aStatedDecoderRunsAndItsOscillationIsReported() {
    String pools = "pool,samples / A,1,2,3,4";
    String results = "A,pos / A,pos / A,pos / A,pos / A,pos / A,pos";
    assertThat(decode(pools, results, "--set decoder=lbp").err())
        .contains("decoder: lbp", "warning: LBP oscillated", "do not rely");
    assertThat(decode(pools, results, "--set decoder=hybrid").err())
        .contains("decoder: smc", "warning: LBP oscillated")
        .doesNotContain("do not rely");
  }

  @Test
  void warnsOfResultsThatCannotAllBeRight() {
    Output output =
        decode(
            "pool,samples / A,1,2 / B,1,3 / C,2,3 / D,4",
            "A,pos / B,neg / C,neg / D,pos / D,neg",
            "--set truth.sensitivity=1 --set truth.specificity=1");
    assertThat(output.err())
        .contains("both positive and negative: pool 'D'", "has no risk: pool 'A'");
    assertThat(output.probabilities().values()).allMatch(p -> p >= 0 && p <= 1);
    assertThat(decode("pool,samples / A,1 / B,1,2", "A,pos / A,pos / B,neg", "").err())
        .contains("probable false negative", "pool 'B'");
    assertThat(
            decode(
                    "pool,sample / 1,1 / 2,2 / 3,3 / 4,4 / 5,5 / 6,6",
                    "1,1 / 2,1 / 3,1 / 4,1 / 5,1 / 6,1",
                    "")
                .err())
        .contains("not swapped");
  }

  @Test
  void risksFollowTheirNames() {
    bench.write("risks", "sample;risk / cy;30% / BO;1% / ann;20%");
    Output output = decode("pool,sample / A,Ann / A,Bo", "A,pos", "--risks risks");
    Map<String, Double> probability = output.probabilities();
    assertThat(probability.get("Ann")).isCloseTo(inPositivePool(0.2, 0.99), within(1e-6));
    assertThat(probability.get("Bo")).isCloseTo(inPositivePool(0.01, 0.8), within(1e-6));
    assertThat(output.rows()).contains(List.of("cy", "0.300000", "untested"));

    bench.write("job", "population = 3 / truth.risks.file = risks");
    bench.write("list", "sample / Cy / Bo / Ann");
    assertThat(bench.run(FILES + "--job job --samples list").out())
        .isEqualToIgnoringCase(output.out());

    bench.write("risks", "sample,risk / Ann,0.2");
    assertThat(bench.run(FILES + "--risks risks").err())
        .contains("no risk given for 1 sample", "'Bo'");
    bench.write("risks", "sample,risk / Ann,0.2 / Bob,0.1");
    assertThat(bench.run(FILES + "--risks risks").refusal())
        .contains("risks:3: sample 'Bob' is in no pool");
  }

  @Test
  void householdsNeedAnOrder() {
    String households = "--set truth.households.size=2 --set truth.households.attack-rate=0.8 ";
    assertThat(decode("pool,sample / A,Ann / B,Bo / C,Cy", "A,pos", households).refusal())
        .contains("--samples");
    bench.write("list", "sample / Cy / Ann / Bo");
    Map<String, Double> probability =
        bench.run(FILES + households + "--samples list").probabilities();
    assertThat(probability.get("Cy")).isGreaterThan(0.4);
    assertThat(probability.get("Bo")).isEqualTo(0.05);
  }

  @Test
  void thePopulationIsTheNamedSamplesUnlessMoreAreStated() {
    String pools = "pool,sample / A,S01 / A,S03";
    assertThat(decode(pools, "A,neg", "").probabilities()).containsOnlyKeys("S01", "S03");
    assertThat(decode(pools, "A,neg", "--set population=4").probabilities())
        .containsOnlyKeys("S01", "S02", "S03", "S04");
    assertThat(decode(pools, "A,neg", "--set population=1").probabilities()).hasSize(2);
    bench.write("list", "S01 / S02");
    assertThat(decode(pools, "A,neg", "--samples list").refusal())
        .contains("pools:3: sample 'S03' is not in the sample list");
  }

  @Test
  void theThresholdDecidesTheCall() {
    assertThat(decode("pool,sample / A,a / A,b", "A,pos", "--set threshold=0.5").rows())
        .allMatch(row -> row.get(2).equals("retest"));
  }

  /** A pool of 24 at 1 in 10,000 is infected with 70%, and each member with 2.9%. */
  @Test
  void aReactivePoolIsRetestedUntilItIsExplainedOrCleared() {
    var pools = new StringBuilder("pool,sample / B,other / one,0");
    IntStream.range(0, 24)
        .forEach(i -> pools.append(" / A,%d / %s,%d".formatted(i, i < 4 ? "few" : "rest", i)));
    bench.write("job", "truth { prevalence = 0.01%, sensitivity = 99%, specificity = 99.9% }");
    BiFunction<String, String, Map<String, Long>> calls =
        (results, sets) ->
            decode(pools.toString(), "B,neg / A,pos" + results, "--job job " + sets).rows().stream()
                .collect(Collectors.groupingBy(row -> row.get(2), Collectors.counting()));

    assertThat(calls.apply("", "")).isEqualTo(Map.of("retest", 24L, "negative", 1L));
    assertThat(bench.run(FILES + "--job job").err())
        .contains("0.03), 24 to retest (the positive calls do not account for pool 'A')");
    assertThat(calls.apply("", "--set decoder=classical")).containsEntry("retest", 24L);
    assertThat(calls.apply(" / few,neg", "--set threshold=0.1"))
        .isEqualTo(Map.of("retest", 20L, "negative", 5L));
    assertThat(calls.apply(" / one,pos", "")).isEqualTo(Map.of("positive", 1L, "negative", 24L));
    assertThat(calls.apply(" / few,neg / rest,neg", "")).containsOnlyKeys("negative");
    assertThat(calls.apply(" / A,neg", "")).containsOnlyKeys("negative");
    // The pool is then more likely a false alarm, but holds more than the threshold allows.
    assertThat(calls.apply("", "--set truth.specificity=99%")).containsEntry("retest", 24L);
    assertThat(calls.apply("", "--set truth.specificity=99% --set threshold=0.3"))
        .containsOnlyKeys("negative");
  }

  @Test
  void aGridMustAgreeOnTheModel() {
    bench.write("job", "grid { policy = [origami-id, dorfman], truth.prevalence = [0.01, 0.1] }");
    assertThat(decode("pool,sample / A,a", "A,pos", "--job job").refusal())
        .contains("--set assumed.prevalence=");
    assertThat(bench.run(FILES + "--job job --set assumed.prevalence=0.1").rows()).hasSize(1);
  }

  @Test
  void aJobStatesTheReadingOptionsAndTheCommandLineOutranksIt() {
    bench.write("pools", "pool,sample / A,a / B,b");
    bench.write("results", "Sample,\"Flu, A\",Flu B,Host / A,36.5,0,25.1 / B,0,0,0 / mock,0,0,0");
    bench.write(
        "job",
        "targets = [\"Flu, A\", Flu B] / control-target = Host / control-wells = mock / ct-cutoff = 35");
    assertThat(bench.run(FILES + "--job job").rows())
        .containsExactly(
            List.of("b", "0.050000", "untested"), List.of("a", "0.008073", "negative"));
    assertThat(bench.run(FILES + "--job job --ct-cutoff 37").rows().get(0))
        .contains("a", "positive");
    assertThat(
            bench
                .run(
                    "suggest --tests 1 --job job --pools pools --results results --set policy=individual")
                .rows())
        .hasSize(1);
    assertThat(bench.run(FILES + "--job job --set control-target=Guest").refusal())
        .contains("control-target: 'Guest'");

    bench.write("job", "seed = 2 / ct-cutoff = high");
    assertThat(bench.run(FILES + "--job job").refusal())
        .contains("job:2: ct-cutoff: 'high' is not");
    assertThat(bench.run("check job").refusal()).contains("job:2: ct-cutoff: 'high' is not");
  }

  @Test
  void readingOptionsChangeNoScenario() {
    assertThat(Jobs.defaults(List.of("targets=[N1, N2]", "layout=plate-rows")).scenarios())
        .isEqualTo(Jobs.defaults(List.of()).scenarios());
  }

  @Test
  void positivesStandInPlaceOfResults() {
    decode("pool,sample / A,a / B,b", "A,pos", "");
    assertThat(bench.run(FILES + "--positives results").refusal())
        .contains("in place of --results");
    assertThat(bench.run("decode --pools pools").refusal()).contains("--results", "--positives");
  }

  @Test
  void refusesFilesThatDoNotFitTogether() {
    assertThat(decode("pool,sample / A,a", "A,pos / Z,neg", "").refusal())
        .contains("results:3: unknown pool 'Z'");
    assertThat(decode("pool,sample / A,a", "A,pos", "--results results").refusal())
        .contains("given twice");
    bench.write("more", "pool,sample / A,b");
    assertThat(bench.run(FILES + "--pools more").refusal())
        .contains("more:2: pool 'A' has other samples at pools:2");
    assertThat(bench.run(FILES + "--risks absent").refusal()).contains("absent: no such file");
    assertThat(decode("1,1 / 0,1", "1,pos / 2,neg", "").refusal())
        .contains("pools:1: ", "--layout");
  }
}
