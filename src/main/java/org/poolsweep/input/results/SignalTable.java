package org.poolsweep.input.results;

import static org.poolsweep.input.results.ValueColumns.keep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.pooling.Places;
import org.poolsweep.input.results.TableFinder.Found;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** One table of results, and what each of its columns says about a row. */
final class SignalTable {
  private final Found found;
  private final Section section;
  private final InputRow header;
  private final ReadOptions options;
  private final KnownPools pools;
  private final Instruments.@Nullable Make make;
  private final int pool;
  private final List<Integer> wells;
  private final List<Integer> names;
  private final List<Integer> rounds;
  private final List<Integer> targets;
  private final List<Integer> roles;
  private final List<Integer> omits;
  private final List<Integer> includes;
  private final List<Integer> amps;
  private final List<Integer> verdicts;
  private final List<ResultColumn> values;
  private final List<ResultColumn> plainCt;
  private final List<ResultColumn> cts;
  private final @Nullable List<String> onlyTarget;

  SignalTable(Found found, ReadOptions options, KnownPools pools) {
    this.found = found;
    this.options = options;
    this.pools = pools;
    section = found.section();
    header = section.header();
    make = Instruments.make(header);
    verdicts = Heading.RESULT.columns(header);
    // A column headed "pos" may as well say which pools are positive.
    Predicate<Integer> holdsPlaces = i -> section.has(i, Places.POSITION.asMatchPredicate());
    wells = keep(Word.WELL.columns(header), i -> !verdicts.contains(i) || holdsPlaces.test(i));
    names =
        Heading.SAMPLE.isIn(header)
            ? Heading.SAMPLE.columns(header)
            : keep(Instruments.read(Heading.NAME.columns(header), header), i -> !wells.contains(i));
    pool = poolColumn();
    rounds = Heading.ROUND.columns(header);
    // Whichever of gene and dye tells more targets apart gives them their names.
    targets =
        Stream.concat(Word.GENE.columns(header).stream(), Word.DYE.columns(header).stream())
            .filter(i -> header.width() > 2 && section.distinct(i) > 0)
            .sorted(Comparator.comparing(i -> section.distinct(i) == 1))
            .toList();
    // "Type" could be anything, unless it calls the ordinary wells unknowns as instruments do.
    roles =
        keep(
            Word.ROLE.columns(header),
            i ->
                section.has(i, Word.UNKNOWN::matches)
                    || (!wells.isEmpty() && !Heading.squash(header.cell(i)).endsWith("type")));
    omits = Word.OMIT.columns(header);
    includes = Word.INCLUDE.columns(header);
    amps = header.width() > 2 ? Word.AMP_STATUS.columns(header) : List.of();

    var columns = new ValueColumns(section, pool, options);
    values = columns.find().stream().map(i -> new ResultColumn(section, i, options)).toList();
    plainCt = columns.plainCt().stream().map(i -> new ResultColumn(section, i, options)).toList();
    cts = columns.cts().stream().map(i -> new ResultColumn(section, i, options)).toList();
    onlyTarget =
        targets.stream().anyMatch(i -> section.distinct(i) > 1)
            ? null
            : target(
                targets.stream().flatMap(i -> section.rows().stream().map(row -> row.cell(i))));
    if (values.size() > 1 && onlyTarget == null) {
      throw columns.unclear();
    }
    section.checkWidths();
    Places.checkOnePlate(section, pool, false);
  }

  /** Instruments call whatever is in a well its sample, be it a pool. */
  private int poolColumn() {
    List<Integer> named = options.columns("pool-column", header);
    List<List<Integer>> choices =
        Stream.of(named, Heading.POOL.columns(header), names, Heading.NAME.columns(header), wells)
            .filter(columns -> !columns.isEmpty())
            .toList();
    // An export has columns that were never filled in, and its wells may be numbered and placed.
    Predicate<Integer> inUse =
        i -> named.contains(i) || (!wells.contains(i) && section.has(i, cell -> true));
    List<Integer> columns =
        choices.stream()
            .filter(some -> some.stream().anyMatch(inUse))
            .findFirst()
            .orElse(choices.isEmpty() ? List.of() : choices.get(0));
    return Heading.POOL.one(columns, header, options);
  }

