package org.poolsweep.input.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** The cells of a line or spreadsheet row, up to the last one that is not empty. */
public record InputRow(String file, int line, List<String> cells) {
  /** The line that opens a block of a QuantStudio export. */
  static final Pattern BLOCK = Pattern.compile("\\[(\\p{L}[^\\]\\n]{0,60})]");

  public InputRow {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    cells = List.copyOf(cells.subList(0, width));
  }

  public int width() {
    return cells.size();
  }

  /** The cell in a column; empty past the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The cells from a column on. */
  public List<String> from(int column) {
    return cells.subList(Math.min(column, cells.size()), cells.size());
  }

  /** The first column that is not empty, in a row that has one. */
  public int indent() {
    int column = 0;
    while (cell(column).isEmpty()) {
      column++;
    }
    return column;
  }

  /** The cells from the first that is not empty, in a row that has one. */
  public List<String> content() {
    return from(indent());
  }

  /** The first cell that is not empty, in a row that has one. */
  public String lead() {
    return cell(indent());
  }

  /** The columns whose cell passes a test. */
  public List<Integer> columns(Predicate<String> test) {
    return IntStream.range(0, width()).filter(i -> test.test(cell(i))).boxed().toList();
  }

  /** The same line with other cells. */
  public InputRow with(List<String> others) {
    return new InputRow(file, line, others);
  }

  /** The cells of these rows that are not empty, from a column on. */
  public static List<String> filled(List<InputRow> rows, int from) {
    return rows.stream().flatMap(row -> row.from(from).stream()).filter(c -> !c.isEmpty()).toList();
  }

  /** The name of the block that this row opens, as {@code [Results]} does; otherwise null. */
  public @Nullable String block() {
    Matcher block = BLOCK.matcher(width() == 1 ? cell(0) : "");
    return block.matches() ? block.group(1) : null;
  }

  public String where() {
    return file + ":" + line;
  }

  /** The note for a footer that starts here. */
  public String asFooter() {
    return where() + ": passed over the footer, from " + Names.quote(lead()) + " on";
  }

  public BadInputException problem(String cause) {
    return new BadInputException(where() + ": " + cause);
  }
}
