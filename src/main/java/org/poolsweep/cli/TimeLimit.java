package org.poolsweep.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code 90s}, {@code 45m}, {@code 1.5h} or {@code 1h30m}. A bare number is ambiguous. */
final class TimeLimit implements ITypeConverter<Duration> {
  private static final Pattern PART =
      Pattern.compile(
          "\\s*(\\d{1,9}(?:\\.\\d+)?)\\s*(days?|d|hours?|h|minutes?|min|m|seconds?|sec|s)\\s*");

  @Override
  public Duration convert(String text) {
    Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
    double seconds = 0;
    int end = 0;
    while (part.find() && part.start() == end) {
      int unit =
          switch (part.group(2).charAt(0)) {
            case 'd' -> 86_400;
            case 'h' -> 3_600;
            case 'm' -> 60;
            default -> 1;
          };
      seconds += unit * Double.parseDouble(part.group(1));
      end = part.end();
    }
    if (end < text.length() || seconds == 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a positive time with a unit, such as 90s, 45m or 1h30m");
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