  /** A signal for each row and column of results, but for rows that repeat another's result. */
  List<Signal> signals(List<String> notes) {
    boolean headed = values.size() > 1 || (targets.isEmpty() && found.title().target().isEmpty());
    List<List<String>> headings = values.stream().map(this::target).toList();
    List<Signal> signals = new ArrayList<>();
    for (InputRow row : new Repeats(this, section, options, pools).once(notes)) {
      String name = name(row);
      if (row.cell(pool).isEmpty()
          && (wells.isEmpty() || wells.contains(pool))
          && role(row).isEmpty()) {
        throw row.problem("this result names no pool; fill in the cell");
      }
      for (int i = 0; i < values.size(); i++) {
        signals.add(
            new Signal(this, row, values.get(i), name, headed ? headings.get(i) : target(row)));
      }
    }
    return signals;
  }

  /** What the well holds; empty if the operator did not say. */
  String name(InputRow row) {
    String cell = row.cell(pool);
    NamedPool known = poolAt(row, pool);
    if (known != null) {
      return known.name();
    }
    if (!pools.areKnown()) {
      return cell;
    }
    // Where pools go by their place, any other well still goes by its name.
    String name = wells.contains(pool) && !names.isEmpty() ? row.cell(names.get(0)) : cell;
    return make != null && name.matches(make.placeholder()) ? "" : pools.has(name) ? cell : name;
  }

  /** The target that a column of results names in its heading. */
  private List<String> target(ResultColumn column) {
    String heading = column.heading();
    String gene = Heading.gene(heading);
    List<String> aliases = gene.isEmpty() ? List.of(heading) : List.of(gene, heading);
    long rivals =
        values.stream().filter(v -> !ValueColumns.isControl(v.heading(), options)).count();
    // The one column of results is no target of its own under a heading such as "Ct" or "Befund".
    boolean named =
        rivals > 1
            || ValueColumns.isControl(heading, options)
            || Names.isAmong(aliases, options.list("targets"))
            || (!gene.isEmpty()
                && Heading.CT.matches(heading)
                && options.get("result-column") == null);
    return named ? aliases : List.of();
  }

  /** The target that a row names. Where the table has only one, a row need not repeat it. */
  List<String> target(InputRow row) {
    return onlyTarget != null ? onlyTarget : target(targets.stream().map(row::cell));
  }

