package org.poolsweep.store.runs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** A growing set of runs, held as disjoint ranges so that its size does not depend on theirs. */
public final class RunSet {
  /** By scenario, the last run of each range by its first. Ranges never touch. */
  private final Map<String, NavigableMap<Integer, Integer>> ranges = new TreeMap<>();

  /** The union of some slices. */
  public static RunSet of(Collection<Slice> slices) {
    RunSet set = new RunSet();
    slices.forEach(set::add);
    return set;
  }

  /** Adds runs, which may be present already. */
  public void add(Slice slice) {
    NavigableMap<Integer, Integer> known =
        ranges.computeIfAbsent(slice.scenario(), id -> new TreeMap<>());
    int first = slice.first();
    int last = slice.last();
    Map.Entry<Integer, Integer> before = known.floorEntry(first);
    if (before != null && before.getValue() >= first - 1) {
      first = before.getKey();
    }
    Map<Integer, Integer> absorbed = known.subMap(first, true, last + 1, true);
    for (int end : absorbed.values()) {
      last = Math.max(last, end);
    }
    absorbed.clear();
    known.put(first, last);
  }

  /** The parts of a slice that are not in this set, in order. */
  public List<Slice> missing(Slice wanted) {
    NavigableMap<Integer, Integer> known =
        ranges.getOrDefault(wanted.scenario(), Collections.emptyNavigableMap());
    List<Slice> gaps = new ArrayList<>();
    Map.Entry<Integer, Integer> before = known.floorEntry(wanted.first());
    int next = Math.max(wanted.first(), before == null ? 0 : before.getValue() + 1);
    for (var range : known.subMap(wanted.first(), false, wanted.last(), true).entrySet()) {
      gaps.add(new Slice(wanted.scenario(), next, range.getKey() - 1));
      next = range.getValue() + 1;
    }
    if (next <= wanted.last()) {
      gaps.add(new Slice(wanted.scenario(), next, wanted.last()));
    }
    return gaps;
  }

  /** The same for several slices. */
  public List<Slice> missing(Collection<Slice> wanted) {
    return wanted.stream().flatMap(slice -> missing(slice).stream()).toList();
  }

  /** The parts of some slices that are in this set. */
  public RunSet among(Collection<Slice> wanted) {
    return of(of(missing(wanted)).missing(wanted));
  }

  /** How many runs of a slice are in this set. */
  public int count(Slice wanted) {
    return wanted.size() - missing(wanted).stream().mapToInt(Slice::size).sum();
  }

  /** Whether one run is in this set. */
  public boolean contains(String scenario, int run) {
    var range = ranges.getOrDefault(scenario, Collections.emptyNavigableMap()).floorEntry(run);
    return range != null && run <= range.getValue();
  }

  /** The ids of the scenarios that have runs here, in order. */
  public Set<String> scenarios() {
    return Collections.unmodifiableSet(ranges.keySet());
  }

  /** The number of runs. */
  public long size() {
    return slices().stream().mapToLong(Slice::size).sum();
  }

  /** One scenario's runs as the fewest slices, in order. */
  public List<Slice> of(String scenario) {
    List<Slice> slices = new ArrayList<>();
    ranges
        .getOrDefault(scenario, Collections.emptyNavigableMap())
        .forEach((first, last) -> slices.add(new Slice(scenario, first, last)));
    return slices;
  }

  /** The runs as the fewest slices, by scenario and number. */
  public List<Slice> slices() {
    return ranges.keySet().stream().flatMap(id -> of(id).stream()).toList();
  }
}
