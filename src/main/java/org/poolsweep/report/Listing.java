package org.poolsweep.report;

import java.util.List;

/**
 * A table of finished text, for the terminal or for HTML.
 *
 * @param keys how many leading columns name a row; the others hold numbers
 */
record Listing(List<String> header, int keys, List<Row> rows) {
  /**
   * One line of a table.
   *
   * @param heading what holds for it and the rows below, up to the next heading; often empty
   * @param remark what to know about its numbers; often empty
   */
  record Row(String heading, List<String> cells, String remark) {
    Row(List<String> cells) {
      this("", cells, "");
    }
  }

  /** A table with its heading, and how to read it. */
  record Titled(String heading, String note, Listing listing) {}

  static Listing of(List<String> header, int keys, List<List<String>> rows) {
    return new Listing(header, keys, rows.stream().map(Row::new).toList());
  }

  Listing first(int count) {
    return new Listing(header, keys, rows.subList(0, Math.min(count, rows.size())));
  }
}
