package org.poolsweep.benchmark;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.poolsweep.reference.StoppedSweeps;

/**
 * Whether stopping at {@code like-plain = 5000} biases the reduced estimator: {@code [SWEEPS
 * [SEED]]}.
 */
public final class StoppingBias {
  private StoppingBias() {}

  public static void main(String[] args) {
    int sweeps = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 3201;
    // The fixed runs are the most at which that policy stops.
    Map<String, Integer> fixedRuns =
        new TreeMap<>(Map.of("binary-dorfman", 1500, "origami-id", 5000));
    for (String policy : fixedRuns.keySet()) {
      var stopped =
          new StoppedSweeps(
              "truth.prevalence=2%; decoder=lbp; policy=" + policy,
              0.03,
              5000,
              fixedRuns.get(policy),
              sweeps,
              seed);
      System.out.printf(
          Locale.ROOT,
          "%s stops after %.0f to %.0f runs.%n",
          policy,
          stopped.runs.getMin(),
          stopped.runs.getMax());
      stopped.gaps.forEach(
          (estimand, gaps) ->
              System.out.printf(
                  Locale.ROOT,
                  "  %s moves by %.3f (%.3f) standard errors%n",
                  estimand.column(),
                  gaps.getMean(),
                  gaps.getStandardDeviation() / Math.sqrt(sweeps)));
    }
  }
}
