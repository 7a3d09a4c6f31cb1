package org.poolsweep.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.design.fixed.Partition;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;

/** Splits each positive pool once, into at most this many parts. */
record SplitPositives(int parts) implements FollowUp {
  @Override
  public Turn turn() {
    return Turn.FOLLOWS_AND_REPEATS;
  }

  @Override
  public List<Pool> due(StageResults earlier) {
    return earlier.positives().stream()
        .filter(parent -> parent.pool().size() > 1)
        .map(earlier::standing)
        .flatMap(members -> Partition.split(members, Math.min(parts, members.length)).stream())
        .distinct()
        .toList();
  }

  @Override
  public Loops loops() {
    return parts == Integer.MAX_VALUE ? Loops.NONE : Loops.CROSSING;
  }

  @Override
  public List<Pool> select(Situation situation) {
    List<TestResult> results = situation.results();
    Map<Pool, Integer> lastAsked = new HashMap<>();
    List<Pool> asked = situation.poolsFrom(0);
    for (int t = 0; t < asked.size(); t++) {
      lastAsked.put(asked.get(t), t);
    }
    List<Pool> pools = new ArrayList<>();
    for (int t = 0; t < results.size(); t++) {
      Pool pool = results.get(t).pool();
      if (results.get(t).positive() && pool.size() > 1 && !situation.isSuperseded(pool)) {
        for (Pool part : Partition.split(pool.members(), Math.min(parts, pool.size()))) {
          if (lastAsked.getOrDefault(part, -1) < t) {
            lastAsked.put(part, asked.size());
            pools.add(part);
          }
        }
      }
    }
    return pools;
  }
}
