package org.poolsweep.report;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the figures of a section from the settings that vary among its scenarios. */
final class FigurePlan {
  static final int MAX_FIGURES = 24;
  static final int MAX_CURVES = 16;
  static final int MAX_COMPARISONS = 6;

  /** Beyond this many cycles, a job is shown test by test and not cycle by cycle. */
  private static final int MANY_CYCLES = 12;

  /** Up to this many scenarios share a figure even if their assumptions or truths differ. */
  private static final int FEW_SCENARIOS = 8;

  private static final int TREND_LEVELS = 4;
  private static final int MAX_ASSUMPTIONS = 36;
  private static final int MAX_FOREST_ROWS = 48;

  /**
   * A chosen figure.
   *
   * @param facet the settings that set it apart from others of its kind
   */
  record Entry(Figure figure, String facet) {}

  private final Section section;
  private final Comparison all;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> omissions = new ArrayList<>();

  FigurePlan(Section section, Palette palette) {
    this.section = section;
    // Sensitivity is unknown until some run has an infected person.
    List<Outcome> drawable =
        section.outcomes().stream().filter(o -> Double.isFinite(o.headline().error())).toList();
    all = new Comparison(section, palette, drawable);
    if (drawable.size() < section.outcomes().size()) {
      omissions.add(
          Words.plural(section.outcomes().size() - drawable.size(), "scenario")
              + " with no estimate of sensitivity or specificity");
    }
    if (!drawable.isEmpty()) {
      choose();
    }
  }

  /** The figures, the most telling first. */
  List<Entry> entries() {
    return entries.subList(0, Math.min(MAX_FIGURES, entries.size()));
  }

  /** A sentence on what the figures leave out, or none. */
  List<String> notes() {
    return omissions.isEmpty()
        ? List.of()
        : List.of(
            "The figures leave out "
                + String.join("; ", omissions.stream().distinct().toList())
                + ". The tables in export/ are complete.");
  }

  private void choose() {
    List<List<Outcome>> worlds = Settings.groups(all.outcomes(), section.settings().truth());
    List<Comparison> comparisons = comparisons(worlds);
    List<List<Outcome>> someWorlds = spread(worlds, MAX_COMPARISONS);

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

    if (entries.size() > MAX_FIGURES) {
      omissions.add(
          Words.plural(entries.size() - MAX_FIGURES, "plot")
              + " beyond the limit of "
              + MAX_FIGURES
              + " per experiment");
    }
  }

  private void add(Figure figure, Comparison comparison) {
    entries.add(new Entry(figure, comparison.facet()));
  }

  /** Scenarios under one truth share a figure, as far as they fit. */
  private List<Comparison> comparisons(List<List<Outcome>> worlds) {
    if (worlds.size() == all.outcomes().size() && worlds.size() <= FEW_SCENARIOS) {
      return List.of(all);
    }
    List<List<Outcome>> groups = new ArrayList<>();
    for (List<Outcome> world : worlds) {
      split(world.size() <= FEW_SCENARIOS ? world : bestInformed(world), groups);
    }
    return some(groups, MAX_COMPARISONS, "groups of scenarios").stream().map(all::with).toList();
  }

  /** Halts the crowding of a figure by fixing the setting with the fewest values. */
  private void split(List<Outcome> outcomes, List<List<Outcome>> into) {
    List<String> varying = section.settings().varying(outcomes);
    if (outcomes.size() <= MAX_CURVES || varying.isEmpty()) {
      for (int from = 0; from < outcomes.size(); from += MAX_CURVES) {
        into.add(outcomes.subList(from, Math.min(outcomes.size(), from + MAX_CURVES)));
      }
      return;
    }
    List<List<Outcome>> parts =
        varying.stream()
            .map(column -> Settings.groups(outcomes, List.of(column)))
            .min(comparingInt(List::size))
            .orElseThrow();
    parts.forEach(part -> split(part, into));
  }

  /** The scenarios that differ only in their assumptions. */
  private List<List<Outcome>> methods(List<Outcome> world) {
    return Settings.groups(
        world,
        section.settings().columns().stream().filter(c -> !Settings.isAssumption(c)).toList());
  }

