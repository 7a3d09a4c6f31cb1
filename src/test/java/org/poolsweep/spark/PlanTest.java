package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

class PlanTest {
  private static final Map<String, Double> COSTS =
      Map.of("dorfman", 1e-4, "random", 0.01, "g-mimax", 0.07, "g-aucmax", 0.3);

  @Test
  void everyMissingRunIsPlannedOnce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Slice> missing = new ArrayList<>();
      Map<String, Double> costs = new HashMap<>();
      for (int scenario = random.nextInt(8); scenario >= 0; scenario--) {
        costs.put("s" + scenario, Math.pow(10, -4 + 6 * random.nextDouble()));
        for (int first = 1 + random.nextInt(3); first < 500; first += 200) {
          missing.add(new Slice("s" + scenario, first, first + random.nextInt(190)));
        }
      }
      List<Slice> planned = slices(Plan.of(missing, costs::get, 4, 1 + random.nextInt(50)));

      assertThat(RunSet.of(planned).slices()).isEqualTo(RunSet.of(missing).slices());
      assertThat(planned.stream().mapToLong(Slice::size).sum())
          .isEqualTo(RunSet.of(missing).size());
    }
  }

  /** Plays Spark's scheduler, at 30 ms a task, with each estimate off by up to 3 either way. */
  @ParameterizedTest
  @CsvSource({"2, 1000, 0.95", "16, 8000, 0.95", "1000, 500000, 0.9"})
  void coresStayBusyDespiteBadEstimates(int cores, int runs, double busy) {
    List<Task> tasks = Plan.of(everyScenario(runs), COSTS::get, 4, cores);
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      Map<String, Double> truth = new HashMap<>();
      COSTS.keySet().stream()
          .sorted()
          .forEach(id -> truth.put(id, COSTS.get(id) * Math.pow(3, random.nextInt(3) - 1)));
      PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
      double work = 0;
      for (Task task : tasks) {
        double seconds =
            task.slices().stream().mapToDouble(s -> s.size() * truth.get(s.scenario())).sum();
        free.add(free.remove() + seconds + 0.03);
        work += seconds;
      }
      assertThat(work / cores / Collections.max(free)).isGreaterThan(busy);
    }
  }

  @Test
  void anEarlyStopLeavesALikeShareOfEveryScenario() {
    List<Task> tasks = Plan.of(everyScenario(10_000), COSTS::get, 4, 2);
    RunSet half = RunSet.of(slices(tasks.subList(0, tasks.size() / 2)));

    assertThat(half.slices())
        .hasSize(COSTS.size())
        .allMatch(slice -> slice.first() == 1 && slice.last() > 4_500 && slice.last() < 6_000);
  }

  @ParameterizedTest
  @CsvSource({"10000000, 100", "5000000, 20000", "1000000, 100000"})
  void aHugeSweepHasABoundedNumberOfTasksOnAnyCores(int runs, int cores) {
    List<Task> tasks = Plan.of(everyScenario(runs), COSTS::get, 4, cores);

    assertThat(tasks.size()).isBetween(Plan.MOST_TASKS / 2, Plan.MOST_TASKS);
    assertThat(RunSet.of(slices(tasks)).slices()).isEqualTo(everyScenario(runs));
  }

  private static List<Slice> everyScenario(int runs) {
    return COSTS.keySet().stream().sorted().map(id -> new Slice(id, 1, runs)).toList();
  }

  private static List<Slice> slices(List<Task> tasks) {
    return tasks.stream().flatMap(task -> task.slices().stream()).toList();
  }
}
