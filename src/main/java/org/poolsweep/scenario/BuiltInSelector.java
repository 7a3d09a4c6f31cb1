package org.poolsweep.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.Selector;
import org.poolsweep.design.Selectors;
import org.poolsweep.design.Traits;
import org.poolsweep.design.Utilities;
import org.poolsweep.design.Utility;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.memo.Memo;
import org.poolsweep.model.Limits;

/** The selectors that job files can name. No name or default may change: ids depend on them. */
@SuppressWarnings("ImmutableEnumChecker") // The factories and the lists of options hold no state.
public enum BuiltInSelector {
  DORFMAN(s -> partition(s, Option.POOL_SIZE), Option.POOL_SIZE, Option.SIZES),
  SPLIT_INDIVIDUALS(s -> Selectors.splitIndividuals()),
  SPLIT_HALVES(s -> Selectors.splitHalves()),
  RANDOM(s -> Selectors.random()),
  ORIGAMI(s -> Selectors.origami()),
  INFORMATIVE_DORFMAN(s -> Selectors.informativeDorfman()),
  INDIVIDUAL(s -> Selectors.individual()),
  DESIGN(s -> Selectors.fixed(DesignText.pools(s))),
  ARRAY(
      s -> array(s, Selectors::array, Selectors::array), Option.SIDE, Option.ROWS, Option.COLUMNS),
  ARRAY_RETEST(
      s -> array(s, Selectors::arrayRetest, Selectors::arrayRetest),
      Option.SIDE,
      Option.ROWS,
      Option.COLUMNS,
      Option.WITHIN),
  BALANCED(
      s -> Selectors.balanced(s.whole(Option.POOLS), s.whole(Option.POOLS_PER_SAMPLE)),
      Option.POOLS,
      Option.POOLS_PER_SAMPLE),
  G_MIMAX(Utilities.MAX_BATCH, v -> Utilities.information()),
  G_AUCMAX(Utilities.MAX_BATCH, v -> Utilities.auc()),
  G_RISK(
      Utilities.MAX_BATCH,
      v -> Utilities.misclassification(v.number(Setting.MISS_COST)),
      Setting.MISS_COST),
  PAIRWISE_MIMAX(Integer.MAX_VALUE, v -> Utilities.pairwiseInformation()),
  SPLIT(
      s -> Selectors.withinPositives(partition(s, Option.PART_SIZE)),
      Option.PART_SIZE,
      Option.SIZES),
  RETEST(s -> Selectors.retest(s.whole(Option.TOLERANCE)), Option.TOLERANCE),
  HYPER(
      s -> Selectors.hyper(s.whole(Option.POOLS), s.whole(Option.HYPER_WEIGHT)),
      Option.POOLS,
      Option.HYPER_WEIGHT),
  HYPERCUBE(
      s -> Selectors.hypercube(s.whole(Option.CUBE_SIDE), s.whole(Option.DIMENSIONS)),
      Option.CUBE_SIDE,
      Option.DIMENSIONS),
  TRANSVERSAL(
      s -> Selectors.transversal(s.whole(Option.PRIME), s.whole(Option.POOLS_PER_SAMPLE)),
      Option.PRIME,
      Option.POOLS_PER_SAMPLE),
  STOP(s -> Selectors.stop()),
  DOUBTFUL(
      s -> Selectors.doubtful(s.number(Option.ABOVE), s.number(Option.BELOW)),
      Option.ABOVE,
      Option.BELOW);

  /** An option of a selector that does not search. A size of 0 leaves the choice to it. */
  public record Option(String name, ValueFormat format, String fallback) {
    public static final int MOST_POOLS = 4000;
    public static final Option POOL_SIZE = whole("pool-size", 0, Limits.PEOPLE, 0);
    public static final Option SIDE = whole("side", 0, 100, 0);
    public static final Option POOLS = whole("pools", 0, MOST_POOLS, 0);
    public static final Option POOLS_PER_SAMPLE = whole("pools-per-sample", 1, 20, 3);
    public static final Option WITHIN =
        new Option(
            "within",
            ValueFormat.matching("positives", "the word positives").orNone(),
            ValueFormat.NONE);
    static final Option SIZES =
        new Option(
            "sizes",
            ValueFormat.listOf(ValueFormat.whole(1, Limits.PEOPLE), Limits.PEOPLE).lastRepeats(),
            ValueFormat.NONE);
    static final Option ROWS = whole("rows", 0, 100, 0);
    static final Option COLUMNS = whole("columns", 0, 100, 0);
    static final Option PART_SIZE = whole("pool-size", 1, Limits.PEOPLE, 1);
    static final Option TOLERANCE = whole("tolerance", 0, 20, 0);
    static final Option HYPER_WEIGHT = whole("pools-per-sample", 1, 3, 2);
    static final Option CUBE_SIDE = whole("side", 2, 100, 3);
    static final Option DIMENSIONS = whole("dimensions", 0, 14, 0);
    static final Option PRIME = whole("prime", 0, MOST_POOLS, 0);
    static final Option ABOVE = new Option("above", ValueFormat.PROBABILITY, "0.05");
    static final Option BELOW = new Option("below", ValueFormat.PROBABILITY, "0.9");

