package org.poolsweep.figure;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Palette;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Difference;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;

/** Chooses the figures of a section from the settings that vary among its scenarios. */
public final class FigurePlan {
  static final int MAX_FIGURES = 24;
  static final int MAX_CURVES = 16;
  static final int MAX_COMPARISONS = 6;

  /** Beyond this many cycles, a job is shown test by test and not cycle by cycle. */
  private static final int MANY_CYCLES = 12;

  /** Up to this many scenarios share a figure even if their assumptions or truths differ. */
  private static final int FEW_SCENARIOS = 8;

  private static final int TREND_LEVELS = 4;
  private static final int MAX_ASSUMPTIONS = 12;
  private static final int MAX_FOREST_ROWS = 48;

  /**
   * A chosen figure.
   *
   * @param facet the settings that set it apart from others of its kind
   */
  public record Entry(Figure figure, String facet) {}

  private final Section section;
  private final Comparison all;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> leading = new ArrayList<>();
  private final Omissions omissions = new Omissions();

  /** The figures of an overview come first. */
  public FigurePlan(Section section, @Nullable Overview overview, Palette palette) {
    this.section = section;
    // Sensitivity is unknown until some run has an infected person.
    List<ScenarioResult> drawable =
        section.outcomes().stream().filter(o -> Double.isFinite(o.headline().error())).toList();
    all = new Comparison(section, palette, drawable);
    omissions.note(
        drawable.size(),
        section.outcomes().size(),
        "scenarios (no estimate of sensitivity or specificity)");
    if (overview != null) {
      new OverviewFigures(overview, palette)
          .all()
          .forEach(figure -> leading.add(new Entry(figure, "")));
    }
    Choice choice = section.study().choice();
    if (choice != null) {
      entries.add(new Entry(RaceFigure.of(choice), ""));
    } else if (!drawable.isEmpty() && section.isListed()) {
      choose();
    } else if (section.axes().size() == 1 && section.study().mayBeListed()) {
      // With nothing else to hold fixed, this is no slice but the whole.
      trend(section.axes().get(0));
    }
  }

  /** The figures, the most telling first. */
  public List<Entry> entries() {
    return Stream.concat(leading.stream(), entries.stream().limit(MAX_FIGURES)).toList();
  }

  /** A sentence on what the figures leave out, or none. */
  public List<String> notes() {
    return section.study().choice() != null || !section.isListed() ? List.of() : omissions.notes();
  }

  private void choose() {
    List<List<ScenarioResult>> worlds = Settings.groups(all.outcomes(), section.settings().truth());
    List<Comparison> comparisons = comparisons(worlds);
    List<List<ScenarioResult>> someWorlds = omissions.some(worlds, MAX_COMPARISONS, "truths");

    LoadEffects.of(all, MAX_COMPARISONS, MAX_FOREST_ROWS)
        .ifPresent(figure -> entries.add(new Entry(figure, "")));
    section.axes().forEach(this::trend);
    someWorlds.forEach(this::stopping);
    someWorlds.forEach(this::misspecification);
    comparisons.forEach(c -> add(Frontiers.last(c), c));
    forest(comparisons);
    for (Comparison c : comparisons) {
      if (c.cycles() > MANY_CYCLES) {
        add(Trajectories.byTest(c), c);
      }
    }
    comparisons.stream().filter(c -> c.cycles() > 1).forEach(c -> add(Trajectories.progress(c), c));
    someWorlds.forEach(this::variants);
    oscillation(comparisons);
    List<Comparison> ofPolicies =
        comparisons.stream()
            .filter(c -> c.cycles() <= MANY_CYCLES && c.byPolicy().size() == c.outcomes().size())
            .toList();
    ofPolicies.stream()
        .filter(c -> c.cycles() > 2 && c.outcomes().size() > 1)
        .forEach(c -> add(Frontiers.earlier(c), c));
    ofPolicies.stream().filter(c -> c.cycles() > 1).forEach(c -> add(Frontiers.byCycle(c), c));

    comparisons.stream()
        .filter(c -> c.outcomes().stream().allMatch(o -> o.headline().patientSensitivity().known()))
        .forEach(c -> add(Frontiers.perPatient(c), c));
    omissions.note(MAX_FIGURES, entries.size(), "plots (the limit is " + MAX_FIGURES + ")");
  }

  private void add(Figure figure, Comparison comparison) {
    entries.add(new Entry(figure.noting(comparison.caveats()), comparison.facet()));
  }

  /** Scenarios under one truth share a figure, as far as they fit. */
  private List<Comparison> comparisons(List<List<ScenarioResult>> worlds) {
    if (worlds.size() == all.outcomes().size() && worlds.size() <= FEW_SCENARIOS) {
      return List.of(all);
    }
    List<List<ScenarioResult>> groups = new ArrayList<>();
    for (List<ScenarioResult> world : worlds) {
      split(world.size() <= FEW_SCENARIOS ? world : bestInformed(world), groups);
    }
    return omissions.some(groups, MAX_COMPARISONS, "groups of scenarios").stream()
        .map(all::with)
        .toList();
  }

  /** Splits a crowded figure by fixing the setting with the fewest values. */
  private void split(List<ScenarioResult> outcomes, List<List<ScenarioResult>> into) {
    List<String> varying = section.settings().varying(outcomes);
    if (outcomes.size() <= MAX_CURVES || varying.isEmpty()) {
      for (int from = 0; from < outcomes.size(); from += MAX_CURVES) {
        into.add(outcomes.subList(from, Math.min(outcomes.size(), from + MAX_CURVES)));
      }
      return;
    }
    List<List<ScenarioResult>> parts =
        varying.stream()
            .map(column -> Settings.groups(outcomes, List.of(column)))
            .min(comparingInt(List::size))
            .orElseThrow();
    parts.forEach(part -> split(part, into));
  }

