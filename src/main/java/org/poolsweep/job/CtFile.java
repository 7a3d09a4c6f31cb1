package org.poolsweep.job;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.input.results.Reading;
import org.poolsweep.input.results.Readings;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.model.Limits;
import org.poolsweep.scenario.CtValues;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * The Ct values of a lab's positive samples. The file is a table of results, as {@code decode}
 * reads them, or a lone column of numbers.
 */
final class CtFile {
  private static final List<String> OPTIONS =
      List.of(
          "file", "sheet", "encoding", "result-column", "pool-column", "targets", "control-target");

  /** Runs end at 40 cycles or more, and some software gives the last cycle for no signal. */
  private static final int LAST_CYCLE = 40;

  private record Value(String text, String where) {}

  private CtFile() {}

  static double[] read(Entry entry, JobFiles files) {
    Entry file = requireNonNull(entry.fields(OPTIONS).get("file"));
    String name = files.locate(file);
    byte[] bytes = files.bytes(file);
    Optional<List<Value>> column = loneColumn(name, bytes, FileOptions.of(entry));
    double[] values;
    if (column.isPresent()) {
      values = column.get().stream().mapToDouble(cell -> ct(cell.text(), cell.where())).toArray();
    } else {
      Map<String, String> everyCt = Map.of("ct-cutoff", "60", "no-ct", "negative");
      List<Reading> rows = Readings.read(name, bytes, FileOptions.of(entry, everyCt)).entries();
      values = ofPositives(rows.stream().filter(r -> r.outcome() == PoolOutcome.POSITIVE).toList());
    }
    if (values.length == 0 || values.length > Limits.PEOPLE) {
      throw new BadInputException(
          name
              + (values.length == 0
                  ? ": there is no Ct value of a positive sample in this file"
                  : ": has over " + Numbers.count(Limits.PEOPLE) + " Ct values"));
    }
    return values;
  }

  /**
   * A lone column, or a first one headed Ct. Empty if the file names samples or wells, and so is a
   * table of results.
   */
  private static Optional<List<Value>> loneColumn(String file, byte[] bytes, ReadOptions options) {
    InputTable table = InputTable.read(file, bytes, InputTable.Content.CT_VALUES, options);
    List<Value> values = new ArrayList<>();
    List<InputTable.Section> sections = table.sections(Heading.CT::isIn);
    for (InputTable.Section section : sections) {
      InputRow header = section.header();
      if (Stream.of(Heading.SAMPLE, Heading.POOL, Heading.NAME).anyMatch(h -> h.isIn(header))
          || Heading.CT.column(header) > header.indent()) {
        return Optional.empty();
      }
      section.checkWidths();
      int column = Heading.CT.column(header);
      section.rows().forEach(row -> values.add(new Value(row.cell(column), row.where())));
    }
    for (InputRow row : sections.isEmpty() ? table.rows() : List.<InputRow>of()) {
      if (row.indent() < row.width() - 1) {
        return Optional.empty();
      }
      String text = row.cell(row.width() - 1);
      // Above the numbers, only words can be a title. "2x.5" is a value that was mistyped.
      if (!values.isEmpty() || text.matches("(?s).{0,2}\\d.*")) {
        values.add(new Value(text, row.where()));
      }
    }
    return Optional.of(values);
  }

  private static double[] ofPositives(List<Reading> positives) {
    if (!positives.isEmpty()
        && !positives.get(0).pool().matches("[01]")
        && positives.stream()
            .allMatch(r -> r.pool().matches("\\d\\d?") && r.text().matches("\\d+"))) {
      throw new BadInputException(
          positives.get(0).where()
              + ": this may be a sample's number or a decimal comma; use a decimal point, or put each value in quotes");
    }
    return positives.stream().mapToDouble(CtFile::ct).toArray();
  }

  private static double ct(Reading row) {
    if (row.pool().matches("[1-4]\\d[.,]\\d+")) {
      throw new BadInputException(
          "%s: cannot tell whether %s is the sample or its Ct; head the columns sample and ct, and name the samples"
              .formatted(row.where(), Names.quote(row.pool())));
    }
    return ct(row.text(), row.where());
  }

  private static double ct(String text, String where) {
    BigDecimal number = Decimals.parse(text.replace(',', '.'));
    if (number == null) {
      throw new BadInputException(
          "%s: %s is not a Ct value; give the numbers of positive samples, in a column headed ct"
              .formatted(where, Names.quote(text)));
    }
    return checked(number.doubleValue(), where);
  }

  private static double checked(double ct, String where) {
    String shown = Decimals.text(BigDecimal.valueOf(ct));
    if (!(ct > CtValues.LEAST && ct <= CtValues.MOST)) {
      throw new BadInputException(
          "%s: %s is no plausible Ct of a positive sample; correct it or remove it"
              .formatted(where, shown));
    } else if (ct >= LAST_CYCLE && ct % 5 == 0) {
      throw new BadInputException(
          "%s: a Ct of %s may stand for no signal by the last cycle; remove it, or write %s.01"
              .formatted(where, shown, shown));
    }
    return ct;
  }
}
