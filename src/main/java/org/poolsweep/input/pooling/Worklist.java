package org.poolsweep.input.pooling;

import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.text.Names;

/**
 * What a robot's worklist or log holds beside its columns of pools and samples: a footer, and marks
 * on transfers that did not happen. The lists of words are judgements.
 */
record Worklist(InputRow header, int pool, int sample) {
  // Headings. Naming what may come first keeps out a dead volume and a vaccination status.
  private static final String STEP =
      "(transfer(red)?|pipett?(ing|ed)|dispensed?|aspirat(ed?|ion)|actual|delivered|pool(ing)?"
          + "|sample|specimen|tube|source|well|qc|is|has){0,3}";
  private static final String VOLUME =
      STEP + "(vol(ume)?|amount)(transferred|dispensed|pipetted)?(in)?([mnu\u00b5\u03bc]l)?";
  private static final String FAULT =
      STEP
          + "(error|exception|fail(ed|ure)?|skip(ped)?|omit(ted)?|excluded?|rejected)(s|code|message)?";
  private static final String DONE =
      STEP + "(transferred|pipetted|dispensed|pooled|success(ful)?|ok|done|included?|valid)";
  private static final String STATUS =
      STEP + "status(code|summary)?|(transfer|pipetting|dispense)(result|outcome|state)";

  // Cells.
  private static final Pattern NO_VOLUME = Pattern.compile("-\\d.*|0+([.,]0*)? ?\\p{L}{0,2}");
  private static final String YES = "y(es)?|true|x|10?";
  private static final String GOOD =
      "ok(ay)?|good|done|pass(ed)?|valid|success(ful)?|succeeded|completed?|finished|transferred"
          + "|pipetted|dispensed|pooled|correct.*|noerrors?";
  private static final String SILENT = "|0+|none|na";
  private static final String FAILED =
      "(?!noerror).*(fail|error|skip|abort|cancel|reject|clot|insufficient|notenough|empty).*";
  private static final String CALL = "pos(itive)?|neg(ative)?|(not)?detected";
  private static final String DETAIL =
      "(instrument|device|robot|software|firmware|serial|version|operator|user|date|time|run|batch|protocol|method|comments?|notes?|name|model|number|id){1,3}"
          + "|(printed|exported|generated|created|checked|signed|approved)(by|on|at|$).*";

  /** The table without any lines under it that are a label and its value, as {@code Serial,X9}. */
  Section withoutFooter(List<InputRow> rows, DesignBuilder design) {
    Set<String> pools = new HashSet<>();
    int end = 0;
    for (int at = 0; at < rows.size(); at++) {
      InputRow row = rows.get(at);
      boolean remark =
          row.columns(cell -> !cell.isEmpty()).size() <= 3
              && row.lead().matches("\\p{L}\\D+|\\p{L}+( \\S+){2,20}")
              && (row.cell(pool).isEmpty() || !pools.contains(row.cell(pool)));
      if (at == 0 || !remark || (at == end && !startsFooter(row, rows.get(at - 1)))) {
        end = at + 1;
        pools.add(row.cell(pool));
      }
    }
    if (end < rows.size()) {
      design.note(rows.get(end).asFooter());
    }
    return new Section(header, rows.subList(0, end));
  }

  /** A row that may name a sample is taken for one, unless its label or a gap says otherwise. */
  private boolean startsFooter(InputRow row, InputRow above) {
    return row.cell(sample).isEmpty()
        || Heading.squash(row.lead()).matches(DETAIL)
        || (row.line() > above.line() + 1
            && row.cell(pool).isEmpty()
            && sample != row.indent()
            && !row.lead().equals(above.lead()));
  }

  /** Refuses a row that a column of status or volume marks, since it may never have been pooled. */
  void checkTransfers(Section table) {
    boolean hasResults =
        Heading.CT.isIn(header)
            || Heading.RESULT.columns(header).stream()
                .anyMatch(i -> table.has(i, is(CALL + "|" + YES + "|0|no|false|")));
    for (int i = 0; i < header.width(); i++) {
      int column = i;
      String heading = header.cell(i);
      Predicate<String> marks = i == pool || i == sample ? cell -> false : marks(table, i);
      // In one sheet for pools and results, such a mark on a whole pool is about its result.
      boolean ofResults = hasResults && is("(pool)?status|omit.*|(ex|in)clude.*").test(heading);
      Set<String> unmarked =
          table.rows().stream()
              .filter(row -> ofResults && !marks.test(row.cell(column)))
              .map(row -> row.cell(pool))
              .collect(toSet());
      for (InputRow row : table.rows()) {
        String name = row.cell(pool);
        if (!name.isEmpty() && marks.test(row.cell(i)) && (!ofResults || unmarked.contains(name))) {
          String mark = row.cell(i).isEmpty() ? "a blank" : Names.quote(row.cell(i));
          throw row.problem(
              "%s under %s may mean that %s never reached pool %s; remove the rows that were not pooled or, if all were, that column"
                  .formatted(
                      mark,
                      Names.quote(heading),
                      Names.quote(row.cell(sample)),
                      Names.quote(name)));
        }
      }
    }
  }

  /** Which cells of a column mark their rows. */
  private Predicate<String> marks(Section table, int column) {
    String heading = Heading.squash(header.cell(column));
    if (heading.matches(VOLUME)) {
      boolean measured = heading.matches(".*(actual|ed).*") && table.has(column, Names::hasDigit);
      return cell -> NO_VOLUME.matcher(cell).matches() || (measured && !Names.hasDigit(cell));
    } else if (heading.matches(FAULT)) {
      return strange(table, column, GOOD + "|no?|false|" + SILENT).or(is(YES + "|" + FAILED));
    } else if (!heading.matches(DONE + "|" + STATUS)) {
      return cell -> false;
    }
    // Beside rows that say "ok", one that says nothing was not done.
    boolean ticked = table.has(column, is(GOOD + "|" + YES));
    Predicate<String> failed = is(FAILED + "|no?|false" + (ticked ? "|" + SILENT : ""));
    return heading.matches(DONE)
        ? failed
        : strange(table, column, String.join("|", GOOD, YES, CALL, SILENT)).or(failed);
  }

  /** An unknown word is a mark beside usual ones, or where transfers differ in their status. */
  private static Predicate<String> strange(Section table, int column, String usual) {
    boolean known =
        table.rows().stream().map(row -> row.cell(column)).anyMatch(is(usual))
            || (table.distinct(column) > 1
                && is("(transfer|pipett|dispens).*").test(table.header().cell(column)));
    return known ? is(usual).negate() : cell -> false;
  }

  private static Predicate<String> is(String words) {
    Pattern pattern = Pattern.compile(words);
    return cell -> pattern.matcher(Heading.squash(cell)).matches();
  }
}
