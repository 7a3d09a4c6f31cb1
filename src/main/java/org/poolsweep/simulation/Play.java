package org.poolsweep.simulation;

import java.util.List;
import org.poolsweep.design.PolicyRun;
import org.poolsweep.design.Situation;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Recall;
import org.poolsweep.model.Budget;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * One run as the lab lives it, a cycle at a time: {@link #nextPools}, and then {@link #record} with
 * their results. It never sees the truth, so what it does follows from the protocol, the seed, the
 * run's number and the results so far. Not thread-safe.
 */
public final class Play {
  private final Protocol protocol;
  private final Belief belief;
  private final PolicyRun policy;
  private final PoolQueue<Pool> queue;
  private final Rng choices;

  public Play(Protocol protocol, long seed, long runNumber) {
    this.protocol = protocol;
    belief =
        new Belief(
            protocol.assumed(),
            protocol.smc(),
            Rng.of(seed, runNumber, Streams.SAMPLER).nextLong());
    policy = new PolicyRun(protocol.policy());
    queue = new PoolQueue<>(new Budget(protocol.testsByCycle()));
    choices = Rng.of(seed, runNumber, Streams.SELECTORS);
  }

  private Play(Play original) {
    protocol = original.protocol;
    belief = original.belief.copy();
    policy = original.policy.copy();
    queue = original.queue.copy();
    choices = original.choices.copy();
  }

  /** From now on it shares slow answers with other protocols. */
  void use(Recall recall) {
    recall.serve(belief);
  }

  /** The pools of the coming cycle; none if the policy has nothing to ask, or has stopped. */
  public List<Pool> nextPools() {
    Situation situation =
        new Situation(
            belief,
            protocol.rule(),
            queue.waiting(),
            queue.wanted(),
            protocol.maxPoolSize(),
            choices);
    // With no new results the marginal stays, so a stop rule that holds once holds to the end.
    return protocol.stop().holds(situation) ? List.of() : queue.next(() -> policy.next(situation));
  }

  /** Ends the cycle with the results of its pools, and decodes. */
  public Cycle record(List<TestResult> results) {
    belief.observe(results);
    return new Cycle(results, belief.results().size(), belief.decode(protocol.rule()));
  }

  /** A copy that goes on by itself, exactly as this one would. */
  public Play branch() {
    return new Play(this);
  }
}
