package org.poolsweep.design;

import java.util.List;
import org.poolsweep.model.Pool;

/**
 * A selector that follows up the stage before it. It keeps its turn until that stage's results are
 * all in, however many cycles they take. One that repeats as a policy's last selector has no such
 * stage there: each call goes by whatever results are in.
 */
interface FollowUp extends Selector, Traits {
  /** The distinct pools that the results so far call for. Further results can only add to them. */
  List<Pool> due(StageResults earlier);

  @Override
  default Reads reads() {
    return Reads.RESULTS;
  }

  @Override
  default Turn turn() {
    return Turn.FOLLOWS_ONCE;
  }

  /** It makes none larger than those before it. */
  @Override
  default int largestPool(Workload work) {
    return 1;
  }

  /** Outside a policy, all pools so far count as the stage before. */
  @Override
  default List<Pool> select(Situation situation) {
    StageResults stages = new StageResults(situation);
    stages.add(situation.poolsFrom(0));
    return due(stages);
  }
}
