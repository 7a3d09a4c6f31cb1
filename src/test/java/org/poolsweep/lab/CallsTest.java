package org.poolsweep.lab;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.cli.Bench;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.Fixtures;

/** The first guarantee of docs/lab.md, checked on what {@code decode} prints. */
class CallsTest {
  private record Row(double probability, String call) {}

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"uniform", "risks", "households", "unknown", "classical"})
  void noPositivePoolReleasesAProbableInfection(String kind) throws IOException {
    int heldBack = 0;
    for (int seed = 0; seed < 60; seed++) {
      Rng rng = Rng.of(kind.hashCode(), seed);
      int people = 4 + rng.nextInt(60);
      double threshold = List.of(0.01, 0.03, 0.1, 0.5, 0.9).get(rng.nextInt(5));
      List<TestResult> results = results(rng, people);
      Map<Integer, Row> rows =
          decode(people, results, job(kind, people, rng) + "\nthreshold = " + threshold);
      heldBack += rows.values().stream().anyMatch(row -> row.call.equals("retest")) ? 1 : 0;
      if (kind.equals("classical")) {
        // Its column holds calls, so the probabilities come from the decoder that stands behind it.
        Map<Integer, Row> auto =
            decode(
                people, results, Files.readString(folder.resolve("job.conf")) + "\ndecoder = auto");
        rows.replaceAll((person, row) -> new Row(auto.get(person).probability, row.call));
      }
      for (TestResult result : results) {
        if (result.positive()) {
          double released =
              sum(
                  rows,
                  "negative",
                  IntStream.of(result.pool().members())
                      .filter(i -> !isCleared(i, result.pool(), results)));
          boolean explained =
              sum(rows, "positive", IntStream.of(result.pool().members())) >= 0.5 - 1e-4;
          assertThat(released)
              .as("seed %d, pool %s", seed, result.pool())
              .isLessThan((explained ? 0.5 : Math.min(0.5, threshold)) + 1e-4);
        }
      }
    }
    assertThat(heldBack).isBetween(5, 55);
  }

  private static boolean isCleared(int person, Pool pool, List<TestResult> results) {
    return results.stream()
        .anyMatch(
            r ->
                !r.positive()
                    && r.pool().contains(person)
                    && r.pool().size() < pool.size()
                    && IntStream.of(r.pool().members()).allMatch(pool::contains));
  }

  private static double sum(Map<Integer, Row> rows, String call, IntStream people) {
    return people
        .mapToObj(rows::get)
        .filter(row -> row.call.equals(call))
        .mapToDouble(Row::probability)
        .sum();
  }

  /** Large pools, some with a part of their own, and results that owe nothing to the model. */
  private static List<TestResult> results(Rng rng, int people) {
    Map<Pool, TestResult> results = new LinkedHashMap<>();
    double positive = rng.nextDouble();
    for (Pool pool : Fixtures.pools(rng, people, 1 + rng.nextInt(5), people)) {
      results.put(pool, new TestResult(pool, rng.nextDouble() < positive));
      Pool part = Pool.of(Arrays.copyOf(pool.members(), 1 + rng.nextInt(pool.size())));
      if (rng.nextInt(3) == 0) {
        results.put(part, new TestResult(part, rng.nextInt(3) == 0));
      }
    }
    return List.copyOf(results.values());
  }

  private static String job(String kind, int people, Rng rng) {
    double prevalence = Math.round(1e2 * Math.pow(2000, rng.nextDouble())) / 1e6;
    String prior =
        switch (kind) {
          case "risks" ->
              "risks = "
                  + Arrays.toString(
                      IntStream.range(0, people)
                          .mapToDouble(i -> rng.nextInt(9) == 0 ? 4 * prevalence : prevalence / 4)
                          .toArray());
          case "households" ->
              "prevalence = " + prevalence + ", households { size = 4, attack-rate = 0.5 }";
          case "unknown" -> "prevalence = " + prevalence + ", prevalence-sd = " + prevalence;
          default -> "prevalence = " + prevalence;
        };
    return "population = %d\ntruth { %s, sensitivity = %s, specificity = %s }%s"
        .formatted(
            people,
            prior,
            List.of(0.8, 0.98, 1.0).get(rng.nextInt(3)),
            List.of(0.95, 0.999, 1.0).get(rng.nextInt(3)),
            kind.equals("classical") ? "\ndecoder = classical" : "");
  }

  private Map<Integer, Row> decode(int people, List<TestResult> results, String job)
      throws IOException {
    StringBuilder pools = new StringBuilder("pool,sample\n");
    StringBuilder readings = new StringBuilder("pool,result\n");
    for (int t = 0; t < results.size(); t++) {
      for (int person : results.get(t).pool().members()) {
        pools.append("P%d,S%d\n".formatted(t, person + 1));
      }
      readings.append("P%d,%s\n".formatted(t, results.get(t).positive() ? "positive" : "negative"));
    }
    Bench bench = new Bench(folder);
    bench.write("pools.csv", pools.toString());
    bench.write("results.csv", readings.toString());
    bench.write(
        "samples.csv",
        IntStream.rangeClosed(1, people)
            .mapToObj(i -> "S" + i)
            .collect(joining("\n", "sample\n", "")));
    bench.write("job.conf", job);
    Map<Integer, Row> rows = new HashMap<>();
    bench
        .run("decode --job job.conf --samples samples.csv --pools pools.csv --results results.csv")
        .rows()
        .forEach(
            row ->
                rows.put(
                    Integer.parseInt(row.get(0).substring(1)) - 1,
                    new Row(Double.parseDouble(row.get(1)), row.get(2))));
    return rows;
  }
}