  /** The scenarios that differ only in their assumptions. */
  private List<List<ScenarioResult>> methods(List<ScenarioResult> world) {
    return Settings.groups(world, section.settings().allButAssumptions());
  }

  private List<ScenarioResult> bestInformed(List<ScenarioResult> world) {
    return methods(world).stream().map(section.settings()::bestInformed).toList();
  }

  /** Accuracy along a numeric setting of many values, with the other settings held fixed. */
  private void trend(String column) {
    List<String> others = section.axes().stream().filter(axis -> !axis.equals(column)).toList();
    List<ScenarioResult> numeric =
        all.outcomes().stream().filter(o -> o.get(column) instanceof Number).toList();
    List<List<ScenarioResult>> slices =
        Settings.groups(numeric, others).stream()
            .filter(slice -> Settings.levels(slice, column).size() >= TREND_LEVELS)
            .toList();
    if (!slices.isEmpty() && !Trends.COSTS.contains(column)) {
      List<List<ScenarioResult>> informed =
          slices.stream()
              .filter(s -> s.stream().anyMatch(section.settings()::wellSpecified))
              .toList();
      List<List<ScenarioResult>> choice = informed.isEmpty() ? slices : informed;
      Comparison slice = fewLines(choice.get(choice.size() / 2), column);
      entries.add(new Entry(Trends.along(slice, column), slice.facet()));
    }
  }

  private void stopping(List<ScenarioResult> world) {
    List<ScenarioResult> outcomes = bestInformed(world);
    for (String column : Trends.COSTS) {
      List<ScenarioResult> those = outcomes.stream().filter(o -> o.get(column) != null).toList();
      if (section.settings().varying(those).contains(column)) {
        Comparison comparison = fewLines(those, column);
        add(Trends.stopping(comparison, column), comparison);
      }
    }
  }

  private Comparison fewLines(List<ScenarioResult> outcomes, String column) {
    return join(
        omissions.some(
            Trends.lines(all.with(outcomes), column),
            MAX_CURVES,
            "lines by " + Words.name(column)));
  }

  private void misspecification(List<ScenarioResult> world) {
    List<List<ScenarioResult>> methods =
        omissions.some(
            methods(world).stream().filter(method -> method.size() > 1).toList(),
            MAX_CURVES,
            "methods under wrong assumptions");
    if (methods.isEmpty()) {
      return;
    }
    List<List<ScenarioResult>> curves = coarser(methods, 3, "assumptions per panel of frontiers");
    add(Variants.misspecified(join(curves), curves), join(curves));
    List<List<ScenarioResult>> cells = coarser(methods, 10, "assumptions per heat map");
    Variants.loss(join(cells), cells).ifPresent(figure -> add(figure, join(cells)));
  }

  private List<List<ScenarioResult>> coarser(
      List<List<ScenarioResult>> methods, int levels, String what) {
    return methods.stream()
        .map(
            m ->
                m.size() <= MAX_ASSUMPTIONS
                    ? m
                    : omissions.coarser(section.settings(), m, levels, what))
        .toList();
  }

  /** Next to other policies a policy's variants lie too close together, so they get a close-up. */
  private void variants(List<ScenarioResult> world) {
    List<List<ScenarioResult>> policies = all.with(bestInformed(world)).byPolicy();
    List<List<ScenarioResult>> varied =
        policies.stream().filter(policy -> policy.size() > 1).toList();
    if (policies.size() > 1 && !varied.isEmpty()) {
      Comparison comparison =
          join(
              omissions.some(varied, MAX_CURVES, "policies with variants").stream()
                  .map(policy -> omissions.some(policy, MAX_CURVES, "variants of a policy"))
                  .toList());
      add(Variants.ofPolicies(comparison), comparison);
    }
  }

  private void oscillation(List<Comparison> comparisons) {
    List<Comparison> affected =
        comparisons.stream()
            .filter(c -> c.byPolicy().size() > 1 || c.varying().contains("decoder"))
            .filter(
                c ->
                    c.outcomes().stream()
                        .flatMap(outcome -> outcome.stages().stream())
                        .anyMatch(stage -> stage.oscillating().mean() > 0))
            .toList();
    if (!affected.isEmpty()) {
      Comparison shown = join(affected.stream().map(Comparison::outcomes).toList());
      entries.add(new Entry(Trajectories.oscillation(shown, affected), ""));
    }
  }

  /** The differences among the scenarios that the frontiers show. */
  private void forest(List<Comparison> comparisons) {
    Set<String> shown = new HashSet<>();
    comparisons.forEach(c -> c.outcomes().forEach(outcome -> shown.add(outcome.id())));
    Map<String, List<Difference>> byReference = new LinkedHashMap<>();
    int rows = 0;
    for (Difference difference : section.differences()) {
      if (shown.contains(difference.outcome().id()) && rows < MAX_FOREST_ROWS) {
        byReference
            .computeIfAbsent(difference.reference().id(), id -> new ArrayList<>())
            .add(difference);
        rows++;
      }
    }
    List<List<Difference>> groups = byReference.values().stream().limit(MAX_COMPARISONS).toList();

    if (!groups.isEmpty()) {
      entries.add(new Entry(Forests.of(all, groups), ""));
    }
    omissions.note(
        groups.stream().mapToInt(List::size).sum(),
        section.differences().size(),
        "paired differences");
  }

  private Comparison join(List<List<ScenarioResult>> groups) {
    return all.with(groups.stream().flatMap(List::stream).toList());
  }
}
