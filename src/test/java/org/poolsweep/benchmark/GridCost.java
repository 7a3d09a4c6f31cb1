package org.poolsweep.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.poolsweep.text.Numbers;

/**
 * What large grids cost, as whole commands in processes of their own, against the launcher of an
 * earlier commit. Processor time is that of all the threads.
 *
 * <p>Arguments: the earlier launcher, today's, and then any of {@code shared}, {@code unshared},
 * {@code tables} and {@code growth}.
 */
public final class GridCost {
  private static final String TRUTHS =
      """
      runs = 100, policy = g-mimax
      grid {
        truth.prevalence = [1%, 2%, 3%, 4%, 5%, 6%, 7%, 8%, 9%, 10%]
        truth.sensitivity = [75%, 80%, 85%, 90%, 95%]
        truth.specificity = [95%, 97%, 99%]
      }
      """;
  private static final String SHARED =
      TRUTHS + "assumed { prevalence = 5%, sensitivity = 85%, specificity = 97% }\n";
  private static final String WIDE =
      """
      runs = 200, decoder = lbp
      grid {
        policy = [dorfman, array, origami-random, random]
        truth.sensitivity = [75%, 80%, 85%, 90%, 95%]
        assumed.prevalence = [1%, 2%, 3%, 5%, 8%]
      }
      """;

  /** The wall and processor seconds of some part of a command. */
  private record Cost(double wall, double cpu) {
    Cost minus(Cost other) {
      return new Cost(wall - other.wall, cpu - other.cpu);
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.1f s (%.1f core-s)", wall, cpu);
    }
  }

  /** Simulating includes storing. The peak is the resident memory in MB, where Linux tells it. */
  private record Timing(Cost simulating, Cost tables, Cost whole, long peak) {}

  private static Path scratch;

  private GridCost() {}

  public static void main(String[] args) throws Exception {
    scratch = Files.createTempDirectory("poolsweep-grids");
    List<String> launchers = List.of(args[0], args[1]);
    List<String> parts =
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of("shared", "unshared", "tables", "growth");
    try {
      for (String launcher : launchers) {
        // Builds the jar, and its archive of classes.
        run(launcher, "warm", "runs = 4, grid.policy = [dorfman, g-mimax], estimator = reduced", 0);
        Thread.sleep(30_000);
      }
      if (parts.contains("shared")) {
        compare(launchers, "150 truths, G-MIMAX", SHARED);
        compare(launchers, "150 truths, G-AUCMAX", SHARED + "policy = g-aucmax, runs = 20");
        compare(launchers, "150 truths, reduced", SHARED + "estimator = reduced");
      }
      if (parts.contains("unshared")) {
        compare(launchers, "nothing shared, G-MIMAX", TRUTHS + "runs = 20");
        compare(
            launchers,
            "nothing shared, Dorfman",
            TRUTHS + "policy = dorfman, decoder = lbp, runs = 2000");
      }
      if (parts.contains("tables")) {
        compare(launchers, "2,000 scenarios", WIDE + prevalences(20));
        print("  again, with nothing to do", run(args[1], "1", WIDE + prevalences(20), 0));
        print("  with 5% more scenarios", run(args[1], "1", WIDE + prevalences(21), 0));
        compare(
            launchers,
            "2,000 scenarios, reduced",
            WIDE + prevalences(20) + "estimator = reduced, runs = 50");
      }
      if (parts.contains("growth")) {
        growth(args[1]);
      }
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  private static String prevalences(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> i * 0.5 + "%")
        .collect(joining(", ", "grid.truth.prevalence = [", "]\n"));
  }

  private static void compare(List<String> launchers, String name, String job) throws Exception {
    List<Timing> timings = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      FileUtils.deleteDirectory(scratch.resolve("" + i).toFile());
      timings.add(run(launchers.get(i), "" + i, job, 0));
      print(name + (i == 0 ? ", earlier" : ", today"), timings.get(i));
    }
    System.out.printf(
        Locale.ROOT,
        "  earlier / today: %.2f in processor time to simulate, %.2f in time for the tables%n",
        timings.get(0).simulating.cpu / timings.get(1).simulating.cpu,
        timings.get(0).tables.wall / timings.get(1).tables.wall);
  }

  /** With a heap of 2 GB. The largest is killed after a minute, and resumed. */
  private static void growth(String launcher) throws Exception {
    for (int hundreds : new int[] {1, 10, 100}) {
      String job =
          WIDE
              + prevalences(5)
              + "runs = 20, assumed.specificity = 97%\n"
              + (hundreds == 1
                  ? ""
                  : "grid.truth.specificity = { from = 90%%, to = 99.9%%, count = %d }"
                      .formatted(hundreds));
      String name = Numbers.plural(500L * hundreds, "scenario");
      if (hundreds == 100) {
        print(name + ", killed", run(launcher, name, job, 60));
      }
      print(name, run(launcher, name, job, 0));
      System.out.println(
          "  "
              + FileUtils.sizeOfDirectory(scratch.resolve(name).toFile()) / 1_000_000
              + " MB stored");
    }
  }

  private static void print(String name, Timing timing) {
    System.out.printf(
        "%s: simulating %s, tables and report %s, whole %s, peak %d MB%n",
        name, timing.simulating, timing.tables, timing.whole, timing.peak);
  }

  /** Unless 0, it is killed after this many seconds. */
  private static Timing run(String launcher, String out, String job, int seconds) throws Exception {
    Path file = Files.writeString(scratch.resolve("job.conf"), job);
    ProcessBuilder command =
        new ProcessBuilder(
                launcher,
                "run",
                file.toString(),
                "--out",
                scratch.resolve(out).toString(),
                "--master",
                "local[2]")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    if (out.endsWith("scenarios")) {
      command.environment().put("POOLSWEEP_HEAP", "2g");
    }
    long start = System.nanoTime();
    Process process = command.start();
    Map<String, Cost> marks = new ConcurrentHashMap<>();
    StringBuilder said = new StringBuilder();
    Cost[] now = {new Cost(0, 0)};
    Thread listener =
        new Thread(
            () ->
                process
                    .errorReader()
                    .lines()
                    .forEach(
                        line -> {
                          said.append(line).append('\n');
                          marks.putIfAbsent(line.replaceFirst("\\W.*", ""), now[0]);
                        }));
    listener.start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      double cpu =
          process.info().totalCpuDuration().map(time -> time.toNanos() / 1e9).orElse(now[0].cpu);
      now[0] = new Cost((System.nanoTime() - start) / 1e9, cpu);
      peak = Math.max(peak, peak(process));
      if (seconds > 0 && now[0].wall > seconds) {
        process.destroyForcibly();
      }
    }
    listener.join();
    if (process.exitValue() != 0 && seconds == 0) {
      throw new IllegalStateException(said.toString());
    }
    // Tidying the new files counts as storing them.
    Cost aggregating = marks.getOrDefault("Aggregating", now[0]);
    return new Timing(
        aggregating.minus(marks.getOrDefault("Simulating", aggregating)),
        now[0].minus(aggregating),
        now[0],
        peak);
  }

  private static long peak(Process process) {
    try {
      Matcher line =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return line.find() ? Long.parseLong(line.group(1)) / 1000 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
