package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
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
    Gallery gallery = new Gallery(results.sections(), false);
    SortedMap<String, byte[]> files = gallery.files();
    if (!results.standings().isEmpty()) {
      ResultTable table = Standings.table(results.standings());

      files.put("standings.csv", Csv.table(table.columns(), table.rows()).getBytes(UTF_8));
    }
    files.put("explore.html", Explorer.of(results.name(), results.sections()));
    files.put("report.html", HtmlReport.of(results, gallery));
    return new Output(Collections.unmodifiableSortedMap(files), gallery.warnings());
  }

  /** Returns the results table for a terminal, ending in a line break. */
  public static String text(Results results) {
    return TextReport.of(results.standings(), results.sections());
  }
}
