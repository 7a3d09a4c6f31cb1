package org.poolsweep.job.catalogue;

import static org.poolsweep.job.catalogue.Hierarchy.ceiling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.job.catalogue.Prospect.Rung;
import org.poolsweep.job.catalogue.Prospect.Start;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Values;

/**
 * The protocols worth trying within a lab's limits, each as the settings that define it. A coarse
 * selection of each family joins the race by itself, and the sizes and prices between are reserves.
 */
public final class Catalogue {
  /** Sizes up to this are all in the coarse selection, and larger ones about a tenth apart. */
  private static final int EVERY_SIZE = 20;

  /** The reserves among the hierarchies of one depth. */
  private static final int NEAR_BEST = 30;

  /** An exact search doubles in cost with each test of a cycle. */
  private static final int SEARCH_BATCH = 8;

  /** A search for more people than this takes seconds a run. */
  private static final int SEARCH_PEOPLE = 200;

  /** The race starts from the middle price. */
  private static final List<String> RISK_PRICES =
      List.of("0.002 0.003 0.0045 0.006 0.009 0.013 0.02 0.03 0.045 0.065 0.1".split(" "));

  private static final List<String> DOUBTS =
      List.of("0.005 0.01 0.02 0.035 0.05 0.075 0.1 0.15 0.2 0.3".split(" "));

  private static final List<String> INFORMATION_PRICES =
      List.of("0.05 0.1 0.15 0.2 0.25 0.275 0.3 0.325 0.35 0.375 0.4 0.45 0.5".split(" "));

  /** A protocol, with what the race should know of it. */
  public static final class Item {
    public final List<String> settings = new ArrayList<>();
    private final List<Rung> sizes = new ArrayList<>();
    private Start start = Start.RESERVE;
    private OptionalDouble exactTests = OptionalDouble.empty();
    private @Nullable Rung price;

    /** It keeps the earliest start that it is given. */
    private Item starts(Start when) {
      start = when.compareTo(start) < 0 ? when : start;
      return this;
    }

    private Item coarse(boolean is) {
      return starts(is ? Start.IF_IT_COULD_LEAD : Start.RESERVE);
    }

    private Item sized(String ladder, int size) {
      sizes.add(new Rung(ladder, size));
      return this;
    }

    /** The heading keeps its ladders apart from those under a job's other limits. */
    public Prospect prospect(String heading, double leastTests) {
      return new Prospect(
          start,
          exactTests.orElse(leastTests),
          exactTests,
          sizes.stream().map(rung -> rung.under(heading)).toList(),
          price == null ? null : price.under(heading));
    }
  }

  private final int people;
  private final int cycles;
  private final int largest;
  private final List<Integer> budget;
  private final Hierarchies hierarchies;
  private final boolean mayReadCt;
  private final Map<String, Item> items = new LinkedHashMap<>();

  private Catalogue(Goal goal, Values limits, List<Scenario> truths) {
    people = limits.whole(Setting.POPULATION);
    cycles = limits.whole(Setting.CYCLES);
    largest = limits.largestPool();
    budget = limits.budget().byCycle();
    hierarchies = new Hierarchies(goal, limits, truths);
    mayReadCt =
        !limits.isNone(Setting.ASSUMED_CT)
            && (DecoderChoice.has(limits, DecoderTrait.CHOOSES_EFFORT)
                || DecoderChoice.has(limits, DecoderTrait.NEEDS_LOADS));
  }

  /** Some may still be refused, as a design is whose pools come out too large. */
  public static Collection<Item> fitting(Goal goal, Values limits, List<Scenario> truths) {
    Catalogue catalogue = new Catalogue(goal, limits, truths);
    catalogue.add("individual-once", "individual, stop").starts(Start.FIRST_HEAT);
    if (catalogue.cycles >= 2) {
      catalogue.addHierarchies();
      catalogue.addBestHierarchies();
      catalogue.addArrays();
      catalogue.addMasterPools();
    }
    for (int weight = 2; weight <= 4; weight++) {
      catalogue.addDesigns(weight);
    }
    if (catalogue.cycles >= 3 && catalogue.people <= SEARCH_PEOPLE) {
      catalogue.addSearches();
    }
    return catalogue.items.values();
  }

