package org.poolsweep.input.pooling;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.model.Limits;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Collects who is in which pool, whatever the layout, and checks the names. */
final class DesignBuilder {
  /** What pads a short list: the usual codes for a missing value, a sign, or a word. */
  private static final Pattern FILLER =
      Pattern.compile(
          "-(1|9+)([.,]0+)?|[-.?_*\\u2013\\u2014]+|na|nan|(?i:<?(none|null|empty|blank|unused|missing)>?)|<NA>");

  private record Members(InputRow first, Set<String> samples) {}

  private final NameRegister poolNames = new NameRegister("pool");
  private final NameRegister sampleNames = new NameRegister("sample");
  private final List<Sample> samples = new ArrayList<>();
  private final Map<String, NamedPool> pools = new LinkedHashMap<>();
  private final Map<String, Members> open = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, List<String>> samplesListed = new HashMap<>();
  private final Map<String, List<String>> poolsListed = new HashMap<>();
  private int poolCount;

  /** Names a pool or a sample, which may never be given a partner. */
  void declare(DesignSide side, String name, InputRow row) {
    if (side == DesignSide.SAMPLE) {
      if (sampleNames.add(name, row)) {
        samples.add(new Sample(name, row.where()));
      }
    } else {
      poolCount += poolNames.add(name, row) ? 1 : 0;
      open.computeIfAbsent(name, unused -> new Members(row, new LinkedHashSet<>()));
    }
    if (samples.size() > Limits.PEOPLE || poolCount > Limits.POOLS) {
      throw row.problem(
          "the design is past the limit of %d samples and %d pools"
              .formatted(Limits.PEOPLE, Limits.POOLS));
    }
  }

  /** Joins {@code name}, which is on the given side, and {@code other}, which is on the other. */
  void join(DesignSide side, String name, String other, InputRow row) {
    declare(side, name, row);
    declare(side.other(), other, row);
    String pool = side == DesignSide.POOL ? name : other;
    String sample = side == DesignSide.POOL ? other : name;
    (side == DesignSide.POOL ? samplesListed : poolsListed)
        .computeIfAbsent(name, unused -> new ArrayList<>())
        .add(other);
    Members members = open.get(pool);
    if (members != null && !members.samples().add(sample)) {
      if (isZero(other) || FILLER.matcher(other).matches()) {
        throw row.problem(
            Names.quote(other) + " stands twice, like a filler; leave such cells empty");
      }
      throw row.problem(
          "sample %s is in pool %s twice; remove one, or rename the pool if it is a new one"
              .formatted(Names.quote(sample), Names.quote(pool)));
    }
  }

  void note(String note) {
    notes.add(note);
  }

  /**
   * Closes the pools of one table. A later table may repeat a pool, but not change it: that would
   * be two rounds that use one name.
   *
   * @param order the side that the table goes through in order
   */
  void endTable(DesignSide order) {
    endTable(order == DesignSide.SAMPLE ? Names.ORDER : Comparator.comparingInt(unused -> 0));
  }

  /** As above, with the table's pools in this order. */
  void endTable(Comparator<String> order) {
    List<String> names = new ArrayList<>(open.keySet());
    names.sort(order);
    for (String name : names) {
      Members members = Objects.requireNonNull(open.get(name));
      InputRow row = members.first();
      if (members.samples().isEmpty()) {
        throw row.problem("pool " + Names.quote(name) + " has no samples; remove it");
      }
      var pool =
          new NamedPool(name, members.samples().stream().sorted(Names.ORDER).toList(), row.where());
      NamedPool earlier = pools.putIfAbsent(name, pool);
      if (earlier != null && !earlier.samples().equals(pool.samples())) {
        throw row.problem(
            ("pool %s has other samples at %s; give a new pool a new name or, if it is one pool,"
                    + " remove the header in between")
                .formatted(Names.quote(name), earlier.where()));
      }
    }
    open.clear();
  }

  /** Refuses a name that looks like padding, unless another file has it too. */
  void checkNoFiller(Designs.Known known) {
    Set<String> listed = Names.keys(known.samples());
    List<String> names = samples.stream().map(Sample::name).toList();
    for (Sample sample : samples) {
      // Samples numbered from 0 are all there if they make up the population.
      if (!listed.contains(Names.key(sample.name()))
          && !(isZero(sample.name()) && names.size() == known.population())
          && isFiller(sample.name(), names, samplesListed.values())) {
        throw filler(sample.where(), sample.name(), "sample, rename it or put it in a sample list");
      }
    }
    Set<String> tested = Names.keys(known.testedPools());
    for (NamedPool pool : pools.values()) {
      if (!poolsListed.isEmpty()
          && !tested.contains(Names.key(pool.name()))
          && isFiller(pool.name(), pools.keySet(), poolsListed.values())) {
        throw filler(pool.where(), pool.name(), "pool, rename it");
      }
    }
  }

  /**
   * A code is a name among other negative numbers. So is 0 among small numbers, unless it only ever
   * ends the longest lists, as padding does.
   */
  private static boolean isFiller(
      String name, Collection<String> names, Collection<List<String>> lists) {
    if (!isZero(name)) {
      Stream<String> negatives =
          names.stream().map(DesignBuilder::signed).filter(n -> n.matches("-\\d+"));
      return FILLER.matcher(signed(name)).matches()
          && (!Names.hasDigit(name) || negatives.allMatch(FILLER.asMatchPredicate()));
    }
    int last = lists.stream().mapToInt(List::size).max().orElse(0) - 1;
    Set<Integer> places =
        lists.stream().map(list -> list.indexOf(name)).filter(i -> i >= 0).collect(toSet());
    return (last > 0 && places.equals(Set.of(last)))
        || (names.size() > 1
            && names.stream().noneMatch(n -> Names.key(n).matches("-?[1-9]\\d{0,3}")));
  }

  /** A name, with a negative number as -9 however a spreadsheet or a document wrote it. */
  private static String signed(String name) {
    return name.replaceFirst("^(?:[\\u2212\\u2013](\\d+)|\\((\\d+)\\)|(\\d+)-)$", "-$1$2$3");
  }

  private static boolean isZero(String name) {
    return Names.key(name).equals("0");
  }

  private static BadInputException filler(String where, String name, String remedy) {
    return new BadInputException(
        "%s: %s looks like a filler; leave such cells empty or, if it is a %s"
            .formatted(where, Names.quote(name), remedy));
  }

  Design build(String origin) {
    samples.sort(Comparator.comparing(Sample::name, Names.ORDER));
    return new Design(List.copyOf(pools.values()), samples, origin, notes);
  }
}
