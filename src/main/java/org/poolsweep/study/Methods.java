package org.poolsweep.study;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.Numbers;

/**
 * Tells a section's settings apart into methods and cells. A <em>method</em> is a policy and a
 * decoder with their settings, and a <em>cell</em> all the rest: the truth, the assumptions and the
 * lab's limits.
 */
public final class Methods {
  private final List<String> cellAxes;
  private final List<String> columns;

  /** By the cells of a method's columns. */
  private final Map<List<@Nullable Object>, String> names = new HashMap<>();

  public Methods(Section section) {
    Settings settings = section.settings();
    cellAxes = section.axes().stream().filter(axis -> !Settings.isMethod(axis)).toList();
    columns = settings.columns().stream().filter(Settings::isMethod).toList();
    List<ScenarioResult> each =
        Settings.groups(section.outcomes(), columns).stream().map(group -> group.get(0)).toList();
    for (List<ScenarioResult> namesakes : Settings.groups(each, List.of(Settings.POLICY))) {
      List<String> apart = settings.varying(namesakes).stream().filter(Settings::isMethod).toList();
      for (ScenarioResult method : namesakes) {
        String own =
            text(method, apart.stream().filter(column -> method.get(column) != null).toList());
        names.put(
            Settings.key(method, columns),
            method.policy() + (own.isEmpty() ? "" : " (" + own + ")"));
      }
    }
  }

  /** The settings that tell the cells apart. */
  public List<String> cellAxes() {
    return cellAxes;
  }

  /** The policy, with the settings that tell it from its namesakes. */
  public String name(ScenarioResult outcome) {
    return Objects.requireNonNull(names.get(Settings.key(outcome, columns)));
  }

  /** Such as {@code prevalence = 0.02, cycles = 3}; {@code all} if there is one cell. */
  public String cell(ScenarioResult outcome) {
    return cellAxes.isEmpty() ? "all" : text(outcome, cellAxes);
  }

  private static String text(ScenarioResult outcome, List<String> columns) {
    return columns.stream()
        .map(
            column ->
                column
                    + " = "
                    + (outcome.get(column) instanceof Double number
                        ? Numbers.brief(number, 15)
                        : Objects.toString(outcome.get(column), "none")))
        .collect(joining(", "));
  }
}
