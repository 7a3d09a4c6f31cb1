package org.poolsweep.input.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.model.Limits;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Reads a list of samples: the {@code sample} column of a table, or one name on each line. */
public final class Samples {
  private static final String TUBES =
      "(?!.*(pool|dest|target|volume)).*(barcode|tube|source|sample|specimen|patient|donor|id$).*";

  /** "Sample No." and "Sample #", whose sign other software turns into a dot or drops. */
  private static final String COUNTER = "(?i)#.*|.*(\\P{L}|no|nr|num|number|index)";

  private Samples() {}

  /**
   * The samples in the file's order. Uses the options {@code encoding}, {@code sheet} and {@code
   * sample-column}.
   */
  public static List<Sample> read(String fileName, byte[] bytes, ReadOptions options) {
    return Question.readOrAsk(options, given -> readAsTold(fileName, bytes, given));
  }

  private static List<Sample> readAsTold(String fileName, byte[] bytes, ReadOptions options) {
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
      checkNoCounter(section, column, -1, options);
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

  /**
   * A robot numbers its rows, and another column then tells which tube each came from.
   *
   * @param pool the column of pools, in each of which a tube stands once; -1 if there is none
   */
  static void checkNoCounter(Section section, int sample, int pool, ReadOptions options) {
    InputRow header = section.header();
    int rows = section.rows().size();
    int[] n =
        section.rows().stream()
            .map(row -> Names.key(row.cell(sample)))
            .filter(name -> name.matches("\\d{1,9}"))
            .mapToInt(Integer::parseInt)
            .toArray();
    if (!options.columns("sample-column", header).isEmpty() || 2 * n.length <= rows) {
      return;
    }
    boolean counts =
        n.length == rows
            && IntStream.range(1, rows).allMatch(i -> n[i] <= 1 || n[i] == n[i - 1] + 1);
    // A log may have been sorted or have lost rows, but a lab's own numbers seldom start so low.
    boolean headed =
        header.cell(sample).matches(COUNTER) && IntStream.of(n).anyMatch(i -> i <= rows);
    for (int i : header.columns(cell -> Heading.squash(cell).matches(TUBES))) {
      long tubes = section.distinct(i);
      // Under a plain heading, tubes that go one to one with the numbers leave them names.
      boolean differ = section.distinct(sample, i) > Math.min(section.distinct(sample), tubes);
      if (i != sample
          && tubes > 1
          && (pool < 0 ? tubes : section.distinct(pool, i)) == rows
          && (headed || (counts && differ))) {
        String problem =
            "%s may only count the rows, while %s names the samples; remove one of them"
                .formatted(Names.quote(header.cell(sample)), Names.quote(header.cell(i)));
        throw new Question(header, problem, ", or choose as in ", "sample-column", header.cell(i));
      }
    }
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
