package org.poolsweep.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.memo.Memo;
import org.poolsweep.scenario.Scenario;

/** A row of a {@link ResultTable}, read by column name. An absent column reads as a null cell. */
public record ResultRow(Map<String, Integer> index, List<@Nullable Object> cells) {
  /** By each setting in turn, absent ones first, and at last by the id in the first column. */
  public static final Comparator<ResultRow> BY_SETTINGS = ResultRow::compare;

  private static final Map<String, Integer> SETTINGS =
      positions(List.copyOf(Scenario.COLUMNS.keySet()));

  /** The rows of a grid have few different cells, and share them. */
  private static final Memo<Object, Object> CELLS = new Memo<>(10_000);

  /** The settings of the scenario that is stored under an id. */
  public static ResultRow of(String id, Scenario scenario) {
    List<@Nullable Object> cells = new ArrayList<>(scenario.columns().values());
    cells.set(0, null);
    cells.replaceAll(cell -> cell == null ? null : CELLS.get(cell, same -> same));
    cells.set(0, id);
    return new ResultRow(SETTINGS, cells);
  }

  public static List<ResultRow> of(ResultTable table) {
    Map<String, Integer> index = positions(table.columns());
    return table.rows().stream().map(cells -> new ResultRow(index, cells)).toList();
  }

  private static Map<String, Integer> positions(List<String> columns) {
    Map<String, Integer> index = new HashMap<>();
    columns.forEach(column -> index.put(column, index.size()));
    return index;
  }

  private int compare(ResultRow other) {
    int order = 0;
    for (int step = 1; step <= cells.size() && order == 0; step++) {
      Object x = cells.get(step % cells.size());
      Object y = other.cells.get(step % cells.size());
      if (x == null || y == null) {
        order = Boolean.compare(x != null, y != null);
      } else if (x instanceof Number number) {
        order = Double.compare(number.doubleValue(), ((Number) y).doubleValue());
      } else {
        order = ((String) x).compareTo((String) y);
      }
    }
    return order;
  }

  public @Nullable Object get(String column) {
    Integer position = index.get(column);
    return position == null ? null : cells.get(position);
  }

  /** The cell as text; empty when null. */
  public String text(String column) {
    Object cell = get(column);
    return cell == null ? "" : cell.toString();
  }

  /** The cell as a number; NaN when it is not one. */
  public double number(String column) {
    return get(column) instanceof Number n ? n.doubleValue() : Double.NaN;
  }

  /** The cell as a count; 0 when it is not a number. */
  public int count(String column) {
    return (int) number(column);
  }

  /** The cell together with its {@code _se} column. */
  public Estimate estimate(String column) {
    return new Estimate(number(column), number(column + "_se"));
  }

  /** The cells of some columns, to group rows by. */
  public List<@Nullable Object> key(List<String> columns) {
    List<@Nullable Object> key = new ArrayList<>(columns.size());
    columns.forEach(column -> key.add(get(column)));
    return key;
  }
}
