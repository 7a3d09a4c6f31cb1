package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;

/** Results drawn as the plate: under its column numbers, each row has a line for each heading. */
final class PlateView {
  private PlateView() {}

  /** The file with a row for each well in use; the same table if it draws no plate. */
  static InputTable asRows(InputTable file) {
    List<InputRow> lines = file.rows();
    List<InputRow> rows = new ArrayList<>();
    for (int at = 0; at < lines.size(); ) {
      InputRow top = lines.get(at++);
      boolean numbered =
          top.width() > 2
              && top.cell(1).isEmpty()
              && top.from(2).stream().allMatch(c -> c.matches("\\d\\d?"));
      List<String> headings = numbered ? headings(lines, at) : List.of();
      if (headings.stream().noneMatch(Heading.CT::matches)) {
        rows.add(top);
        continue;
      }
      rows.add(row(top, "Well", "Fluor", headings.stream()));
      for (; headings(lines, at).equals(headings); at += headings.size()) {
        List<InputRow> group = lines.subList(at, at + headings.size());
        group.forEach(line -> new InputTable.Section(top, List.of(line)).checkWidths());
        for (int i = 2; i < top.width(); i++) {
          int column = i;
          InputRow first = group.get(0);
          Stream<String> cells = group.stream().map(line -> line.cell(column));
          InputRow well = row(first, first.cell(0) + top.cell(i), "", cells);
          if (well.width() > 1) {
            rows.add(well);
          }
        }
      }
    }
    return rows.equals(lines) ? file : new InputTable(rows, file.sheet());
  }

  /** The headings of the plate's row that starts here. Its letter need stand only on the first. */
  private static List<String> headings(List<InputRow> lines, int start) {
    String letter = start < lines.size() ? lines.get(start).cell(0) : "";
    return lines.subList(start, lines.size()).stream()
        .takeWhile(
            line ->
                letter.matches("[A-Pa-p]")
                    && !line.cell(1).isEmpty()
                    && List.of("", letter).contains(line.cell(0)))
        .map(line -> line.cell(1))
        .toList();
  }

  private static InputRow row(InputRow place, String well, String dye, Stream<String> cells) {
    return place.with(Stream.concat(Stream.of(well, dye), cells).toList());
  }
}
