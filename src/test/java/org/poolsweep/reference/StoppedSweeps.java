package org.poolsweep.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimator;

/**
 * Many sweeps that {@code like-plain} stops, each against itself at a fixed number of runs, which
 * has no bias.
 */
public final class StoppedSweeps {
  public final DescriptiveStatistics runs = new DescriptiveStatistics();

  /** The stopped estimate less the fixed one, in standard errors of the first. */
  public final Map<Estimand, DescriptiveStatistics> gaps = new TreeMap<>();

  public StoppedSweeps(
      String settings, double threshold, int likePlain, int fixedRuns, int sweeps, long seed) {
    List<CycleEstimates> stopped = new ArrayList<>();
    List<CycleEstimates> fixed = new ArrayList<>();
    for (int i = 0; i < sweeps; i++) {
      LocalSweep sweep = LocalSweep.of(settings, seed * 10_000 + i);
      stopped.add(sweep.likePlain(likePlain, threshold));
      fixed.add(sweep.estimates(Estimator.REDUCED, 1, fixedRuns, threshold));
      runs.addValue(stopped.get(i).runs());
    }
    for (Estimand of : List.of(Estimand.SENSITIVITY, Estimand.SPECIFICITY, Estimand.TESTS)) {
      double se = stopped.stream().mapToDouble(each -> each.of(of, 0).se()).average().orElseThrow();
      gaps.put(
          of,
          new DescriptiveStatistics(
              IntStream.range(0, sweeps)
                  .mapToDouble(
                      i -> (stopped.get(i).of(of, 0).mean() - fixed.get(i).of(of, 0).mean()) / se)
                  .toArray()));
    }
  }
}