  private List<String> target(Stream<String> cells) {
    return Stream.concat(cells, found.title().target().stream())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** The column in which an internal control has a value of its own. */
  ResultColumn ownColumn(ResultColumn column) {
    return values.size() == 1 && !column.holdsCt() && !plainCt.isEmpty() ? plainCt.get(0) : column;
  }

  /** A signal's Ct or, for a call in words, those beside it that are of its target. */
  DoubleStream cts(Signal signal) {
    String gene = values.size() > 1 ? Heading.gene(signal.column().heading()) : "";
    List<ResultColumn> beside =
        cts.stream()
            .filter(ct -> !ValueColumns.isControl(ct.heading(), options))
            .filter(
                ct ->
                    Heading.gene(ct.heading()).equalsIgnoreCase(gene)
                        || (gene.isEmpty() && isOfInfection(ct)))
            .toList();
    boolean own = beside.stream().anyMatch(ct -> !ValueColumns.isMean(ct.heading()));
    return signal.column().holdsCt()
        ? signal.column().ct(signal.row())
        : beside.stream()
            .filter(ct -> !own || !ValueColumns.isMean(ct.heading()))
            .flatMapToDouble(ct -> ct.ct(signal.row()));
  }

  private boolean isOfInfection(ResultColumn ct) {
    String gene = Heading.gene(ct.heading());
    return gene.isEmpty() || cts.size() == 1 || Word.VIRAL_GENE.matches(gene);
  }

  boolean isCalledNegative(InputRow row) {
    return !first(verdicts, row, cell -> PoolOutcome.ofWord(cell) == PoolOutcome.NEGATIVE)
        .isEmpty();
  }

  /** The well's number and place, as far as the table gives them. */
  List<String> well(InputRow row) {
    return wells.stream().map(row::cell).toList();
  }

  /** The plate or run, where a table holds several. */
  List<String> round(InputRow row) {
    return rounds.stream().map(i -> row.cell(i).toLowerCase(Locale.ROOT)).toList();
  }

  String role(InputRow row) {
    return first(roles, row, cell -> true);
  }

  String ampStatus(InputRow row) {
    return first(amps, row, cell -> true);
  }

  boolean isOmitted(InputRow row) {
    return omits.stream().anyMatch(i -> says(row, i, Word.YES, Word.NO))
        || includes.stream().anyMatch(i -> says(row, i, Word.NO, Word.YES));
  }

  private boolean says(InputRow row, int column, Word word, Word opposite) {
    String cell = row.cell(column);
    if (Word.OMIT.matches(cell) || Word.INCLUDE.matches(cell)) {
      return Word.OMIT.matches(cell);
    } else if (!wells.isEmpty()
        && !cell.isEmpty()
        && !word.matches(cell)
        && !opposite.matches(cell)) {
      throw row.problem(
          "%s under %s is neither true nor false; write one of them"
              .formatted(Names.quote(cell), Names.quote(header.cell(column))));
    }
    return word.matches(cell);
  }

  /** The mark by which the lab or the instrument calls a row invalid, whatever its Ct; or null. */
  @Nullable String doubt(InputRow row) {
    Predicate<String> doubtful =
        cell -> PoolOutcome.ofWord(cell) == PoolOutcome.INVALID || Word.DOUBTFUL.matches(cell);
    String mark = first(verdicts, row, doubtful);
    mark = mark.isEmpty() ? first(amps, row, doubtful) : mark;
    return mark.isEmpty() ? null : mark;
  }

  int pool() {
    return pool;
  }

  List<ResultColumn> values() {
    return values;
  }

  InputRow header() {
    return header;
  }

  /** The heading of another column that names known pools, the most of them; or null. */
  @Nullable String betterPoolColumn() {
    return IntStream.range(0, header.width())
        .filter(i -> i != pool && !header.cell(i).isEmpty() && poolsIn(i) > 0)
        .filter(i -> values.stream().noneMatch(value -> value.heading().equals(header.cell(i))))
        .boxed()
        .max(Comparator.comparingLong(this::poolsIn))
        .map(header::cell)
        .orElse(null);
  }

  private @Nullable NamedPool poolAt(InputRow row, int column) {
    return wells.contains(column) ? pools.findWell(row.cell(column)) : pools.find(row.cell(column));
  }

  private long poolsIn(int column) {
    return section.rows().stream()
        .map(row -> poolAt(row, column))
        .filter(Objects::nonNull)
        .map(NamedPool::name)
        .distinct()
        .count();
  }

  /** Says which sheet and columns are read, and what is assumed about them. */
  String describe() {
    boolean ct = values.stream().anyMatch(ResultColumn::holdsCt);
    if (!found.shape().isEmpty()) {
      return found.origin() + found.shape() + (ct ? ", as Ct values" : "");
    }
    return "%spools from column %s and %s from %s%s%s"
        .formatted(
            found.origin(),
            Names.quote(header.cell(pool)),
            ct ? "Ct values" : "results",
            Names.list(values.stream().map(ResultColumn::heading).toList()),
            options.missing("pool-column", header),
            make != null && ct && options.get("no-ct") == null
                ? "; in a " + make.name() + " export, a well without a Ct did not amplify"
                : "");
  }

  private static String first(List<Integer> columns, InputRow row, Predicate<String> test) {
    return columns.stream()
        .map(row::cell)
        .filter(c -> !c.isEmpty() && test.test(c))
        .findFirst()
        .orElse("");
  }
}
