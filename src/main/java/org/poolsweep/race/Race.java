package org.poolsweep.race;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.job.Job;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.job.catalogue.Prospect;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.Quota;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Choice;

/**
 * Races candidates in heats, on the same patients. After each heat, only those get runs that could
 * still change the answer: those that do not trail, the next price of each {@link PriceLadder}, and
 * the sizes next to the leaders' and to those of cheaper ones that fail. One that was passed over
 * comes back if the leader fails. The leader that remains must meet the requirements again on fresh
 * runs; if it clearly fails, or cannot show it within the cap, the race goes on without it. No
 * candidate is dropped for want of evidence: a withheld estimate leaves it in. Every step is a
 * function of the estimates, so a resumed race retraces a clean one.
 */
public final class Race {
  // This class's and Runner's constants are judgements, tried on the races of jobs/choose.conf with
  // seed 1. `.ci/benchmark coverage` counts how often the best wins, and `race` what that costs.

  /** This many of the best are run until their intervals can be trusted. */
  private static final int PODIUM = 3;

  /** Newcomers join together if their least tests are within this factor. */
  private static final double WAVE = 1.4;

  /**
   * A price that fails must beat the leader by this share, since one step back costs about as much.
   */
  private static final double WORTH_A_STEP = 0.03;

  private static final Comparator<Runner> BY_OBJECTIVE =
      Comparator.comparingDouble(Runner::objective);

  private final Job job;
  private final Goal goal;
  private final List<Runner> runners;
  private final Ladders ladders;
  private @Nullable Choice choice;

  /** The job must have a goal. */
  public Race(Job job) {
    this.job = job;
    goal = Objects.requireNonNull(job.goal());
    runners = job.candidates().stream().map(c -> new Runner(c, job, goal)).toList();
    ladders = new Ladders(runners, goal);
  }

  /** The runs whose estimates the race awaits; none once it has ended. */
  public List<Slice> heat() {
    return runners.stream()
        .filter(Runner::isRunning)
        .flatMap(r -> r.candidate.scenarios().stream().map(s -> new Slice(s.id(), r.first, r.last)))
        .toList();
  }

  /**
   * The runs that it has asked so far, of each scenario that has been asked for any, in job order.
   */
  public Map<String, Quota> quotas() {
    Map<String, Quota> quotas = new LinkedHashMap<>();
    for (Runner runner : entered()) {
      for (Scenario scenario : runner.candidate.scenarios()) {
        quotas.put(scenario.id(), new Quota(runner.last, choice == null ? null : "race"));
      }
    }
    return quotas;
  }

  public Optional<Choice> choice() {
    return Optional.ofNullable(choice);
  }

  /**
   * Takes the results of the heat, and sets up the next.
   *
   * @param estimates by scenario id: the last cycle's, at all the job's thresholds
   */
  public void advance(Map<String, CycleEstimates> estimates) {
    for (Runner runner : runners) {
      if (runner.isRunning()) {
        runner.record(
            runner.candidate.scenarios().stream()
                .map(scenario -> Objects.requireNonNull(estimates.get(scenario.id())))
                .toList());
      }
    }
    List<Runner> field = entered();
    Runner winner =
        field.stream()
            .filter(r -> r.isConfirming() && r.performance().meets())
            .findAny()
            .orElse(null);
    List<Runner> feasible =
        field.stream().filter(Runner::looksFeasible).sorted(BY_OBJECTIVE).toList();
    List<Runner> next = field.stream().filter(Runner::needsLongerConfirmation).toList();
    if (winner == null && next.isEmpty()) {
      next = nextHeat(feasible);
    }
    if (!next.isEmpty()) {
      next.forEach(Runner::grow);
    } else if (winner == null && !feasible.isEmpty()) {
      feasible.get(0).confirm();
    } else {
      choice = new Verdict(job, goal, field, winner).choice();
    }
  }

  private List<Runner> entered() {
    return runners.stream().filter(Runner::hasEntered).toList();
  }

