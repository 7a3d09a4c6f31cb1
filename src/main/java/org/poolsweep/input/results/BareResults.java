package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.results.TableFinder.Found;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/**
 * Gives a header to results that have none: two columns, two rows, or one result for each pool in
 * order.
 *
 * @param inOrder the pools to which results without names belong
 */
record BareResults(ReadOptions options, KnownPools pools, List<String> inOrder) {
  private record Value(InputRow row, String text) {}

  /** A row of pools above a row of results; null for anything else. */
  @Nullable Found across(InputTable table) {
    List<InputRow> body = table.body();
    if (body.size() != 2 || body.get(0).width() < 3) {
      return null;
    }
    InputRow names = body.get(0);
    InputRow values = body.get(1);
    boolean labelled = isValueHeading(values.cell(0));
    int margin = labelled ? 1 : 0;
    boolean named =
        pools.areKnown()
            ? names.from(margin).stream().allMatch(pools::has)
            : names.from(margin).stream().noneMatch(Heading::isKnown)
                && (labelled || !Names.shape(names.cell(0)).equals(Names.shape(values.cell(0))));
    if (!named || values.width() > names.width() || !areValues(values.from(margin))) {
      return null;
    }
    List<InputRow> rows =
        IntStream.range(margin, names.width())
            .mapToObj(i -> values.with(List.of(names.cell(i), values.cell(i))))
            .toList();
    // Whole numbers on both rows could as well be one list of pools.
    checkNoList(names, body.stream().flatMap(row -> row.cells().stream()).toList());
    String heading = labelled ? values.cell(0) : "result";
    return found(table, names, heading, rows, "a row of pools above a row of results");
  }

  Found read(InputTable table) {
    List<InputRow> body = table.body();
    checkNoList(body.get(0), body.stream().flatMap(row -> row.cells().stream()).toList());
    Found byPosition = pools.mayFollow() ? byPosition(table) : null;
    return byPosition != null ? byPosition : twoColumns(table, body);
  }

  /** "3,13" is two positive pools as likely as it is pool 3 with a Ct of 13. */
  private void checkNoList(InputRow first, List<String> cells) {
    boolean list =
        !cells.isEmpty()
            && cells.stream().allMatch(pools::has)
            && cells.stream().map(Names::key).distinct().count() == cells.size()
            && !(cells.size() == 2 && Set.of("0", "1").contains(cells.get(1)));
    if (list) {
      throw first.problem(
          ("every cell names a pool; if these are the positive ones, give %s in place of"
                  + " the results, and if they are results, add the header pool,ct or pool,result")
              .formatted(options.typed("positives", List.of(first.file()))));
    }
  }

  private @Nullable Found byPosition(InputTable table) {
    List<InputRow> rows = table.rows();
    int start = 0;
    while (start < rows.size() - 1 && isTitle(rows.get(start))) {
      start++;
    }
    InputRow first = rows.get(start);
    String heading = start == 0 ? "" : whole(rows.get(start - 1));
    List<Value> values = new ArrayList<>();
    if (start == rows.size() - 1 && first.content().size() > 1 && !isPair(first)) {
      List<String> cells = first.content();
      boolean labelled = isValueHeading(cells.get(0));
      heading = labelled ? cells.get(0) : heading;
      cells.stream().skip(labelled ? 1 : 0).forEach(cell -> values.add(new Value(first, cell)));
    } else if (isColumn(rows.subList(start, rows.size()))) {
      rows.stream().skip(start).forEach(row -> values.add(new Value(row, whole(row))));
    }
    List<String> texts = values.stream().map(Value::text).toList();
    if (!areValues(texts)) {
      return null;
    }
    if (!isValueHeading(heading) || Heading.squash(heading).startsWith("pos")) {
      checkNoList(first, texts);
    }
    if (!pools.areKnown()) {
      return found(table, first, "result", List.of(), "results by position");
    }
    checkOrder(first, values.size());
    List<InputRow> named =
        IntStream.range(0, inOrder.size())
            .mapToObj(i -> values.get(i).row().with(List.of(inOrder.get(i), texts.get(i))))
            .toList();
    String shape =
        "results by position, for the pools %s to %s in the design's order"
            .formatted(Names.quote(inOrder.get(0)), Names.quote(inOrder.get(inOrder.size() - 1)));
    return found(table, first, isValueHeading(heading) ? heading : "result", named, shape);
  }