  /** Each method under the right assumptions, or failing that under its first. */
  private List<Outcome> bestInformed(List<Outcome> world) {
    return methods(world).stream()
        .map(m -> m.stream().filter(section.settings()::wellSpecified).findFirst().orElse(m.get(0)))
        .toList();
  }

  /** Accuracy along a numeric setting of many values, with the other settings held fixed. */
  private void trend(String column) {
    List<String> others = section.axes().stream().filter(axis -> !axis.equals(column)).toList();
    List<Outcome> numeric =
        all.outcomes().stream().filter(o -> o.get(column) instanceof Number).toList();
    List<List<Outcome>> slices =
        Settings.groups(numeric, others).stream()
            .filter(slice -> Settings.levels(slice, column).size() >= TREND_LEVELS)
            .toList();
    if (!slices.isEmpty() && !column.equals(Trends.STOP_COST)) {
      Comparison slice = fewLines(slices.get(slices.size() / 2), column);
      add(Trends.along(slice, column), slice);
    }
  }

  private void stopping(List<Outcome> world) {
    List<Outcome> outcomes = bestInformed(world);
    if (section.settings().varying(outcomes).contains(Trends.STOP_COST)) {
      Comparison comparison = fewLines(outcomes, Trends.STOP_COST);
      add(Trends.stopping(comparison), comparison);
    }
  }

  private Comparison fewLines(List<Outcome> outcomes, String column) {
    return join(
        some(
            Trends.lines(all.with(outcomes), column),
            MAX_CURVES,
            "lines by " + Words.name(column)));
  }

  private void misspecification(List<Outcome> world) {
    List<List<Outcome>> methods =
        some(
            methods(world).stream().filter(method -> method.size() > 1).toList(),
            MAX_CURVES,
            "methods under wrong assumptions");
    if (methods.isEmpty()) {
      return;
    }
    List<List<Outcome>> curves = methods.stream().map(m -> someAssumptions(m, MAX_CURVES)).toList();
    add(Variants.misspecified(join(curves), curves), join(curves));
    List<List<Outcome>> cells =
        methods.stream().map(m -> someAssumptions(m, MAX_ASSUMPTIONS)).toList();
    Variants.loss(join(cells), cells).ifPresent(figure -> add(figure, join(cells)));
  }

  /** Thins out a method's assumptions, keeping the right one. */
  private List<Outcome> someAssumptions(List<Outcome> method, int most) {
    if (method.size() <= most) {
      return method;
    }
    List<Outcome> kept = some(method, most - 1, "assumptions");
    return method.stream()
        .filter(outcome -> kept.contains(outcome) || section.settings().wellSpecified(outcome))
        .toList();
  }

  /** Next to other policies a policy's variants lie too close together, so they get a close-up. */
  private void variants(List<Outcome> world) {
    List<List<Outcome>> policies = all.with(bestInformed(world)).byPolicy();
    List<List<Outcome>> varied = policies.stream().filter(policy -> policy.size() > 1).toList();
    if (policies.size() > 1 && !varied.isEmpty()) {
      Comparison comparison =
          join(
              some(varied, MAX_CURVES, "policies with variants").stream()
                  .map(policy -> some(policy, MAX_CURVES, "variants of a policy"))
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
    List<List<Difference>> groups = spread(List.copyOf(byReference.values()), MAX_COMPARISONS);
    List<Outcome> outcomes =
        groups.stream().flatMap(List::stream).map(Difference::outcome).toList();
    if (!groups.isEmpty()) {
      entries.add(new Entry(Forests.of(all.with(outcomes), groups), ""));
    }
    omit(outcomes.size(), section.differences().size(), "paired differences");
  }

  private Comparison join(List<List<Outcome>> groups) {
    return all.with(groups.stream().flatMap(List::stream).toList());
  }

  /** Like {@link #spread}, noting what is left out. */
  private <T> List<T> some(List<T> items, int most, String what) {
    omit(most, items.size(), what);
    return spread(items, most);
  }

  private void omit(int kept, int total, String what) {
    if (kept < total) {
      omissions.add(Numbers.count(total - kept) + " of " + Numbers.count(total) + " " + what);
    }
  }

  /** At most so many items, evenly spaced from the first to the last. */
  private static <T> List<T> spread(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) Math.round(i * (items.size() - 1.0) / (most - 1))))
            .toList();
  }
}
