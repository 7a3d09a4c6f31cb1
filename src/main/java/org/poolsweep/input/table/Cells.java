package org.poolsweep.input.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.Csv;

/** The text of one cell. */
public final class Cells {
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060\\ufeff]");
  private static final Pattern ODD_SPACE = Pattern.compile("\\p{Zs}");
  private static final Pattern FULL_WIDTH =
      Pattern.compile("[\\uff10-\\uff19\\uff05\\uff0b\\uff0d\\uff0e]");
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d{1,30}(?:[.,]\\d{0,40})?|[.,]\\d{1,40})(?:[eE][+-]?\\d{1,3})?");
  private static final Pattern DAMAGED =
      Pattern.compile("#(?:N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|#+)|\\d[.,]\\d+E\\+[1-9]\\d");

  private Cells() {}

  /** A cell without the spaces, marks and guards that are no part of its value. */
  static String clean(String cell) {
    String text = cell;
    if (text.chars().anyMatch(c -> c >= 0x80)) {
      text = ODD_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
      Matcher wide = FULL_WIDTH.matcher(text);
      text = wide.replaceAll(m -> Normalizer.normalize(m.group(), Normalizer.Form.NFKC));
    }
    text = text.strip();
    if (text.startsWith("=")) {
      Matcher formula = TEXT_FORMULA.matcher(text);
      return formula.matches() ? formula.group(1).strip() : text;
    }
    return Csv.unguard(text);
  }

  /**
   * The number in a cell, with a decimal point or comma; null if there is none. No risk or Ct value
   * reaches a thousand, so a mark never groups digits.
   */
  public static @Nullable BigDecimal number(String cell) {
    return NUMBER.matcher(cell).matches() ? new BigDecimal(cell.replace(',', '.')) : null;
  }

  /** Whether this is a spreadsheet's error value, or a barcode rounded to 1.23E+11. */
  public static boolean isDamaged(String cell) {
    return DAMAGED.matcher(cell).matches();
  }
}
