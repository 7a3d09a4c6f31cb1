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
        field.stream().filter(r -> r.isConfirming() && r.standing().meets()).findAny().orElse(null);
    List<Runner> hopeful = field.stream().filter(Runner::isHopeful).sorted(BY_OBJECTIVE).toList();
    List<Runner> next = field.stream().filter(Runner::needsLongerConfirmation).toList();
    if (winner == null && next.isEmpty()) {
      next = nextHeat(hopeful);
    }
    if (!next.isEmpty()) {
      next.forEach(Runner::grow);
    } else if (winner == null && !hopeful.isEmpty()) {
      hopeful.get(0).confirm();
    } else {
      choice = new Verdict(job, goal, field, winner).choice();
    }
  }

  private List<Runner> entered() {
    return runners.stream().filter(Runner::hasEntered).toList();
  }

  /** The first of these that has anybody, so that cheap runs can make dear ones needless. */
  private List<Runner> nextHeat(List<Runner> hopeful) {
    List<Runner> rivals =
        entered().stream().filter(r -> !r.isTuned() && r.canGrow() && matters(r, hopeful)).toList();
    List<Runner> prices =
        ladders.prices.stream()
            .sorted(Comparator.comparingDouble(PriceLadder::bestObjective))
            .flatMap(
                ladder ->
                    ladder.next(r -> isBehind(r, hopeful), r -> looksBetter(r, hopeful)).stream())
            .toList();
    Stream<Runner> underWay =
        Stream.concat(
            rivals.stream().filter(r -> !r.isSeasoned()),
            prices.stream().filter(Runner::hasEntered));
    Stream<Runner> nearMisses =
        entered().stream().filter(r -> r.missesNarrowly() && looksBetter(r, hopeful));
    Stream<Runner> failures =
        entered().stream()
            .filter(
                r ->
                    !r.isTuned()
                        && !r.isHopeful()
                        && !hopeful.isEmpty()
                        && looksBetter(r, hopeful));
    return Stream.of(
            underWay.toList(),
            neighbours(nearMisses, hopeful),
            prices.stream().limit(1).toList(),
            nextWave(hopeful),
            neighbours(Stream.concat(leaders(hopeful).stream(), failures), hopeful),
            rivals)
        .filter(heat -> !heat.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Runner> neighbours(Stream<Runner> of, List<Runner> hopeful) {
    return of.flatMap(runner -> ladders.untriedNeighbours(runner).stream())
        .filter(r -> couldLead(r, hopeful))
        .distinct()
        .toList();
  }

  private static boolean looksBetter(Runner runner, List<Runner> hopeful) {
    return hopeful.isEmpty()
        || runner.objective() < (1 - WORTH_A_STEP) * hopeful.get(0).objective();
  }

  /** The newcomers that could lead, those first that may need the fewest tests. */
  private List<Runner> nextWave(List<Runner> hopeful) {
    List<Runner> waiting =
        runners.stream()
            .filter(r -> r.candidate.prospect().start() == Prospect.Start.IF_IT_COULD_LEAD)
            .filter(r -> !r.hasEntered() && couldLead(r, hopeful))
            .toList();
    double least =
        waiting.stream().filter(Runner::isDear).mapToDouble(Runner::leastTests).min().orElse(0);
    return waiting.stream().filter(r -> !r.isDear() || r.leastTests() <= WAVE * least).toList();
  }

  /** The podium, with a dear one only if it leads; or else the one that fails by least. */
  private List<Runner> leaders(List<Runner> hopeful) {
    if (hopeful.isEmpty()) {
      return entered().stream()
          .sorted(Comparator.comparingDouble(r -> r.standing().shortfall().mean()))
          .limit(1)
          .toList();
    }
    return hopeful.stream().limit(PODIUM).filter(r -> r == hopeful.get(0) || !r.isDear()).toList();
  }

  /** Whether the tests that it needs at the least leave it a chance. */
  private boolean couldLead(Runner runner, List<Runner> hopeful) {
    double least = runner.leastTests();
    if (hopeful.isEmpty() || goal.minimise() == Goal.Objective.ERROR) {
      return hopeful.isEmpty() || least <= goal.tests();
    }
    Estimate tests = bar(runner, hopeful).trial().tests();
    return !(least > tests.mean() + Estimate.NORMAL_975 * tests.se());
  }

  /** The one that it must keep up with while its runs are few. */
  private static Runner bar(Runner runner, List<Runner> hopeful) {
    return runner.isDear() ? hopeful.get(0) : lastOnPodium(hopeful);
  }

  private static Runner lastOnPodium(List<Runner> hopeful) {
    return hopeful.get(Math.min(PODIUM, hopeful.size()) - 1);
  }

  /** Whether a price trails one that has shown on enough runs that it may well win. */
  private static boolean isBehind(Runner runner, List<Runner> hopeful) {
    return hopeful.stream()
        .filter(other -> other.isSeasoned() || other == lastOnPodium(hopeful))
        .limit(1)
        .anyMatch(leader -> runner.trial().trails(leader.trial(), runner.priceGap()));
  }

  /** Whether more runs of a candidate could change the answer, given those that look feasible. */
  private boolean matters(Runner runner, List<Runner> hopeful) {
    if (hopeful.isEmpty()) {
      return !runner.isRuledOut() || (!runner.isSeasoned() && couldBeNearest(runner));
    } else if (runner.isRuledOut()) {
      return false;
    } else if (!runner.isSeasoned()) {
      return !trails(runner, bar(runner, hopeful));
    }
    // One that meets the requirements needs more runs only to be told from a close rival.
    return !trails(runner, hopeful.get(0))
        && (!runner.standing().meets()
            || hopeful.stream()
                .anyMatch(other -> other != runner && !trails(other, hopeful.get(0))));
  }

  private static boolean trails(Runner runner, Runner leader) {
    return runner.trial().trails(leader.trial(), runner.clear());
  }

  private boolean couldBeNearest(Runner runner) {
    Estimate shortfall = runner.standing().shortfall();
    return entered().stream()
        .map(other -> other.standing().shortfall())
        .noneMatch(
            other ->
                shortfall.mean() - other.mean()
                    > runner.clear() * Math.hypot(shortfall.se(), other.se()));
  }
}
