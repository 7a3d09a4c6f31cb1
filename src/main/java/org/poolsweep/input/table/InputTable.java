package org.poolsweep.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.input.table.Worksheets.Line;
import org.poolsweep.input.table.Worksheets.Sheet;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;
import org.poolsweep.text.Text;

/**
 * The one table reader: the rows of a text file or worksheet that are not empty, cleaned.
 *
 * @param sheet the worksheet's name; empty for text
 */
public record InputTable(List<InputRow> rows, String sheet) {
  private static final String CURVES = "(amplification|raw|multicomponent|meltcurveraw)data";

  // Excel's own limit of columns; the other two are judgements that bound the memory.
  static final int MAX_ROWS = 200_000;
  static final int MAX_COLUMNS = 16_384;
  static final int MAX_CELLS = 4_000_000;

  /** What a file is expected to hold. */
  public enum Content {
    POOLS("pools?|design|pooling|matrix", false),
    RESULTS("results?|ct|cq", false),
    CT_VALUES("results?|ct|cq|positives?", true),
    POSITIVES("positives?|results?", true),
    RISKS("risks?", true),
    SAMPLES("samples?", true);

    final String sheetNames;
    final boolean mayBeOneColumn;

    Content(String sheetNames, boolean mayBeOneColumn) {
      this.sheetNames = sheetNames;
      this.mayBeOneColumn = mayBeOneColumn;
    }

    /** Whether a sheet or block has exactly the name of this content. */
    public boolean isName(String name) {
      return name.strip().matches("(?i)" + sheetNames);
    }
  }

  /** A header and the rows under it. Files joined end to end have several. */
  public record Section(InputRow header, List<InputRow> rows) {
    /** Whether a column has such a cell that is not empty. */
    public boolean has(int column, Predicate<String> test) {
      return rows.stream().map(row -> row.cell(column)).anyMatch(c -> !c.isEmpty() && test.test(c));
    }

    /** How many different things the rows say in these columns, where they say anything. */
    public long distinct(int... columns) {
      return rows.stream()
          .map(row -> IntStream.of(columns).mapToObj(i -> Names.key(row.cell(i))).toList())
          .filter(cells -> !cells.contains(""))
          .distinct()
          .count();
    }

    /** Refuses a name that stands beside two values of another column, and so is two things. */
    public void checkOneValue(int names, int column, String kind, String remedy) {
      Map<String, InputRow> seen = new HashMap<>();
      for (InputRow row : rows) {
        InputRow earlier = seen.putIfAbsent(row.cell(names), row);
        if (earlier != null && !earlier.cell(column).equalsIgnoreCase(row.cell(column))) {
          String name = Names.quote(row.cell(names));
          throw row.problem(
              "%s %s has another %s on line %d; %s or, if it is one %1$s, remove that column"
                  .formatted(kind, name, Names.quote(header.cell(column)), earlier.line(), remedy));
        }
      }
    }

    /** Refuses cells beyond the header, which mean that a value was split in two. */
    public void checkWidths() {
      checkWidths(
          "put a decimal comma or a name with a comma in quotes, and give every column a heading");
    }

    /** As above, with another remedy. */
    public void checkWidths(String remedy) {
      for (InputRow row : rows) {
        if (row.width() > header.width()) {
          throw row.problem(
              "%d cells under a header of %d (line %d); %s"
                  .formatted(row.width(), header.width(), header.line(), remedy));
        }
      }
    }
  }

  public static InputTable read(String file, byte[] bytes, Content content, ReadOptions options) {
    Text.checkSize(file, bytes.length);
    checkNotRdml(file, bytes);
    Builder table = new Builder(file);
    Consumer<List<Sheet>> workbook =
        all -> table.add(Worksheets.choose(file, all, content, options));
    if (Text.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      Xls.read(file, bytes, workbook);
    } else if (Text.startsWith(bytes, 'P', 'K', 3, 4)) {
      Xlsx.read(file, bytes, workbook);
    } else {
      Delimited.read(file, options.decode(file, bytes), content, table);
    }
    if (table.rows.isEmpty()) {
      // An export that failed must not pass for a run in which every pool was negative.
      throw new BadInputException(
          file
              + ": the file is empty"
              + (content == Content.POSITIVES ? "; write none if no pool was positive" : ""));
    }
    return new InputTable(table.rows, table.sheet);
  }

  /** RDML is XML, bare or as the one member of an archive. */
  private static void checkNotRdml(String file, byte[] bytes) {
    if (new String(bytes, ISO_8859_1).matches("(?s)PK\3\4.*rdml_data\\.xml.*|.{0,500}<rdml\\s.*")) {
      throw new BadInputException(
          file
              + ":1: this is RDML, which is not read; export the run's table of Cq values as CSV or .xlsx");
    }
  }

  /** The start of a note on what was read: the place and, in a workbook, the sheet. */
  public String origin(InputRow row) {
    return row.where() + ": read " + (sheet.isEmpty() ? "" : "sheet " + Names.quote(sheet) + ", ");
  }

