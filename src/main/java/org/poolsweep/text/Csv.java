package org.poolsweep.text;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV in which text stays text. A string that a spreadsheet would run as a formula gets a
 * leading apostrophe, which the table reader takes off again. Numbers are written in full, without
 * an exponent; null and NaN are empty.
 */
public final class Csv {
  // Apostrophes that are already there are guarded too, so that taking one off is always right.
  private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[=+@-])");

  // Wider than RFC 4180, since spreadsheets in many countries split at semicolons.
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;|\\t\\r\\n]|^\\s|\\s$");

  private Csv() {}

  /** A header and its rows. */
  public static String table(
      List<String> columns, Iterable<? extends List<? extends @Nullable Object>> rows) {
    StringBuilder text = new StringBuilder(line(columns));
    rows.forEach(row -> text.append(line(row)));
    return text.toString();
  }

  /** One line, with its {@code \n}. */
  public static String line(List<? extends @Nullable Object> cells) {
    return new Lines(cells.size()).of(cells);
  }

  /**
   * Writes many lines. A cell that is the very object of the line before is not spelt out again.
   */
  public static final class Lines {
    private final @Nullable Object[] cells;
    private final String[] texts;

    public Lines(int columns) {
      cells = new Object[columns];
      texts = Collections.nCopies(columns, "").toArray(String[]::new);
    }

    @SuppressWarnings("ReferenceEquality") // A quick test, which may miss equal cells.
    public String of(List<? extends @Nullable Object> row) {
      for (int i = 0; i < cells.length; i++) {
        Object cell = row.get(i);
        if (cell != cells[i]) {
          cells[i] = cell;
          texts[i] = format(cell);
        }
      }
      return String.join(",", texts).concat("\n");
    }
  }

  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private static String format(@Nullable Object cell) {
    if (cell == null) {
      return "";
    } else if (cell instanceof BigDecimal number) {
      return number.toPlainString();
    } else if (cell instanceof Double || cell instanceof Float) {
      double value = ((Number) cell).doubleValue();
      if (!Double.isFinite(value)) {
        return Double.isNaN(value) ? "" : cell.toString();
      }
      // A whole value keeps its ".0", so that readers give the column one type.
      // Estimates have 10 decimals, and are spelt far sooner from those.
      long units = Math.round(value * 1e10);
      boolean isShort =
          cell instanceof Double && Math.abs(value) < 1e5 && (double) units / 1e10 == value;
      BigDecimal number = isShort ? BigDecimal.valueOf(units, 10) : new BigDecimal(cell.toString());
      String plain = number.stripTrailingZeros().toPlainString();
      return plain.contains(".") ? plain : plain + ".0";
    } else if (cell instanceof Number) {
      return cell.toString();
    }
    String text = FORMULA.matcher(cell.toString()).lookingAt() ? "'" + cell : cell.toString();
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
