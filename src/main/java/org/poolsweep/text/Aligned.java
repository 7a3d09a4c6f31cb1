package org.poolsweep.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/** Tables for a terminal. */
public final class Aligned {
  private Aligned() {}

  /** A line for each row, with its columns padded to the right, or those of numbers to the left. */
  public static List<String> lines(List<List<String>> rows, IntPredicate holdsNumbers) {
    int[] widths = widths(rows);
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        String cell = row.get(c).replace('\n', ' ');
        String padding = " ".repeat(widths[c] - cell.length());
        line.add(holdsNumbers.test(c) ? padding + cell : cell + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  public static int[] widths(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, c -> Math.max(widths[c], row.get(c).length())));
    return widths;
  }
}
