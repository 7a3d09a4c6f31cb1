package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Factor;
import org.poolsweep.text.Numbers;
import org.poolsweep.text.Sha256;

/**
 * Fills {@code explore.mustache}: one page with the charting library, the script and the numbers.
 * These records are what {@code explore.js} reads. Every list of a scenario's values is in the
 * order of the section.
 */
@SuppressWarnings({"UnusedVariable", "ArrayRecordComponent"}) // Gson reads them.
final class Explorer {
  private static final String LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** It writes the characters of HTML as escapes, so no text can end the script. */
  private static final Gson GSON = new Gson();

  /**
   * A setting.
   *
   * @param numbers its levels as such, unless one is none
   * @param of by scenario, the index of its level; -1 where its policy does not vary in it
   */
  private record Dimension(
      String key,
      String name,
      boolean isMethod,
      List<String> levels,
      @Nullable List<Double> numbers,
      int[] of) {}

  /** Values, and half the width of their 95% intervals. Null stands for a withheld one. */
  private record Series(List<@Nullable Number> mean, List<@Nullable Number> margin) {}

  private record Measure(String key, String name, Series values) {}

  /** The series go by scenario, and then by threshold. */
  private record Frontiers(List<Double> thresholds, Series sensitivity, Series specificity) {}

  private record Experiment(
      String key,
      String title,
      String note,
      List<String> ids,
      List<Dimension> dimensions,
      Dimension method,
      List<String> verdicts,
      List<Measure> measures,
      @Nullable Frontiers frontiers) {}

  private Explorer() {}

  static byte[] of(String name, List<Section> sections) {
    List<Experiment> experiments =
        sections.stream()
            .filter(section -> !section.regrets().isEmpty())
            .map(Explorer::experiment)
            .toList();
    String library = Templates.text(LIBRARY);
    String script = Templates.text("explore.js");
    return Templates.fill(
        "explore.mustache",
        Map.of(
            "name",
            Words.plain(name),
            "data",
            GSON.toJson(experiments),
            "library",
            library,
            "script",
            script,
            "hashes",
            Stream.of(library, script)
                .map(
                    text ->
                        Base64.getEncoder()
                            .encodeToString(Sha256.digest().digest(text.getBytes(UTF_8))))
                .toList()));
  }

  private static Experiment experiment(Section section) {
    List<ScenarioResult> outcomes = section.outcomes();
    List<ResultRow> regrets =
        outcomes.stream().map(o -> requireNonNull(section.regrets().get(o.id()))).toList();
    List<Dimension> dimensions =
        new ArrayList<>(List.of(dimension(Factor.of(Settings.POLICY, outcomes))));
    section.axes().stream()
        .filter(Settings::isMethod)
        .flatMap(column -> ofMethod(column, outcomes).stream())
        .forEach(dimensions::add);
    Factor.ofCells(section).forEach(factor -> dimensions.add(dimension(factor)));
    List<String> methods = regrets.stream().map(row -> row.text("method")).distinct().toList();
    Map<String, Integer> places = new HashMap<>();
    methods.forEach(method -> places.put(method, places.size()));
    List<CycleResult.Call> calls = outcomes.stream().map(ScenarioResult::headline).toList();
    List<Measure> measures =
        List.of(
            new Measure("cost", "Cost", series(regrets, row -> row.estimate("cost"))),
            new Measure("regret", "Regret", series(regrets, row -> row.estimate("regret"))),
            new Measure(
                "error", "Error per patient", series(regrets, row -> row.estimate("error"))),
            new Measure("tests", "Tests", series(regrets, row -> row.estimate("tests"))),
            new Measure(
                "patient_sensitivity",
                "Sensitivity per patient",
                series(calls, CycleResult.Call::patientSensitivity)),
            new Measure(
                "patient_specificity",
                "Specificity per patient",
                series(calls, CycleResult.Call::patientSpecificity)),
            new Measure(
                "sensitivity", "Sensitivity per run", series(calls, CycleResult.Call::sensitivity)),
            new Measure(
                "specificity", "Specificity per run", series(calls, CycleResult.Call::specificity)),
            new Measure("auc", "AUC", series(outcomes, outcome -> outcome.last().auc())));
    Frontiers frontiers = frontiers(outcomes);
    return new Experiment(
        section.study().experiment(),
        section.title(),
        "%s. Numbers are after the last cycle, at the headline threshold, with a test-price of %s. A cost of 0.01 is one point in the report. %s%s"
            .formatted(
                section.size(),
                Numbers.brief(section.study().testPrice()),
                String.join(" ", section.notes()),
                frontiers == null
                    ? " Frontiers are left out, to keep a page of this many scenarios quick; the table frontier has them."
                    : ""),
        outcomes.stream().map(ScenarioResult::id).toList(),
        dimensions,
        new Dimension(
            "method",
            "method",
            true,
            methods.stream().map(Words::plain).toList(),
            null,
            regrets.stream().mapToInt(row -> places.getOrDefault(row.text("method"), 0)).toArray()),
        regrets.stream().map(row -> row.text("verdict")).toList(),
        measures,
        frontiers);
  }