  private boolean isTitle(InputRow row) {
    return !ResultColumn.isValue(whole(row))
        && row.cells().stream().noneMatch(cell -> ResultColumn.isValue(cell) || pools.has(cell));
  }

  /** Whether a lone row is one pool and its result. */
  private boolean isPair(InputRow row) {
    String name = row.lead();
    return row.content().size() == 2 && (pools.has(name) || inOrder.size() != 2);
  }

  /** Whether each row is one value, which a decimal comma or a space may have cut in two. */
  private boolean isColumn(List<InputRow> rows) {
    if (rows.stream().allMatch(row -> row.content().size() == 1)) {
      return true;
    }
    return rows.size() == inOrder.size()
        && !rows.stream().allMatch(row -> pools.has(row.lead()))
        && rows.stream()
            .anyMatch(
                row ->
                    row.content().size() == 1
                        || Cells.number(whole(row)) == null
                        || whole(row).matches("0,0+"));
  }

  private void checkOrder(InputRow first, int count) {
    if (count != inOrder.size()) {
      throw first.problem(
          ("%d results without names, for %d pools; give one for each pool, with no empty line for"
                  + " a missing one, or two columns: each pool's name, and its result")
              .formatted(count, inOrder.size()));
    }
    if (Names.numbers(inOrder) != null
        && !inOrder.equals(inOrder.stream().sorted(Names.ORDER).toList())) {
      throw first.problem(
          ("results without names may follow the pools' numbers or the design's order, %s; put"
                  + " each pool's name before its result")
              .formatted(Names.list(inOrder)));
    }
  }

  private Found twoColumns(InputTable table, List<InputRow> body) {
    InputRow first = body.get(0);
    for (InputRow row : body) {
      if (row.width() > 2) {
        throw row.problem(
            "cannot tell which cells are the pool and its result; head their columns pool and"
                + " result (or ct), and put a decimal comma in quotes"
                + (first.cells().stream().anyMatch(ResultColumn::isValue)
                    ? ""
                    : options.orGive("pool-column", "HEADING")));
      }
    }
    if (body.stream().allMatch(row -> row.width() < 2)) {
      checkNoList(first, body.stream().skip(1).map(row -> row.cell(0)).toList());
      InputRow odd =
          body.stream()
              .skip(1)
              .filter(row -> pools.areKnown() && !ResultColumn.isValue(row.cell(0)))
              .findFirst()
              .orElse(first);
      throw odd.problem(
          "expected two columns: each pool's name, and its result"
              + (pools.areKnown()
                  ? "; or results alone, which " + Names.quote(odd.cell(0)) + " is not"
                  : ""));
    }
    List<InputRow> rest = body.subList(1, body.size());
    String second = first.cell(1);
    boolean headed =
        !second.isEmpty()
            && !ResultColumn.isValue(second)
            && (Heading.isKnown(second)
                || (!Names.hasDigit(first.cell(0))
                    && !rest.isEmpty()
                    && rest.stream().allMatch(row -> Names.hasDigit(row.cell(0)))));
    String shape = "two columns, of pools and results";
    return found(table, first, headed ? second : "result", headed ? rest : body, shape);
  }

  private static Found found(
      InputTable table, InputRow first, String heading, List<InputRow> rows, String shape) {
    var section = new Section(first.with(List.of("pool", heading)), rows);
    return new Found(section, Instruments.Title.NONE, false, table.origin(first), shape);
  }

  /** A row's text as one cell. */
  private static String whole(InputRow row) {
    List<String> cells = row.content();
    String number = String.join(",", cells);
    return Cells.number(number) != null ? number : String.join(" ", cells);
  }

  private static boolean isValueHeading(String cell) {
    return (Heading.RESULT.matches(cell) || Heading.CT.matches(cell))
        && !ResultColumn.isValue(cell);
  }

  private static boolean areValues(List<String> cells) {
    return cells.stream().anyMatch(cell -> !cell.isEmpty())
        && cells.stream().allMatch(cell -> cell.isEmpty() || ResultColumn.isValue(cell));
  }
}
