package org.poolsweep.figure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poolsweep.chart.Curve;
import org.poolsweep.chart.Dot;
import org.poolsweep.chart.Look;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Span;
import org.poolsweep.study.Caveats;
import org.poolsweep.study.Difference;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** Scenarios of a section that share a figure, with the names and looks that tell them apart. */
final class Comparison {
  private static final List<String> ALWAYS_STATED =
      List.of(
          "population",
          "prevalence",
          "tests_per_cycle",
          "test_sensitivity",
          "test_specificity",
          "risks",
          "infected",
          "household_size",
          "attack_rate",
          "decoder");

  private final Section section;
  private final Palette palette;
  private final List<ScenarioResult> outcomes;

  Comparison(Section section, Palette palette, List<ScenarioResult> outcomes) {
    this.section = section;
    this.palette = palette;
    this.outcomes = outcomes;
  }

  Comparison with(List<ScenarioResult> others) {
    return new Comparison(section, palette, others);
  }

  List<ScenarioResult> outcomes() {
    return outcomes;
  }

  Settings settings() {
    return section.settings();
  }

  Palette palette() {
    return palette;
  }

  List<String> varying() {
    return settings().varying(outcomes);
  }

  List<List<ScenarioResult>> byPolicy() {
    return Settings.groups(outcomes, List.of(Settings.POLICY));
  }

  int cycles() {
    return outcomes.stream().mapToInt(outcome -> outcome.stages().size()).max().orElse(0);
  }

  /** Whether all scenarios have one and the same value of a setting. */
  boolean shares(String column) {
    List<@Nullable Object> levels = Settings.levels(outcomes, column);
    return levels.size() == 1 && levels.get(0) != null;
  }

  /** One curve per scenario. */
  List<Curve> curves(boolean band, Function<ScenarioResult, List<Dot>> dots) {
    return outcomes.stream().map(o -> new Curve(name(o), look(o), band, dots.apply(o))).toList();
  }

  Look look(ScenarioResult outcome) {
    return palette.variant(outcome.policy(), siblings(outcome).indexOf(outcome));
  }

  String name(ScenarioResult outcome) {
    return name(outcome, List.of());
  }

  /**
   * The policy, with the settings in which the scenario differs from the policy's other scenarios
   * or from most of the rest.
   */
  String name(ScenarioResult outcome, List<String> unsaid) {
    List<String> amongSiblings = settings().varying(siblings(outcome));
    List<String> columns =
        varying().stream()
            .filter(column -> !unsaid.contains(column) && settings().applies(outcome, column))
            .filter(column -> !Settings.isAssumption(column) || !settings().holds(outcome, column))
            .filter(column -> amongSiblings.contains(column) || unusual(outcome, column))
            .toList();
    return Words.policy(outcome.policy())
        + (columns.isEmpty() ? "" : " (" + Words.settings(outcome, columns) + ")");
  }

  /** What sets this comparison apart from the rest of its section; empty if nothing does. */
  String facet() {
    return Words.settings(outcomes.get(0), section.axes().stream().filter(this::fixes).toList());
  }

  /** The main shared settings and the run count. */
  String subtitle() {
    return subtitle(
        Words.runs(outcomes.stream().mapToInt(ScenarioResult::runs))
            + (outcomes.size() > 1 ? " per scenario" : ""));
  }

  String subtitle(String runs) {
    Set<String> columns = new LinkedHashSet<>(ALWAYS_STATED);
    columns.addAll(section.axes());
    String shared = Words.settings(outcomes.get(0), columns.stream().filter(this::fixes).toList());
    return (shared.isEmpty() ? "" : shared + "; ") + runs + Words.estimator(outcomes);
  }

  /** What must be said under a figure of these scenarios, starting with a space. */
  String caveats() {
    return Caveats.of(outcomes, this::name).stream().map(" "::concat).collect(Collectors.joining());
  }

  /** A scenario's difference from another, if they are paired. */
  Optional<Difference> difference(ScenarioResult outcome, ScenarioResult reference) {
    return section.differences().stream()
        .filter(
            d -> d.outcome().id().equals(outcome.id()) && d.reference().id().equals(reference.id()))
        .findFirst();
  }

  /** The headline threshold, or all of them if they differ. */
  String thresholds() {
    return outcomes.stream()
        .map(ScenarioResult::threshold)
        .distinct()
        .sorted()
        .map(Numbers::percent)
        .collect(Collectors.joining(" or "));
  }

  /** Testing everyone once, as a single dot; none if the scenarios differ in their assay. */
  List<Curve> individualTesting() {
    if (!shares("test_sensitivity") || !shares("test_specificity")) {
      return List.of();
    }
    ResultRow first = outcomes.get(0).settings();
    String tests =
        shares("population") ? Numbers.plural(first.count("population"), "test") : "n tests";
    Dot dot =
        new Dot(
            Span.exact(first.number("test_specificity")),
            Span.exact(first.number("test_sensitivity")),
            Dot.Mark.BARS);
    return List.of(
        new Curve("Individual testing (" + tests + ")", Palette.INDIVIDUAL, false, List.of(dot)));
  }

  /** Shared, and not an assumption that goes without saying. */
  private boolean fixes(String column) {
    return shares(column)
        && !(Settings.isAssumption(column)
            && outcomes.stream().allMatch(outcome -> settings().holds(outcome, column)));
  }

  private List<ScenarioResult> siblings(ScenarioResult outcome) {
    return outcomes.stream().filter(other -> other.policy().equals(outcome.policy())).toList();
  }

  private boolean unusual(ScenarioResult outcome, String column) {
    if (Settings.isAssumption(column) || settings().isTruth(column)) {
      return true;
    }
    List<ScenarioResult> policies =
        byPolicy().stream()
            .map(policy -> policy.get(0))
            .filter(first -> first.get(column) != null)
            .toList();
    long alike =
        policies.stream().filter(o -> Objects.equals(o.get(column), outcome.get(column))).count();
    return 2 * alike <= policies.size();
  }
}
