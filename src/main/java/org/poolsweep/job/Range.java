package org.poolsweep.job;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.scenario.Setting;

/**
 * A numeric axis that is given by its ends, as in {@code { from = 1%, to = 8%, count = 4, scale =
 * log }}.
 */
final class Range {
  private static final List<String> NEEDED = List.of("from", "to", "count");
  private static final int MOST_VALUES = 10_000;
  private static final MathContext DIGITS = new MathContext(4, RoundingMode.HALF_UP);

  private enum Scale {
    LINEAR,
    LOG
  }

  private Range() {}

  /** Whether an axis is meant as one. No other block has any of its keys. */
  static boolean is(Entry axis) {
    return !axis.key().startsWith(Layers.POLICIES)
        && !axis.fields().containsKey("selector")
        && !axis.fields().containsKey("decoder")
        && NEEDED.stream().anyMatch(axis.fields()::containsKey);
  }

  /** Its different values, ends included, as if they had been listed. */
  static List<Entry> values(Entry axis) {
    Map<String, Entry> fields = axis.fields(List.of("from", "to", "count", "scale"));
    Setting setting = Setting.withKey(axis.key());
    boolean isWhole =
        setting != null
            && (setting.format().type() == Integer.class
                || setting.key().endsWith("households.size"));
    if (setting == null || !(isWhole || setting.format().type() == Double.class)) {
      throw axis.refuse(
          "a range needs a setting of a scenario that is a number; list the values instead");
    } else if (!fields.keySet().containsAll(NEEDED)) {
      throw axis.refuse(
          "a range needs from, to and count, as in { from = 1%, to = 8%, count = 4 }");
    }
    double from = end(setting, requireNonNull(fields.get("from")));
    double to = end(setting, requireNonNull(fields.get("to")));
    int count =
        Integer.parseInt(
            ValueFormat.whole(2, MOST_VALUES).read(requireNonNull(fields.get("count"))));
    Entry scale = fields.get("scale");
    boolean isLog =
        scale != null && ValueFormat.choice("a scale", Scale.class).read(scale).equals("log");
    if (isLog && Math.min(from, to) <= 0) {
      throw axis.refuse("on a log scale, both ends must be above 0");
    }
    Set<String> texts = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      double share = i / (count - 1.0);
      double value = isLog ? from * StrictMath.pow(to / from, share) : from + (to - from) * share;
      // Twelve digits first, so that noise in the last bit cannot decide a half.
      BigDecimal clean = new BigDecimal(i == count - 1 ? to : value, new MathContext(12));
      texts.add(
          Decimals.text(isWhole ? clean.setScale(0, RoundingMode.HALF_UP) : clean.round(DIGITS)));
    }
    return texts.stream()
        .map(
            text ->
                new Entry(
                    axis.key(),
                    ConfigValueFactory.fromAnyRef(text)
                        .withOrigin(requireNonNull(fields.get("from")).value().origin()),
                    axis.rank()))
        .toList();
  }

  private static double end(Setting setting, Entry entry) {
    BigDecimal number = Decimals.parse(setting.format().read(entry));
    if (number == null) {
      throw entry.isNot("a number");
    }
    return number.doubleValue();
  }
}
