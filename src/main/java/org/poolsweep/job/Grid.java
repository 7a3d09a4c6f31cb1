package org.poolsweep.job;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.text.BadInputException;

/**
 * A job's entries, cell by cell: the file's, under the cell's own, under the overrides.
 *
 * @param common the entries outside the grid, and those of axes that an override gives
 * @param rivals how many of the cells come before those of the entrants
 */
record Grid(Map<String, Entry> common, List<Map<String, Entry>> cells, int rivals) {
  static final String KEY = "grid";
  static final String CELLS = "cells";

  private static final String DEFINE = "define";
  static final int MAX_CELLS = Job.MOST_SCENARIOS;

  /** One dimension of a cross product. Each level sets one key or several. */
  private record Axis(Entry entry, List<Map<String, Entry>> levels) {}

  static Grid read(
      @Nullable String location, List<String> sets, JobFiles files, Problems problems) {
    ConfigObject file = location == null ? ConfigFactory.empty().root() : files.job(location);
    List<Entry> overrides = overrides(sets, problems);
    ConfigObject root = Tracks.pick(file, take(Tracks.CHOICE, overrides, null));
    Map<String, Entry> blocks = new Entry("", root, Entry.GRID).fields();
    Entry grid = blocks.get(KEY);
    Entry entrants = take(Tracks.ENTRANTS, overrides, blocks.get(Tracks.ENTRANTS));
    ConfigObject settings = root.withoutKey(KEY).withoutKey(DEFINE).withoutKey(Tracks.ENTRANTS);
    Map<String, Entry> base = Layers.flatten(new Entry("", settings, Entry.FILE), problems);
    Map<String, Entry> pinned = new LinkedHashMap<>();
    List<Axis> setAxes = new ArrayList<>();
    for (Entry set : overrides) {
      if (set.key().equals(KEY)) {
        grid = set;
      } else if (set.key().startsWith(KEY + ".")) {
        addAxes(set.named(set.key().substring(KEY.length() + 1)), setAxes, problems);
      } else {
        pinned.putAll(Layers.flatten(set, problems));
      }
    }
    List<Map<String, Entry>> cells = new ArrayList<>();
    for (List<Axis> axes : products(grid, setAxes, problems)) {
      for (Map<String, Entry> cell : cross(axes, MAX_CELLS - cells.size(), problems)) {
        cells.add(overlay(List.of(base, cell, pinned)));
      }
    }
    int rivals = cells.size();
    if (entrants != null || file.containsKey(Tracks.KEY)) {
      for (Map<String, Entry> entrant :
          Tracks.entrants(entrants, overlay(List.of(base, pinned)), problems)) {
        for (Map<String, Entry> cell : cross(setAxes, MAX_CELLS - cells.size(), problems)) {
          cells.add(overlay(List.of(base, cell, entrant, pinned)));
        }
      }
    }
    Map<String, Entry> setByAxes = new HashMap<>();
    setAxes.forEach(axis -> axis.levels().forEach(setByAxes::putAll));
    return new Grid(overlay(List.of(base, setByAxes, pinned)), cells, rivals);
  }

