package org.poolsweep.input.pooling;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;

/**
 * Reads a pooling design: {@code pool,sample} rows, a row or column per pool or per sample that
 * lists the other side, a 0/1 matrix in either orientation, with or without labels, or the map of a
 * plate.
 */
public final class Designs {
  /**
   * What is known from elsewhere, which can orient a file that has no labels.
   *
   * @param population the number of samples, or 0 if it is not known
   * @param testedPools the pools that have results
   * @param samples names that are each one sample, even if they look like a list
   */
  public record Known(int population, Set<String> testedPools, Set<String> samples) {
    public static final Known NOTHING = new Known(0, Set.of());

    public Known(int population, Set<String> testedPools) {
      this(population, testedPools, Set.of());
    }
  }

  private static final String MATRIX = "a matrix of pools and samples";

  private Designs() {}

  /**
   * Reads a design. A header that names both a pool and a sample column outranks the {@code layout}
   * option. A file that is only such a header has no pools.
   */
  public static Design read(String fileName, byte[] bytes, ReadOptions options, Known known) {
    return Question.readOrAsk(options, given -> readAsTold(fileName, bytes, given, known));
  }

  private static Design readAsTold(
      String fileName, byte[] bytes, ReadOptions options, Known known) {
    DesignLayout layout = options.choice("layout", DesignLayout.BY_NAME);
    InputTable table = InputTable.read(fileName, bytes, InputTable.Content.POOLS, options);
    DesignBuilder design = new DesignBuilder();
    List<Section> sections = table.sections(row -> ListLayout.isHeader(row, options));
    if (sections.isEmpty()) {
      List<InputRow> body = table.body();
      String form = read(body, layout, known, options, design);
      if (!form.equals(MATRIX)) {
        design.checkNoFiller(known);
      }
      return design.build(table.origin(body.get(0)) + form);
    }
    for (Section section : sections) {
      ListLayout.read(section, known.samples(), options, design);
    }
    design.checkNoFiller(known);
    InputRow header = sections.get(0).header();
    return design.build(table.origin(header) + ListLayout.describe(header, options));
  }

  /** Reads a table without such a header, and says what it was. */
  private static String read(
      List<InputRow> body,
      @Nullable DesignLayout given,
      Known known,
      ReadOptions options,
      DesignBuilder design) {
    DesignLayout.Form form = given == null ? null : given.form;
    DesignSide side = given == null ? null : given.side;
    if (form == null ? MatrixLayout.fits(body) : form == DesignLayout.Form.MATRIX) {
      String remedy =
          "label the rows pool_1, pool_2, ... or sample_1, sample_2, ..."
              + options.orGive("layout", "matrix-by-pool or matrix-by-sample");
      MatrixLayout.read(body, new Orientation(side, known, () -> remedy), design);
      return MATRIX;
    }
    PlateLayout plate = PlateLayout.find(body, form == DesignLayout.Form.PLATE);
    if (plate != null
        && (form == null || form == DesignLayout.Form.PLATE || given == DesignLayout.BY_POOL)) {
      plate.read(
          given == DesignLayout.BY_POOL ? DesignLayout.PLATE_ROWS : given, known, options, design);
      return "a map of a plate";
    } else if (form == DesignLayout.Form.PLATE) {
      throw body.get(0).problem("expected a map of a plate, under its column numbers 1, 2, 3, ...");
    }
    DesignLayout down = given != null ? given : ColumnLayout.find(body, known);
    if (down != null && down.form == DesignLayout.Form.COLUMNS) {
      ColumnLayout.read(body, down.side, design);
      return "a list down the column of each " + down.side.noun();
    }
    List<InputRow> lists = plate == null ? body : plate.rows();
    ListLayout.read(
        lists, new Orientation(side, known, () -> remedy(body, options)), options, design);
    return "a list on each row";
  }

  /** The ways to say how lists run, as far as they would work on this table. */
  private static String remedy(List<InputRow> body, ReadOptions options) {
    List<DesignLayout> layouts =
        EnumSet.range(DesignLayout.BY_POOL, DesignLayout.COLUMNS_BY_SAMPLE).stream()
            .filter(layout -> works(body, layout))
            .toList();
    boolean across = layouts.stream().anyMatch(layout -> layout.form == DesignLayout.Form.ROWS);
    String labels = layouts.stream().map(DesignLayout::label).collect(Collectors.joining(" or "));
    return (across
            ? "add the header pool,samples or sample,pools"
            : "write a pool,sample row for each sample of each pool")
        + (layouts.isEmpty() ? "" : options.orGive("layout", labels));
  }

  private static boolean works(List<InputRow> body, DesignLayout layout) {
    try {
      read(body, layout, Known.NOTHING, ReadOptions.NONE, new DesignBuilder());
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}
