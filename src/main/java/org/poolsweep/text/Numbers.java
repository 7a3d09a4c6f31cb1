package org.poolsweep.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.poolsweep.estimate.Estimate;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  public static final String MISSING = "-";

  private static final int MOST_DECIMALS = 10;

  private Numbers() {}

  /** At most six significant digits, without trailing zeros. */
  public static String brief(double value) {
    return brief(value, 6);
  }

  public static String brief(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        : MISSING;
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? brief(100 * share) + "%" : MISSING;
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A number with its noun, as in "1 run" and "5,000 runs". */
  public static String plural(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : MISSING;
  }

  /** With a sign, unless it rounds to zero. */
  public static String signed(double value, int decimals) {
    String size = fixed(Math.abs(value), decimals);
    return size.chars().anyMatch(c -> c >= '1' && c <= '9') ? (value < 0 ? "-" : "+") + size : size;
  }

  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).toPlainString()
        : MISSING;
  }

  /**
   * The decimals that show a standard error as 3 to 29 units of the last; without one, the mean's
   * own.
   */
  public static int decimals(Estimate estimate) {
    if (estimate.se() > 0) {
      return (int) Math.max(0, Math.min(MOST_DECIMALS, Math.ceil(-Math.log10(estimate.se() / 3))));
    }
    return estimate.known() ? Math.max(0, new BigDecimal(brief(estimate.mean())).scale()) : 0;
  }

  /** The mean, with the decimals that its standard error warrants. */
  public static String mean(Estimate estimate) {
    return fixed(estimate.mean(), decimals(estimate));
  }

  /** The mean, then its standard error in parentheses. */
  public static String withError(Estimate estimate) {
    return !estimate.known()
        ? MISSING
        : mean(estimate)
            + " ("
            + (estimate.se() == 0 ? "0" : fixed(estimate.se(), decimals(estimate)))
            + ")";
  }

  /** A share and its 95% interval, such as {@code 94.9% [94.7, 95.1]}. */
  public static String percentWithInterval(Estimate share) {
    int decimals = decimals(share.times(100));
    String mean = fixed(100 * share.mean(), decimals) + "%";
    return Double.isFinite(share.se())
        ? "%s [%s, %s]"
            .formatted(
                mean,
                fixed(100 * Math.max(0, share.mean() - share.margin()), decimals),
                fixed(100 * Math.min(1, share.mean() + share.margin()), decimals))
        : mean;
  }
}
