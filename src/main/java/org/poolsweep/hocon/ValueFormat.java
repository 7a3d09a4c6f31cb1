package org.poolsweep.hocon;

import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Limits;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * What a key accepts.
 *
 * @param allowed ends the sentence "this is not ..."
 * @param type of the key's column
 * @param parser gives the canonical text of a value, or null to refuse it
 */
public record ValueFormat(String allowed, Class<?> type, Function<Entry, @Nullable String> parser) {
  /** The value that turns a feature off. */
  public static final String NONE = "none";

  public static final ValueFormat PROBABILITY =
      number("a probability from 0 to 1, or 0% to 100%", x -> x >= 0 && x <= 1);
  public static final ValueFormat FRACTION =
      number("a number above 0 and below 1", x -> x > 0 && x < 1);
  public static final ValueFormat TEXT = matching(".+", "a word or a quoted text");
  public static final ValueFormat FLAG =
      new ValueFormat(
          "true or false",
          String.class,
          entry ->
              switch (entry.word()) {
                case "true", "yes", "on" -> "true";
                case "false", "no", "off" -> "false";
                default -> null;
              });

  /** Sensitivity or specificity: a list by pool size, whose last entry is not repeated. */
  public static final ValueFormat ACCURACY = PROBABILITY.orList("by-size", Limits.PEOPLE);

  public static ValueFormat number(String allowed, DoublePredicate range) {
    return new ValueFormat(
        allowed,
        Double.class,
        entry -> {
          BigDecimal number = Decimals.parse(entry.text());
          String text = number == null ? null : Decimals.text(number);
          return text != null && range.test(Double.parseDouble(text)) ? text : null;
        });
  }

  public static ValueFormat whole(long least, long most) {
    return new ValueFormat(
        "a whole number from " + Numbers.count(least) + " to " + Numbers.count(most),
        Integer.class,
        entry -> {
          // Half the world writes ten thousand as 10.000, which must not pass as ten.
          boolean misleading = entry.word().matches(".*%|\\d+\\.000");
          BigDecimal number = misleading ? null : Decimals.parse(entry.text());
          return number != null
                  && number.stripTrailingZeros().scale() <= 0
                  && number.compareTo(BigDecimal.valueOf(least)) >= 0
                  && number.compareTo(BigDecimal.valueOf(most)) <= 0
              ? number.toBigInteger().toString()
              : null;
        });
  }

  public static ValueFormat matching(String regex, String allowed) {
    Pattern pattern = Pattern.compile(regex);
    return new ValueFormat(
        allowed,
        String.class,
        entry ->
            !entry.isList() && !entry.isObject() && pattern.matcher(entry.text().strip()).matches()
                ? entry.text().strip()
                : null);
  }

  public static ValueFormat choice(String what, Class<? extends Enum<?>> choices) {
    List<String> names =
        Arrays.stream(choices.getEnumConstants())
            .map(choice -> choice.name().toLowerCase(Locale.ROOT))
            .toList();
    return new ValueFormat(
        what,
        String.class,
        entry -> {
          if (!names.contains(entry.word())) {
            throw entry.refuse(Spelling.unknown(entry.text(), what, names));
          }
          return entry.word();
        });
  }

  /** A list, or a single item that stands for a list of one. */
  public static ValueFormat listOf(ValueFormat item, int most) {
    return new ValueFormat(
        "a list of 1 to " + Numbers.count(most) + " values",
        String.class,
        entry -> {
          List<Entry> items = entry.isList() ? entry.items() : List.of(entry);
          if (items.isEmpty() || items.size() > most) {
            return null;
          }
          Problems problems = new Problems();
          List<String> texts = new ArrayList<>();
          items.forEach(each -> problems.check(() -> texts.add(item.read(each))));
          problems.throwIfAny();
          return String.join(", ", texts);
        });
  }

  /**
   * One value, or {@code { key = [...] }} for a list whose last entry stands for all later ones.
   */
  public ValueFormat orList(String key, int most) {
    return new ValueFormat(
        allowed + ", or { " + key + " = [...] }", type, entry -> oneOrList(entry, key, most));
  }

  /** For a list whose last entry stands for all later ones, and is therefore written once. */
  public ValueFormat lastRepeats() {
    return new ValueFormat(allowed, type, entry -> withoutRepeatsAtTheEnd(parser.apply(entry)));
  }

  public ValueFormat orNone() {
    return new ValueFormat(
        allowed + ", or none", type, entry -> entry.is(NONE) ? NONE : parser.apply(entry));
  }

  /** The canonical text of a value. */
  public String read(Entry entry) {
    // In a list, HOCON splits [0,05] and [2,000] into two numbers, which might both be in range.
    if (entry.value().valueType() == ConfigValueType.NUMBER
        && entry.text().matches("0\\d+")
        && type != String.class) {
      throw entry.refuse(
          Names.quote(entry.text()) + " starts with a zero; " + SyntaxErrors.NO_COMMAS);
    }
    String text = parser.apply(entry);
    if (text == null) {
      throw entry.isNot(allowed);
    }
    return text;
  }

  private @Nullable String oneOrList(Entry entry, String key, int most) {
    Entry list = entry.fields(List.of(key)).get(key);
    if (list == null) {
      return parser.apply(entry);
    }
    return listOf(this, most).lastRepeats().read(list);
  }

  private static @Nullable String withoutRepeatsAtTheEnd(@Nullable String list) {
    if (list == null) {
      return null;
    }
    List<String> items = List.of(list.split(", "));
    int length = items.size();
    while (length > 1 && items.get(length - 1).equals(items.get(length - 2))) {
      length--;
    }
    return String.join(", ", items.subList(0, length));
  }
}
