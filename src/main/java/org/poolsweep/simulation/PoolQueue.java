package org.poolsweep.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.poolsweep.model.Budget;

/**
 * The queue of the paper's Algorithm 2. In each cycle the policy is asked only if fewer pools wait
 * than the cycle has tests, and then the first pools are tested.
 *
 * @param <T> a pool, or what stands for one in a check that plays no run
 */
public final class PoolQueue<T> {
  private final Budget budget;
  private final List<T> waiting = new ArrayList<>();
  private int cycle;

  public PoolQueue(Budget budget) {
    this.budget = budget;
  }

  /** How many more pools would fill the coming cycle. */
  public int wanted() {
    return budget.testsIn(cycle) - waiting.size();
  }

  public List<T> waiting() {
    return Collections.unmodifiableList(waiting);
  }

  /** Plays one cycle, and returns the pools that it tests. */
  public List<T> next(Supplier<List<T>> policy) {
    if (wanted() > 0) {
      waiting.addAll(policy.get());
    }
    List<T> first = waiting.subList(0, Math.min(waiting.size(), budget.testsIn(cycle++)));
    List<T> tested = List.copyOf(first);
    first.clear();
    return tested;
  }

  public PoolQueue<T> copy() {
    PoolQueue<T> copy = new PoolQueue<>(budget);
    copy.waiting.addAll(waiting);
    copy.cycle = cycle;
    return copy;
  }
}
