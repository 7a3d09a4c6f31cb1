package org.poolsweep.design;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;

/**
 * A list of selectors: the i-th call uses the i-th selector, and the last one repeats. A selector
 * that follows up earlier pools keeps its turn until the stage before is complete, and {@link
 * Selectors#split} and {@link Selectors#retest} do not repeat; {@link PolicyRun} keeps track of
 * that.
 */
public record Policy(List<Selector> selectors) {
  /** The cost of a search does not depend on it. */
  private static final Assay ANY_ASSAY = Assay.of(1, 1);

  public Policy {
    selectors = List.copyOf(selectors);
    if (selectors.isEmpty()) {
      throw new IllegalArgumentException("a policy needs at least one selector");
    }
  }

  public static Policy of(Selector... selectors) {
    return new Policy(List.of(selectors));
  }

  /** The pools of this call, counted from 0, checked against the population and the size limit. */
  public List<Pool> select(int call, Situation situation) {
    List<Pool> pools = selector(call).select(situation);
    for (Pool pool : pools) {
      if (pool.size() > situation.maxPoolSize()
          || pool.member(pool.size() - 1) >= situation.population()) {
        throw new IllegalArgumentException(
            "a selector chose the pool "
                + pool
                + ", but pools hold at most "
                + situation.maxPoolSize()
                + " of the people 0.."
                + (situation.population() - 1));
      }
    }
    return pools;
  }

  /** As {@link #resume(Situation, List)}, with equally many tests in every cycle. */
  public List<Pool> resume(Situation situation, int testsPerCycle) {
    return resume(situation, List.of(testsPerCycle));
  }

  /**
   * The next pools of a campaign known only by its pools and results.
   *
   * @param testsByCycle the tests of each cycle; the last entry repeats
   */
  public List<Pool> resume(Situation situation, List<Integer> testsByCycle) {
    return new PolicyRun(this).resume(situation, testsByCycle);
  }

  /**
   * The rest of the policy, for a campaign whose own first round takes the first selector's place.
   *
   * @param pools all of the campaign's pools, in order
   */
  public Policy afterOwnRound(List<Pool> pools) {
    List<Selector> rest = new ArrayList<>(selectors.subList(1, selectors.size()));
    if (waiting(1) != null) {
      rest.add(0, Selectors.fixed(StageResults.firstRound(pools.stream().distinct().toList())));
    }
    return new Policy(rest);
  }

  /** Whether any selector needs the particle cloud. */
  public boolean searches() {
    return selectors.stream().anyMatch(selector -> Traits.of(selector).searchEffort() > 0);
  }

  /** Roughly the share of cycles in which LBP does not settle. The second selector decides that. */
  public double unsettledShare() {
    return Traits.of(selector(1)).loops() == Traits.Loops.CROSSING ? 0.2 : 0;
  }

  /** Roughly the core-seconds that this call's search takes; 0 if it does not search. */
  public double searchSeconds(int call, Prior prior, int particles, int tests, int maxPoolSize) {
    int people = prior.population();
    return Traits.of(selector(call))
        .seconds(
            new Traits.Workload(
                people,
                prior.meanRisk(),
                ANY_ASSAY,
                particles,
                tests,
                Math.min(people, maxPoolSize)));
  }

  /** Roughly the most memory that a search's tables take. */
  public long searchBytes(int population, int particles, int tests) {
    var work = new Traits.Workload(population, 0, ANY_ASSAY, particles, tests, population);
    return (long)
        selectors.stream()
            .map(Traits::of)
            .filter(traits -> traits.searchEffort() > 0)
            .mapToDouble(traits -> traits.bytes(work))
            .max()
            .orElse(0);
  }

  /** The selector of this call, if it is one that keeps its turn. */
  @Nullable FollowUp waiting(int call) {
    return selector(call) instanceof FollowUp followUp
            && (call < selectors.size() - 1 || followUp.turn() == Traits.Turn.FOLLOWS_ONCE)
        ? followUp
        : null;
  }

  Selector selector(int call) {
    return selectors.get(Math.min(call, selectors.size() - 1));
  }
}