  /**
   * The first of these groups that has anybody. The order is a judgement: each step either finds a
   * cheaper leader or makes the leader surer, and so can make the slower runs after it needless.
   */
  private List<Runner> nextHeat(List<Runner> feasible) {
    List<Runner> rivals =
        entered().stream()
            .filter(r -> !r.isTuned() && r.canGrow() && matters(r, feasible))
            .toList();
    List<Runner> prices =
        ladders.prices.stream()
            .sorted(Comparator.comparingDouble(PriceLadder::bestObjective))
            .flatMap(
                ladder ->
                    ladder.next(r -> isBehind(r, feasible), r -> looksBetter(r, feasible)).stream())
            .toList();
    Stream<Runner> underWay =
        Stream.concat(
            rivals.stream().filter(r -> !r.hasTrustedErrors()),
            prices.stream().filter(Runner::hasEntered));
    Stream<Runner> nearMisses =
        entered().stream().filter(r -> r.missesNarrowly() && looksBetter(r, feasible));
    Stream<Runner> failures =
        entered().stream()
            .filter(
                r ->
                    !r.isTuned()
                        && !r.looksFeasible()
                        && !feasible.isEmpty()
                        && looksBetter(r, feasible));
    return Stream.of(
            // Finish what has begun, since nothing can be decided on errors that are not trusted
            // yet.
            underWay.toList(),
            // A price that would lead and only just fails may pass with a slightly larger design.
            neighbours(nearMisses, feasible),
            // One new price at a time, as its outcome decides the next.
            prices.stream().limit(1).toList(),
            // Newcomers, now that the leader's tests rule out as many as they can.
            nextWave(feasible),
            // The sizes between those tried, around the leaders and cheaper failures.
            neighbours(Stream.concat(leaders(feasible).stream(), failures), feasible),
            // Last, the many runs that tell close rivals apart.
            rivals)
        .filter(heat -> !heat.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Runner> neighbours(Stream<Runner> of, List<Runner> feasible) {
    return of.flatMap(runner -> ladders.untriedNeighbours(runner).stream())
        .filter(r -> couldLead(r, feasible))
        .distinct()
        .toList();
  }

  private static boolean looksBetter(Runner runner, List<Runner> feasible) {
    return feasible.isEmpty()
        || runner.objective() < (1 - WORTH_A_STEP) * feasible.get(0).objective();
  }

  /** The newcomers that could lead, those first that may need the fewest tests. */
  private List<Runner> nextWave(List<Runner> feasible) {
    List<Runner> waiting =
        runners.stream()
            .filter(r -> r.candidate.prospect().start() == Prospect.Start.IF_IT_COULD_LEAD)
            .filter(r -> !r.hasEntered() && couldLead(r, feasible))
            .toList();
    double least =
        waiting.stream().filter(Runner::isSlow).mapToDouble(Runner::leastTests).min().orElse(0);
    return waiting.stream().filter(r -> !r.isSlow() || r.leastTests() <= WAVE * least).toList();
  }

  /** The podium, with a slow one only if it leads; or else the one that fails by least. */
  private List<Runner> leaders(List<Runner> feasible) {
    if (feasible.isEmpty()) {
      return entered().stream()
          .sorted(Comparator.comparingDouble(r -> r.performance().shortfall().mean()))
          .limit(1)
          .toList();
    }
    return feasible.stream()
        .limit(PODIUM)
        .filter(r -> r == feasible.get(0) || !r.isSlow())
        .toList();
  }

  /** Whether the tests that it needs at the least leave it a chance. */
  private boolean couldLead(Runner runner, List<Runner> feasible) {
    double least = runner.leastTests();
    if (feasible.isEmpty() || goal.minimise() == Goal.Objective.ERROR) {
      return feasible.isEmpty() || least <= goal.tests();
    }
    Estimate tests = bar(runner, feasible).trial().tests();
    return !(least > tests.mean() + Estimate.NORMAL_975 * tests.se());
  }

  /** The one that it must keep up with while its runs are few. */
  private static Runner bar(Runner runner, List<Runner> feasible) {
    return runner.isSlow() ? feasible.get(0) : lastOnPodium(feasible);
  }

  private static Runner lastOnPodium(List<Runner> feasible) {
    return feasible.get(Math.min(PODIUM, feasible.size()) - 1);
  }

  /** Whether a price trails one that has shown on enough runs that it may well win. */
  private static boolean isBehind(Runner runner, List<Runner> feasible) {
    return feasible.stream()
        .filter(other -> other.hasTrustedErrors() || other == lastOnPodium(feasible))
        .limit(1)
        .anyMatch(leader -> runner.trial().trails(leader.trial(), runner.priceGap()));
  }

  /** Whether more runs of a candidate could change the answer, given those that look feasible. */
  private boolean matters(Runner runner, List<Runner> feasible) {
    if (feasible.isEmpty()) {
      return !runner.isRuledOut() || (!runner.hasTrustedErrors() && couldBeNearest(runner));
    } else if (runner.isRuledOut()) {
      return false;
    } else if (!runner.hasTrustedErrors()) {
      return !trails(runner, bar(runner, feasible));
    }
    // One that meets the requirements needs more runs only to be told from a close rival.
    return !trails(runner, feasible.get(0))
        && (!runner.performance().meets()
            || feasible.stream()
                .anyMatch(other -> other != runner && !trails(other, feasible.get(0))));
  }

  private static boolean trails(Runner runner, Runner leader) {
    return runner.trial().trails(leader.trial(), runner.clear());
  }

  private boolean couldBeNearest(Runner runner) {
    Estimate shortfall = runner.performance().shortfall();
    return entered().stream()
        .map(other -> other.performance().shortfall())
        .noneMatch(
            other ->
                shortfall.mean() - other.mean()
                    > runner.clear() * Math.hypot(shortfall.se(), other.se()));
  }
}
