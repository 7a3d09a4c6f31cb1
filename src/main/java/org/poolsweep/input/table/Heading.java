package org.poolsweep.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.poolsweep.text.Names;

/** What the words above a column mean, whatever their case, spacing and punctuation. */
public enum Heading {
  POOL("(pool|group)s?" + Heading.ID + "?"),
  SAMPLE(
      "((sample|specimen|patient|person|individual|subject|member|donor)s?|people)"
          + Heading.ID
          + "?"),
  RESULT(
      "(test|pool|pcr|final)?(results?|outcome|call|status|interpretation)|(is)?(pos|positive|detected)"),
  CT(
      "(mean|avg|average)?(ct|cq|cp|crt|c\u0442|cyclethreshold|thresholdcycle(ct)?|crossingpoint)(value|values|mean)?"),
  RISK(
      "(prior|pretest|infection)?(risks?|prior|probability|prob|prevalence)(in)?(percent|percentage|pct)?"),
  /** A column that tells apart pools which share a name. */
  ROUND("(round|batch|run|stage|plate)" + Heading.ID + "?|cycle"),
  /** A column of names that does not say what they name. */
  NAME(Heading.ID + "|(test|tube|well)" + Heading.ID + "?");

  private static final String ID =
      "(ids?|names?|numbers?|no|nr|num|index|labels?|codes?|barcodes?|list)";
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern CT_OF_GENE =
      Pattern.compile("(?iu)(^|[ _.-])(ct|cq|cp|crt|c\u0442|c\\([tq]\\))($|[ _.(-])");
  private static final Pattern BESIDE_GENE =
      Pattern.compile(
          "(?iu)(?<![\\p{L}\\p{N}])(ct|cq|cp|crt|c\u0442|c\\([tq]\\)|values?|mean|avg|average|result|call|d?rn|dr)(?![\\p{L}\\p{N}])");
  private static final Pattern EDGES = Pattern.compile("^[^\\p{L}\\p{N}]+|[^\\p{L}\\p{N}]+$");
  private static final Pattern PLURAL = Pattern.compile(".*(s|people|list)");
  private static final int LONGEST = 40; // A judgement: a longer cell is prose.

  private final Pattern words;

  Heading(String words) {
    this.words = Pattern.compile(words);
  }

  public boolean matches(String cell) {
    // Most cells are names or numbers, and the first test turns those away at little cost.
    if (cell.length() > LONGEST || (this != CT && Names.hasDigit(cell))) {
      return false;
    }
    return words.matcher(squash(cell)).matches() || (this == CT && CT_OF_GENE.matcher(cell).find());
  }

  /** The columns of a row that have this heading. */
  public List<Integer> columns(InputRow row) {
    return row.columns(this::matches);
  }

  /** The column that the user named in place of this heading or, failing that, the usual ones. */
  public List<Integer> columns(InputRow row, ReadOptions options) {
    List<Integer> named = options.columns(option(), row);
    return named.isEmpty() ? columns(row) : named;
  }

  /** The key of the option that names this column. */
  String option() {
    return name().toLowerCase(Locale.ROOT) + "-column";
  }

  public boolean isIn(InputRow row) {
    return row.cells().stream().anyMatch(this::matches);
  }

  /** The one column with this heading. */
  public int column(InputRow header) {
    return one(columns(header), header, ReadOptions.NONE);
  }

  /** The only one of these columns, which all could have this meaning. */
  public int one(List<Integer> columns, InputRow header, ReadOptions options) {
    if (columns.size() != 1) {
      List<String> headings = columns.stream().map(header::cell).toList();
      boolean distinct = headings.stream().map(Names::key).distinct().count() > 1;
      String option = distinct ? options.orGive(option(), "HEADING") : "";
      throw header.problem(
          "expected one %s column, but the header has %s; rename or remove the others%s"
              .formatted(name().toLowerCase(Locale.ROOT), Names.list(headings), option));
    }
    return columns.get(0);
  }

  /** Whether a cell heads a column that some reader needs. */
  public static boolean isKnown(String cell) {
    return Stream.of(POOL, SAMPLE, RESULT, CT, RISK).anyMatch(heading -> heading.matches(cell));
  }

  /** The target that a heading such as "Ct (N1)" or "N1 result" names; empty if it names none. */
  public static String gene(String cell) {
    return cell.length() > LONGEST
            || CT.words.matcher(squash(cell)).matches()
            || RESULT.matches(cell)
        ? ""
        : EDGES.matcher(BESIDE_GENE.matcher(cell).replaceAll("")).replaceAll("");
  }

  public static boolean isPlural(String cell) {
    return PLURAL.matcher(squash(cell)).matches();
  }

  public static String squash(String cell) {
    return PUNCTUATION.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
