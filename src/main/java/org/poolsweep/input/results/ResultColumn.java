package org.poolsweep.input.results;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** Gives the cells of one column of results their meaning, which depends on the whole column. */
final class ResultColumn {
  /** Some instruments mean the same by these, and most people mean that the value is missing. */
  private static final Set<String> UNCLEAR = Set.of("na", "nan", "nd", "null", "none");

  private static final Pattern NO_CT_CODE = Pattern.compile("(-1|999?)([.,]0+)?");
  private static final Pattern NEGATED =
      Pattern.compile("(?i)neg|not|absent|healthy|clear|valid|pass");
  private static final double MAX_CT = 60; // A judgement: above any usual number of cycles.

  /** Under another heading, only numbers this typical of Ct values pass for them. */
  private static final double MIN_TYPICAL_CT = 10;

  /** Runs end at 40 cycles or more, and some software gives the last cycle for no signal. */
  private static final double LAST_CYCLE = 40;

  private final int column;
  private final String heading;
  private final boolean headedCt;
  private final boolean ct;
  private final @Nullable Double cutoff;
  private final @Nullable PoolOutcome noCt;
  private final ReadOptions options;

  ResultColumn(InputTable.Section section, int column, ReadOptions options) {
    this.column = column;
    this.options = options;
    heading = section.header().cell(column);
    cutoff = cutoff(options);
    headedCt = Heading.CT.matches(heading);
    PoolOutcome said = noCt(options);
    noCt =
        said == null && headedCt && Instruments.make(section.header()) != null
            ? PoolOutcome.NEGATIVE
            : said;
    ct = headedCt || section.has(column, cell -> value(cell) >= MIN_TYPICAL_CT);
  }

  String heading() {
    return heading;
  }

  boolean holdsCt() {
    return ct;
  }

  String cell(InputRow row) {
    return row.cell(column);
  }

  /** Equal for two spellings of a result. */
  String meaning(InputRow row) {
    String cell = cell(row);
    PoolOutcome said = PoolOutcome.ofWord(cell);
    BigDecimal number = Cells.number(cell);
    return said != null
        ? said.name()
        : number != null ? number.stripTrailingZeros().toPlainString() : Heading.squash(cell);
  }

  /** The row's Ct, if this column holds them and its cell is one. */
  DoubleStream ct(InputRow row) {
    return DoubleStream.of(value(cell(row))).filter(value -> ct && value > 1 && value <= MAX_CT);
  }

  /** A cell's number, or NaN, for which no comparison holds. */
  private static double value(String cell) {
    BigDecimal number = Cells.number(cell);
    return number == null ? Double.NaN : number.doubleValue();
  }

  static boolean isTypicalCt(String cell) {
    return value(cell) >= MIN_TYPICAL_CT && value(cell) <= MAX_CT;
  }

  /** Whether a Ct is past the usual last cycle, and positive only for want of a cut-off. */
  boolean isLate(InputRow row) {
    return ct && cutoff == null && value(cell(row)) >= LAST_CYCLE;
  }

  /** Whether a cell could be a result, and so is not a heading. */
  static boolean isValue(String cell) {
    String word = Heading.squash(cell);
    return PoolOutcome.ofWord(cell) != null
        || Cells.number(cell.replace(">", "").strip()) != null
        || Word.NO_CROSSING.matches(cell)
        || UNCLEAR.contains(word);
  }

  PoolOutcome outcome(InputRow row) {
    String cell = row.cell(column);
    String word = Heading.squash(cell);
    PoolOutcome said = PoolOutcome.ofWord(cell);
    if (cell.isEmpty()) {
      return ct && noCt != null ? noCt : PoolOutcome.PENDING;
    } else if (Word.NO_CROSSING.matches(cell)) {
      // Among verdicts, "undetermined" means that there is none.
      return ct || !word.startsWith("undet")
          ? PoolOutcome.NEGATIVE
          : Objects.requireNonNullElse(noCt, PoolOutcome.INVALID);
    } else if (UNCLEAR.contains(word) || (ct && NO_CT_CODE.matcher(cell).matches())) {
      return unclear(row, cell, word);
    } else if (ct) {
      return said != null ? said : ofCt(row, cell);
    } else if (NEGATED.matcher(heading).find()
        && (Names.hasDigit(cell) || word.matches("true|false|yes|no"))) {
      throw row.problem(
          "%s under the heading %s may mean either; write positive or negative"
              .formatted(Names.quote(cell), Names.quote(heading)));
    } else if (said != null) {
      return said;
    }
    BigDecimal number = Cells.number(cell);
    if (number != null && (number.signum() == 0 || number.compareTo(BigDecimal.ONE) == 0)) {
      return number.signum() == 0 ? PoolOutcome.NEGATIVE : PoolOutcome.POSITIVE;
    }
    throw row.problem(
        Names.quote(cell)
            + " is not a result; write positive, negative or invalid, or head the column ct if it"
            + " holds Ct values");
  }

  private PoolOutcome unclear(InputRow row, String cell, String word) {
    if (noCt != null) {
      return noCt;
    } else if (!ct && !word.equals("nd")) {
      return PoolOutcome.INVALID;
    }
    String problem = " may mean nothing detected or no result; write negative or invalid";
    throw new Question(
        row, Names.quote(cell) + problem, ", or give either as in ", "no-ct", "negative");
  }

  private PoolOutcome ofCt(InputRow row, String cell) {
    boolean above = cell.startsWith(">");
    BigDecimal number = Cells.number(above ? cell.substring(1).strip() : cell);
    if (number == null) {
      throw row.problem(
          Names.quote(cell) + " is not a Ct value; write a number, Undetermined or invalid");
    }
    double value = number.doubleValue();
    if (above) {
      if (value < Objects.requireNonNullElse(cutoff, LAST_CYCLE)) {
        String problem =
            Names.quote(cell) + " may be on either side of the cut-off; write positive or negative";
        throw new Question(row, problem, ", or give ", "ct-cutoff", number.toPlainString());
      }
      return PoolOutcome.NEGATIVE;
    } else if (value == 0) {
      return PoolOutcome.NEGATIVE;
    } else if (value <= 1 || value > MAX_CT || (!headedCt && value < MIN_TYPICAL_CT)) {
      throw row.problem(
          Names.quote(cell)
              + " is no plausible Ct value, in a column that holds them; correct it, or write"
              + " positive, negative or invalid");
    } else if (cutoff != null) {
      return value <= cutoff ? PoolOutcome.POSITIVE : PoolOutcome.NEGATIVE;
    } else if (value >= LAST_CYCLE && value % 5 == 0) {
      throw row.problem(
          "a Ct of %s may stand for no signal by the last cycle; write 0 or positive%s"
              .formatted(
                  Names.quote(cell), options.orGive("ct-cutoff", "with the highest positive Ct")));
    }
    return PoolOutcome.POSITIVE;
  }

  static @Nullable PoolOutcome noCt(ReadOptions options) {
    return options.choice(
        "no-ct", Map.of("negative", PoolOutcome.NEGATIVE, "invalid", PoolOutcome.INVALID));
  }

  static @Nullable Double cutoff(ReadOptions options) {
    String text = options.get("ct-cutoff");
    if (text == null) {
      return null;
    }
    double cutoff = value(text.strip());
    if (!(cutoff > 1 && cutoff <= MAX_CT)) {
      throw options.invalid("ct-cutoff", "is not a number above 1 and up to " + (int) MAX_CT);
    }
    return cutoff;
  }
}
