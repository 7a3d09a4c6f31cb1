package org.poolsweep.study;

import java.util.Comparator;
import java.util.List;
import org.poolsweep.estimate.Estimate;

/**
 * What a scenario has reached after one cycle.
 *
 * @param reduced whether by the reduced estimator
 * @param stoppedBy why it has no more runs; empty unless a rule decided that
 * @param frontier accuracy by rising threshold
 */
public record CycleResult(
    int cycle,
    int runs,
    Estimate tests,
    Estimate auc,
    Estimate oscillating,
    boolean reduced,
    String stoppedBy,
    List<Call> frontier) {

  /**
   * The accuracy of calling people positive above a threshold, per run and per patient.
   *
   * @param sensitivityRuns the runs with somebody infected
   */
  public record Call(
      double threshold,
      Estimate sensitivity,
      Estimate specificity,
      Estimate patientSensitivity,
      Estimate patientSpecificity,
      int sensitivityRuns) {
    /** Missed infections plus false alarms, as shares of the infected and of the healthy. */
    public double error() {
      return 2 - sensitivity.mean() - specificity.mean();
    }

    /** The same with the shares of all patients in place of the means over runs. */
    Call perPatient() {
      return new Call(
          threshold,
          patientSensitivity,
          patientSpecificity,
          patientSensitivity,
          patientSpecificity,
          sensitivityRuns);
    }
  }

  /** The call at the tabulated threshold nearest to the given one. */
  public Call at(double threshold) {
    return frontier.stream()
        .min(Comparator.comparingDouble(call -> Math.abs(call.threshold() - threshold)))
        .orElseGet(
            () ->
                new Call(
                    threshold,
                    Estimate.MISSING,
                    Estimate.MISSING,
                    Estimate.MISSING,
                    Estimate.MISSING,
                    Integer.MAX_VALUE));
  }

  /** The same with the shares of all patients in place of the means over runs. */
  public CycleResult perPatient() {
    List<Call> calls = frontier.stream().map(Call::perPatient).toList();
    return new CycleResult(cycle, runs, tests, auc, oscillating, reduced, stoppedBy, calls);
  }
}
