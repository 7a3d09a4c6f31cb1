package org.poolsweep.input.results;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poolsweep.input.pooling.Places;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * Tells which columns of a table hold its results: one, or one for each target.
 *
 * @param pool the column that names the pools
 */
record ValueColumns(Section section, int pool, ReadOptions options) {
  private static final List<Word> ABOUT_THE_WELL =
      List.of(Word.WELL, Word.GENE, Word.DYE, Word.ROLE, Word.OMIT, Word.INCLUDE, Word.AMP_STATUS);

  /** Whether a row has a heading that is the name of a target. */
  static boolean namesTargets(InputRow row, ReadOptions options) {
    return row.cells().stream().noneMatch(ResultColumn::isValue)
        && row.cells().stream().anyMatch(cell -> isTarget(cell, options));
  }

  static boolean isTarget(String name, ReadOptions options) {
    return isNamed(name, options.list("targets"))
        || Word.VIRAL_GENE.matches(Heading.gene(name))
        || isControl(name, options);
  }

  static boolean isMean(String heading) {
    return Heading.squash(heading).matches(".*(mean|avg|average).*");
  }

  /** The columns, from left to right. */
  List<Integer> find() {
    InputRow header = section.header();
    List<Integer> stated = best(where(i -> isNamed(heading(i), options.list("control-target"))));
    List<Integer> chosen = options.columns("result-column", header);
    if (!chosen.isEmpty()) {
      return join(only(chosen), stated);
    } else if (options.get("result-column") != null && header.width() > 2) {
      // One option serves several files, so it may miss in those that leave no choice.
      throw options.invalid(
          "result-column",
          "is not in " + header.where() + ", which has " + Names.list(header.cells()));
    }
    List<Integer> cts = cts();
    List<Integer> others = where(this::isOther);
    IntPredicate filled =
        i -> cts.contains(i) || section.has(i, ResultColumn::isValue) || isOfWords(i);
    List<Integer> controls =
        best(join(stated, where(i -> isControl(heading(i), options) && filled.test(i))));
    List<Integer> named = best(where(i -> isNamed(heading(i), options.list("targets"))));
    if (!named.isEmpty()) {
      return join(named, controls);
    }
    List<Integer> measured = best(keep(cts, i -> !isControl(heading(i), options)));
    List<Integer> verdicts = verdicts(!cts.isEmpty());
    if (!verdicts.isEmpty() && (options.get("ct-cutoff") == null || measured.isEmpty())) {
      return join(only(verdicts), join(stated, keep(controls, cts::contains)));
    }
    List<Integer> rest = keep(others, i -> !controls.contains(i));
    if (measured.isEmpty() && rest.size() == 1 && controls.isEmpty()) {
      return rest;
    }
    List<Integer> genes =
        keep(rest, i -> measured.isEmpty() ? mayBeGene(i) : isGeneBeside(i, measured));
    List<Integer> found = join(best(join(measured, genes)), controls);
    if (found.isEmpty() || (found.size() == 1 && !genes.isEmpty())) {
      throw unclear();
    }
    return found;
  }

  /** The columns of Ct values. Where rows name the targets, one headed plainly is the only one. */
  List<Integer> cts() {
    List<Integer> cts = where(i -> Heading.CT.matches(heading(i)) && !isStatistic(i));
    boolean byRow = rowsNameTargets() && cts.stream().anyMatch(i -> gene(i).isEmpty());
    return keep(
        cts, i -> !byRow || gene(i).isEmpty() || isGene(i) || isControl(heading(i), options));
  }

  private boolean rowsNameTargets() {
    return Word.GENE.columns(section.header()).stream().anyMatch(i -> section.distinct(i) > 0);
  }

  private boolean mayBeGene(int column) {
    // N is a gene, and also a count.
    return (isGene(column) && gene(column).length() > 1)
        || isOfWords(column)
        || section.has(column, ValueColumns::isCtLike)
        || (section.has(column, ResultColumn::isTypicalCt) && section.has(column, "0"::equals));
  }

  /** Beside a column that says it holds Ct values, another has to show that it does. */
  private boolean isGeneBeside(int column, List<Integer> cts) {
    return cts.stream().noneMatch(ct -> gene(ct).isEmpty())
        && !section.has(column, cell -> !ResultColumn.isValue(cell))
        && (isGene(column)
            ? section.has(column, ValueColumns::isCtLike)
            : !rowsNameTargets()
                && section.has(column, Word.NO_CROSSING::matches)
                && section.rows().stream().noneMatch(row -> row.cell(column).isEmpty()));
  }

