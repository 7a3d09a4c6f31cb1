package org.poolsweep.design;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.fixed.ArrayDesign;
import org.poolsweep.model.Pool;

/** The individual retests of the arrays that the stage before laid out {@link Within} pools. */
record RetestWithin(ArrayDesign array) implements FollowUp {
  @Override
  public List<Pool> due(StageResults earlier) {
    Map<Pool, @Nullable Boolean> asked = earlier.asked();
    StageResults masters = earlier.withoutLastStage();
    return masters.positives().stream()
        .flatMap(
            master -> {
              Seats seats = masters.seats(master, array);
              return seats
                  .fill(array.suspects(seats.frame(), line -> asked.get(seats.fill(line))))
                  .stream();
            })
        .filter(alone -> !asked.containsKey(alone))
        .distinct()
        .toList();
  }
}