  private void addHierarchies() {
    for (int size = 2; size <= largest; size += size < EVERY_SIZE ? 1 : size / 10) {
      add(Hierarchy.even(people, size)).coarse(true);
    }
    for (int part = 2; 2 * part <= largest && cycles >= 3; part += part < 8 ? 1 : part / 4) {
      for (int parts = Math.max(2, part - 2);
          parts <= part + 2 && parts * part <= largest;
          parts++) {
        add(Hierarchy.even(people, parts * part, part)).coarse(true);
      }
    }
    for (int part = 2; part <= 4 && cycles >= 4; part++) {
      for (int top = 2; top <= 4 && top * part * part <= largest; top++) {
        add(Hierarchy.even(people, top * part * part, part * part, part)).coarse(true);
      }
    }
  }

  private void addBestHierarchies() {
    for (Hierarchies.Shortlist best : hierarchies.shortlists()) {
      best.picks().stream().limit(1).forEach(pick -> add(pick).starts(Start.FIRST_HEAT));
      best.picks().forEach(pick -> add(pick).coarse(true));
      best.ranked().stream().filter(h -> !h.byRisk()).limit(NEAR_BEST).forEach(this::add);
    }
  }

  private Item add(Hierarchy hierarchy) {
    Item item = items.get(hierarchy.name());
    if (item == null) {
      item = add(hierarchy.name(), hierarchy.selectors());
      item.sizes.addAll(hierarchy.rungs());
      item.exactTests = hierarchies.exactTests(hierarchy);
    }
    return item;
  }

  /** Squares, and the rectangles that hold everybody at once. */
  private void addArrays() {
    int widest = (int) Math.ceil(Math.sqrt(people));
    int nextCoarse = 3;
    for (int rows = 3; rows <= Math.min(largest, widest); rows++) {
      boolean coarse = rows == nextCoarse;
      nextCoarse += !coarse ? 0 : rows < EVERY_SIZE ? 1 : rows / 10;
      add("array " + rows + "x" + rows, "{selector=array, side=" + rows + "}, array-retest")
          .coarse(coarse)
          .sized("square", rows);
      int columns = ceiling(people, rows);
      if (columns > rows && columns <= Math.min(largest, 3 * rows)) {
        add(
                "array " + rows + "x" + columns,
                "{selector=array, rows=%s, columns=%s}, array-retest".formatted(rows, columns))
            .coarse(coarse)
            .sized("rectangle", rows);
      }
    }
  }

  /** An array or a hypercube inside each positive pool, from the largest pools down. */
  private void addMasterPools() {
    int nextCoarse = largest;
    int size = ceiling(people, ceiling(people, largest));
    while (size >= 9) {
      boolean coarse = size <= nextCoarse;
      nextCoarse = coarse ? size / 2 : nextCoarse;
      addMasterPool(size, "array", "array-retest", coarse);
      if (size > 16) {
        addMasterPool(size, "hypercube", "retest", coarse);
      }
      size = ceiling(people, ceiling(people, size - 1 - size / 8));
    }
  }

  private void addMasterPool(int size, String design, String retest, boolean coarse) {
    String name = "master %s + %s".formatted(size, design);
    String stages =
        "{selector=dorfman, pool-size=%s}, {selector=%s, within=positives}, "
            .formatted(size, design);
    add(name, stages + "stop").coarse(coarse).sized("master " + design, size);
    if (cycles >= 3) {
      add(name + " + retest", stages + retest).coarse(coarse).sized("master " + retest, size);
    }
  }

