package org.poolsweep.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;

/**
 * Loads jobs. Every method throws {@link BadInputException} with all the problems that it found,
 * each naming its file, line and key.
 */
public final class Jobs {
  private Jobs() {}

  /**
   * Loads a job file.
   *
   * @param sets {@code KEY=VALUE} overrides, as given to {@code --set}
   */
  public static Job load(String location, List<String> sets, Source source) {
    return resolve(location, sets, source, true);
  }

  /** Loads a job, or the default one, for a lab: it plays no run, so their size is not checked. */
  public static Job forLab(@Nullable String location, List<String> sets, Source source) {
    return resolve(location, sets, source, false);
  }

  /** The default job, with these overrides. */
  public static Job defaults(List<String> sets) {
    return resolve(null, sets, Source.LOCAL, true);
  }

  /**
   * The keys that the file, its grid or the overrides set, such as {@code smc.particles}, each with
   * its value as written for the first scenario that sets it. The values are not checked.
   */
  public static Map<String, String> given(
      @Nullable String location, List<String> sets, Source source) {
    Problems problems = new Problems();
    Grid grid = Grid.read(location, sets, new JobFiles(source), problems);
    problems.throwIfAny();
    Map<String, String> given = new TreeMap<>();
    for (Map<String, Entry> cell : grid.cells()) {
      cell.forEach((key, entry) -> given.computeIfAbsent(key, k -> entry.text()));
    }
    return given;
  }

  /**
   * The names of the first scenario's people in order, as its risk file or else a design file
   * writes them, or else its {@code samples}; empty if nothing names them all.
   */
  public static List<String> samples(@Nullable String location, List<String> sets, Source source) {
    Problems problems = new Problems();
    JobFiles files = new JobFiles(source);
    Grid grid = Grid.read(location, sets, files, problems);
    Cell first = new Cell(grid.cells().get(0), problems);
    new Resolver(files, problems).resolve(first);
    List<String> samples =
        new JobHeader(location, grid.common(), problems).samples(first.samples());
    problems.throwIfAny();
    return samples;
  }

  private static Job resolve(
      @Nullable String location, List<String> sets, Source source, boolean forSweep) {
    Problems problems = new Problems();
    JobFiles files = new JobFiles(source);
    Grid grid = Grid.read(location, sets, files, problems);
    JobHeader header = new JobHeader(location, grid.common(), problems);
    Goal goal = header.goal();
    boolean catalogue = goal != null && goal.candidates() == Goal.Field.CATALOGUE;
    Resolver resolver = new Resolver(files, problems);
    List<Scenario> scenarios = new ArrayList<>();
    Set<List<String>> orders = new HashSet<>();
    for (Map<String, Entry> entries : grid.cells()) {
      Cell cell = new Cell(catalogue ? Candidates.withAnyPolicy(entries) : entries, problems);
      Scenario scenario = forSweep ? resolver.resolveForSweep(cell) : resolver.resolve(cell);
      orders.add(cell.samples());
      if (scenario != null) {
        scenarios.add(scenario);
      }
    }
    if (goal != null && scenarios.size() > Candidates.MOST_SCENARIOS) {
      problems.add(
          new BadInputException(
              "%s: grid: this makes %s cells, and a job that chooses can have %s"
                  .formatted(
                      Objects.requireNonNullElse(location, "--set"),
                      Numbers.count(scenarios.size()),
                      Numbers.count(Candidates.MOST_SCENARIOS))));
    }
    Set<Scenario> entrants = new LinkedHashSet<>(scenarios);
    scenarios.stream().limit(grid.rivals()).forEach(entrants::remove);
    List<Candidate> candidates = new ArrayList<>();
    if (goal != null && problems.count() == 0) {
      candidates.addAll(Candidates.of(goal, grid.cells(), scenarios, files));
      scenarios = candidates.stream().flatMap(c -> c.scenarios().stream()).toList();
    }
    // Names that the scenarios disagree on would be wrong for some of them.
    orders.remove(List.of());
    List<String> samples = orders.size() == 1 ? orders.iterator().next() : List.of();
    return header.job(
        List.copyOf(new LinkedHashSet<>(scenarios)),
        goal,
        candidates,
        entrants.stream().map(Scenario::id).toList(),
        samples);
  }
}
