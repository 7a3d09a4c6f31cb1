package org.poolsweep.scenario;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.model.Budget;

/** The canonical text of settings. One that is absent reads as its default. */
public final class Values {
  private final Map<Setting, String> texts = new EnumMap<>(Setting.class);

  public void put(Setting setting, String text) {
    texts.put(setting, text);
  }

  void remove(Setting setting) {
    texts.remove(setting);
  }

  boolean has(Setting setting) {
    return texts.containsKey(setting);
  }

  public boolean isNone(Setting setting) {
    return text(setting).equals(ValueFormat.NONE);
  }

  public boolean isDefault(Setting setting) {
    return text(setting).equals(setting.fallback(this));
  }

  public String text(Setting setting) {
    String text = texts.get(setting);
    return text != null ? text : setting.fallback(this);
  }

  /** The number, or the first of a list. */
  public int whole(Setting setting) {
    String text = text(setting);
    int comma = text.indexOf(',');
    return Integer.parseInt(comma < 0 ? text : text.substring(0, comma));
  }

  public Budget budget() {
    return new Budget(
        Arrays.stream(numbers(Setting.TESTS_PER_CYCLE)).mapToObj(tests -> (int) tests).toList());
  }

  public List<Step> steps() {
    return Step.parse(text(Setting.SELECTORS));
  }

  /** The largest pool that the lab allows and the population can fill. */
  public int largestPool() {
    return Math.min(whole(Setting.POPULATION), whole(Setting.MAX_POOL_SIZE));
  }

  public double number(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  public double[] numbers(Setting setting) {
    return Decimals.list(text(setting));
  }

  public <E extends Enum<E>> E choice(Setting setting, Class<E> choices) {
    return Enum.valueOf(choices, text(setting).toUpperCase(Locale.ROOT));
  }

  Values copy() {
    Values copy = new Values();
    copy.texts.putAll(texts);
    return copy;
  }

  /** A copy with every default written out. */
  Values complete() {
    Values complete = new Values();
    for (Setting setting : Setting.values()) {
      complete.put(setting, text(setting));
    }
    return complete;
  }

  /** Those that differ from their defaults. */
  SortedMap<String, String> stated() {
    SortedMap<String, String> stated = new TreeMap<>();
    texts.forEach(
        (setting, text) -> {
          if (!isDefault(setting)) {
            stated.put(setting.key(), text);
          }
        });
    return stated;
  }

  SortedMap<String, String> byKey() {
    SortedMap<String, String> byKey = new TreeMap<>();
    texts.forEach((setting, text) -> byKey.put(setting.key(), text));
    return byKey;
  }
}
