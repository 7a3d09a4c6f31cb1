package org.poolsweep.input.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** What workbooks of either format share: which sheet is read, and the text that a number shows. */
final class Worksheets {
  /** Excel shows 15 digits; those past them are noise from binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[dmyh]");
  private static final Pattern ZERO_PADDED = Pattern.compile("0{2,20}");

  /** A row's number, from 1, and the text of its cells. */
  record Line(int number, List<String> cells) {}

  /** A sheet, whose lines can be gone through any number of times. */
  record Sheet(String name, boolean hidden, Supplier<Stream<Line>> lines) {
    boolean hasRowOf(int cells) {
      try (Stream<Line> all = lines.get()) {
        return all.anyMatch(
            line -> line.cells().stream().filter(cell -> !cell.isBlank()).count() >= cells);
      }
    }
  }

  private Worksheets() {}

  /** The sheet that the options name, or else the only one that can hold the content. */
  static Sheet choose(
      String file, List<Sheet> all, InputTable.Content content, ReadOptions options) {
    String wanted = options.get("sheet");
    if (wanted != null) {
      return all.stream()
          .filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.strip()))
          .findFirst()
          .orElseThrow(
              () -> options.invalid("sheet", "is not in " + file + ", which has " + names(all)));
    }
    List<Sheet> filled = all.stream().filter(s -> !s.hidden() && s.hasRowOf(1)).toList();
    if (filled.isEmpty()) {
      throw new BadInputException(file + ": the workbook is empty");
    }
    // A sheet of remarks has one cell in each row.
    List<Sheet> tables =
        filled.stream()
            .filter(sheet -> !Heading.squash(sheet.name()).equals("runinformation"))
            .filter(sheet -> content.mayBeOneColumn || sheet.hasRowOf(2))
            .toList();
    if (tables.size() == 1 || filled.size() == 1) {
      return (tables.size() == 1 ? tables : filled).get(0);
    }
    List<Sheet> named = named(filled, content);
    if (named.size() != 1) {
      String what = content.name().toLowerCase(Locale.ROOT);
      throw new BadInputException(
          "%s: cannot tell which of the sheets %s holds the %s; keep only that one%s"
              .formatted(file, names(filled), what, options.orGive("sheet", "NAME")));
    }
    return named.get(0);
  }

  /**
   * The sheets that are named for the content. "Results" outranks an instrument's "Melt Curve
   * Result", but not "Results 2" or "Day 2 results", which may be the newer ones.
   */
  private static List<Sheet> named(List<Sheet> sheets, InputTable.Content content) {
    Pattern usual = Pattern.compile("(?i)(?<!\\p{L})(" + content.sheetNames + ")(?!\\p{L})");
    List<Sheet> named = sheets.stream().filter(s -> usual.matcher(s.name()).find()).toList();
    if (named.stream().noneMatch(sheet -> content.isName(sheet.name()))) {
      return named;
    }
    return named.stream()
        .filter(s -> usual.matcher(s.name().strip()).lookingAt() || Names.hasDigit(s.name()))
        .toList();
  }

  private static String names(List<Sheet> sheets) {
    return Names.list(sheets.stream().map(Sheet::name).toList());
  }

  /**
   * A number as its format shows it, though never rounded.
   *
   * @param id of the format, where the low ones are built in
   */
  static String shown(BigDecimal stored, int id, @Nullable String pattern, Supplier<String> date) {
    if (Math.abs(stored.scale()) > 400) {
      return "#NUM!"; // Past the range of a double, so no spreadsheet wrote it.
    }
    BigDecimal number = stored.scale() > 0 ? stored.round(SHOWN) : stored;
    String custom = pattern == null ? "" : pattern;
    String format = FORMAT_LITERAL.matcher(custom).replaceAll("");
    if (id == 9 || id == 10 || format.contains("%")) {
      return plain(number.movePointRight(2)) + "%";
    } else if ((id >= 14 && id <= 22) || DATE_FORMAT.matcher(format).find()) {
      // Its serial number could pass for a name.
      return date.get();
    }
    String plain = plain(number);
    return ZERO_PADDED.matcher(custom).matches() && plain.chars().allMatch(Character::isDigit)
        ? "0".repeat(Math.max(0, custom.length() - plain.length())) + plain
        : plain;
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