  private static List<Entry> overrides(List<String> sets, Problems problems) {
    List<Entry> overrides = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      String argument = sets.get(i);
      int rank = Entry.OVERRIDE + i;
      problems.check(() -> overrides.add(JobFiles.override(argument, rank)));
    }
    return overrides;
  }

  /** Removes a key's overrides, and gives the last of them. */
  private static @Nullable Entry take(String key, List<Entry> overrides, @Nullable Entry fallback) {
    List<Entry> own = overrides.stream().filter(set -> set.key().equals(key)).toList();
    overrides.removeAll(own);
    return own.isEmpty() ? fallback : own.get(own.size() - 1);
  }

  /** A null takes back what a lower layer said. */
  private static Map<String, Entry> overlay(List<Map<String, Entry>> layers) {
    Map<String, Entry> all = new LinkedHashMap<>();
    layers.forEach(all::putAll);
    all.values().removeIf(Entry::isNull);
    return all;
  }

  private static List<List<Axis>> products(
      @Nullable Entry grid, List<Axis> setAxes, Problems problems) {
    if (grid == null || grid.isNull()) {
      return List.of(setAxes);
    }
    List<List<Axis>> products = new ArrayList<>();
    for (Entry product : grid.items().isEmpty() ? List.of(grid) : grid.items()) {
      List<Axis> axes = new ArrayList<>();
      if (product.isObject()) {
        addAxes(product.named(""), axes, problems);
      } else {
        problems.add(product.isNot("a block of axes such as { policy = [dorfman, random] }"));
      }
      axes.sort(Comparator.comparing(Axis::entry, Entry.ORDER));
      refuseOverlaps(axes, problems);
      setAxes.forEach(axis -> replaceOrAdd(axis, axes));
      products.add(axes);
    }
    return products;
  }

  private static void replaceOrAdd(Axis axis, List<Axis> axes) {
    int at = axes.stream().map(old -> old.entry().key()).toList().indexOf(axis.entry().key());
    if (at < 0) {
      axes.add(axis);
    } else {
      axes.set(at, axis);
    }
  }

  private static void addAxes(Entry entry, List<Axis> axes, Problems problems) {
    String key = entry.key();
    if (entry.isObject() && Layers.isBlock(key)) {
      entry.fields().values().forEach(field -> addAxes(field, axes, problems));
    } else if (!Layers.isBlock(key) && !Layers.isLeaf(key) && !key.equals(CELLS)) {
      problems.add(Layers.unknown(entry));
    } else if (entry.isList() && entry.items().isEmpty()) {
      problems.add(entry.refuse("an axis needs at least one value"));
    } else {
      List<Entry> items = entry.isList() ? entry.items() : List.of(entry);
      if (Range.is(entry)) {
        items =
            Objects.requireNonNullElse(
                problems.attempt(() -> Range.values(entry)),
                List.of(new Entry(key, ConfigValueFactory.fromAnyRef(null), entry.rank())));
      }
      replaceOrAdd(
          new Axis(entry, items.stream().map(item -> level(item, problems)).toList()), axes);
    }
  }

  static Map<String, Entry> level(Entry item, Problems problems) {
    boolean cell = item.key().equals(CELLS);
    if (cell && !item.isObject()) {
      problems.add(item.isNot("a block of settings such as { policy = random, cycles = 3 }"));
      return Map.of();
    }
    Map<String, Entry> level = Layers.flatten(cell ? item.named("") : item, problems);
    for (String key : JobHeader.KEYS) {
      Entry misplaced = level.remove(key);
      if (misplaced != null) {
        problems.add(misplaced.refuse("holds for the whole job, so it cannot be in the grid"));
      }
    }
    return level;
  }

  private static void refuseOverlaps(List<Axis> axes, Problems problems) {
    Map<String, String> axisOf = new HashMap<>();
    for (Axis axis : axes) {
      for (Map<String, Entry> level : axis.levels()) {
        level.forEach(
            (key, entry) -> {
              String first = axisOf.computeIfAbsent(key, k -> axis.entry().key());
              if (!first.equals(axis.entry().key())) {
                problems.add(
                    entry.refuse("is also set by the axis " + first + " of the same grid"));
              }
            });
      }
    }
  }

  /**
   * The first axis varies slowest. A grid that is too large gives its first cell, to be checked.
   */
  private static List<Map<String, Entry>> cross(List<Axis> axes, int room, Problems problems) {
    double size = axes.stream().mapToDouble(a -> a.levels().size()).reduce(1, (a, b) -> a * b);
    if (size > room) {
      if (room < 0) {
        return List.of();
      }
      String cause =
          String.format(
              Locale.ROOT,
              "this makes %,.0f cells, and a job can have %,d",
              size + MAX_CELLS - room,
              MAX_CELLS);
      problems.add(
          axes.isEmpty()
              ? new BadInputException(KEY + ": " + cause)
              : axes.get(0).entry().named(KEY).refuse(cause));
    }
    List<Map<String, Entry>> cells = List.of(Map.of());
    for (Axis axis : axes) {
      List<Map<String, Entry>> longer = new ArrayList<>();
      for (Map<String, Entry> cell : cells) {
        for (Map<String, Entry> level : size > room ? axis.levels().subList(0, 1) : axis.levels()) {
          Map<String, Entry> both = new LinkedHashMap<>(cell);
          level.forEach(
              (key, entry) -> both.merge(key, entry, (a, b) -> a.rank() > b.rank() ? a : b));
          longer.add(both);
        }
      }
      cells = longer;
    }
    return cells;
  }
}
