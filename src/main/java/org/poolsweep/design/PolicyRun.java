package org.poolsweep.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Budget;
import org.poolsweep.model.Pool;

/**
 * One run's or campaign's way through a policy: whose turn it is, and what each stage asked for.
 */
public final class PolicyRun {
  private final Policy policy;
  private final List<List<Pool>> stages = new ArrayList<>();
  private final Set<Pool> underWay = new LinkedHashSet<>();
  private Set<Pool> superseded = Set.of();

  public PolicyRun(Policy policy) {
    this.policy = policy;
  }

  public PolicyRun copy() {
    PolicyRun copy = new PolicyRun(policy);
    copy.stages.addAll(stages);
    copy.underWay.addAll(underWay);
    copy.superseded = superseded;
    return copy;
  }

  /** The pools of the next call. Every pool returned must be tested, and in this order. */
  public List<Pool> next(Situation situation) {
    List<Pool> pools = new ArrayList<>();
    for (FollowUp followUp = waiting(); followUp != null; followUp = waiting()) {
      if (isPastTheEnd() || !follow(followUp, situation, pools::add)) {
        return pools;
      }
    }
    // A follow-up with nothing to add costs no cycle.
    if (pools.isEmpty()) {
      pools.addAll(select(situation));
      stages.add(List.copyOf(pools));
    }
    return pools;
  }

  /**
   * The next pools of a campaign known only by its pools and results. A fixed design or a follow-up
   * is finished once all its pools are among them; any other selector but the last lasts for one
   * cycle.
   */
  List<Pool> resume(Situation situation, List<Integer> testsByCycle) {
    Ledger ledger = new Ledger(situation.poolsFrom(0), new Budget(testsByCycle));
    boolean goesOn = true;
    while (goesOn && !isPastTheEnd() && ledger.missing.size() < situation.wanted()) {
      goesOn = retrace(situation, ledger);
    }
    return ledger.missing.stream().limit(situation.wanted()).toList();
  }

  /** Takes one selector's turn again. Returns false if the next has to wait for results. */
  private boolean retrace(Situation situation, Ledger ledger) {
    List<Selector> rest = policy.selectors().subList(stages.size(), policy.selectors().size());
    FollowUp followUp = waiting();
    if (followUp != null) {
      return follow(followUp, situation, ledger::claim)
          && (ledger.missing.isEmpty() || waiting() != null);
    } else if (Traits.of(current()).design().isPresent()) {
      List<Pool> design = select(situation);
      do {
        design.forEach(ledger::claim);
      } while (rest.size() == 1 && ledger.missing.isEmpty() && !design.isEmpty());
      stages.add(design);
    } else if (IntStream.range(stages.size(), policy.selectors().size())
        .anyMatch(call -> policy.waiting(call) != null)) {
      return retraceCycle(situation, ledger);
    } else {
      ledger.closeCycle();
      if (rest.size() == 1 || ledger.isShort()) {
        ledger.missing.addAll(select(situation.after(ledger.missing)));
      }
      stages.add(List.of());
    }
    return true;
  }

  /** A follow-up must know this selector's pools, which cannot be worked out again. */
  private boolean retraceCycle(Situation situation, Ledger ledger) {
    boolean fillsCycle = Traits.of(current()).turn() == Traits.Turn.FILLS_CYCLE;
    int room = ledger.closeCycle();
    List<Pool> stage = fillsCycle ? ledger.take(room) : ledger.takeRound();
    List<Pool> chosen = List.of();
    if (fillsCycle && stage.size() < room) {
      chosen =
          select(situation.after(ledger.missing)).stream()
              .limit((long) room - stage.size())
              .toList();
    } else if (stage.isEmpty()) {
      if (!results(situation).complete()) {
        return false;
      }
      chosen = select(situation.after(ledger.missing));
    }
    stage.addAll(chosen);
    ledger.missing.addAll(chosen);
    stages.add(stage);
    return true;
  }

  /** Passes on the pools that have fallen due. Returns whether that ends the follow-up's turn. */
  private boolean follow(FollowUp followUp, Situation situation, Consumer<Pool> due) {
    StageResults earlier = results(situation);
    followUp.due(earlier).stream().filter(underWay::add).forEachOrdered(due);
    if (!earlier.complete()) {
      return false;
    }
    earlier.add(underWay);
    superseded = earlier.superseded();
    stages.add(List.copyOf(underWay));
    underWay.clear();
    return true;
  }

  private StageResults results(Situation situation) {
    StageResults results = new StageResults(situation);
    stages.forEach(results::add);
    return results;
  }

  private List<Pool> select(Situation situation) {
    return policy.select(stages.size(), situation.past(superseded));
  }

  private @Nullable FollowUp waiting() {
    return policy.waiting(stages.size());
  }

  private Selector current() {
    return policy.selector(stages.size());
  }

  private boolean isPastTheEnd() {
    return stages.size() >= policy.selectors().size();
  }
}
