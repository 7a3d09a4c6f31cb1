package org.poolsweep.input.pooling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/**
 * A map of a plate with a sample in each well, pooled by its rows, its columns or both. The pools
 * take the names of those: A, B, C and 1, 2, 3.
 *
 * @param header the row of column numbers
 */
record PlateLayout(InputRow header, List<String> columns, List<InputRow> rows) {
  private static final Pattern CORNER = Pattern.compile("(?i)|<>|plate|rack|rows?");
  private static final int MOST_TITLES = 20; // A judgement, which bounds the search.

  /** The map in a table, if it has a row of column numbers above rows A, B, C; otherwise null. */
  static @Nullable PlateLayout find(List<InputRow> body, boolean stated) {
    for (int start = 0; start < Math.min(body.size() - 1, MOST_TITLES); start++) {
      InputRow header = body.get(start);
      List<InputRow> rows = body.subList(start + 1, body.size());
      // Text without a corner cell has its numbers one place to the left.
      boolean cornerless =
          isNumbered(header.cells())
              && Places.key(rows.get(0).cell(0)).equals("a")
              && rows.stream().anyMatch(row -> row.width() > header.width());
      List<String> columns = header.from(cornerless ? 0 : 1);
      String corner = cornerless ? "" : header.cell(0);
      if (isNumbered(columns) && (stated || isFrame(corner, rows, start == 0))) {
        return new PlateLayout(header, columns, rows);
      } else if (header.width() > 2) {
        break;
      }
    }
    return null;
  }

  /** Whether a cell before 1, 2, 3 is a corner, and not a pool of the samples 1, 2 and 3. */
  private static boolean isFrame(String corner, List<InputRow> rows, boolean onTop) {
    if (CORNER.matcher(corner).matches()) {
      return true;
    } else if (DesignSide.ofHeading(corner) != null || Heading.NAME.matches(corner)) {
      // Under "pool,1,2,3" the numbers only count each pool's members.
      return false;
    } else if (Places.key(corner).length() == 1
        || Names.shape(corner).equals(Names.shape(rows.get(0).cell(0)))) {
      return false;
    }
    List<String> wells = rows.stream().flatMap(row -> row.from(1).stream()).toList();
    return rows.stream().limit(2).allMatch(row -> Places.key(row.cell(0)).matches("[a-z]"))
        || (onTop
            && !wells.isEmpty()
            && wells.stream().allMatch(cell -> Cells.number(cell) == null));
  }

  /** Whether these count up one by one. Part of a plate need not start at 1. */
  private static boolean isNumbered(List<String> cells) {
    List<String> places = cells.stream().map(Places::key).toList();
    if (places.size() < 2 || !places.get(0).matches("[1-9]\\d?")) {
      return false;
    }
    int first = Integer.parseInt(places.get(0));
    return IntStream.range(0, places.size())
        .allMatch(i -> places.get(i).equals(Integer.toString(first + i)));
  }

  /** Reads the map as the layout says or, without one, as the pools in the results show. */
  void read(
      @Nullable DesignLayout given,
      Designs.Known known,
      ReadOptions options,
      DesignBuilder design) {
    DesignLayout layout = given != null ? given : byResults(known, options, design);
    List<StatedControl> controls = StatedControl.of(options);
    List<String> aside = new ArrayList<>();
    var labels = new NameRegister("row of the plate");
    for (InputRow row : rows) {
      checkRow(row, layout);
      labels.addOnce(row.cell(0), row);
      for (int i = 0; i < columns.size(); i++) {
        String sample = row.cell(i + 1);
        boolean listed = known.samples().contains(sample);
        if (Heading.squash(sample).matches("empty|unused|") && !listed) {
          continue;
        } else if (controls.stream().anyMatch(c -> c.isName(sample))
            || (!listed && StatedControl.Kind.of(sample) != null)) {
          aside.add(sample);
          continue;
        }
        if (layout != DesignLayout.PLATE_COLUMNS) {
          design.join(DesignSide.POOL, row.cell(0), sample, row);
        }
        if (layout != DesignLayout.PLATE_ROWS) {
          design.join(DesignSide.POOL, columns.get(i), sample, row);
        }
      }
    }
    if (!aside.isEmpty()) {
      design.note(
          "%s: took %s for controls, and not for samples"
              .formatted(header.file(), Names.list(aside.stream().distinct().toList())));
    }
    List<String> order = new ArrayList<>(rows.stream().map(row -> row.cell(0)).toList());
    order.addAll(columns);
    design.endTable(Comparator.comparing(order::indexOf));
  }

  private void checkRow(InputRow row, DesignLayout layout) {
    if (row.from(1).equals(columns)) {
      throw row.problem(
          "a second plate, whose pools would have the names of the first; decode each on its own");
    } else if (row.width() > columns.size() + 1) {
      throw row.problem(
          "%d wells in a row of a plate with %d columns"
              .formatted(row.width() - 1, columns.size()));
    } else if (layout == DesignLayout.PLATE_ROWS_AND_COLUMNS
        && Names.isAmong(List.of(row.cell(0)), columns)) {
      throw row.problem(
          "row %s has the name of a column; label the rows A, B, C"
              .formatted(Names.quote(row.cell(0))));
    }
  }

  private DesignLayout byResults(Designs.Known known, ReadOptions options, DesignBuilder design) {
    Set<String> tested = known.testedPools().stream().map(Places::key).collect(Collectors.toSet());
    boolean byRow = rows.stream().anyMatch(row -> tested.contains(Places.key(row.cell(0))));
    boolean byColumn = columns.stream().anyMatch(column -> tested.contains(Places.key(column)));
    if (!byRow && !byColumn) {
      throw header.problem(
          "this is a map of a plate, which does not say how it was pooled; name its rows or"
              + " columns in the results"
              + options.orGive("layout", "plate-rows, plate-columns or plate-rows-and-columns"));
    }
    DesignLayout layout =
        !byColumn
            ? DesignLayout.PLATE_ROWS
            : !byRow ? DesignLayout.PLATE_COLUMNS : DesignLayout.PLATE_ROWS_AND_COLUMNS;
    design.note(
        "%s: read a plate pooled by %s, which is what fits the pools named in the results"
            .formatted(header.file(), layout.label().replace("plate-", "").replace('-', ' ')));
    return layout;
  }
}
