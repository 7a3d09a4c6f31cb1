package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Selector;
import org.poolsweep.lab.Evidence.Entry;
import org.poolsweep.model.Pool;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.simulation.StopRule;
import org.poolsweep.simulation.Suggestion;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Asks the policy for more pools, and names them. */
record NextPools(
    Protocol protocol, long seed, Roster roster, Evidence evidence, Messages messages) {
  /** {@code pool,sample} rows for up to this many pools. */
  List<List<String>> rows(int tests) {
    List<Pool> pools = choose(tests);
    List<String> names = newNames(pools.size());
    int pending = evidence.pending().size();
    String waiting =
        pending == 0 ? "" : " until the results of " + plural(pending, "pool") + " are in";
    if (pools.isEmpty()) {
      messages.note("the policy has nothing to add" + waiting);
    } else {
      messages.note(
          plural(pools.size(), "new pool")
              + ": "
              + Names.list(names)
              + (pools.size() < tests ? "; the policy has no more to add for now" : ""));
    }
    BitSet pooled = pooled();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < pools.size(); i++) {
      for (int person : pools.get(i).members()) {
        rows.add(List.of(names.get(i), roster.name(person)));
        pooled.set(person);
      }
    }
    if (pooled.cardinality() < roster.size()) {
      messages.note(
          plural(roster.size() - pooled.cardinality(), "sample")
              + " not in any pool yet; later commands know of those only from --samples, --risks"
              + " or --set population="
              + roster.size());
    }
    return rows;
  }

  private List<Pool> choose(int tests) {
    try {
      return Suggestion.next(continued(), evidence.results(), evidence.pending(), tests, seed);
    } catch (IllegalArgumentException e) {
      int largest =
          evidence.pools().stream().mapToInt(entry -> entry.pool().size()).max().orElse(0);
      throw new BadInputException(
          "the policy cannot go on from these pools: "
              + e.getMessage()
              + (largest > protocol.maxPoolSize() ? "; try --set max-pool-size=" + largest : ""));
    }
  }

  /**
   * The protocol to go on with. A lab that has pooled everybody in its own way wants the policy's
   * follow-up to those pools, not its opening design on top of them.
   */
  private Protocol continued() {
    List<Selector> selectors = protocol.policy().selectors();
    Policy opening = Policy.of(selectors.get(0));
    if (selectors.size() == 1 || opening.searches() || pooled().cardinality() < roster.size()) {
      return protocol;
    }
    List<Pool> first =
        Suggestion.next(with(opening, StopRule.NEVER), List.of(), List.of(), 1, seed);
    if (first.isEmpty() || evidence.pools().stream().map(Entry::pool).anyMatch(first::contains)) {
      return protocol;
    }
    messages.note("the pools so far take the place of the policy's first stage");
    return with(
        protocol.policy().afterOwnRound(evidence.pools().stream().map(Entry::pool).toList()),
        protocol.stop());
  }

  private Protocol with(Policy policy, StopRule stop) {
    return new Protocol(
        protocol.assumed(),
        policy,
        protocol.rule(),
        protocol.smc(),
        protocol.testsByCycle(),
        protocol.maxPoolSize(),
        stop);
  }

  private BitSet pooled() {
    BitSet pooled = new BitSet();
    evidence.pools().forEach(entry -> IntStream.of(entry.pool().members()).forEach(pooled::set));
    return pooled;
  }

  /** Goes on from P07 to P08 or, where the names have no such pattern, counts in plain numbers. */
  private List<String> newNames(int count) {
    List<String> names = evidence.pools().stream().map(Entry::name).toList();
    Set<String> taken = names.stream().map(Names::key).collect(Collectors.toSet());
    Numbering pattern = Numbering.of(names);
    Numbering numbering = pattern != null ? pattern : new Numbering("", 1, 1, names.size());
    return LongStream.iterate(numbering.highest() + 1L, number -> number + 1)
        .mapToObj(numbering::name)
        .filter(name -> !taken.contains(Names.key(name)))
        .limit(count)
        .toList();
  }
}