    private static Option whole(String name, int least, int most, int fallback) {
      return new Option(name, ValueFormat.whole(least, most), Integer.toString(fallback));
    }
  }

  private static final Map<String, BuiltInSelector> BY_LABEL =
      Stream.of(values()).collect(Collectors.toMap(BuiltInSelector::label, selector -> selector));
  private static final Memo<List<Object>, Traits> TRAITS = new Memo<>(2 * values().length);

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
  private final BiFunction<Step, Values, Selector> factory;
  private final List<Option> options;
  private final List<Setting> searchSettings;
  private final int maxBatch;

  BuiltInSelector(Function<Step, Selector> factory, Option... options) {
    this.factory = (step, search) -> factory.apply(step);
    this.options = List.of(options);
    this.searchSettings = List.of();
    this.maxBatch = Integer.MAX_VALUE;
  }

  /** A search for the batch of highest utility. */
  BuiltInSelector(int maxBatch, Function<Values, Utility> utility, Setting... ofUtility) {
    this.factory =
        (step, search) -> Selectors.search(utility.apply(search), Experiments.search(search));
    this.options = List.of();
    this.searchSettings =
        Stream.of(Setting.SEARCH, List.of(Setting.PRICE), List.of(ofUtility))
            .flatMap(List::stream)
            .toList();
    this.maxBatch = maxBatch;
  }

  public static @Nullable BuiltInSelector named(String label) {
    return BY_LABEL.get(label);
  }

  private static Selector array(
      Step step, IntFunction<Selector> square, BiFunction<Integer, Integer, Selector> rectangle) {
    int rows = step.whole(Option.ROWS);
    int columns = step.whole(Option.COLUMNS);
    if (rows == 0 && columns == 0) {
      return square.apply(step.whole(Option.SIDE));
    } else if (step.whole(Option.SIDE) != 0) {
      throw new IllegalArgumentException("takes either a side, or rows and columns");
    }
    return rectangle.apply(rows, columns);
  }

  /** Disjoint pools: by its {@code sizes}, or else even ones of up to this option's size. */
  private static Selector partition(Step step, Option poolSize) {
    String sizes = step.text(Option.SIZES);
    if (sizes.equals(ValueFormat.NONE)) {
      int size = step.whole(poolSize);
      return size == 0 ? Selectors.dorfman() : Selectors.dorfman(size);
    } else if (step.options().containsKey(poolSize.name())) {
      throw new IllegalArgumentException("takes either pool-size or sizes");
    }
    return Selectors.byRisk(Arrays.stream(sizes.split(", ")).map(Integer::valueOf).toList());
  }

  /** Whether a plugin of this name keeps it, as the first release had no such selector. */
  public boolean yieldsToPlugin() {
    return compareTo(PAIRWISE_MIMAX) > 0;
  }

  public String label() {
    return label;
  }

  /** Its own, and {@code within} for a fixed design. */
  public List<Option> options() {
    boolean fixed = traits(false).design().isPresent();
    return fixed ? Stream.concat(options.stream(), Stream.of(Option.WITHIN)).toList() : options;
  }

  List<Setting> searchSettings() {
    return searchSettings;
  }

  /** The most tests per cycle. */
  int maxBatch() {
    return maxBatch;
  }

  /** Those of its selector under default options, since only {@code within} changes them. */
  Traits traits(boolean within) {
    Step plain = new Step(Step.Kind.SELECTOR, label());
    return TRAITS.get(
        List.of(this, within),
        key ->
            Traits.of(
                create(
                    within ? plain.with(Option.WITHIN.name(), "positives") : plain, new Values())));
  }

  Selector create(Step step, Values search) {
    Selector selector = factory.apply(step, search);
    return step.isWithin() ? Selectors.withinPositives(selector) : selector;
  }
}
