package org.poolsweep.study.overview;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.Results;
import org.poolsweep.study.Words;

/**
 * The best method over the two settings that matter most, with a third as panels. A tile that
 * stands for several cells goes to the least mean regret.
 *
 * @param sides across, down and by panel; one that the grid lacks has one level without a name
 * @param note what was done with the settings and levels that have no room
 */
public record WinnerMap(List<Side> sides, List<Tile> tiles, String note) {
  /** By side, the most levels that can be read. */
  private static final List<Integer> ROOM = List.of(30, 15, 6);

  public record Side(String name, List<String> levels) {}

  /**
   * One place of the map.
   *
   * @param winners indices of methods: the best, and then those that tie with it
   */
  public record Tile(int column, int row, int panel, List<Integer> winners) {}

  /** The factors come in the order of how much they matter. */
  static WinnerMap of(List<Factor> ranked, List<Entrant> methods) {
    List<Factor> shown = new ArrayList<>(ranked.subList(0, Math.min(ROOM.size(), ranked.size())));
    if (shown.size() > 1 && shown.get(1).levels().size() > shown.get(0).levels().size()) {
      Collections.swap(shown, 0, 1);
    }
    List<Side> sides = new ArrayList<>(Collections.nCopies(ROOM.size(), new Side("", List.of(""))));
    List<String> averaged = new ArrayList<>();
    int[] widths = new int[ROOM.size()];
    for (int s = 0; s < shown.size(); s++) {
      Factor factor = shown.get(s);
      int levels = factor.levels().size();
      int width = (levels - 1) / ROOM.get(s) + 1;
      widths[s] = width;
      sides.set(
          s,
          new Side(
              factor.name(),
              IntStream.iterate(0, i -> i < levels, i -> i + width)
                  .mapToObj(i -> factor.label(i, Math.min(levels, i + width) - 1))
                  .toList()));
      if (width > 1) {
        averaged.add("neighbouring values of " + factor.name());
      }
    }
    ranked.stream()
        .skip(ROOM.size())
        .forEach(factor -> averaged.add("all values of " + factor.name()));

    Map<List<Integer>, Map<Integer, Mean>> places = new LinkedHashMap<>();
    for (int m = 0; m < methods.size(); m++) {
      for (Entrant.Score score : methods.get(m).scores()) {
        List<Integer> place =
            IntStream.range(0, ROOM.size())
                .mapToObj(s -> s < shown.size() ? shown.get(s).of()[score.index()] / widths[s] : 0)
                .toList();
        places
            .computeIfAbsent(place, key -> new TreeMap<>())
            .computeIfAbsent(m, key -> new Mean())
            .add(score.regret());
      }
    }
    List<Tile> tiles = new ArrayList<>();
    places.forEach(
        (place, regrets) ->
            tiles.add(new Tile(place.get(0), place.get(1), place.get(2), winners(regrets))));
    return new WinnerMap(
        sides,
        tiles,
        averaged.isEmpty()
            ? ""
            : "Each tile averages the regret over " + Words.list(averaged) + ".");
  }

  /** For one cell, these are the table's verdicts: its best has no regret and no error. */
  private static List<Integer> winners(Map<Integer, Mean> regrets) {
    List<Map.Entry<Integer, Estimate>> rising =
        regrets.entrySet().stream()
            .map(e -> Map.entry(e.getKey(), e.getValue().estimate()))
            .sorted(comparingDouble(e -> e.getValue().mean()))
            .toList();
    Estimate best = rising.get(0).getValue();
    return rising.stream()
        .filter(
            e ->
                !Results.isBehind(
                    new Estimate(e.getValue().mean() - best.mean(), e.getValue().se() + best.se())))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The methods that are best or tied somewhere. */
  public SortedSet<Integer> winners() {
    return tiles.stream()
        .flatMap(tile -> tile.winners.stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** What stands for a method in the map: A for the least mean regret, and so on to Z. */
  public static String letter(int method) {
    return method < 26 ? Character.toString('A' + method) : "*";
  }
}
