package org.poolsweep.input.pooling;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.model.Limits;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Reads a list of samples: the {@code sample} column of a table, or one name on each line. */
public final class Samples {
  private Samples() {}

  /**
   * The samples in the file's order. Uses the options {@code encoding}, {@code sheet} and {@code
   * sample-column}.
   */
  public static List<Sample> read(String fileName, byte[] bytes, ReadOptions options) {
    InputTable table = InputTable.read(fileName, bytes, InputTable.Content.SAMPLES, options);
    List<Section> sections = table.sections(row -> !Heading.SAMPLE.columns(row, options).isEmpty());
    if (sections.isEmpty()) {
      sections = List.of(oneColumn(table.rows(), options));
    }
    var names = new NameRegister("sample");
    List<Sample> samples = new ArrayList<>();
    for (Section section : sections) {
      InputRow header = section.header();
      int column = Heading.SAMPLE.one(Heading.SAMPLE.columns(header, options), header, options);
      section.checkWidths();
      for (InputRow row : section.rows()) {
        names.addOnce(row.cell(column), row);
        samples.add(new Sample(row.cell(column), row.where()));
        if (samples.size() > Limits.PEOPLE) {
          throw row.problem("past the limit of " + Limits.PEOPLE + " samples");
        }
      }
    }
    if (samples.isEmpty()) {
      throw sections.get(0).header().problem("there are no samples under this header");
    }
    return samples;
  }

  static BadInputException noColumn(InputRow row, ReadOptions options) {
    String option = options.orGive("sample-column", "HEADING");
    return row.problem("cannot tell which column names the samples; head it sample" + option);
  }

  private static Section oneColumn(List<InputRow> rows, ReadOptions options) {
    InputRow first = rows.get(0);
    for (InputRow row : rows) {
      if (row.width() > 1) {
        throw noColumn(row, options);
      }
    }
    List<InputRow> rest = rows.subList(1, rows.size());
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
    return new Section(first.with(List.of("sample")), headed ? rest : rows);
  }
}
