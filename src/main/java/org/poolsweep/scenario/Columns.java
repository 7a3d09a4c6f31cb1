package org.poolsweep.scenario;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.model.Assay;
import org.poolsweep.text.Sha256;

/** A scenario's settings as the leading columns of every table. */
final class Columns {
  private static final String ID = "scenario_id";
  private static final int LONGEST_TEXT = 200;
  private static final int IMPLIED_SIZES = 24;

  private Columns() {}

  static Map<String, Class<?>> types() {
    Map<String, Class<?>> types = new LinkedHashMap<>();
    types.put(ID, String.class);
    for (Setting setting : Setting.values()) {
      types.put(setting.column(), setting.format().type());
      String list = listColumn(setting);
      if (list != null) {
        types.put(list, String.class);
      }
    }
    return Collections.unmodifiableMap(types);
  }

  static Map<String, @Nullable Object> cells(String id, Values settings) {
    Values values = withOnePrice(withImpliedSensitivity(settings));
    values.put(Setting.SAMPLING, settings.text(Setting.SAMPLING));
    for (ModelSettings side : List.of(ModelSettings.TRUTH, ModelSettings.ASSUMED)) {
      if (!settings.isNone(side.ct())) {
        Stream.concat(Stream.of(side.ct()), side.ofLoads().stream())
            .forEach(setting -> values.put(setting, settings.text(setting)));
      }
    }
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    cells.put(ID, id);
    for (Setting setting : Setting.values()) {
      cells.put(setting.column(), cell(setting, values));
      String list = listColumn(setting);
      if (list != null) {
        boolean varies = values.numbers(setting).length > 1;
        cells.put(list, varies ? brief(values.text(setting)) : null);
      }
    }
    return cells;
  }

  /**
   * The same sizes in every scenario, so that the limit on pools does not seem to change the lab.
   */
  private static Values withImpliedSensitivity(Values settings) {
    Values values = settings.copy();
    for (ModelSettings side : List.of(ModelSettings.TRUTH, ModelSettings.ASSUMED)) {
      if (settings.isNone(side.sensitivity())) {
        Assay assay = Experiments.assay(settings, side, IMPLIED_SIZES);
        values.put(
            side.sensitivity(),
            IntStream.rangeClosed(1, IMPLIED_SIZES)
                .mapToObj(size -> String.format(Locale.ROOT, "%.4f", assay.sensitivity(size)))
                .collect(joining(", ")));
      }
    }
    return values;
  }

  /** If the selectors that pay a price agree on it, it has the column, and the rest say 0. */
  private static Values withOnePrice(Values settings) {
    String option = Setting.PRICE.option();
    List<Step> steps = settings.steps();
    List<Step> searches =
        steps.stream().filter(step -> step.searchSettings().contains(Setting.PRICE)).toList();
    List<String> prices =
        searches.stream()
            .flatMap(step -> Stream.ofNullable(step.options().get(option)))
            .distinct()
            .toList();
    if (prices.size() != 1) {
      return settings;
    }
    List<Step> shown = new ArrayList<>();
    for (Step step : steps) {
      boolean pays = step.options().containsKey(option);
      shown.add(searches.contains(step) ? step.with(option, pays ? null : "0") : step);
    }
    Values values = settings.copy();
    values.put(Setting.PRICE, prices.get(0));
    values.put(Setting.SELECTORS, Step.text(shown));
    return values;
  }

  /** Where a setting can be a list, its own column has the first entry and this one has all. */
  private static @Nullable String listColumn(Setting setting) {
    if (setting == Setting.TESTS_PER_CYCLE) {
      return "tests_by_cycle";
    }
    return setting.format().equals(ValueFormat.ACCURACY) ? setting.column() + "_by_size" : null;
  }

  private static @Nullable Object cell(Setting setting, Values values) {
    if (!values.has(setting) || (setting != Setting.POLICY && values.isNone(setting))) {
      return null;
    }
    if (setting.format().type() == Integer.class) {
      return values.whole(setting);
    }
    if (setting.format().type() == Double.class) {
      return values.numbers(setting)[0];
    }
    boolean steps =
        setting == Setting.SELECTORS
            || (setting == Setting.DECODER && DecoderChoice.of(values).plugin() != null);
    return steps
        ? Step.parse(values.text(setting)).stream().map(Columns::describe).collect(joining(", "))
        : brief(values.text(setting));
  }

  static String describe(Step step) {
    return step.options().isEmpty()
        ? step.name()
        : step.options().entrySet().stream()
            .map(option -> option.getKey() + " " + brief(option.getValue()))
            .collect(joining(", ", step.name() + "(", ")"));
  }

  /** Every row repeats the text, so a long one gives way to its start and a hash. */
  private static String brief(String text) {
    return text.length() <= LONGEST_TEXT
        ? text
        : text.substring(0, 24) + "... #" + Sha256.of(text).substring(0, 8);
  }
}
