package org.poolsweep.study;

import static java.util.stream.Collectors.joining;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.Numbers;

/** Policies, settings and run counts in the words of tables and figures. */
public final class Words {
  private static final int LONGEST_VALUE = 32;
  private static final int LONGEST_SLUG = 60;

  /** Control characters would act on a terminal, and XML cannot hold them or lone surrogates. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private static final Pattern PROBABILITY =
      Pattern.compile("(.*_)?(prevalence|sensitivity|specificity|attack_rate)");

  private static final Map<String, String> POLICIES =
      Map.ofEntries(
          Map.entry("dorfman", "Dorfman"),
          Map.entry("binary-dorfman", "Binary Dorfman"),
          Map.entry("random", "Random"),
          Map.entry("random-id", "Random-ID"),
          Map.entry("origami-random", "Origami-Random"),
          Map.entry("origami-id", "Origami-ID"),
          Map.entry("g-mimax", "G-MIMAX"),
          Map.entry("g-aucmax", "G-AUCMAX"),
          Map.entry("individual", "Individual"),
          Map.entry("array", "Array"),
          Map.entry("balanced-id", "Balanced-ID"),
          Map.entry("balanced-random", "Balanced-Random"),
          Map.entry("g-risk", "G-Risk"),
          Map.entry("priced-risk", "Priced-Risk"),
          Map.entry("mimax-risk", "MIMAX-Risk"),
          Map.entry("pairwise-mimax", "Pairwise-MIMAX"));

  /** The notation of the paper. */
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "population", "n",
          "prevalence", "q",
          "assumed_prevalence", "assumed q",
          "tests_per_cycle", "k",
          "cycles", "T",
          "particles", "N",
          "forward", "F",
          "backward", "B",
          "assumed_test_sensitivity", "assumed sensitivity",
          "assumed_test_specificity", "assumed specificity");

  private Words() {}

  /** Users' text without the characters that cannot be shown. */
  public static String plain(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  public static String policy(String policy) {
    return POLICIES.getOrDefault(policy, shorten(policy, LONGEST_VALUE));
  }

  public static String name(String column) {
    return plain(column.replace('_', ' '));
  }

  /** Such as {@code a, b and c}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capital(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  public static String symbol(String column) {
    return SYMBOLS.getOrDefault(column, name(column));
  }

  public static boolean isProbability(String column) {
    return PROBABILITY.matcher(column).matches();
  }

  public static String fullValue(String column, @Nullable Object value) {
    if (value instanceof Double number) {
      return isProbability(column) ? Numbers.percent(number) : Numbers.brief(number);
    }
    if (value instanceof Number number) {
      return Numbers.count(number.longValue());
    }
    return value == null ? "none" : plain(value.toString());
  }

  public static String value(String column, @Nullable Object value) {
    return shorten(fullValue(column, value), LONGEST_VALUE);
  }

  /** For example {@code q = 5%, decoder lbp}. */
  public static String settings(ScenarioResult outcome, List<String> columns) {
    return columns.stream().map(column -> setting(outcome, column)).collect(joining(", "));
  }

  private static String setting(ScenarioResult outcome, String column) {
    Object value = outcome.get(column);
    return symbol(column)
        + (value instanceof Number ? " = " : " ")
        + value(column, value)
        + (outcome.get(column + "_by_size") == null ? "" : " at pool size 1");
  }

  /** For example {@code 5,000 runs} or {@code 500 to 5,000 runs}. */
  public static String runs(IntStream counts) {
    IntSummaryStatistics range = counts.summaryStatistics();
    return (range.getMin() < range.getMax() ? Numbers.count(range.getMin()) + " to " : "")
        + Numbers.plural(Math.max(0, range.getMax()), "run");
  }

  /** Text reduced to what is safe in a file name and a link. */
  public static String slug(String text) {
    String slug = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return slug.substring(0, Math.min(slug.length(), LONGEST_SLUG)).replaceAll("^-|-$", "");
  }

  /** Cuts the middle out of long text: names that differ tend to do so at one end. */
  public static String shorten(String text, int length) {
    int[] letters = plain(text).codePoints().toArray();
    int half = (length - 3) / 2;
    return letters.length <= length
        ? plain(text)
        : new String(letters, 0, half) + "..." + new String(letters, letters.length - half, half);
  }

  /** What to add to a run count if these scenarios have the reduced estimator. */
  public static String estimator(List<ScenarioResult> results) {
    long reduced = results.stream().filter(result -> result.last().reduced()).count();
    return reduced == 0
        ? ""
        : ", reduced estimator" + (reduced < results.size() ? " for some" : "");
  }
}
