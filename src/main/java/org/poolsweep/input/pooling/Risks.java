package org.poolsweep.input.pooling;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.model.Limits;
import org.poolsweep.text.Names;

/**
 * Each sample's probability of infection before any test, from {@code sample,risk} rows or a lone
 * column of risks.
 *
 * @param entries in the file's order
 * @param named false for a lone column, whose samples are called 1, 2, 3, ...
 */
public record Risks(List<Entry> entries, boolean named) {
  /** One sample's risk, in [0, 1]. */
  public record Entry(Sample sample, double risk) {}

  private record Cell(InputRow row, String sample, String text, boolean percentHeading) {
    boolean hasSign() {
      return text.endsWith("%") || text.startsWith("%");
    }
  }

  public static final Map<String, Boolean> IS_PERCENT = Map.of("percent", true, "fraction", false);

  private static final Pattern PERCENT_HEADING = Pattern.compile("(?i)%|percent|pct");

  // The words of a heading, which are judgements. "Risk" says whose chance it is, "p" does not.
  private static final String RISK =
      ".*(risk|risi[kc]o|risque|riesgo|rischio|risco|prior|pr.valen|pre ?test|incidence|positivity|infection rate).*";
  private static final String CHANCE = "pr?|probs?|probabilit.*|chances?|likelihood";
  private static final String NEUTRAL =
      "|of|being|an?|the|in|is|i|hat|est|estimated?|predicted|individual|sample|patient|percent|pct|infect(ed|ion)|pos|positive|disease|sick|ill|covid|sars|cov|hiv|defective";
  private static final String CONTRARY =
      "no[nt]?|neg.*|healthy|un(inf|aff).*|free|clear|false|relative|ratio|odds|log.*|post.*|rank";

  private static final Pattern SIGN = Pattern.compile("^% ?| ?%$");

  public Risks {
    entries = List.copyOf(entries);
  }

  /** The risks in the file's order. */
  public double[] values() {
    return entries.stream().mapToDouble(Entry::risk).toArray();
  }

  /**
   * Reads risks with the options {@code encoding}, {@code sheet}, {@code sample-column}, {@code
   * risk-column} and {@code risk-scale}.
   */
  public static Risks read(String fileName, byte[] bytes, ReadOptions options) {
    return Question.readOrAsk(options, given -> readAsTold(fileName, bytes, given));
  }

  private static Risks readAsTold(String fileName, byte[] bytes, ReadOptions options) {
    InputTable table = InputTable.read(fileName, bytes, InputTable.Content.RISKS, options);
    List<Cell> cells = new ArrayList<>();
    List<Section> sections = table.sections(row -> isHeader(row, options));
    for (Section section : sections) {
      collect(section, options, cells);
    }
    if (sections.isEmpty()) {
      collect(table, options, cells);
    }
    if (cells.isEmpty()) {
      throw table.rows().get(0).problem("there are no risks under this header");
    } else if (cells.size() > Limits.PEOPLE) {
      InputRow extra = cells.get(Limits.PEOPLE).row();
      throw extra.problem("past the limit of " + Limits.PEOPLE + " samples");
    }
    return of(cells, options);
  }

  /**
   * The risks in a sample list, or null if no column that is headed as a risk holds a number. A
   * blank cell gives no risk. {@code decode}'s own output can serve as a list, and its
   * probabilities are no risks, since they already count the results.
   */
  public static @Nullable Risks ofSampleList(String fileName, byte[] bytes, ReadOptions options) {
    InputTable table = InputTable.read(fileName, bytes, InputTable.Content.SAMPLES, options);
    List<Cell> cells = new ArrayList<>();
    for (Section section : table.sections(row -> !Heading.SAMPLE.columns(row, options).isEmpty())) {
      if (isHeader(section.header(), options) && !section.header().cells().contains("call")) {
        collect(section, options, cells);
      }
    }
    cells.removeIf(cell -> cell.text().isEmpty());
    return cells.stream().allMatch(cell -> number(cell.text()) == null) ? null : of(cells, options);
  }

  private static Risks of(List<Cell> cells, ReadOptions options) {
    Boolean percent = options.choice("risk-scale", IS_PERCENT);
    boolean named = cells.stream().anyMatch(cell -> !cell.sample().isEmpty());
    boolean signs = cells.stream().anyMatch(Cell::hasSign);
    var names = new NameRegister("sample");
    List<Entry> entries = new ArrayList<>();
    for (Cell cell : cells) {
      String name = named ? cell.sample() : Integer.toString(entries.size() + 1);
      names.addOnce(name, cell.row());
      entries.add(
          new Entry(new Sample(name, cell.row().where()), risk(cell, percent, signs, options)));
    }
    return new Risks(entries, named);
  }

  private static boolean isHeader(InputRow row, ReadOptions options) {
    // "Prevalence,5%" above the table is a note.
    return !Heading.RISK.columns(row, options).isEmpty()
        && row.cells().stream().noneMatch(cell -> number(cell) != null);
  }

  private static void collect(Section section, ReadOptions options, List<Cell> cells) {
    InputRow header = section.header();
    int risk = Heading.RISK.one(Heading.RISK.columns(header, options), header, options);
    String missing = options.missing("risk-column", header);
    if (!missing.isEmpty()) {
      throw header.problem("cannot tell which column holds the risks" + missing);
    }
    int sample = section.rows().isEmpty() ? -1 : sampleColumn(header, risk, options);
    section.checkWidths();
    if (sample >= 0) {
      Samples.checkNoCounter(section, sample, -1, options);
    }
    boolean percent = PERCENT_HEADING.matcher(header.cell(risk)).find();
    for (InputRow row : section.rows()) {
      cells.add(new Cell(row, sample < 0 ? "" : row.cell(sample), row.cell(risk), percent));
    }
  }

