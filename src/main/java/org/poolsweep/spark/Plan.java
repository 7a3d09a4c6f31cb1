package org.poolsweep.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.poolsweep.store.runs.Slice;

/**
 * Cuts runs into tasks by estimated cost. Spark hands tasks to free cores in order, so the order
 * and the sizes are the whole schedule.
 *
 * <p><b>Order.</b> Runs go in waves, each taking the same share of every scenario's run numbers. A
 * sweep that stops early then has a like share of each, on the same patients. Within a wave the
 * costliest runs come first, so a sweep ends on its finest grains.
 *
 * <p><b>Sizes.</b> This is guided self-scheduling: a task takes a fixed small share of the work
 * that remains, up to a cap. A task that overruns its estimate threefold still ends before the
 * other cores run dry, and the last tasks are too short for their imbalance to matter. The first
 * tasks are short too, so that progress shows early.
 */
final class Plan {
  /** Long enough that scheduling and one file per task cost well under 1%. */
  static final double LONGEST_SECONDS = 20;

  static final double SHORTEST_SECONDS = 0.25;

  /** The driver holds every task, and each leaves a file. Longer tasks commit as they go. */
  static final int MOST_TASKS = 50_000;

  /** The tasks of full length in a long sweep. The rest are for its short first and last ones. */
  private static final int MOST_LONG_TASKS = 40_000;

  private static final int MOST_WAVES = 50;

  /** The driver holds every slice of every wave, and so do the footers of the files. */
  private static final int MOST_SLICES = 400_000;

  private static final int TASKS_AHEAD_PER_CORE = 4;

  private final int cores;
  private final double total;
  private final double shortest;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Slice> open = new ArrayList<>();
  private double openSeconds;
  private double plannedSeconds;

  private Plan(int cores, double total, double shortest) {
    this.shortest = shortest;
    this.cores = cores;
    this.total = total;
  }

  /**
   * Plans disjoint slices.
   *
   * @param cost the estimated seconds of one run of a slice, above 0
   * @param scenarios how many the slices stand for
   */
  static List<Task> of(
      List<Slice> missing, ToDoubleFunction<String> cost, int scenarios, int cores) {
    Map<String, Integer> highest = new HashMap<>();
    missing.forEach(slice -> highest.merge(slice.scenario(), slice.last(), Math::max));
    List<Slice> costliestFirst = new ArrayList<>(missing);
    costliestFirst.sort(Comparator.comparingDouble(slice -> -cost.applyAsDouble(slice.scenario())));
    double total =
        missing.stream().mapToDouble(s -> s.size() * cost.applyAsDouble(s.scenario())).sum();
    int waves =
        (int)
            Math.min(
                Math.max(1, Math.min(MOST_WAVES, MOST_SLICES / scenarios)),
                Math.ceil(total / (cores * LONGEST_SECONDS / 4)));

    // On very many cores the short tasks alone would be too many, so they grow until all fit.
    for (double shortest = SHORTEST_SECONDS; ; shortest *= 1.5) {
      Plan plan = new Plan(cores, total, shortest);
      for (int wave = 0; wave < waves && plan.tasks.size() <= MOST_TASKS; wave++) {
        for (Slice slice : costliestFirst) {
          long runs = highest.getOrDefault(slice.scenario(), 0);
          plan.add(
              slice.scenario(),
              (int) Math.max(slice.first(), runs * wave / waves + 1),
              (int) Math.min(slice.last(), runs * (wave + 1) / waves),
              cost.applyAsDouble(slice.scenario()));
        }
      }
      plan.closeTask();
      if (plan.tasks.size() <= MOST_TASKS) {
        return plan.tasks;
      }
    }
  }

  private void add(String scenario, int first, int last, double cost) {
    int next = first;
    while (next <= last && tasks.size() <= MOST_TASKS) {
      int fitting = (int) Math.min(last - next + 1, (budget() - openSeconds) / cost);
      if (fitting <= 0 && !open.isEmpty()) {
        closeTask();
      } else {
        int runs = Math.max(1, fitting);
        open.add(new Slice(scenario, next, next + runs - 1));
        openSeconds += runs * cost;
        next += runs;
      }
    }
  }

  private double budget() {
    double rising = 1 + plannedSeconds / cores;
    double falling = (total - plannedSeconds) / (TASKS_AHEAD_PER_CORE * cores);
    double cap = Math.max(LONGEST_SECONDS, total / MOST_LONG_TASKS);
    return Math.max(shortest, Math.min(cap, Math.min(rising, falling)));
  }

  private void closeTask() {
    if (!open.isEmpty()) {
      tasks.add(new Task(List.copyOf(open), openSeconds));
      plannedSeconds += openSeconds;
      open.clear();
      openSeconds = 0;
    }
  }
}
