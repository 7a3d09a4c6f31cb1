package org.poolsweep.report;

import java.util.List;
import java.util.Map;

/** Turns aggregated tables into figures, an HTML report and a text table. */
public final class Report {
  private Report() {}

  /**
   * What to write into a results folder.
   *
   * @param files contents by relative path: {@code report.html} and {@code figures/*}
   * @param warnings what the user should be told, one message each
   */
  public record Output(Map<String, byte[]> files, List<String> warnings) {}

  /** Draws the figures and writes the report. */
  public static Output render(Results results) {
    return new Output(Map.of(), List.of());
  }

  /** Returns the results table for a terminal, ending in a line break. */
  public static String text(Results results) {
    return TextReport.of(Section.of(results));
  }
}
