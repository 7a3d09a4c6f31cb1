package org.poolsweep.hocon;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as job files write them, and their one canonical spelling. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][+-]?\\d{1,2})?)\\h*(%?)");

  /** Up to 15 digits, decimals and doubles correspond one to one on every JDK. */
  private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  private Decimals() {}

  /** The value of {@code 0.05}, {@code 5e-2} or {@code 5%}; null for anything else. */
  public static @Nullable BigDecimal parse(String text) {
    Matcher number = NUMBER.matcher(text.strip());
    return number.matches()
        ? new BigDecimal(number.group(1)).movePointLeft(number.group(2).isEmpty() ? 0 : 2)
        : null;
  }

  public static String text(BigDecimal number) {
    return number.round(DIGITS).stripTrailingZeros().toPlainString();
  }

  public static String ratio(BigDecimal total, int count) {
    return text(total.divide(BigDecimal.valueOf(count), DIGITS));
  }

  /** The numbers of a canonical list. */
  public static double[] list(String text) {
    return Arrays.stream(text.split(", ")).mapToDouble(Double::parseDouble).toArray();
  }
}
