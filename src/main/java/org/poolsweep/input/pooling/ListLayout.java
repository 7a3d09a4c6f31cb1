package org.poolsweep.input.pooling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** A design in which each row names a pool or a sample, and then one or more of the other side. */
final class ListLayout {
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[;,|\\n]");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[;,|\\s]+");
  private static final Pattern BRACKETS = Pattern.compile("^[\\[({]|[])}]$");
  private static final Pattern RANGE = Pattern.compile("\\d+ ?(-|\u2013|:|\\.\\.) ?\\d+");

  private ListLayout() {}

  static boolean isHeader(InputRow row, ReadOptions options) {
    return !Heading.POOL.columns(row, options).isEmpty()
        && !pools(row, options).isEmpty()
        && !samples(row, options).isEmpty();
  }

  /** Says which columns are read. */
  static String describe(InputRow header, ReadOptions options) {
    return "pools from column %s and their samples from %s%s%s"
        .formatted(
            Names.quote(header.cell(pools(header, options).get(0))),
            Names.quote(header.cell(samples(header, options).get(0))),
            options.missing("pool-column", header),
            options.missing("sample-column", header));
  }

  /** The option may be meant for an export, where pools stand under "Sample". */
  private static List<Integer> pools(InputRow row, ReadOptions options) {
    List<Integer> pools = Heading.POOL.columns(row, options);
    return pools.equals(Heading.SAMPLE.columns(row, options)) ? Heading.POOL.columns(row) : pools;
  }

  private static List<Integer> samples(InputRow row, ReadOptions options) {
    List<Integer> pools = pools(row, options);
    return Heading.SAMPLE.columns(row, options).stream().filter(i -> !pools.contains(i)).toList();
  }

  /** Reads the rows under a header that names both sides. */
  static void read(
      Section whole, Set<String> knownSamples, ReadOptions options, DesignBuilder design) {
    InputRow header = whole.header();
    int pool = Heading.POOL.one(pools(header, options), header, options);
    int sample = Heading.SAMPLE.one(samples(header, options), header, options);
    var worklist = new Worklist(header, pool, sample);
    Section section = worklist.withoutFooter(whole.rows(), design);
    worklist.checkTransfers(section);
    int key = Math.min(pool, sample);
    int other = Math.max(pool, sample);
    if (Heading.isPlural(header.cell(key)) && !Heading.isPlural(header.cell(other))) {
      other = key;
      key = Math.max(pool, sample);
    }
    DesignSide side = key == pool ? DesignSide.POOL : DesignSide.SAMPLE;
    boolean plural = Heading.isPlural(header.cell(other));
    boolean runsOn = plural && other == header.width() - 1;
    if (!runsOn) {
      section.checkWidths(
          "if rows are lists, use the header pool,samples or sample,pools, and if a name has a comma, put it in quotes");
    }
    for (int round : Heading.ROUND.columns(header)) {
      section.checkOneValue(pool, round, "pool", "give each pool its own name");
    }
    Places.checkOnePlate(section, pool, false);
    Places.checkOnePlate(section, sample, true);
    Samples.checkNoCounter(section, sample, pool, options);
    boolean rowPerKey = section.distinct(key) == section.rows().size();
    for (InputRow row : section.rows()) {
      List<String> names = runsOn ? row.from(other) : List.of(row.cell(other));
      boolean maybeList = names.size() == 1 && !knownSamples.contains(names.get(0));
      if (maybeList && plural && rowPerKey) {
        names = unpack(names.get(0), row);
      } else if (maybeList && (rowPerKey || plural)) {
        checkOneName(names.get(0), row);
      }
      add(side, row.cell(key), names, row, design);
    }
    design.endTable(side);
  }

  /** Reads rows whose header, if they have one, does not name both sides. */
  static void read(
      List<InputRow> body, Orientation orientation, ReadOptions options, DesignBuilder design) {
    InputRow first = body.get(0);
    boolean headed =
        isLooseHeader(body)
            || !options.columns("pool-column", first).isEmpty()
            || !options.columns("sample-column", first).isEmpty();
    if (headed) {
      checkLooseHeader(first, options);
    }
    List<InputRow> rows =
        body.stream().filter(row -> !headed || !row.cells().equals(first.cells())).toList();
    if (rows.stream().allMatch(row -> row.width() < 2)) {
      throw first.problem("expected pools and their samples, in two or more columns");
    }
    List<String> keys = rows.stream().map(row -> row.cell(0)).toList();
    List<String> others = InputRow.filled(rows, 1);
    DesignSide side = orientation.ofRows(first, headed ? first.cell(0) : "", keys, others, design);
    checkFirstColumn(rows);
    for (InputRow row : rows) {
      if (row.width() == 2) {
        checkOneName(row.cell(1), row);
      }
      add(side, row.cell(0), row.from(1), row, design);
    }
    design.endTable(side);
  }

  private static void add(
      DesignSide side, String key, List<String> names, InputRow row, DesignBuilder design) {
    design.declare(side, key, row);
    if (side == DesignSide.POOL && names.stream().allMatch(String::isEmpty)) {
      throw row.problem("pool " + Names.quote(key) + " has no sample on this row");
    }
    names.stream().filter(n -> !n.isEmpty()).forEach(name -> design.join(side, key, name, row));
  }

  private static boolean isLooseHeader(List<InputRow> body) {
    InputRow first = body.get(0);
    return DesignSide.ofHeading(first.cell(0)) != null
        || Heading.NAME.matches(first.cell(0))
        || first.from(1).stream().anyMatch(Heading::isKnown)
        || (first.cells().stream().noneMatch(Names::hasDigit)
            && body.size() > 1
            && body.stream()
                .skip(1)
                .allMatch(row -> row.cells().stream().anyMatch(Names::hasDigit)));
  }

  /** Columns such as sample1, sample2 make a list; "size" or "result" among them would not. */
  private static void checkLooseHeader(InputRow header, ReadOptions options) {
    if (Heading.RESULT.isIn(header) || Heading.CT.isIn(header) || Heading.RISK.isIn(header)) {
      throw header.problem(
          "expected a design, with the header pool,sample, but found "
              + Names.list(header.cells())
              + (header.width() > 2
                  ? "; rename its columns" + columnOptions(header, options)
                  : ""));
    }
    if (header.from(1).stream().map(Names::shape).distinct().count() > 1) {
      throw header.problem(
          "cannot tell which of the columns %s name pools and samples; head them pool and sample%s"
              .formatted(Names.list(header.cells()), columnOptions(header, options)));
    }
  }

  private static String columnOptions(InputRow header, ReadOptions options) {
    return options.orGive("pool-column", "HEADING")
        + options.orGive("sample-column", "HEADING").replace(", or give", " and")
        + options.missing("pool-column", header)
        + options.missing("sample-column", header);
  }

  /** Rows that are bare lists would have their first member taken for their name. */
  private static void checkFirstColumn(List<InputRow> rows) {
    Map<String, InputRow> seen = new HashMap<>();
    for (InputRow row : rows) {
      InputRow earlier = seen.putIfAbsent(row.cell(0), row);
      if (earlier != null && (row.width() > 2 || earlier.width() > 2)) {
        throw row.problem(
            "%s also starts line %d; each list must start with its own pool or sample's name"
                .formatted(Names.quote(row.cell(0)), earlier.line()));
      }
    }
    if (rows.size() > 1
        && rows.stream().allMatch(row -> row.width() > 2)
        && DesignSide.ofNames(rows.stream().flatMap(row -> row.cells().stream()).toList())
            != null) {
      throw rows.get(0)
          .problem("these lists have no names; start each with its pool or sample's name");
    }
  }

  /** The names in a cell such as {@code S1; S2}, {@code 1 9 17} or {@code [1, 9, 17]}. */
  private static List<String> unpack(String cell, InputRow row) {
    String list =
        BRACKETS.matcher(cell).results().count() == 2 ? cell.substring(1, cell.length() - 1) : cell;
    List<String> names = pieces(LIST_SEPARATOR, list);
    if (names.size() == 1) {
      List<String> words = pieces(ANY_SEPARATOR, list);
      if (words.stream().allMatch(Names::hasDigit)) {
        names = words;
      } else if (words.size() > 1 && DesignSide.ofNames(names) == null) {
        throw row.problem(
            Names.quote(cell) + " may be one name or several; separate names with semicolons");
      }
    }
    for (String name : names) {
      if (RANGE.matcher(name).matches()) {
        throw row.problem(
            Names.quote(name) + " may be a name or a range; use one pool,sample row for each name");
      }
    }
    return names;
  }

  private static void checkOneName(String cell, InputRow row) {
    List<String> words = pieces(ANY_SEPARATOR, cell);
    if (words.size() > 1
        && Names.hasDigit(cell)
        && words.stream().map(Names::shape).distinct().count() == 1) {
      throw row.problem(
          Names.quote(cell)
              + " may be one name or a list; for lists use the header pool,samples or"
              + " sample,pools and one row each, and for a name join its parts with _ or put it in a sample list");
    }
  }

  private static List<String> pieces(Pattern separator, String text) {
    return Arrays.stream(separator.split(text))
        .map(String::strip)
        .filter(s -> !s.isEmpty())
        .toList();
  }
}