  private static Dimension dimension(Factor factor) {
    List<@Nullable Object> levels = factor.levels();
    return new Dimension(
        factor.column(),
        factor.name(),
        Settings.isMethod(factor.column()),
        levels.stream()
            .map(level -> Words.shorten(Words.fullValue(factor.column(), level), 80))
            .toList(),
        factor.isNumeric()
            ? levels.stream().map(level -> ((Number) requireNonNull(level)).doubleValue()).toList()
            : null,
        factor.of());
  }

  /** A method's setting counts only for the policies that come with several values of it. */
  private static Optional<Dimension> ofMethod(String column, List<ScenarioResult> outcomes) {
    Set<String> varied =
        Settings.groups(outcomes, List.of(Settings.POLICY)).stream()
            .filter(same -> Settings.levels(same, column).size() > 1)
            .map(same -> same.get(0).policy())
            .collect(Collectors.toSet());
    Predicate<ScenarioResult> counts = o -> varied.contains(o.policy()) && o.get(column) != null;
    Dimension some = dimension(Factor.of(column, outcomes.stream().filter(counts).toList()));
    PrimitiveIterator.OfInt levels = IntStream.of(some.of).iterator();
    int[] of = outcomes.stream().mapToInt(o -> counts.test(o) ? levels.nextInt() : -1).toArray();
    return Optional.of(new Dimension(some.key, some.name, true, some.levels, some.numbers, of))
        .filter(all -> all.levels.size() > 1);
  }

  private static @Nullable Frontiers frontiers(List<ScenarioResult> outcomes) {
    List<Double> thresholds =
        outcomes.get(0).last().frontier().stream().map(CycleResult.Call::threshold).toList();
    if (!outcomes.stream().allMatch(o -> o.last().frontier().size() == thresholds.size())
        || thresholds.size() < 2) {
      return null;
    }
    List<CycleResult.Call> calls =
        outcomes.stream().flatMap(o -> o.last().frontier().stream()).toList();
    return new Frontiers(
        thresholds,
        series(calls, CycleResult.Call::patientSensitivity),
        series(calls, CycleResult.Call::patientSpecificity));
  }

  private static <T> Series series(List<T> items, Function<T, Estimate> measure) {
    Series series = new Series(new ArrayList<>(), new ArrayList<>());
    for (T item : items) {
      Estimate estimate = measure.apply(item);
      series.mean.add(brief(estimate.mean()));
      series.margin.add(brief(Estimate.NORMAL_975 * estimate.se()));
    }
    return series;
  }

  /** To 7 decimals, which keeps the page small. */
  private static @Nullable Number brief(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(Math.round(value * 1e7), 7).stripTrailingZeros()
        : null;
  }
}
