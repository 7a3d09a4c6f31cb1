package org.poolsweep.design;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.poolsweep.model.Pool;

/**
 * Individual tests for those whose probability lies between two limits, likeliest first. The others
 * are left to the decoder. It waits for all results, and tests nobody alone twice.
 */
record Doubtful(double above, double below) implements FollowUp {
  Doubtful {
    if (!(above < below)) {
      throw new IllegalArgumentException("needs above to be less than below");
    }
  }

  @Override
  public Reads reads() {
    return Reads.MARGINAL;
  }

  @Override
  public Turn turn() {
    return Turn.FOLLOWS_AND_REPEATS;
  }

  /** A campaign may have some of its retests' results already, and those have no say. */
  @Override
  public List<Pool> due(StageResults earlier) {
    return earlier.complete()
        ? doubtful(
            earlier.situation().marginalAfter(earlier.tests().size()), earlier.asked().keySet())
        : List.of();
  }

  @Override
  public List<Pool> select(Situation situation) {
    return situation.queued().isEmpty()
        ? doubtful(situation.marginal(), new HashSet<>(situation.poolsFrom(0)))
        : List.of();
  }

  private List<Pool> doubtful(double[] marginal, Set<Pool> tested) {
    return IntStream.range(0, marginal.length)
        .filter(person -> marginal[person] > above && marginal[person] < below)
        .boxed()
        .sorted(Comparator.comparingDouble(person -> -marginal[person]))
        .map(Pool::of)
        .filter(alone -> !tested.contains(alone))
        .toList();
  }
}