  /** The table's one Ct column, if it has one that names no target; otherwise none. */
  List<Integer> plainCt() {
    List<Integer> cts =
        where(i -> Heading.CT.matches(heading(i)) && gene(i).isEmpty() && rank(i) == 0);
    return cts.size() == 1 ? cts : List.of();
  }

  private static boolean isCall(String cell) {
    PoolOutcome outcome = PoolOutcome.ofWord(cell);
    return outcome == PoolOutcome.POSITIVE || outcome == PoolOutcome.NEGATIVE;
  }

  /** The columns that give a result in words. */
  private List<Integer> verdicts(boolean besideCt) {
    List<Integer> all =
        keep(
            Instruments.read(Heading.RESULT.columns(section.header()), section.header()),
            i -> i != pool && !section.has(i, Places.POSITION.asMatchPredicate()));
    List<Integer> readable =
        keep(
            all,
            i ->
                section.has(i, ResultColumn::isValue)
                    && !(besideCt
                        && section.has(i, Word.PASSED::matches)
                        && !section.has(i, ValueColumns::isCall)));
    if (!readable.isEmpty()) {
      return readable;
    }
    // A lab's own empty column waits to be filled in, and an instrument's is only unused.
    boolean export = !Word.WELL.columns(section.header()).isEmpty();
    return besideCt ? keep(all, i -> !export && !section.has(i, cell -> true)) : all;
  }

  /** For each target, its Ct before its other columns, and those before a mean. */
  private List<Integer> best(List<Integer> columns) {
    Map<String, List<Integer>> byGene =
        columns.stream().collect(Collectors.groupingBy(i -> Names.key(gene(i))));
    if (byGene.size() > Targets.MOST) {
      throw unclear();
    }
    List<Integer> best = List.of();
    for (List<Integer> rivals : byGene.values()) {
      int top = rivals.stream().mapToInt(this::rank).min().orElseThrow();
      best = join(best, only(keep(rivals, i -> rank(i) == top)));
    }
    return best;
  }

  private int rank(int column) {
    return isMean(heading(column)) ? 2 : Heading.CT.matches(heading(column)) ? 0 : 1;
  }

  private List<Integer> only(List<Integer> columns) {
    if (columns.size() != 1) {
      throw unclear();
    }
    return columns;
  }

  BadInputException unclear() {
    InputRow header = section.header();
    return header.problem(
        "cannot tell which of the columns %s holds the results; head just one result or ct%s"
            .formatted(Names.list(header.cells()), options.orGive("result-column", "HEADING")));
  }

  private static boolean isNamed(String heading, List<String> names) {
    return !names.isEmpty() && Names.isAmong(List.of(heading, Heading.gene(heading)), names);
  }

  static boolean isControl(String heading, ReadOptions options) {
    return Word.INTERNAL_CONTROL.matches(Heading.gene(heading))
        || isNamed(heading, options.list("control-target"));
  }

  private boolean isOther(int column) {
    String heading = heading(column);
    return !Heading.isKnown(heading)
        && !options.columns("sample-column", section.header()).contains(column)
        && (section.header().width() == 2
            || ABOUT_THE_WELL.stream().noneMatch(word -> word.matches(heading)));
  }

  private boolean isStatistic(int column) {
    return Word.STATISTIC.matches(gene(column)) && !Word.INTERNAL_CONTROL.matches(gene(column));
  }

  private boolean isGene(int column) {
    return Word.VIRAL_GENE.matches(gene(column));
  }

  /** A whole number could be a size or a volume. */
  private static boolean isCtLike(String cell) {
    return Word.NO_CROSSING.matches(cell)
        || (ResultColumn.isTypicalCt(cell) && cell.matches(".*[.,].*"));
  }

  private boolean isOfWords(int column) {
    return section.has(
        column, cell -> PoolOutcome.ofWord(cell) != null || Word.PASSED.matches(cell));
  }

  private String heading(int column) {
    return section.header().cell(column);
  }

  private String gene(int column) {
    return Heading.gene(heading(column));
  }

  private List<Integer> where(IntPredicate test) {
    return keep(section.header().columns(cell -> !cell.isEmpty()), i -> i != pool && test.test(i));
  }

  static List<Integer> keep(List<Integer> columns, Predicate<Integer> test) {
    return columns.stream().filter(test).toList();
  }

  private static List<Integer> join(List<Integer> some, List<Integer> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().sorted().toList();
  }
}
