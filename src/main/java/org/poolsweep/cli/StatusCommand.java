package org.poolsweep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.poolsweep.scenario.Scenario;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep status}. It only reads, so it is safe beside a running sweep. */
@Command(name = "status", description = "Show the runs done and missing for each scenario.")
final class StatusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A results folder, by path or Hadoop URI.")
  private String location = "";

  @Override
  public Integer call() throws IOException {
    Folder folder = Folder.at(location);
    Manifest manifest = ManifestFile.require(folder);
    Inventory inventory = Inventory.of(folder, manifest.seed());
    RunSet stored = inventory.runs();
    List<Slice> wanted = manifest.wanted();
    List<Scenario> scenarios = wanted.stream().map(s -> manifest.scenario(s.scenario())).toList();
    List<? extends Map<String, ?>> settings = scenarios.stream().map(Scenario::columns).toList();
    List<String> shown = tellingColumns(settings);

    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("scenario_id", "done", "missing")));
    rows.get(0).addAll(shown);
    List<String> outdated = Outdated.scenarios(manifest, inventory);
    Set<String> marked = Set.copyOf(outdated);
    if (!outdated.isEmpty()) {
      rows.get(0).add("code");
    }
    long done = 0;
    long missing = 0;
    for (int i = 0; i < wanted.size(); i++) {
      int has = stored.count(wanted.get(i));
      int lacks = wanted.get(i).size() - has;
      done += has;
      missing += lacks;
      List<String> row = new ArrayList<>(List.of(wanted.get(i).scenario(), "" + has, "" + lacks));
      row.addAll(cells(settings.get(i), shown));
      if (!outdated.isEmpty()) {
        row.add(marked.contains(wanted.get(i).scenario()) ? "outdated" : "-");
      }
      rows.add(row);
    }

    PrintWriter out = spec.commandLine().getOut();
    Aligned.lines(rows, column -> column == 1 || column == 2).forEach(out::println);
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
