package org.poolsweep.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table held in memory. A cell is a {@code String}, a {@code Number} or null.
 *
 * @param columns the column names
 * @param rows the rows, each with one cell per column
 */
public record ResultTable(List<String> columns, List<List<@Nullable Object>> rows) {
  static final ResultTable EMPTY = new ResultTable(List.of(), List.of());

  /** Checks that every row has one cell per column. */
  public ResultTable {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
    for (List<@Nullable Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(
            "a row has " + row.size() + " cells for " + columns.size() + " columns");
      }
    }
  }
}