  private static int sampleColumn(InputRow header, int risk, ReadOptions options) {
    List<Integer> samples = Heading.SAMPLE.columns(header, options);
    if (!samples.isEmpty()) {
      return Heading.SAMPLE.one(samples, header, options);
    } else if (Heading.NAME.isIn(header)) {
      return Heading.NAME.column(header);
    } else if (header.width() > 2) {
      throw Samples.noColumn(header, options);
    }
    return header.width() == 2 ? 1 - risk : -1;
  }

  /** Reads one or two columns under no heading, or one that is not among the usual. */
  private static void collect(InputTable table, ReadOptions options, List<Cell> cells) {
    List<InputRow> body = table.body();
    InputRow first = body.get(0);
    int risk = Math.min(first.width(), 2) - 1;
    int titles = table.rows().size() - body.size();
    boolean wordsAboveNumbers =
        first.cells().stream().noneMatch(Names::hasDigit)
            && body.stream().skip(1).allMatch(row -> Names.hasDigit(row.cell(0)));
    if (Heading.SAMPLE.matches(first.cell(0))
        || (risk == 1 && (wordsAboveNumbers || Heading.NAME.matches(first.cell(0))))) {
      collect(new Section(first, body.subList(1, body.size())), asRisks(first, 2, options), cells);
      return;
    } else if (risk == 0 && titles > 0 && isHeading(table.rows().get(titles - 1), first)) {
      InputRow title = table.rows().get(titles - 1);
      InputRow header = title.with(title.content());
      collect(new Section(header, body), asRisks(header, 1, options), cells);
      return;
    }
    for (InputRow row : body) {
      if (row.width() > risk + 1) {
        throw row.problem(
            "cannot tell which cell is the risk; add the header sample,risk, and put a decimal comma in quotes");
      } else if (risk == 1 && row.cell(0).equals("0") && row.cell(1).matches("\\d+ ?%?")) {
        throw row.problem(
            "this may be sample 0 or a decimal comma; add the header sample,risk or just risk");
      }
      cells.add(new Cell(row, risk == 0 ? "" : row.cell(0), row.cell(risk), false));
    }
  }

  /** Whether the line right above a lone column is its heading, and not the file's title. */
  private static boolean isHeading(InputRow line, InputRow below) {
    List<String> words = words(line.lead());
    return words.stream().anyMatch(word -> word.matches(CHANCE + "|" + CONTRARY))
        || (line.line() + 1 == below.line()
            && words.size() <= 2
            && !line.lead().matches(".* \\d.*"));
  }

  /**
   * The options that read a header's last column, if it says risk: any fractions look like risks.
   */
  private static ReadOptions asRisks(InputRow header, int width, ReadOptions options) {
    if (header.width() != width) {
      throw header.problem(
          "expected the header sample,risk" + options.orGive("risk-column", "HEADING"));
    }
    String heading = header.cell(width - 1);
    List<String> words = words(heading);
    boolean chance =
        words.stream().anyMatch(word -> word.matches(CHANCE))
            && words.stream().allMatch(word -> word.matches(CHANCE + "|" + NEUTRAL));
    if (!(chance || String.join(" ", words).matches(RISK))
        || heading.matches("1 ?-.*")
        || words.stream().anyMatch(w -> w.matches(CONTRARY))) {
      String problem =
          "the heading %s does not say risk; if these are chances of being infected, head them risk"
              .formatted(Names.quote(heading));
      throw new Question(header, problem, ", or give ", "risk-column", heading);
    }
    return options.with("risk-column", List.of(heading));
  }

  private static List<String> words(String heading) {
    String spaced = heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})", " ");
    return List.of(spaced.toLowerCase(Locale.ROOT).split("\\P{L}+"));
  }

  private static double risk(
      Cell cell, @Nullable Boolean given, boolean signs, ReadOptions options) {
    InputRow row = cell.row();
    String shown = Names.quote(cell.text());
    BigDecimal number = number(cell.text());
    if (cell.text().isEmpty()) {
      throw row.problem("the risk is missing");
    } else if (number == null) {
      throw row.problem("the risk " + shown + " is not a number such as 0.05 or 5%");
    }
    boolean percent = cell.hasSign() || (given != null ? given : cell.percentHeading());
    // A bare 1 is as likely to mean 1% as certainty.
    boolean unclear = number.signum() > 0 && (signs || number.compareTo(BigDecimal.ONE) >= 0);
    if (!percent && given == null && unclear) {
      throw row.problem(
          "cannot tell whether %s is a percentage; write every risk with a %% sign%s"
              .formatted(shown, options.orGive("risk-scale", "percent or fraction")));
    }
    BigDecimal risk = percent ? number.movePointLeft(2) : number;
    if (risk.signum() < 0 || risk.compareTo(BigDecimal.ONE) > 0) {
      throw row.problem("the risk " + shown + " is not between 0 and " + (percent ? "100%" : "1"));
    }
    return risk.doubleValue();
  }

  private static @Nullable BigDecimal number(String cell) {
    return Cells.number(SIGN.matcher(cell).replaceFirst(""));
  }
}
