package org.poolsweep.design;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.fixed.ArrayDesign;
import org.poolsweep.model.Pool;

/** The individual tests that complete arrays call for, but for those asked for already. */
record ArrayRetest(ArrayDesign array) implements FollowUp {
  @Override
  public Turn turn() {
    return Turn.FOLLOWS_AND_REPEATS;
  }

  @Override
  public List<Pool> due(StageResults earlier) {
    Map<Pool, @Nullable Boolean> asked = earlier.asked();
    return array.suspects(earlier.situation().frame(), asked::get).stream()
        .filter(alone -> !asked.containsKey(alone))
        .toList();
  }

  @Override
  public List<Pool> select(Situation situation) {
    Map<Pool, Boolean> positive = new HashMap<>();
    situation.results().forEach(result -> positive.putIfAbsent(result.pool(), result.positive()));
    Set<Pool> asked = new HashSet<>(situation.poolsFrom(0));
    return array.suspects(situation.frame(), positive::get).stream()
        .filter(alone -> !asked.contains(alone))
        .toList();
  }
}
