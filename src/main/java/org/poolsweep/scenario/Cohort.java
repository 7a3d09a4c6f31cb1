package org.poolsweep.scenario;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.memo.Memo;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.simulation.SharedRuns;
import org.poolsweep.simulation.StopRule;

/**
 * Scenarios that one protocol plays, so that their runs can share steps: they differ only in their
 * truths, their cycles and their policy's name.
 */
public record Cohort(List<Scenario> members) {
  /** These bound the memory of one run of them all: the members, and their stored probabilities. */
  private static final int MOST_MEMBERS = 2000;

  private static final int MOST_MARGINALS = 4_000_000;

  // The stand-in's size is a judgement: enough to tell near truths from far ones in milliseconds.

  private static final int TRIAL_RUNS = 20;
  private static final int TRIAL_TESTS = 16;
  private static final int TRIAL_CYCLES = 8;

  /** Storing a run, per person and cycle. It is most of the cost of the cheapest runs. */
  private static final double STORE_SECONDS_PER_MARGINAL = 3e-7;

  /** The cohorts of a grid mostly face the same truths. */
  private static final Memo<List<Object>, Double> SHARES = new Memo<>(256);

  /**
   * Groups scenarios, keeping their order, in which neighbours are the most alike.
   *
   * @param mayShare whether a scenario may have company
   */
  public static List<Cohort> of(Collection<Scenario> scenarios, Predicate<Scenario> mayShare) {
    Map<Object, List<Scenario>> groups = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      groups
          .computeIfAbsent(
              mayShare.test(scenario) ? scenario.protocolKey() : scenario, key -> new ArrayList<>())
          .add(scenario);
    }
    return groups.values().stream()
        .flatMap(group -> new Cohort(group).halvedWhile(Cohort::isTooLarge).stream())
        .toList();
  }

  private boolean isTooLarge() {
    return members.size() > MOST_MEMBERS
        || members.stream().mapToLong(Scenario::marginals).sum() > MOST_MARGINALS;
  }

  /** Its halves, and theirs, as far as a test asks for that. */
  public List<Cohort> halvedWhile(Predicate<Cohort> test) {
    if (members.size() == 1 || !test.test(this)) {
      return List.of(this);
    }
    int half = members.size() / 2;
    return Stream.of(members.subList(0, half), members.subList(half, members.size()))
        .flatMap(part -> new Cohort(part).halvedWhile(test).stream())
        .toList();
  }

  /** The member with the most cycles, whose protocol and cost stand for all. */
  public Scenario longest() {
    return Collections.max(
        members, Comparator.comparingInt(scenario -> scenario.values().whole(Setting.CYCLES)));
  }

  /**
   * Roughly the share of its members' steps that need computing. It is counted in a few runs of a
   * stand-in, which tests random pools and decodes nothing.
   */
  public double share() {
    if (members.size() == 1) {
      return 1;
    }
    Scenario first = members.get(0);
    List<Integer> budget =
        first.values().budget().byCycle().stream()
            .map(tests -> Math.min(TRIAL_TESTS, tests))
            .toList();
    List<Object> key =
        new ArrayList<>(List.of(budget, first.values().largestPool(), first.readsCt()));
    members.forEach(member -> key.add(member.truthKey()));
    return SHARES.get(key, unused -> trial(budget));
  }

  /** Roughly what it takes to store one run of each member, which they cannot share. */
  public double storingSeconds() {
    return members.stream().mapToLong(Scenario::marginals).sum() * STORE_SECONDS_PER_MARGINAL;
  }

  private double trial(List<Integer> budget) {
    List<Experiment> truths =
        members.stream()
            .map(Scenario::withoutMethod)
            .map(
                e ->
                    new Experiment(
                        e.truth(),
                        e.lab(),
                        e.protocol(),
                        Math.min(TRIAL_CYCLES, e.cycles()),
                        e.sampling()))
            .toList();
    Protocol random = truths.get(0).protocol();
    DoubleAdder steps = new DoubleAdder();

    DecodingRule counting =
        belief -> {
          steps.add(1);
          return new Decoding(new double[0], "", 0);
        };
    Protocol standIn =
        new Protocol(
            random.assumed(),
            random.policy(),
            counting,
            random.smc(),
            budget,
            random.maxPoolSize(),
            StopRule.NEVER);
    SharedRuns runs = new SharedRuns(standIn, truths, members.get(0).readsCt(), steps::sum);
    DoubleAdder alone = new DoubleAdder();
    long size = members.stream().mapToLong(Scenario::marginals).sum();
    for (int run = 1; run <= Math.max(1, Math.min(TRIAL_RUNS, MOST_MARGINALS / 4 / size)); run++) {
      runs.play(0, run, (member, played, seconds) -> alone.add(seconds));
    }
    return steps.sum() / alone.sum();
  }
}
