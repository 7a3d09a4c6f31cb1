package org.poolsweep.job;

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
import org.poolsweep.input.Design;
import org.poolsweep.input.Names;

/**
 * What a key accepts.
 *
 * @param allowed ends the sentence "this is not ..."
 * @param type of the key's column
 * @param parser gives the canonical text of a value, or null to refuse it
 */
record Format(String allowed, Class<?> type, Function<Entry, @Nullable String> parser) {
  /** The value that turns a feature off. */
  static final String NONE = "none";

  static final int MAX_PEOPLE = Design.MAX_SAMPLES;

  static final Format PROBABILITY =
      number("a probability from 0 to 1, or 0% to 100%", x -> x >= 0 && x <= 1);
  static final Format FRACTION = number("a number above 0 and below 1", x -> x > 0 && x < 1);
  static final Format TEXT = matching(".+", "a word or a quoted text");
  static final Format FLAG =
      new Format(
          "true or false",
          String.class,
          entry ->
              switch (entry.word()) {
                case "true", "yes", "on" -> "true";
                case "false", "no", "off" -> "false";
                default -> null;
              });

  /** Sensitivity or specificity: a list by pool size, whose last entry is not repeated. */
  static final Format ACCURACY =
      new Format(PROBABILITY.allowed + ", or { by-size = [...] }", Double.class, Format::accuracy);

  static Format number(String allowed, DoublePredicate range) {
    return new Format(
        allowed,
        Double.class,
        entry -> {
          BigDecimal number = Decimals.parse(entry.text());
          String text = number == null ? null : Decimals.text(number);
          return text != null && range.test(Double.parseDouble(text)) ? text : null;
        });
  }

  static Format whole(long least, long most) {
    return new Format(
        "a whole number from " + Decimals.grouped(least) + " to " + Decimals.grouped(most),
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

  static Format matching(String regex, String allowed) {
    Pattern pattern = Pattern.compile(regex);
    return new Format(
        allowed,
        String.class,
        entry ->
            !entry.isList() && !entry.isObject() && pattern.matcher(entry.text().strip()).matches()
                ? entry.text().strip()
                : null);
  }

  static Format choice(String what, Class<? extends Enum<?>> choices) {
    List<String> names =
        Arrays.stream(choices.getEnumConstants())
            .map(choice -> choice.name().toLowerCase(Locale.ROOT))
            .toList();
    return new Format(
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
  static Format listOf(Format item, int most) {
    return new Format(
        "a list of 1 to " + Decimals.grouped(most) + " values",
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

  Format orNone() {
    return new Format(
        allowed + ", or none", type, entry -> entry.is(NONE) ? NONE : parser.apply(entry));
  }

  /** The canonical text of a value. */
  String read(Entry entry) {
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

  private static @Nullable String accuracy(Entry entry) {
    Entry list = entry.fields(List.of("by-size")).get("by-size");
    if (list == null) {
      return PROBABILITY.parser.apply(entry);
    }
    List<String> bySize = List.of(listOf(PROBABILITY, MAX_PEOPLE).read(list).split(", "));
    int length = bySize.size();
    while (length > 1 && bySize.get(length - 1).equals(bySize.get(length - 2))) {
      length--;
    }
    return String.join(", ", bySize.subList(0, length));
  }
}
