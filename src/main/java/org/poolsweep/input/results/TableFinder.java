package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.input.pooling.Places;
import org.poolsweep.input.pooling.StatedControl;
import org.poolsweep.input.results.Instruments.Title;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** Finds the tables of results in a file, among other blocks, run details and footers. */
final class TableFinder {
  /**
   * One table.
   *
   * @param joined whether its header stands right under the last row of another table
   * @param origin starts the note on what was read
   * @param shape says what stands where in a table that came without a header; otherwise empty
   */
  record Found(Section section, Title title, boolean joined, String origin, String shape) {}

  /** Enough for the most results with four targets each. */
  static final int MAX_ROWS = 50_000;

  private final ReadOptions options;
  private final KnownPools pools;
  private final List<String> notes;

  /** Whether the file has a header with the stated columns of both pools and results. */
  private boolean settled;

  TableFinder(ReadOptions options, KnownPools pools, List<String> notes) {
    this.options = options;
    this.pools = pools;
    this.notes = notes;
  }

  /**
   * The tables of a file.
   *
   * @param inOrder the pools to which results without names would belong
   */
  List<Found> find(InputTable file, List<String> inOrder) {
    settled = file.rows().stream().anyMatch(this::hasStatedColumns);
    InputTable wells = PlateView.asRows(file);
    InputTable table = withoutOtherBlocks(wells);
    if (table.rows().size() > MAX_ROWS) {
      InputRow extra = table.rows().get(MAX_ROWS);
      throw extra.problem("past the limit of " + MAX_ROWS + " rows of results");
    }
    var bare = new BareResults(options, pools, inOrder);
    Found across = bare.across(table);
    if (across != null) {
      return List.of(across);
    }
    List<Section> sections = table.sections(this::isHeader, row -> !settled && mayBeData(row));
    if (sections.isEmpty()) {
      return List.of(bare.read(table));
    }
    List<Found> found = new ArrayList<>();
    int at = 0;
    for (Section section : sections) {
      InputRow header = section.header();
      while (!table.rows().get(at).equals(header)) {
        at++;
      }
      if (!isWanted(header)) {
        notes.add(header.where() + ": passed over a table without the stated columns");
        continue;
      }
      InputRow above = table.rows().get(Math.max(at - 1, 0));

      // Each dye of a plate is drawn in a file of its own, which does not name it.
      Title title =
          wells.equals(file) ? title(above) : new Title("plate view", title(above).target());
      boolean joined =
          above.line() + 1 == header.line() && (above.width() > 1 || pools.has(above.lead()));
      found.add(new Found(withoutFooter(section), title, joined, table.origin(header), ""));
    }
    return found;
  }

  /** A line names a target as an instrument does, or is just a name that is known or was given. */
  private Title title(InputRow row) {
    String name = Objects.requireNonNullElse(row.block(), row.lead());
    if (pools.has(name)) {
      return Title.NONE;
    }
    return row.content().size() == 1 && ValueColumns.isTarget(name, options)
        ? new Title("", List.of(name))
        : Instruments.title(String.join(",", row.content()));
  }

  private boolean hasStatedColumns(InputRow row) {
    return !options.columns("pool-column", row).isEmpty()
        && !options.columns("result-column", row).isEmpty();
  }

  /** Stated columns settle which tables are read, but for a lab's own that leaves no choice. */
  private boolean isWanted(InputRow header) {
    return !settled || hasStatedColumns(header) || (header.width() == 2 && isLabsOwn(header));
  }

  /** Beside a [Results] block, only those blocks stay that have a lab's own column of pools. */
  private InputTable withoutOtherBlocks(InputTable table) {
    List<List<InputRow>> blocks = new ArrayList<>();
    for (InputRow row : table.rows()) {
      if (blocks.isEmpty() || row.block() != null) {
        blocks.add(new ArrayList<>());
      }
      blocks.get(blocks.size() - 1).add(row);
    }
    List<InputRow> headers =
        blocks.stream()
            .filter(TableFinder::isResultsBlock)
            .flatMap(block -> block.stream().filter(row -> isHeader(row) && isWanted(row)).limit(1))
            .toList();
    if (headers.isEmpty()) {
      return table;
    }
    List<InputRow> rows = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    for (List<InputRow> block : blocks) {
      String name = block.get(0).block();
      if (name == null) {
        rows.addAll(block);
      } else if (isResultsBlock(block)
          || block.stream().anyMatch(row -> isMore(row, headers.get(0)))) {
        rows.addAll(block.subList(1, block.size()));
      } else {
        passed.add(name);
      }
    }
    if (!passed.isEmpty()) {
      notes.add(headers.get(0).file() + ": passed over the blocks " + Names.list(passed));
    }
    return new InputTable(rows, table.sheet());
  }

  private static boolean isResultsBlock(List<InputRow> block) {
    String name = block.get(0).block();
    return name != null && InputTable.Content.RESULTS.isName(name);
  }

