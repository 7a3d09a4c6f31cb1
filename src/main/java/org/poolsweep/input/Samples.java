package org.poolsweep.input;

import java.util.ArrayList;
import java.util.List;

/** Reads a list of samples: the {@code sample} column of a table, or one name on each line. */
public final class Samples {
  private Samples() {}

  /** The samples in the file's order. Uses the options {@code encoding} and {@code sheet}. */
  public static List<Sample> read(String fileName, byte[] bytes, ReadOptions options) {
    Table table = Table.read(fileName, bytes, Table.Content.SAMPLES, options);
    List<Table.Section> sections = table.sections(Heading.SAMPLE::isIn);
    if (sections.isEmpty()) {
      sections = List.of(oneColumn(table.rows()));
    }
    var names = new Names.Register("sample");
    List<Sample> samples = new ArrayList<>();
    for (Table.Section section : sections) {
      int column = Heading.SAMPLE.column(section.header());
      section.checkWidths();
      for (Row row : section.rows()) {
        names.addOnce(row.cell(column), row);
        samples.add(new Sample(row.cell(column), row.where()));
        if (samples.size() > Design.MAX_SAMPLES) {
          throw row.problem("past the limit of " + Design.MAX_SAMPLES + " samples");
        }
      }
    }
    if (samples.isEmpty()) {
      throw sections.get(0).header().problem("there are no samples under this header");
    }
    return samples;
  }

  private static Table.Section oneColumn(List<Row> rows) {
    Row first = rows.get(0);
    for (Row row : rows) {
      if (row.width() > 1) {
        throw row.problem("cannot tell which column names the samples; head it sample");
      }
    }
    List<Row> rest = rows.subList(1, rows.size());
    boolean headed = Heading.NAME.matches(first.cell(0));
    List<String> shapes = rest.stream().map(row -> Names.shape(row.cell(0))).distinct().toList();
    if (!headed
        && rest.size() > 1
        && shapes.size() == 1
        && !shapes.contains(Names.shape(first.cell(0)))) {
      throw first.problem(
          Names.quote(first.cell(0))
              + " may be a sample or a title; put the header sample above the first sample");
    }
    return new Table.Section(
        new Row(first.file(), first.line(), List.of("sample")), headed ? rest : rows);
  }
}
