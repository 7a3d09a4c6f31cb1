package org.poolsweep.race;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.job.catalogue.Prospect;
import org.poolsweep.job.catalogue.Prospect.Rung;

/** Which of a race's candidates differ in only one size, or only in a price. */
final class Ladders {
  private record Placed(Runner runner, Rung rung) {}

  private final Collection<List<Runner>> sizes;
  final List<PriceLadder> prices;

  Ladders(List<Runner> runners, Goal goal) {
    sizes = group(runners, prospect -> prospect.sizes().stream(), 1);
    int direction = goal.minimise() == Goal.Objective.TESTS ? 1 : -1;
    prices =
        group(runners, prospect -> Stream.ofNullable(prospect.price()), direction).stream()
            .map(PriceLadder::new)
            .toList();
  }

  /**
   * Those one size up and one size down from it, but for any whose price is being tuned already.
   */
  List<Runner> untriedNeighbours(Runner runner) {
    List<Runner> near = new ArrayList<>();
    for (List<Runner> ladder : sizes) {
      int at = ladder.indexOf(runner);
      if (at >= 0) {
        near.addAll(ladder.subList(Math.max(0, at - 1), Math.min(ladder.size(), at + 2)));
      }
    }
    near.removeIf(Runner::hasEntered);
    prices.stream()
        .map(PriceLadder::rungs)
        .filter(rungs -> rungs.stream().anyMatch(Runner::hasEntered))
        .forEach(near::removeAll);
    return near;
  }

  private static Collection<List<Runner>> group(
      List<Runner> runners, Function<Prospect, Stream<Rung>> rungs, int direction) {
    Map<String, List<Runner>> ladders = new LinkedHashMap<>();
    runners.stream()
        .flatMap(r -> rungs.apply(r.candidate.prospect()).map(rung -> new Placed(r, rung)))
        .sorted(Comparator.comparingDouble(placed -> direction * placed.rung.value()))
        .forEachOrdered(
            placed ->
                ladders
                    .computeIfAbsent(placed.rung.ladder(), name -> new ArrayList<>())
                    .add(placed.runner));
    return ladders.values();
  }
}
