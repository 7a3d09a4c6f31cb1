package org.poolsweep.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.model.TestResult;
import org.poolsweep.simulation.Cycle;

/** Runs the JMH benchmarks and prints the tables of docs/performance.md. */
public final class Benchmarks {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String ALIGNED = "-XX:ObjectAlignmentInBytes=32";
  private static final String SCALAR = "-Dpoolsweep.scalar=true";
  private static final String AVX2 = "-XX:UseAVX=2";

  private static final boolean WIDE = Kernels.description().contains("512");

  private static final List<String> SETTINGS =
      List.of("paper", "N=100000", "k=1", "k=10", "k=12", "n=96", "k=4 T=1", "k=4 T=1 n=700");

  private Benchmarks() {}

  public static void main(String[] args) {
    List<String> parts = args.length == 0 ? List.of("speed", "growth") : List.of(args);
    System.out.printf("Java %s, kernels: %s%n", Runtime.version(), Kernels.description());
    if (parts.contains("speed")) {
      speed();
    }
    if (parts.contains("growth")) {
      growth(SETTINGS.stream().filter(parts::contains).toList());
    }
  }

  private static void speed() {
    double update = millis(measure("StepBenchmark.literalUpdate", Map.of(), SCALAR));
    System.out.println(
        "| ms | tuned | tuned, AVX2 | scalar | baseline | ratio |\n| --- | --- | --- | --- | --- | --- |");
    row("an SMC update", "StepBenchmark.update", Map.of(), update);
    for (String policy : List.of("g-mimax", "g-aucmax")) {
      double candidate =
          millis(
              measure(
                  policy.equals("g-mimax")
                      ? "StepBenchmark.literalInformation"
                      : "StepBenchmark.literalAuc",
                  Map.of(),
                  SCALAR));
      double candidates = literalCandidates(policy);
      // The first batch comes from the prior, so choosing five batches takes four updates.
      row(
          String.format(
              Locale.ROOT, "a %s run (%.0f candidates at %.2f ms)", policy, candidates, candidate),
          "RunBenchmark.run",
          Map.of("policy", policy),
          candidates * candidate + 4 * update);
    }
    row("a binary-dorfman run", "RunBenchmark.run", Map.of("policy", "binary-dorfman"), Double.NaN);
    for (String policy : List.of("g-mimax", "g-aucmax")) {
      int heap =
          IntStream.of(8, 16, 32, 64, 128)
              .filter(megabytes -> fits(policy, megabytes))
              .findFirst()
              .orElseThrow();
      System.out.printf("A %s run finishes with -Xmx%dm.%n", policy, heap);
    }
  }

  private static void row(
      String work, String benchmark, Map<String, String> parameters, double baseline) {
    RunResult tuned = measure(benchmark, parameters);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f (%.1f MB allocated) | %s | %.1f | %s |%n",
        work,
        millis(tuned),
        tuned.getSecondaryResults().get("gc.alloc.rate.norm").getScore() / 1e6,
        WIDE
            ? String.format(Locale.ROOT, "%.1f", millis(measure(benchmark, parameters, AVX2)))
            : "the same",
        millis(measure(benchmark, parameters, SCALAR)),
        Double.isNaN(baseline)
            ? "|"
            : String.format(Locale.ROOT, "%.0f | %.0f", baseline, baseline / millis(tuned)));
  }

  private static void growth(List<String> chosen) {
    System.out.println("| ms per run | g-mimax | g-aucmax |\n| --- | --- | --- |");
    for (String setting : chosen.isEmpty() ? SETTINGS : chosen) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f |%n",
          setting,
          millis(measure("RunBenchmark.run", Map.of("policy", "g-mimax", "setting", setting))),
          millis(measure("RunBenchmark.run", Map.of("policy", "g-aucmax", "setting", setting))));
    }
  }

  /** How many candidates the literal search scores in a run, which the sizes of its pools fix. */
  private static double literalCandidates(String policy) {
    int runs = 10;
    double candidates = 0;
    for (int run = 1; run <= runs; run++) {
      for (Cycle cycle : RunBenchmark.experiment(policy, "paper").run(1, run).cycles()) {
        for (TestResult result : cycle.results()) {
          // A pool under the limit also paid for the round that was not kept.
          for (int size = 0; size < Math.min(10, result.pool().size() + 1); size++) {
            candidates += (3 * (70 - size) - 3) + (2 * size + 5);
          }
        }
      }
    }
    return candidates / runs;
  }

  private static RunResult measure(
      String benchmark, Map<String, String> parameters, String... flags) {
    boolean seconds = benchmark.endsWith("literalUpdate");
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(1)
            .warmupIterations(seconds ? 0 : 1)
            .warmupTime(TimeValue.seconds(10))
            .measurementIterations(seconds ? 1 : 2)
            .measurementTime(TimeValue.seconds(5))
            .jvmArgs(
                Stream.concat(
                        Stream.of(VECTOR, ALIGNED, "-XX:+UseSerialGC", "-Xmx1g"), Stream.of(flags))
                    .toArray(String[]::new))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException(benchmark, e);
    }
  }

  private static double millis(RunResult result) {
    return result.getPrimaryResult().getScore();
  }

  private static boolean fits(String policy, int megabytes) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try {
      return new ProcessBuilder(
                  java,
                  VECTOR,
                  ALIGNED,
                  "-XX:+UseSerialGC",
                  "-Xmx" + megabytes + "m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  RunBenchmark.class.getName(),
                  policy)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
