package org.poolsweep.input.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Csv;
import org.poolsweep.text.Names;
import org.poolsweep.text.Text;

/** What the user has said about a file that the file cannot say for itself. */
public final class ReadOptions {

  /** For callers that offer no options: messages then only say how to mend the file. */
  public static final ReadOptions NONE =
      new ReadOptions(Map.of(), null, (key, cause) -> new BadInputException(key + ": " + cause));

  private static final CSVFormat LIST =
      CSVFormat.RFC4180.builder().setIgnoreSurroundingSpaces(true).get();
  private static final Pattern SHELL_WORD = Pattern.compile("[\\w.,:/+][\\w.,:/+=-]*");

  private final Map<String, String> values;
  private final @Nullable UnaryOperator<String> spelling;
  private final BiFunction<String, String, BadInputException> refusal;
  private final Map<String, List<String>> lists = new ConcurrentHashMap<>();

  private ReadOptions(
      Map<String, String> values,
      @Nullable UnaryOperator<String> spelling,
      BiFunction<String, String, BadInputException> refusal) {
    this.values = Map.copyOf(values);
    this.spelling = spelling;
    this.refusal = refusal;
  }

  /**
   * Options by key. Several names in a value are a line of CSV.
   *
   * @param spelling how the user types a key, such as {@code key -> "--" + key}
   */
  public static ReadOptions of(Map<String, String> values, UnaryOperator<String> spelling) {
    return new ReadOptions(
        values,
        spelling,
        (key, cause) -> new BadInputException(spelling.apply(key) + ": " + cause));
  }

  /** The same options, with another way to refuse a key for a cause: one that says who gave it. */
  public ReadOptions refusing(BiFunction<String, String, BadInputException> newRefusal) {
    return new ReadOptions(values, spelling, newRefusal);
  }

  /** The same options, with these names as the value of one more. */
  public ReadOptions with(String key, List<String> names) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(key, Csv.line(names).strip());
    return new ReadOptions(more, spelling, refusal);
  }

  public @Nullable String get(String key) {
    return values.get(key);
  }

  /** The names that an option lists; none when it is not given. */
  public List<String> list(String key) {
    return lists.computeIfAbsent(key, this::split);
  }

  private List<String> split(String key) {
    try (CSVParser parser = CSVParser.parse(values.getOrDefault(key, ""), LIST)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(Cells::clean)
          .filter(name -> !name.isEmpty())
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw invalid(key, "has a quote that is not closed, or text after its closing quote");
    }
  }

  /** The columns under the heading that an option gives, or under the first found of several. */
  public List<Integer> columns(String key, InputRow header) {
    String value = values.get(key);
    if (value == null) {
      return List.of();
    }
    List<Integer> columns = headed(Cells.clean(value), header);
    for (int i = 0; columns.isEmpty() && i < list(key).size(); i++) {
      columns = headed(list(key).get(i), header);
    }
    return columns;
  }

  /** The end of a message, if an option gives a heading that this header might have and has not. */
  public String missing(String key, InputRow header) {
    String value = values.get(key);
    return value == null || header.width() <= 2 || !columns(key, header).isEmpty()
        ? ""
        : "; there is no column " + Names.quote(value);
  }

  private static List<Integer> headed(String heading, InputRow header) {
    String key = Names.key(heading);
    return header.columns(cell -> !key.isEmpty() && Names.key(cell).equals(key));
  }

  /** The choice that the option names, or null when it is not given. */
  public <T> @Nullable T choice(String key, Map<String, T> choices) {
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

  public BadInputException invalid(String key, String cause) {
    return refusal.apply(key, Names.quote(values.getOrDefault(key, "")) + " " + cause);
  }

  /** The end of a message that offers this option, if the caller has options. */
  public String orGive(String key, String example) {
    return spelling == null ? "" : ", or give " + spelling.apply(key) + " " + example;
  }

  /** An option with these names from a file as its value, safe to paste into a shell or a job. */
  public String typed(String key, Collection<String> names) {
    String option = spelling == null ? key : spelling.apply(key);
    String value = Csv.line(List.copyOf(names)).strip().replaceAll("\\p{Cc}", " ");
    if (spelling != null && !option.startsWith("-")) {
      return option + " = \"" + value.replaceAll("[\"\\\\]", "\\\\$0") + "\"";
    }
    return option
        + " "
        + (SHELL_WORD.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  public @Nullable Charset encoding() {
    String name = get("encoding");
    try {
      return name == null ? null : Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw invalid("encoding", "is not a known encoding, such as windows-1252");
    }
  }

  /** A file as text, in the encoding that the options give if it is not Unicode. */
  String decode(String file, byte[] bytes) {
    return Text.decode(
        file, bytes, encoding(), orGive("encoding", "windows-1252 (Western) or another code page"));
  }
}
