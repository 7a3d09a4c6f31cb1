package org.poolsweep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.Outdated;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.text.Aligned;
import org.poolsweep.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep status}. It only reads, so it is safe beside a running sweep. */
@Command(name = "status", description = "Show the runs done and missing for each scenario.")
final class StatusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A results folder, by path or Hadoop URI.")
  private String location = "";

  @Mixin private ListOption list;

  @Override
  public Integer call() throws IOException {
    Folder folder = Folder.at(location);
    Manifest manifest = ManifestFile.require(folder);
    Inventory inventory = Inventory.of(folder, manifest.seed());
    RunSet stored = inventory.runs();
    List<Slice> wanted = manifest.wanted();
    List<String> outdated = Outdated.scenarios(manifest, inventory);
    long done = wanted.stream().mapToLong(stored::count).sum();
    long missing = wanted.stream().mapToLong(Slice::size).sum() - done;

    PrintWriter out = spec.commandLine().getOut();
    (list.lists(wanted.size())
            ? Aligned.lines(
                byScenario(manifest, stored, Set.copyOf(outdated)),
                column -> column == 1 || column == 2)
            : Aligned.lines(byPolicy(manifest, stored), column -> column > 0))
        .forEach(out::println);
    out.printf(
        Locale.ROOT,
        "%n%s, seed %d: %,d of %s done, %,d missing.%n",
        manifest.name(),
        manifest.seed(),
        done,
        Numbers.plural(done + missing, "run"),
        missing);
    if (stored.size() > done) {
      out.println(
          "Also stored: "
              + Numbers.plural(stored.size() - done, "run")
              + " that no job now asks for.");
    }
    Outdated.note(manifest, outdated).ifPresent(out::println);
    for (String name : inventory.damaged()) {
      out.println(folder.describe("runs/" + name) + ": is damaged; the next run sets it aside.");
    }
    return ExitCode.OK;
  }

  private static List<List<String>> byScenario(
      Manifest manifest, RunSet stored, Set<String> outdated) {
    List<Slice> wanted = manifest.wanted();
    List<? extends Map<String, ?>> settings =
        wanted.stream().map(s -> manifest.scenario(s.scenario()).columns()).toList();
    List<String> shown = tellingColumns(settings);
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("scenario_id", "done", "missing")));
    rows.get(0).addAll(shown);
    if (!outdated.isEmpty()) {
      rows.get(0).add("code");
    }
    for (int i = 0; i < wanted.size(); i++) {
      Slice runs = wanted.get(i);
      int has = stored.count(runs);
      List<String> row =
          new ArrayList<>(List.of(runs.scenario(), "" + has, "" + (runs.size() - has)));
      row.addAll(cells(settings.get(i), shown));
      if (!outdated.isEmpty()) {
        row.add(outdated.contains(runs.scenario()) ? "outdated" : "-");
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<List<String>> byPolicy(Manifest manifest, RunSet stored) {
    Map<String, long[]> policies = new LinkedHashMap<>();
    for (Slice runs : manifest.wanted()) {
      long[] counts =
          policies.computeIfAbsent(
              manifest.scenario(runs.scenario()).values().text(Setting.POLICY), key -> new long[4]);
      int has = stored.count(runs);
      counts[0]++;
      counts[1] += has == runs.size() ? 1 : 0;
      counts[2] += has;
      counts[3] += runs.size() - has;
    }
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("policy", "scenarios", "complete", "done", "missing")));
    policies.forEach(
        (policy, counts) ->
            rows.add(
                Stream.concat(Stream.of(policy), LongStream.of(counts).mapToObj(Numbers::count))
                    .toList()));
    return rows;
  }

  /** The policy, and each later setting that tells more scenarios apart. */
  private static List<String> tellingColumns(List<? extends Map<String, ?>> settings) {
    List<String> shown = new ArrayList<>();
    long apart = 0;
    for (String column : Scenario.COLUMNS.keySet()) {
      if (!column.equals("scenario_id")) {
        shown.add(column);
        long now = settings.stream().map(each -> cells(each, shown)).distinct().count();
        if (now == apart) {
          shown.remove(column);
        }
        apart = now;
      }
    }
    return shown;
  }

  private static List<String> cells(Map<String, ?> settings, List<String> columns) {
    return columns.stream().map(column -> Objects.toString(settings.get(column), "-")).toList();
  }
}
