package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.poolsweep.chart.Fonts;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.text.Csv;

/** Turns aggregated tables into figures, an HTML report and a text table. */
public final class Report {
  private Report() {}

  /**
   * What to write into a results folder.
   *
   * @param files contents by relative path: {@code report.html}, {@code explore.html}, {@code
   *     figures/*} and, for a suite, {@code standings.csv}
   * @param warnings what the user should be told, one message each
   */
  public record Output(Map<String, byte[]> files, List<String> warnings) {}

  /**
   * Draws the figures and writes the report. The same results give the same bytes, given the same
   * Java and fonts. Without fonts the report has its tables only, and a warning says what to
   * install. Unless {@code java.awt.headless} is set already, this sets it to true.
   */
  public static Output render(Results results) {
    List<Section> sections = Section.of(results);
    SortedMap<String, byte[]> files = new TreeMap<>();
    List<Gallery.Wall> walls;
    List<String> warnings = List.of();
    try {
      Fonts fonts = Fonts.find();
      Gallery gallery = new Gallery(sections, fonts);
      walls = sections.stream().map(gallery::add).toList();
      files.putAll(gallery.files());
    } catch (Fonts.MissingException e) {
      walls = sections.stream().map(Gallery.Wall::empty).toList();
      warnings = List.of(Fonts.ADVICE);
    }
    if (!results.standings().isEmpty()) {
      ResultTable table = Standings.table(results.standings());

      files.put("standings.csv", Csv.table(table.columns(), table.rows()).getBytes(UTF_8));
    }
    files.put("explore.html", Explorer.of(results.name(), sections));
    files.put(
        "report.html",
        HtmlReport.of(
            results.name(),
            results.standings(),
            sections,
            walls,
            Stream.concat(warnings.stream(), results.notes().stream()).toList()));
    return new Output(Collections.unmodifiableSortedMap(files), warnings);
  }

  /** Returns the results table for a terminal, ending in a line break. */
  public static String text(Results results) {
    return TextReport.of(results.standings(), Section.of(results));
  }
}