  private boolean isMore(InputRow row, InputRow header) {
    return row.cells().equals(header.cells()) || isLabsOwn(row);
  }

  private static boolean isLabsOwn(InputRow header) {
    return Heading.POOL.isIn(header) && (Heading.RESULT.isIn(header) || Heading.CT.isIn(header));
  }

  private boolean isHeader(InputRow line) {
    // Numbers head only the cycles of a curve, after the Ct.
    InputRow row =
        line.with(line.cells().stream().takeWhile(c -> Cells.number(c) == null).toList());
    if (hasStatedColumns(line)) {
      return true;
    } else if (row.width() < 2
        || (!row.equals(line)
            && (row.width() < 3
                || !Heading.CT.isIn(row)
                || row.cells().stream().anyMatch(ResultColumn::isValue)))) {
      return false;
    } else if (!Heading.POOL.columns(row, options).isEmpty()) {
      return true;
    }
    boolean named = Heading.SAMPLE.isIn(row) || Heading.NAME.isIn(row);
    // "Pos" heads wells, and "pos" is a result.
    boolean placed =
        row.cells().stream().anyMatch(c -> Word.WELL.matches(c) && !ResultColumn.isValue(c));
    return (named || placed)
        && (Heading.RESULT.isIn(row)
            || Heading.CT.isIn(row)
            || !options.columns("result-column", row).isEmpty()
            || ValueColumns.namesTargets(row, options));
  }

  /** Run details are a label and its value, and can look like anything but a pool's row. */
  private boolean mayBeData(InputRow row) {
    String first = row.lead();
    boolean labelled = row.content().size() <= 2;
    return pools.areKnown()
        ? pools.has(first) || (!labelled && row.cells().stream().anyMatch(pools::has))
        : !first.contains(" ");
  }

  private Section withoutFooter(Section section) {
    List<InputRow> rows = section.rows();
    int other = otherTable(section);
    // The last row may be the title of the next table.
    if (other > 1
        && rows.get(other - 1).content().size() <= 2
        && !title(rows.get(other - 1)).equals(Title.NONE)) {
      rows = rows.subList(0, --other);
    }
    int end = other;
    while (end > 1 && isRemark(rows.get(end - 1), section)) {
      end--;
    }
    // Right under a lab's own table, a label and a word may be a misspelt pool and result.
    while (end < other
        && !startsWithWell(section)
        && rows.get(end).line() == rows.get(end - 1).line() + 1
        && !isProse(rows.get(end))) {
      end++;
    }
    if (end < rows.size()) {
      notes.add(rows.get(end).asFooter());
    }
    return new Section(section.header(), rows.subList(0, end));
  }

  /** Where a table of something else starts, such as settings; the end, if none does. */
  private int otherTable(Section section) {
    List<InputRow> rows = section.rows();
    List<Integer> names =
        Stream.of(
                Heading.POOL.columns(section.header(), options),
                Heading.SAMPLE.columns(section.header()),
                Heading.NAME.columns(section.header()))
            .filter(columns -> !columns.isEmpty())
            .findFirst()
            .orElse(List.of(0));
    int start = rows.size();
    for (int at = rows.size() - 1; at > 0; at--) {
      InputRow row = rows.get(at);
      if (!settled && names.stream().map(row::cell).anyMatch(pools::has)) {
        break;
      }
      boolean apart = row.line() > rows.get(at - 1).line() + 1 || isProse(rows.get(at - 1));
      if (apart
          && row.content().size() > 2
          && !Names.hasDigit(row.lead())
          && row.cells().stream().noneMatch(cell -> pools.has(cell) || ResultColumn.isValue(cell))
          && row.cells().stream().noneMatch(cell -> StatedControl.Kind.of(cell) != null)) {
        start = at;
      }
    }
    return start;
  }

  private boolean isRemark(InputRow row, Section section) {
    String lead = row.lead();
    if (pools.has(lead) || Names.shape(lead).equals(Names.shape(section.rows().get(0).lead()))) {
      return false;
    } else if (Names.isSummary(lead)) {
      return true;
    }
    int cells = row.content().size();
    if (lead.chars().noneMatch(Character::isLetter)) {
      return false;
    } else if (startsWithWell(section)) {
      // A label, its value and perhaps a unit.
      return cells <= Math.min(3, section.header().width() - 1)
          && !Places.POSITION.matcher(lead).matches()
          && row.indent() <= section.header().indent();
    }
    return cells <= 2
        && row.cells().stream().noneMatch(cell -> pools.has(cell) || ResultColumn.isValue(cell));
  }

  /** Whether rows start with the instrument's own numbers or places, which no remark is like. */
  private static boolean startsWithWell(Section section) {
    InputRow header = section.header();
    return header.width() > 2
        && IntStream.range(0, header.indent() + 1).anyMatch(i -> Word.WELL.matches(header.cell(i)));
  }

  private static boolean isProse(InputRow row) {
    return Names.isSummary(row.lead()) || (row.content().size() == 1 && row.lead().contains(" "));
  }
}
