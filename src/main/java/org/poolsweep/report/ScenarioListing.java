package org.poolsweep.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/**
 * Builds a table whose rows are named by their scenarios. A few varying settings get a column each.
 * More would push the numbers out of sight, so they become headings over the rows that share them.
 */
final class ScenarioListing {
  private static final int MOST_COLUMNS = 5;

  private final Section section;
  private final List<String> columns;
  private final Map<String, List<Listing.Row>> byHeading = new LinkedHashMap<>();

  ScenarioListing(Section section) {
    this.section = section;
    columns = section.axes().size() <= MOST_COLUMNS ? section.axes() : List.of();
  }

  void add(ScenarioResult outcome, List<String> cells, String remark) {
    List<String> row = new ArrayList<>(List.of(Words.plain(outcome.policy())));
    for (String axis : columns) {
      boolean applies = section.settings().applies(outcome, axis);
      row.add(applies ? Words.value(axis, outcome.get(axis)) : Numbers.MISSING);
    }
    row.addAll(cells);
    String heading = columns.size() < section.axes().size() ? heading(outcome) : "";
    List<Listing.Row> group = byHeading.computeIfAbsent(heading, key -> new ArrayList<>());
    group.add(new Listing.Row(group.isEmpty() ? heading : "", row, remark));
  }

  /** It leaves out assumptions that are true, and other settings that are unset. */
  private String heading(ScenarioResult outcome) {
    List<String> stated =
        section.axes().stream()
            .filter(
                axis ->
                    Settings.isAssumption(axis)
                        ? !section.settings().holds(outcome, axis)
                        : outcome.get(axis) != null)
            .toList();
    return stated.isEmpty() ? "no further settings" : Words.settings(outcome, stated);
  }

  /**
   * The table so far.
   *
   * @param names the header of the added cells
   * @param keys how many of those also name the row
   */
  Listing finish(List<String> names, int keys) {
    List<String> header = new ArrayList<>(List.of(Settings.POLICY));
    columns.forEach(axis -> header.add(Words.name(axis)));
    header.addAll(names);
    return new Listing(
        header,
        1 + columns.size() + keys,
        byHeading.values().stream().flatMap(List::stream).toList());
  }
}
