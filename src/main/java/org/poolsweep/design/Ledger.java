package org.poolsweep.design;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.model.Budget;
import org.poolsweep.model.Pool;

/** Checks off a campaign's pools against those that its policy would have asked for. */
final class Ledger {
  /** What the policy asks for and the campaign lacks. */
  final List<Pool> missing = new ArrayList<>();

  private final List<Pool> unclaimed;
  private final int made;
  private final Budget budget;

  /** How many tests the selectors so far account for. */
  private int due;

  Ledger(List<Pool> pools, Budget budget) {
    unclaimed = new ArrayList<>(pools);
    made = pools.size();
    this.budget = budget;
  }

  void claim(Pool pool) {
    due++;
    if (!unclaimed.remove(pool)) {
      missing.add(pool);
    }
  }

  /** Claims the campaign's next pools, whichever they are. */
  List<Pool> take(int most) {
    List<Pool> first = unclaimed.subList(0, Math.min(most, unclaimed.size()));
    List<Pool> taken = new ArrayList<>(first);
    first.clear();
    return taken;
  }

  List<Pool> takeRound() {
    return take(StageResults.firstRound(unclaimed).size());
  }

  /** Accounts for the rest of the cycle that the next pool falls in, and returns its size. */
  int closeCycle() {
    int before = due;
    due = budget.total(budget.cyclesAfter(0, before + 1));
    return due - before;
  }

  /** Whether the campaign, with what is missing, has fewer tests than are accounted for. */
  boolean isShort() {
    return made + missing.size() < due;
  }
}
