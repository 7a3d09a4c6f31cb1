package org.poolsweep.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.StoredRun;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep replay}. Java code that throws does so here with its whole stack trace. */
@Command(
    name = "replay",
    description = "Recompute one run, show it cycle by cycle, and compare it with the stored one.")
final class ReplayCommand implements Callable<Integer> {
  private static final int MARGINALS_PER_LINE = 10;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A results folder, by path or Hadoop URI.")
  private String location = "";

  @Option(
      names = "--scenario",
      required = true,
      paramLabel = "ID",
      description = "A scenario id, or enough of its start to tell it apart.")
  private String prefix = "";

  @Option(names = "--run", required = true, paramLabel = "N", description = "The run, from 1.")
  private int number;

  @Override
  public Integer call() throws IOException {
    if (number < 1) {
      throw new BadInputException("--run: is " + number + "; runs are numbered from 1");
    }
    Folder folder = Folder.at(location);
    Manifest manifest = ManifestFile.require(folder);
    String id = scenarioId(folder, manifest);
    Scenario scenario = manifest.scenario(id);
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Run %s of scenario %s (%s), seed %s"
            .formatted(number, id, scenario.columns().get("policy"), manifest.seed()));
    Experiment experiment = scenario.experiment();
    Run run = experiment.run(manifest.seed(), number);
    print(out, run, experiment.lab().viralLoad(), experiment.ct(manifest.seed(), number));

    Optional<StoredRun> stored = Inventory.of(folder, manifest.seed()).find(id, number);
    out.println();
    if (stored.isEmpty()) {
      out.println("This run is not stored, so there is nothing to compare it with.");
      return ExitCode.OK;
    }
    Optional<String> difference = difference(run, stored.get().run());
    if (difference.isPresent()) {
      spec.commandLine()
          .getErr()
          .println(
              "This differs from the stored run in "
                  + difference.get()
                  + ". Another release or plugin stored it, or a plugin is not deterministic.");
      return ExitCode.SOFTWARE;
    }
    out.println("Identical to the stored run.");
    return ExitCode.OK;
  }

  private String scenarioId(Folder folder, Manifest manifest) {
    List<String> matches =
        manifest.scenarios().keySet().stream().filter(id -> id.startsWith(prefix)).toList();
    if (matches.size() != 1) {
      throw new BadInputException(
          "--scenario: %s scenario of %s starts with '%s'; the status command lists them"
              .formatted(matches.isEmpty() ? "no" : "more than one", folder, prefix));
    }
    return matches.get(0);
  }

  private static void print(PrintWriter out, Run run, @Nullable ViralLoad loads, double[] ct) {
    boolean[] truth = run.truth();
    String infected = samples(IntStream.range(0, truth.length).filter(i -> truth[i]), truth);
    out.println("Infected (*): " + (infected.isEmpty() ? "nobody" : infected));
    if (ct.length > 0 && !infected.isEmpty()) {
      out.println(
          IntStream.range(0, truth.length)
              .filter(i -> truth[i])
              .mapToObj(i -> String.format(Locale.ROOT, "%d* %.1f", i + 1, ct[i]))
              .collect(joining(", ", "Ct, undiluted: ", "")));
    }
    int pools = 0;
    for (int i = 0; i < run.cycles().size(); i++) {
      Cycle cycle = run.cycles().get(i);
      out.printf(
          Locale.ROOT,
          "%nCycle %d: %d tests so far, decoded by %s%s%n",
          i + 1,
          cycle.tests(),
          cycle.decoding().decoder(),
          cycle.decoding().oscillating() ? " (LBP oscillates)" : "");
      for (TestResult result : cycle.results()) {
        int[] members = result.pool().members();
        boolean wrong = result.positive() != Arrays.stream(members).anyMatch(m -> truth[m]);
        out.printf(
            Locale.ROOT,
            "  pool %-4d %-15s %s%s%n",
            ++pools,
            (wrong ? "false " : "") + (result.positive() ? "positive" : "negative"),
            samples(Arrays.stream(members), truth),
            loads == null ? "" : reading(result, loads, loads.load(result.pool(), truth, ct)));
      }
      printMarginals(out, cycle.decoding().marginal(), truth);
    }
  }

  private static String reading(TestResult result, ViralLoad loads, double load) {
    StringJoiner text = new StringJoiner(", ", "  (Ct ", ")").setEmptyValue("");
    result.ct().ifPresent(ct -> text.add(String.format(Locale.ROOT, "%.1f as read", ct)));
    if (load > 0) {
      text.add(
          String.format(
              Locale.ROOT, "%.1f before noise", loads.reading(result.pool().size(), load)));
    }
    return text.toString();
  }

  private static void printMarginals(PrintWriter out, double[] marginal, boolean[] truth) {
    for (int first = 0; first < marginal.length; first += MARGINALS_PER_LINE) {
      int end = Math.min(marginal.length, first + MARGINALS_PER_LINE);
      StringBuilder line =
          new StringBuilder("  marginals %-10s".formatted((first + 1) + "-" + end));
      for (int i = first; i < end; i++) {
        line.append(String.format(Locale.ROOT, " %.4f%s", marginal[i], truth[i] ? "*" : " "));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static String samples(IntStream people, boolean[] truth) {
    return people.mapToObj(i -> (i + 1) + (truth[i] ? "*" : "")).collect(joining(" "));
  }

  /** The first place where two runs differ, to the last bit. */
  private static Optional<String> difference(Run fresh, Run stored) {
    if (!Arrays.equals(fresh.truth(), stored.truth())) {
      return Optional.of("who is infected");
    } else if (fresh.cycles().size() != stored.cycles().size()) {
      return Optional.of("the number of cycles");
    }
    for (int i = 0; i < fresh.cycles().size(); i++) {
      Cycle a = fresh.cycles().get(i);
      Cycle b = stored.cycles().get(i);
      if (!isStoredAs(a.results(), b.results()) || a.tests() != b.tests()) {
        return Optional.of("the tests of cycle " + (i + 1));
      } else if (!Arrays.equals(a.decoding().marginal(), b.decoding().marginal())
          || !a.decoding().decoder().equals(b.decoding().decoder())
          || Double.compare(a.decoding().lbpChange(), b.decoding().lbpChange()) != 0) {
        return Optional.of("the decoding of cycle " + (i + 1));
      }
    }
    return Optional.empty();
  }

  /** Runs from before version 0.2.0 hold signs alone. */
  private static boolean isStoredAs(List<TestResult> fresh, List<TestResult> stored) {
    return stored.equals(fresh)
        || stored.equals(fresh.stream().map(r -> new TestResult(r.pool(), r.positive())).toList());
  }
}
