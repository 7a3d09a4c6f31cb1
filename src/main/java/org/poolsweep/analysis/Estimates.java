package org.poolsweep.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.store.runs.Slice;

/** Reduces stored runs to estimates. Wanted runs that are not stored are left out. */
public interface Estimates {
  /** Two scenarios over the runs that both have among those wanted of them. */
  record Sides(Slice scenario, Slice reference, double threshold) {}

  /**
   * By scenario, its estimates by cycle; a scenario without runs is absent.
   *
   * @param wanted one slice of each scenario
   * @param thresholds strictly increasing
   * @param lastOnly whether the last cycle stands alone, as if it were the first
   */
  Map<String, List<CycleEstimates>> byCycle(
      List<Slice> wanted, Estimator estimator, List<Double> thresholds, boolean lastOnly)
      throws IOException;

  /**
   * By scenario with viral loads, its last cycle's plain estimates for each of the {@link
   * LoadBands}.
   */
  Map<String, List<CycleEstimates>> byLoad(List<Slice> wanted, List<Double> thresholds)
      throws IOException;

  /** For each pair, its differences by {@link Contrast} after the last cycle. */
  List<List<PairedEstimate>> paired(List<Sides> pairs, Estimator estimator) throws IOException;
}