  private void addDesigns(int weight) {
    NavigableSet<Integer> coarse = poolCounts(weight, 1, 0.8, 0.65, 0.5, 0.35);
    NavigableSet<Integer> all = poolCounts(weight, 0.9, 0.72, 0.57, 0.42);
    all.addAll(coarse);
    for (int pools : all.headSet(people)) {
      boolean hyper = weight == 2 || (weight == 3 && pools % 6 == 0 && Primes.isPrime(pools - 1));
      String name = "%s %sx%s".formatted(hyper ? "hyper" : "balanced", pools, weight);
      String design =
          "{selector=%s, pools=%s, pools-per-sample=%s}, "
              .formatted(hyper ? "hyper" : "balanced", pools, weight);
      boolean joins = coarse.contains(pools);
      add(name, design + "stop").coarse(joins).sized(weight + " once", pools);
      if (cycles >= 2) {
        add(name + " + retest", design + "retest").coarse(joins).sized(weight + " retest", pools);
      }
      if (cycles >= 2 && weight > 2) {
        add(name + " + retest 1", design + "{selector=retest, tolerance=1}")
            .coarse(joins)
            .sized(weight + " retest 1", pools);
      }
      if (mayReadCt && weight < 4) {
        addReadings(name, design, weight, pools, joins);
      }
      if (cycles >= 2 && people <= SEARCH_PEOPLE && weight < 4 && all.headSet(pools).size() < 2) {
        for (String price : INFORMATION_PRICES) {
          Item item =
              add(
                  name + " + pairwise " + price,
                  design + "{selector=pairwise-mimax, price=" + price + "}");
          item.price = new Rung(name, Double.parseDouble(price));
          item.coarse(pools == all.first() && isMiddle(price, INFORMATION_PRICES))
              .sized(weight + " pairwise " + price, pools);
        }
      }
    }
  }

  /** A design decoded from its Ct values: alone, with retests, and with those of the doubtful. */
  private void addReadings(String name, String design, int weight, int pools, boolean joins) {
    List<Item> added = new ArrayList<>();
    added.add(
        add(name + " by ct", design + "stop").coarse(joins).sized(weight + " ct once", pools));
    if (cycles >= 2) {
      added.add(
          add(name + " by ct + retest", design + "retest")
              .coarse(joins)
              .sized(weight + " ct retest", pools));
      for (String above : DOUBTS) {
        Item item =
            add(
                name + " by ct + doubtful " + above,
                design + "{selector=doubtful, above=" + above + "}");
        item.price = new Rung(name + " doubtful", Double.parseDouble(above));
        added.add(
            item.coarse(joins && isMiddle(above, DOUBTS))
                .sized(weight + " doubtful " + above, pools));
      }
    }
    added.forEach(item -> item.settings.add("decoder=ct"));
  }

  /** The numbers of pools that fill these shares of the largest. */
  private NavigableSet<Integer> poolCounts(int weight, double... shares) {
    TreeSet<Integer> counts = new TreeSet<>();
    for (double share : shares) {
      int pools = Math.max(2 * weight, (int) Math.ceil(people * weight / (share * largest)));
      counts.add(weight == 2 ? pools + pools % 2 : pools);
    }
    return counts;
  }

  /** These need many short cycles, and so a budget that could pool everybody twice. */
  private void addSearches() {
    List<Integer> batches = budget.stream().map(tests -> Math.min(tests, SEARCH_BATCH)).toList();
    for (int size : IntStream.of(largest, ceiling(largest, 2)).distinct().toArray()) {
      if ((long) cycles * SEARCH_BATCH * size >= 2L * people) {
        String pools = size == largest ? "" : " up to " + size;
        List<String> limits =
            List.of("tests-per-cycle={by-cycle=" + batches + "}", "max-pool-size=" + size);
        add("g-mimax" + pools, "g-mimax").coarse(true).settings.addAll(limits);
        for (String price : RISK_PRICES) {
          Item item =
              add(
                  "priced-risk " + price + pools,
                  "g-mimax, g-mimax, {selector=g-risk, miss-cost=0.93, price=" + price + "}");
          item.price = new Rung("priced-risk" + pools, Double.parseDouble(price));
          item.coarse(isMiddle(price, RISK_PRICES)).settings.addAll(limits);
        }
      }
    }
  }

  private static boolean isMiddle(String price, List<String> prices) {
    return prices.indexOf(price) == prices.size() / 2;
  }

  private Item add(String name, String selectors) {
    Item item = new Item();
    item.settings.add("policy=" + name);
    item.settings.add("policies." + name + "=[" + selectors + "]");
    items.put(name, item);
    return item;
  }
}
