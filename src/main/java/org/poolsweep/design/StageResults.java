package org.poolsweep.design;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;

/**
 * The pools of a policy's selectors so far, stage by stage, matched with their results. Each person
 * stands or falls by the latest stage that pooled them.
 */
final class StageResults {
  /** A pool of some stage. Its result is null until it is in. */
  record Test(Pool pool, int stage, @Nullable Boolean positive) {}

  private final Map<Pool, Deque<Boolean>> unclaimed = new HashMap<>();
  private final List<Test> tests = new ArrayList<>();
  private final int[] latest;
  private final Situation situation;
  private int count;

  StageResults(Situation situation) {
    this.situation = situation;
    latest = new int[situation.population()];
    for (TestResult result : situation.results()) {
      unclaimed.computeIfAbsent(result.pool(), pool -> new ArrayDeque<>()).add(result.positive());
    }
  }

  /** A pool that is asked for twice takes its results in order. */
  void add(Collection<Pool> stage) {
    count++;
    for (Pool pool : stage) {
      Deque<Boolean> results = unclaimed.get(pool);
      add(new Test(pool, count, results == null ? null : results.poll()));
    }
  }

  private void add(Test test) {
    tests.add(test);
    Arrays.stream(test.pool().members()).forEach(person -> latest[person] = test.stage());
  }

  /** What the last stage had to go by. */
  StageResults withoutLastStage() {
    StageResults before = new StageResults(situation);
    before.count = count - 1;
    tests.stream().filter(test -> test.stage() < count).forEachOrdered(before::add);
    return before;
  }

  /** The positive tests with members whom no later stage has pooled. */
  List<Test> positives() {
    return tests.stream()
        .filter(test -> Boolean.TRUE.equals(test.positive()) && standing(test).length > 0)
        .toList();
  }

  /** Those members of one of the {@link #positives}, in a design's places. */
  Seats seats(Test test, FixedDesign design) {
    return new Seats(standing(test), situation.assumed().prior(), design);
  }

  int[] standing(Test test) {
    return Arrays.stream(test.pool().members()).filter(person -> stands(test, person)).toArray();
  }

  List<Test> tests() {
    return tests;
  }

  Situation situation() {
    return situation;
  }

  /** Every pool with its latest result, which is null until it is in. */
  Map<Pool, @Nullable Boolean> asked() {
    Map<Pool, @Nullable Boolean> asked = new HashMap<>();
    tests.forEach(test -> asked.put(test.pool(), test.positive()));
    return asked;
  }

  int population() {
    return latest.length;
  }

  /** Whether all results are in. */
  boolean complete() {
    return tests.stream().allMatch(test -> test.positive() != null);
  }

  /** Whether no later stage has pooled this member of the test. */
  boolean stands(Test test, int person) {
    return latest[person] == test.stage();
  }

  /** The pools that a later stage has followed up. */
  Set<Pool> superseded() {
    return tests.stream()
        .filter(test -> standing(test).length < test.pool().size())
        .map(Test::pool)
        .collect(Collectors.toSet());
  }

  /**
   * The pools before the first that lies within an earlier one. Where nothing else says how long a
   * stage was, that is where its follow-up begins.
   */
  static List<Pool> firstRound(List<Pool> pools) {
    Map<Integer, List<Pool>> poolsOf = new HashMap<>();
    for (int i = 0; i < pools.size(); i++) {
      Pool pool = pools.get(i);
      if (poolsOf.getOrDefault(pool.member(0), List.of()).stream()
          .anyMatch(earlier -> Arrays.stream(pool.members()).allMatch(earlier::contains))) {
        return pools.subList(0, i);
      }
      for (int person : pool.members()) {
        poolsOf.computeIfAbsent(person, key -> new ArrayList<>()).add(pool);
      }
    }
    return pools;
  }
}
