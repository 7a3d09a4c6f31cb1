package org.poolsweep.simulation;

import java.util.List;
import org.poolsweep.design.Situation;
import org.poolsweep.inference.Belief;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/** The next step of a real campaign. */
public final class Suggestion {
  private Suggestion() {}

  /**
   * Up to {@code tests} pools to test next; none if the policy has nothing to add or is sure.
   *
   * @param soFar the results, in the order tested
   * @param pending pools that are chosen already and await their results
   */
  public static List<Pool> next(
      Protocol protocol, List<TestResult> soFar, List<Pool> pending, int tests, long seed) {
    // Each round needs a stream of its own, or Random would repeat its pools.
    int round = soFar.size() + pending.size();
    Belief belief =
        new Belief(
            protocol.assumed(), protocol.smc(), Rng.of(seed, round, Streams.SAMPLER).nextLong());
    belief.observe(soFar);
    Situation situation =
        new Situation(
            belief,
            protocol.rule(),
            pending,
            tests,
            protocol.maxPoolSize(),
            Rng.of(seed, round, Streams.SELECTORS));
    return protocol.stop().holds(situation)
        ? List.of()
        : protocol.policy().resume(situation, protocol.testsByCycle());
  }
}
