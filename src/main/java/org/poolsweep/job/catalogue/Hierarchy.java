package org.poolsweep.job.catalogue;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.poolsweep.design.fixed.UnevenPartition;
import org.poolsweep.job.catalogue.Prospect.Rung;

/**
 * Nested pools that end in individual tests. With one level it is Dorfman's procedure.
 *
 * @param byRisk whether each level is cut as by {@code sizes}, and not as by {@code pool-size}
 * @param levels the value of that option, from the top down
 */
record Hierarchy(int people, boolean byRisk, List<List<Integer>> levels) {
  /** This many consecutive pools of one size. */
  record Parts(int size, int count) {}

  /**
   * Even cuts, each stated by its largest pool, so that one protocol has one name. A size that cuts
   * nothing is left out.
   */
  static Hierarchy even(int people, int... sizes) {
    Hierarchy hierarchy = new Hierarchy(people, false, List.of());
    for (int size : sizes) {
      SortedSet<Integer> above = hierarchy.lowestSizes();
      if (hierarchy.levels.isEmpty() || size < above.last()) {
        hierarchy = hierarchy.then(largestPart(above, size));
      }
    }
    return hierarchy;
  }

  /** All even hierarchies with one more level, of pools of 2 up to this size. */
  List<Hierarchy> deeper(int largest) {
    SortedSet<Integer> above = lowestSizes();
    return IntStream.rangeClosed(2, Math.min(largest, above.last() - (levels.isEmpty() ? 0 : 1)))
        .filter(size -> largestPart(above, size) == size)
        .mapToObj(this::then)
        .toList();
  }

  private Hierarchy then(int size) {
    List<List<Integer>> more = new ArrayList<>(levels);
    more.add(List.of(size));
    return new Hierarchy(people, false, more);
  }

  private static int largestPart(SortedSet<Integer> pools, int size) {
    int largest = 0;
    for (int pool : pools) {
      largest = Math.max(largest, ceiling(pool, ceiling(pool, size)));
    }
    return largest;
  }

  private SortedSet<Integer> lowestSizes() {
    SortedSet<Integer> sizes = new TreeSet<>(List.of(people));
    for (int level = 0; level < levels.size(); level++) {
      SortedSet<Integer> next = new TreeSet<>();
      for (int size : sizes) {
        cut(level, size).forEach(parts -> next.add(parts.size()));
      }
      sizes = next;
    }
    return sizes;
  }

  /** What a level makes of a pool of this size, in order. */
  List<Parts> cut(int level, int size) {
    List<Integer> sizes = levels.get(level);
    if (byRisk) {
      return new UnevenPartition(sizes).cut(size).stream().map(part -> new Parts(part, 1)).toList();
    }
    List<Parts> parts = new ArrayList<>();
    int count = ceiling(size, sizes.get(0));
    if (size % count > 0) {
      parts.add(new Parts(size / count + 1, size % count));
    }
    parts.add(new Parts(size / count, count - size % count));
    return parts;
  }

  int topPools() {
    return cut(0, people).stream().mapToInt(Parts::count).sum();
  }

  /** One that is cut by risk is named by its numbers of pools, since its sizes are too many. */
  String name() {
    String kind = levels.size() == 1 ? "dorfman " : "hierarchical ";
    if (!byRisk) {
      return kind + sizesWithout(-1) + (levels.size() == 1 ? "" : "-1");
    }
    String top = kind + "by risk in " + topPools();
    if (levels.size() == 1) {
      return top;
    }
    List<Integer> middle = levels.get(1);
    return top + (middle.size() == 1 ? " then up to " + middle.get(0) : " then " + middle.size());
  }

  private String sizesWithout(int level) {
    return IntStream.range(0, levels.size())
        .mapToObj(i -> i == level ? "any" : levels.get(i).get(0).toString())
        .collect(joining("-"));
  }

  List<Rung> rungs() {
    return IntStream.range(0, byRisk ? 0 : levels.size())
        .mapToObj(i -> new Rung("hierarchy " + sizesWithout(i), levels.get(i).get(0)))
        .toList();
  }

  String selectors() {
    return IntStream.range(0, levels.size())
        .mapToObj(
            i ->
                "{selector=%s, %s}, "
                    .formatted(
                        i == 0 ? "dorfman" : "split",
                        byRisk ? "sizes=" + levels.get(i) : "pool-size=" + levels.get(i).get(0)))
        .collect(joining("", "", "split"));
  }

  static int ceiling(int total, int part) {
    return (total + part - 1) / part;
  }
}
