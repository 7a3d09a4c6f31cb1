package org.poolsweep.model;

import java.util.Arrays;
import java.util.List;

/** Turns the members of each pool into the pools of each person, and back. */
public final class Incidence {
  private Incidence() {}

  /** For each column, the rows that list it, in ascending order. */
  public static int[][] transpose(int[][] rows, int columns) {
    int[] count = new int[columns];
    for (int[] row : rows) {
      for (int column : row) {
        count[column]++;
      }
    }
    int[][] transposed = new int[columns][];
    Arrays.setAll(transposed, column -> new int[count[column]]);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int column : rows[row]) {
        transposed[column][--count[column]] = row;
      }
    }
    return transposed;
  }

  /** The members of each result's pool. */
  public static int[][] members(List<TestResult> results) {
    return results.stream().map(result -> result.pool().members()).toArray(int[][]::new);
  }
}
