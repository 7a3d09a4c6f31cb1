package org.poolsweep.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.poolsweep.plugin.Program;
import org.poolsweep.scenario.Cohort;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/**
 * Turns the missing runs into ranges of run numbers, each of which some scenarios play together.
 * The name of a range's {@link Slice} is the position of its {@link Team}.
 */
final class Teams {
  /**
   * Scenarios that share their steps, and lack the same runs.
   *
   * @param revision what the driver would compute their runs with
   * @param seconds the estimated cost of one run of them all
   * @param recalls whether it shares slow answers with other teams
   */
  record Team(List<String> scenarios, String revision, double seconds, boolean recalls) {}

  /** Looking up an answer takes some microseconds, which only a run as slow as this can spare. */
  private static final double RECALL_SECONDS = 1e-3;

  /** A guess at a program's time for a cycle, so that its runs are spread over the cores. */
  private static final double PROGRAM_SECONDS_PER_CYCLE = 2e-3;

  /**
   * Each task leaves a slice for each of its scenarios in a footer, and the driver holds them all.
   */
  private static final int MOST_SLICES = 3_000_000;

  final List<Team> teams = new ArrayList<>();
  final List<Slice> ranges = new ArrayList<>();

  /** The most heap that one play needs. */
  long mostBytes;

  /** The scenarios with these ids play alone. */
  Teams(Manifest manifest, List<Slice> missing, Set<String> loners, int cores) {
    RunSet lacking = RunSet.of(missing);
    List<Scenario> scenarios =
        missing.stream().map(Slice::scenario).distinct().map(manifest::scenario).toList();
    List<Cohort> cohorts = Cohort.of(scenarios, scenario -> !loners.contains(scenario.id()));
    for (Cohort cohort : cohorts) {
      Experiment experiment = cohort.longest().experiment();
      mostBytes = Math.max(mostBytes, experiment.estimatedBytes());
      String revision = Revision.of(cohort.longest());
      double alone = seconds(experiment);
      boolean recalls =
          cohorts.size() > 1 && alone > RECALL_SECONDS && !loners.contains(cohort.longest().id());
      List<Slice> gaps =
          cohort.members().stream().flatMap(member -> lacking.of(member.id()).stream()).toList();
      int[] edges =
          gaps.stream()
              .flatMapToInt(gap -> IntStream.of(gap.first(), gap.last() + 1))
              .sorted()
              .distinct()
              .toArray();
      double runsAtOnce =
          Math.ceil((double) (edges[edges.length - 1] - edges[0]) * scenarios.size() / MOST_SLICES);
      // A cohort is cut up where one run of it would be a long task, or leave cores without any.
      long parts =
          (cores - 1L) / ((long) cohorts.size() * (edges[edges.length - 1] - edges[0])) + 1;
      Predicate<Cohort> tooLong =
          part ->
              part.members().size() * parts > cohort.members().size()
                  || seconds(part, alone) * runsAtOnce > Plan.LONGEST_SECONDS;
      for (Cohort part : cohort.halvedWhile(tooLong)) {
        double each = seconds(part, alone) / part.members().size();
        for (int e = 1; e < edges.length; e++) {
          int first = edges[e - 1];
          List<String> ids =
              part.members().stream()
                  .map(Scenario::id)
                  .filter(id -> lacking.contains(id, first))
                  .toList();
          if (!ids.isEmpty()) {
            ranges.add(new Slice(Integer.toString(teams.size()), first, edges[e] - 1));
            teams.add(new Team(ids, revision, each * ids.size(), recalls));
          }
        }
      }
    }
  }

  double seconds(String team) {
    return teams.get(Integer.parseInt(team)).seconds();
  }

  private static double seconds(Cohort cohort, double alone) {
    return cohort.share() * cohort.members().size() * alone + cohort.storingSeconds();
  }

  private static double seconds(Experiment experiment) {
    Protocol protocol = experiment.protocol();
    int asked = Program.isAmong(protocol.policy(), protocol.rule()) ? experiment.cycles() : 0;
    return experiment.estimatedSeconds() + asked * PROGRAM_SECONDS_PER_CYCLE;
  }
}
