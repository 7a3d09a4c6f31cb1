package org.poolsweep.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with its results.
 *
 * @param stages its cycles in order; never empty
 * @param threshold its headline threshold
 */
record Outcome(Row settings, List<Stage> stages, double threshold) {
  String id() {
    return settings.text(Settings.ID);
  }

  String policy() {
    return settings.text(Settings.POLICY);
  }

  @Nullable Object get(String column) {
    return settings.get(column);
  }

  /** The same results with another headline threshold, or the nearest one tabulated. */
  Outcome at(double wanted) {
    return new Outcome(settings, stages, last().at(wanted).threshold());
  }

  Stage last() {
    return stages.get(stages.size() - 1);
  }

  int runs() {
    return last().runs();
  }

  /** Accuracy after the last cycle at the headline threshold. */
  Stage.Call headline() {
    return last().at(threshold);
  }
}
