package org.poolsweep.race;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.job.Job;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.JobText;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.study.Caveats;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Choice.Ranked;
import org.poolsweep.text.Numbers;

/** Ranks the candidates of a race that has ended, and puts the outcome into words. */
record Verdict(Job job, Goal goal, List<Runner> runners, @Nullable Runner winner) {
  private static final int MOST_NAMED = 3;

  Choice choice() {
    List<Ranked> ranking =
        runners.stream()
            .sorted(Comparator.comparingInt(this::tier).thenComparingDouble(this::place))
            .map(this::ranked)
            .toList();
    return new Choice(answer(ranking), ranking, winner == null ? null : jobFile(winner));
  }

  private int tier(Runner runner) {
    if (runner == winner || ties(runner)) {
      return runner == winner ? 0 : 1;
    }
    return runner.performance().meets() ? 2 : runner.isRuledOut() ? 4 : 3;
  }

  private double place(Runner runner) {
    Performance performance = runner.performance();
    boolean byShortfall = runner.isRuledOut() || winner == null;
    return byShortfall ? performance.shortfall().mean() : runner.objective();
  }

  private boolean ties(Runner runner) {
    return winner != null
        && runner.performance().meets()
        && !runner.trial().trails(winner.trial(), Estimate.NORMAL_975);
  }

  private Ranked ranked(Runner runner) {
    Performance performance = runner.performance();
    Scenario typical = runner.candidate.typical();
    return new Ranked(
        runner.candidate.name(),
        String.valueOf(typical.columns().get("policy")),
        String.valueOf(typical.columns().get("selectors")),
        job.thresholds().get(performance.threshold()),
        performance.meets() ? "yes" : runner.isRuledOut() ? "no" : "unclear",
        runner == winner ? "winner" : ties(runner) ? "tie" : "",
        performance.tests(),
        performance.lowest(Estimand.PATIENT_SENSITIVITY),
        performance.lowest(Estimand.PATIENT_SPECIFICITY),
        performance.error(),
        Estimate.rounded(performance.tests().mean() / typical.values().whole(Setting.POPULATION)),
        performance.truths().stream().mapToInt(CycleEstimates::testsP95).max().orElseThrow(),
        Estimate.rounded(performance.mean(Estimand.CYCLES_USED)),
        performance.runs(),
        runner.candidate.scenarios().stream().map(Scenario::id).toList());
  }

  private List<String> answer(List<Ranked> ranking) {
    Ranked best = ranking.get(0);
    List<String> sentences = new ArrayList<>();
    if (winner == null) {
      sentences.add(
          "None of %s %s the requirements. The nearest is %s."
              .formatted(
                  Numbers.plural(ranking.size(), "candidate"),
                  best.meets().equals("no") ? "meets" : "can be shown to meet",
                  cost(best)));
      sentences.add(accuracy(best) + ".");
      return sentences;
    }
    sentences.add("Run " + cost(best) + ".");
    sentences.add(
        "%s, confirmed on %s that did not pick it."
            .formatted(accuracy(best), Numbers.plural(best.runs(), "run")));
    if (DecoderChoice.has(
        winner.candidate.typical().values(), DecoderTrait.SAMPLES_MORE_IN_A_LAB)) {
      sentences.add(
          "In a lab this decoder samples more thoroughly, so close calls can differ; leave decoder unset to race exactly what decode computes.");
    }
    name(sentences, "Tied with it: ", ranking, r -> r.role().equals("tie"));
    name(sentences, "Next: ", ranking, r -> r.role().isEmpty() && r.meets().equals("yes"));
    name(
        sentences,
        "Better, but its runs cannot tell whether it meets the requirements: ",
        ranking,
        r -> r.meets().equals("unclear") && objective(r).mean() < objective(best).mean());
    return sentences;
  }

  private static String cost(Ranked r) {
    return "%s, calling positive above %s: %s tests on average (%s per sample, at most %s in 95%% of batches) in %s rounds"
        .formatted(
            r.name(),
            Numbers.percent(r.threshold()),
            tests(r),
            Numbers.significant(r.testsPerSample(), 2),
            r.testsP95(),
            Numbers.fixed(r.rounds(), 1));
  }

  private static String tests(Ranked r) {
    return Numbers.fixed(r.tests().mean(), Math.min(2, Numbers.decimals(r.tests())));
  }

  private String accuracy(Ranked r) {
    if (!r.sensitivity().known()) {
      return "Its runs hold too few infected people to tell its sensitivity; "
          + Caveats.MORE_INFECTIONS;
    }
    int truths = r.scenarioIds().size();
    return "%s finds %s of the infected and clears %s of the healthy"
        .formatted(
            truths == 1 ? "It" : "At worst over the " + truths + " truths, it",
            Numbers.percentWithInterval(r.sensitivity()),
            Numbers.percentWithInterval(r.specificity()));
  }

  private void name(
      List<String> sentences, String lead, List<Ranked> all, Predicate<Ranked> which) {
    List<Ranked> those = all.stream().filter(which).toList();
    if (!those.isEmpty()) {
      sentences.add(
          those.stream()
              .limit(MOST_NAMED)
              .map(r -> r.name() + " (" + shown(r) + ")")
              .collect(joining(", ", lead, those.size() > MOST_NAMED ? " and others." : ".")));
    }
  }

  private Estimate objective(Ranked r) {
    return goal.minimise() == Goal.Objective.TESTS ? r.tests() : r.error();
  }

  private String shown(Ranked r) {
    String tests = tests(r) + " tests";
    return goal.minimise() == Goal.Objective.TESTS
        ? tests
        : "error " + Numbers.mean(r.error().times(100)) + " points, " + tests;
  }

  private String jobFile(Runner chosen) {
    List<String> lines = new ArrayList<>();
    lines.add("# The protocol that was chosen. Give this file to suggest, decode or run.");
    lines.add("threshold = " + job.thresholds().get(chosen.performance().threshold()));
    Scenario typical = chosen.candidate.typical();
    lines.addAll(JobText.of(typical));
    // Left unstated, the default of sweeps would give way to that of decode.
    if (typical.values().isDefault(Setting.DECODER)) {
      lines.add("decoder = " + typical.values().text(Setting.DECODER));
    }
    lines.addAll(job.readingOptions());
    return String.join("\n", lines) + "\n";
  }
}
