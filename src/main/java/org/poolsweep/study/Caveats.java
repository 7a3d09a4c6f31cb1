package org.poolsweep.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.text.Numbers;

/** What a reader must know before trusting a number, for the tables and for the figures. */
public final class Caveats {
  /** What would tell a sensitivity that is withheld. */
  public static final String MORE_INFECTIONS = "set sampling = enriched, or raise runs";

  /** Below this share of the runs, a sensitivity rests on far fewer than are stated. */
  private static final double FEW = 2.0 / 3;

  /** Below this share of the runs, oscillation cannot move a mean by a point. */
  private static final double RARE = 0.01;

  private static final int MOST_NAMED = 4;

  private Caveats() {}

  /** Short phrases about one scenario after its last cycle. */
  public static List<String> of(ScenarioResult result) {
    List<String> phrases = new ArrayList<>();
    int infected = result.headline().sensitivityRuns();
    if (isWithheld(result)) {
      phrases.add(
          "sensitivity is withheld, as the runs hold too few infected people; " + remedy(result));
    } else if (restsOnFew(result)) {
      phrases.add("sensitivity rests on " + Numbers.plural(infected, "run") + " with an infection");
    }
    if (result.headline().sensitivity().mean() == 1 && infected <= result.runs()) {
      // The exact one-sided 95% bound on the share of runs with a miss, when none was seen.
      double least = Math.floor(1000 * Math.pow(0.05, 1.0 / infected)) / 1000;
      phrases.add("no miss was seen, but sensitivity could be " + Numbers.fixed(least, 3));
    }
    if (oscillated(result)) {
      phrases.add("LBP oscillated in " + oscillation(result) + " of runs; try decoder = hybrid");
    }
    if (result.last().stoppedBy().equals("cap")) {
      phrases.add(
          "stopped at the cap, short of the precision"
              + (restsOnFew(result) ? "; sampling = enriched needs fewer runs" : ""));
    }
    return phrases;
  }

  /** Sentences about either side of a difference. */
  public static List<String> of(Difference difference) {
    return ofAny(
        List.of(difference.outcome(), difference.reference()), r -> Words.plain(r.policy()));
  }

  /** Sentences about the scenarios of a figure. */
  public static List<String> of(
      List<ScenarioResult> results, Function<ScenarioResult, String> name) {
    List<String> sentences = ofAny(results, name);
    sentences.addAll(ofAll(results));
    return sentences;
  }

  private static List<String> ofAny(
      List<ScenarioResult> results, Function<ScenarioResult, String> name) {
    List<String> sentences = new ArrayList<>();
    List<ScenarioResult> withheld = those(results, Caveats::isWithheld);
    if (!withheld.isEmpty()) {
      sentences.add(
          "Sensitivity is withheld in %s whose runs hold too few infected people; %s."
              .formatted(Numbers.plural(withheld.size(), "scenario"), remedy(withheld.get(0))));
    }
    List<ScenarioResult> few = those(results, Caveats::restsOnFew);
    if (!few.isEmpty()) {
      sentences.add(
          "Sensitivity rests on as few as "
              + Numbers.plural(
                  few.stream().mapToInt(r -> r.headline().sensitivityRuns()).min().orElseThrow(),
                  "run")
              + " with an infection.");
    }
    List<ScenarioResult> unsettled = those(results, Caveats::oscillated);
    if (!unsettled.isEmpty()) {
      sentences.add(
          "Calls rest on LBP, which oscillated in "
              + unsettled.stream()
                  .limit(MOST_NAMED)
                  .map(r -> oscillation(r) + " of the runs of " + name.apply(r))
                  .collect(Collectors.joining(", "))
              + (unsettled.size() > MOST_NAMED ? " and in others." : "."));
    }
    return sentences;
  }

  /** Sentences about scenarios that are shown side by side, in a table or a figure. */
  public static List<String> ofAll(List<ScenarioResult> results) {
    List<String> sentences = new ArrayList<>();
    if (results.stream().map(ScenarioResult::threshold).distinct().count() > 1) {
      sentences.add(
          "Thresholds differ: 3% up to a prevalence of 3%, and 10% above. Set threshold to compare at one.");
    }
    if (results.stream().anyMatch(r -> r.last().reduced() && r.runs() < Checkpoints.FIRST)) {
      sentences.add(
          "With under "
              + Checkpoints.FIRST
              + " runs the reduced estimator's errors are rough, and are widened.");
    }
    return sentences;
  }

  private static List<ScenarioResult> those(
      List<ScenarioResult> results, Predicate<ScenarioResult> test) {
    return results.stream().filter(test).toList();
  }

  private static boolean restsOnFew(ScenarioResult result) {
    return !isEnriched(result) && result.headline().sensitivityRuns() < FEW * result.runs();
  }

  private static boolean isWithheld(ScenarioResult result) {
    return !result.headline().sensitivity().known()
        && result.headline().specificity().known()
        && result.settings().number("prevalence") > 0;
  }

  private static String remedy(ScenarioResult result) {
    return restsOnFew(result) ? MORE_INFECTIONS : "raise runs";
  }

  private static boolean isEnriched(ScenarioResult result) {
    return "enriched".equals(result.get("sampling"));
  }

  private static boolean oscillated(ScenarioResult result) {
    return DecoderChoice.has(result.settings().text("decoder"), DecoderTrait.PROPAGATES)
        && result.last().oscillating().mean() >= RARE;
  }

  private static String oscillation(ScenarioResult result) {
    return Numbers.fixed(100 * result.last().oscillating().mean(), 0) + "%";
  }
}
