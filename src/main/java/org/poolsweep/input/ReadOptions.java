package org.poolsweep.input;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file that the file cannot say for itself. The keys are {@code
 * encoding}, {@code sheet}, {@code layout}, {@code risk-scale}, {@code result-column}, {@code
 * ct-cutoff} and {@code no-ct}.
 */
public final class ReadOptions {
  /** For callers that offer no options: messages then only say how to mend the file. */
  public static final ReadOptions NONE = new ReadOptions(Map.of(), null);

  private final Map<String, String> values;
  private final @Nullable UnaryOperator<String> spelling;

  private ReadOptions(Map<String, String> values, @Nullable UnaryOperator<String> spelling) {
    this.values = Map.copyOf(values);
    this.spelling = spelling;
  }

  /**
   * Options by key.
   *
   * @param spelling how the user types a key, such as {@code key -> "--" + key}
   */
  public static ReadOptions of(Map<String, String> values, UnaryOperator<String> spelling) {
    return new ReadOptions(values, spelling);
  }

  @Nullable String get(String key) {
    return values.get(key);
  }

  /** The choice that the option names, or null when it is not given. */
  <T> @Nullable T choice(String key, Map<String, T> choices) {
    String value = values.get(key);
    if (value == null) {
      return null;
    }
    T choice = choices.get(value.strip().toLowerCase(Locale.ROOT));
    if (choice == null) {
      throw invalid(key, "is not one of " + String.join(", ", new TreeMap<>(choices).keySet()));
    }
    return choice;
  }

  BadInputException invalid(String key, String cause) {
    String name = spelling == null ? key : spelling.apply(key);
    return new BadInputException(
        name + ": " + Names.quote(values.getOrDefault(key, "")) + " " + cause);
  }

  /** The end of a message that offers this option, if the caller has options. */
  String orGive(String key, String example) {
    return spelling == null ? "" : ", or give " + spelling.apply(key) + " " + example;
  }
}
