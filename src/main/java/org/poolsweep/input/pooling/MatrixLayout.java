package org.poolsweep.input.pooling;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.text.Names;

/** A design as a table of 0 and 1. Rows and columns without labels are numbered from 1. */
final class MatrixLayout {
  private enum Mark {
    IN,
    OUT,
    BLANK,
    OTHER;

    static Mark of(String cell) {
      return switch (cell.toLowerCase(Locale.ROOT)) {
        case "1", "true", "x", "yes" -> IN;
        case "0", "false", "no" -> OUT;
        case "" -> BLANK;
        default -> {
          BigDecimal number = Cells.number(cell);
          yield number == null
              ? OTHER
              : number.signum() == 0 ? OUT : number.compareTo(BigDecimal.ONE) == 0 ? IN : OTHER;
        }
      };
    }

    boolean isBit() {
      return this == IN || this == OUT;
    }
  }

  private MatrixLayout() {}

  /**
   * Whether rows are a matrix, perhaps with a slip in it. A list can name pools 0 and 1, but never
   * one of them twice in a row.
   */
  static boolean fits(List<InputRow> body) {
    long bits = 0;
    long others = 0;
    boolean repeats = false;
    for (InputRow row : body.subList(Math.min(1, body.size() - 1), body.size())) {
      List<Mark> marks = row.from(1).stream().map(Mark::of).toList();
      int in = Collections.frequency(marks, Mark.IN);
      int out = Collections.frequency(marks, Mark.OUT);
      repeats |= in > 1 || out > 1;
      bits += in + out;
      others += Collections.frequency(marks, Mark.OTHER);
    }
    boolean wide = body.stream().anyMatch(row -> row.width() > 2);
    if (!wide) {
      return body.stream().flatMap(row -> row.cells().stream()).allMatch(c -> Mark.of(c).isBit());
    }
    return repeats ? bits > others : bits > 0 && others == 0 && isFramedAsMatrix(body);
  }

  /** Tells a very sparse matrix from lists that name only pools 0 and 1 below their first row. */
  private static boolean isFramedAsMatrix(List<InputRow> body) {
    InputRow first = body.get(0);
    InputRow last = body.get(body.size() - 1);
    if (first.cell(0).isEmpty() || DesignSide.ofHeading(first.cell(0)) != null) {
      return true;
    }
    boolean firstIsList =
        Names.shape(first.cell(0)).equals(Names.shape(last.cell(0)))
            && first.from(1).stream().anyMatch(cell -> Mark.of(cell) == Mark.OTHER);
    return !firstIsList
        && last.width() > 2
        && body.stream().skip(1).allMatch(row -> row.width() == last.width());
  }

  static void read(List<InputRow> body, Orientation orientation, DesignBuilder design) {
    List<InputRow> table = withoutTitles(body);
    InputRow first = table.get(0);
    boolean headed = isHeader(table);
    List<InputRow> rows =
        headed ? table.stream().filter(row -> !row.cells().equals(first.cells())).toList() : table;
    if (rows.isEmpty()) {
      throw first.problem("expected rows of 0 and 1 under this header");
    }
    String corner = headed ? first.cell(0) : "";
    boolean labelled =
        (headed && (corner.isEmpty() || DesignSide.ofHeading(corner) != null))
            || rows.stream().anyMatch(row -> Mark.of(row.cell(0)) == Mark.OTHER);
    int margin = labelled ? 1 : 0;
    int widest = rows.stream().mapToInt(InputRow::width).max().orElseThrow();
    // Ticks on an empty ground need labels all round to show where the table ends.
    boolean sparse =
        headed
            && labelled
            && InputRow.filled(rows, 1).stream().noneMatch(c -> Mark.of(c) == Mark.OUT);
    // R leaves out the corner, which makes the header one cell short.
    boolean cornerless =
        labelled
            && first.width() == widest - 1
            && !corner.isEmpty()
            && DesignSide.ofHeading(corner) == null;
    List<String> columns =
        headed ? first.from(cornerless ? 0 : margin) : numbered(first.width() - margin);
    List<String> names =
        labelled ? rows.stream().map(row -> row.cell(0)).toList() : numbered(rows.size());
    for (InputRow row : rows) {
      checkRow(row, margin, columns.size(), sparse);
    }
    var rowLabels = new NameRegister("row label");
    var columnLabels = new NameRegister("column label");
    columns.forEach(column -> columnLabels.addOnce(column, first));
    for (int i = 0; i < rows.size(); i++) {
      rowLabels.addOnce(names.get(i), rows.get(i));
    }

    DesignSide side = orientation.ofRows(first, corner, names, columns, design);
    columns.forEach(column -> design.declare(side.other(), column, first));
    for (int i = 0; i < rows.size(); i++) {
      InputRow row = rows.get(i);
      design.declare(side, names.get(i), row);
      for (int j = 0; j < columns.size(); j++) {
        if (Mark.of(row.cell(margin + j)) == Mark.IN) {
          design.join(side, names.get(i), columns.get(j), row);
        }
      }
    }
    design.endTable(DesignSide.POOL);
  }

  /** A title with a comma or two in it is still far narrower than the matrix. */
  private static List<InputRow> withoutTitles(List<InputRow> body) {
    int width = body.get(body.size() - 1).width();
    int start = 0;
    while (body.get(start).width() < width - 1
        && body.get(start).cells().stream().noneMatch(cell -> Mark.of(cell).isBit())
        && !Names.shape(body.get(start).cell(0))
            .equals(Names.shape(body.get(body.size() - 1).cell(0)))) {
      start++;
    }
    return body.subList(start, body.size());
  }

  private static boolean isHeader(List<InputRow> table) {
    InputRow first = table.get(0);
    long labels = first.from(1).stream().filter(cell -> Mark.of(cell) == Mark.OTHER).count();
    // Numbered columns include a 0 and a 1, but only once each: more is a row with a slip in it.
    long bits = first.cells().stream().filter(cell -> Mark.of(cell).isBit()).count();
    return (labels > 0 && bits <= 2)
        || DesignSide.ofHeading(first.cell(0)) != null
        || (first.cell(0).isEmpty() && bits <= 2);
  }

  private static void checkRow(InputRow row, int margin, int columns, boolean sparse) {
    if (sparse ? row.width() > margin + columns : row.width() != margin + columns) {
      throw row.problem(
          "this row of the matrix has %d values, not %d".formatted(row.width() - margin, columns));
    }
    for (int j = margin; j < row.width(); j++) {
      Mark mark = Mark.of(row.cell(j));
      if (mark == Mark.OTHER || (mark == Mark.BLANK && !sparse)) {
        throw row.problem(
            "column %d holds %s, but a matrix holds only 0 and 1"
                .formatted(j + 1, mark == Mark.BLANK ? "nothing" : Names.quote(row.cell(j))));
      }
    }
  }

  private static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }
}