  /** Splits the rows at each header, leaving out titles. Empty if there is no header. */
  public List<Section> sections(Predicate<InputRow> isHeader) {
    return sections(isHeader, row -> true);
  }

  /** As above, for a reader that can tell some rows above the first header from data. */
  public List<Section> sections(Predicate<InputRow> isHeader, Predicate<InputRow> mayBeData) {
    List<Section> sections = new ArrayList<>();
    List<InputRow> titles = new ArrayList<>();
    List<InputRow> current = titles;
    for (InputRow row : rows) {
      if (isHeader.test(row)) {
        if (!sections.isEmpty()) {
          dropTrailingTitles(current);
        }
        current = new ArrayList<>();
        sections.add(new Section(row, current));
      } else {
        current.add(row);
      }
    }
    if (!sections.isEmpty()) {
      checkTitles(titles.stream().filter(mayBeData).toList(), sections.get(0));
    }
    return sections;
  }

  /** The rows of a table that has no known header, without titles and empty columns on the left. */
  public List<InputRow> body() {
    String name = rows.get(rows.size() - 1).lead();
    int start = 0;
    while (start < rows.size() - 1 && isTitle(rows.get(start), name)) {
      start++;
    }
    List<InputRow> body = rows.subList(start, rows.size());
    int margin = body.stream().mapToInt(InputRow::indent).min().orElseThrow();
    return body.stream().map(row -> row.with(row.from(margin))).toList();
  }

  /** Whether a row is a line of prose, and not a lone name like {@code name}. */
  private static boolean isTitle(InputRow row, String name) {
    String text = row.cell(row.width() - 1);
    return row.indent() == row.width() - 1
        && Cells.number(text.replace("%", "").strip()) == null
        && !Names.shape(text).equals(Names.shape(name))
        && (words(text) > words(name) || (Names.hasDigit(name) && !Names.hasDigit(text)));
  }

  private static int words(String text) {
    return text.split(" +", -1).length;
  }

  private static void dropTrailingTitles(List<InputRow> rows) {
    while (rows.size() > 1
        && rows.get(0).width() > 1
        && isTitle(rows.get(rows.size() - 1), rows.get(0).cell(0))) {
      rows.remove(rows.size() - 1);
    }
  }

  /** Data above the first header must not be passed over as if it were a title. */
  private static void checkTitles(List<InputRow> titles, Section first) {
    String shape = first.rows().isEmpty() ? "" : Names.shape(first.rows().get(0).cell(0));
    Set<String> shapes = new HashSet<>(Set.of(shape));
    for (InputRow row : titles) {
      if (row.content().size() < Math.min(2, first.header().width())) {
        continue;
      }
      boolean sameShape = !row.cell(0).isEmpty() && !shapes.add(Names.shape(row.cell(0)));
      boolean values =
          row.width() > 1
              && (PoolOutcome.ofWord(row.cell(1)) != null
                  || row.cells().stream().allMatch(c -> Names.hasDigit(c) && !c.contains(" ")));
      if (sameShape || values) {
        throw row.problem(
            ("this looks like data, but the first header is below it, on line %d; put a header"
                    + " above it, remove it, or keep the two tables in separate files")
                .formatted(first.header().line()));
      }
    }
  }

  /** Collects rows, and holds the size limits while it does. */
  static final class Builder {
    private final String file;
    private final List<InputRow> rows = new ArrayList<>();
    private long cells;
    private String sheet = "";
    private boolean inCurves;

    private Builder(String file) {
      this.file = file;
    }

    private void add(Sheet chosen) {
      sheet = chosen.name();
      try (Stream<Line> lines = chosen.lines().get()) {
        lines.forEach(line -> add(line.number(), line.cells()));
      }
    }

    void add(int line, List<String> raw) {
      cells += raw.size();
      checkSize(line, raw.size(), cells);
      InputRow row = new InputRow(file, line, raw.stream().map(Cells::clean).toList());
      // An export's curves alone can have more rows than a table may.
      String block = row.block();
      inCurves = block == null ? inCurves : Heading.squash(block).matches(CURVES);
      if (inCurves && block == null) {
        return;
      }
      if (row.width() > 0 && !(row.width() == 1 && isComment(row.cell(0)))) {
        rows.add(row);
        check(line, rows.size(), MAX_ROWS, "rows");
      }
    }

    void checkSize(int line, int columns, long cellsSoFar) {
      check(line, columns, MAX_COLUMNS, "columns");
      check(line, cellsSoFar, MAX_CELLS, "cells");
    }

    /** A remark, or the fence that comes with a table copied from a chat or a wiki. */
    private static boolean isComment(String cell) {
      return cell.startsWith("```")
          || (cell.startsWith("# ")
              && Character.isLetter(cell.charAt(2))
              && !Heading.isKnown(cell));
    }

    private void check(int line, long count, int limit, String what) {
      if (count > limit) {
        throw new BadInputException(
            "%s:%d: the table is past the limit of %d %s".formatted(file, line, limit, what));
      }
    }
  }
}
