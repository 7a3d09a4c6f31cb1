package org.poolsweep.race;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.poolsweep.estimate.BatchedEstimate;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.job.catalogue.Goal;

/**
 * How a candidate fares at one threshold, given its estimates in each truth.
 *
 * @param exactTests its mean tests, where a closed form gives them
 * @param threshold its index among the job's
 * @param sure how many standard errors make a requirement met; infinite while runs are too few
 */
record Performance(
    Goal goal, List<CycleEstimates> truths, OptionalDouble exactTests, int threshold, double sure) {
  /** Among thresholds whose margins all exceed this, the one of least error is taken. */
  private static final double AMPLE = 5;

  /** Of its performances at all thresholds, the one that serves the goal best. */
  static Performance best(Goal goal, List<Performance> all) {
    double enough = goal.minimise() == Goal.Objective.ERROR ? Estimate.NORMAL_975 + 1 : AMPLE;
    boolean hopeless =
        all.stream().allMatch(performance -> performance.margin() < -Estimate.NORMAL_975);
    return all.stream()
        .min(
            Comparator.comparingDouble(
                    (Performance s) ->
                        hopeless ? s.shortfall().mean() : -Math.min(enough, s.margin()))
                .thenComparingDouble(s -> s.error().mean()))
        .orElseThrow();
  }

  int runs() {
    return truths.get(0).runs();
  }

  /** By how many standard errors it meets its closest requirement, in the worst truth. */
  double margin() {
    return margin(0, 3);
  }

  /** Its margin on the requirements that a better objective comes at the cost of. */
  double headroom() {
    return goal.minimise() == Goal.Objective.TESTS ? margin(0, 2) : margin(2, 3);
  }

  /** On some of sensitivity, specificity and tests, in that order. */
  private double margin(int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (CycleEstimates truth : truths) {
      for (Estimate excess : excesses(truth).subList(from, to)) {
        // A withheld estimate says nothing either way, unless the limit is met exactly.
        boolean exact = excess.se() == 0 && excess.mean() == 0;
        double margin = exact ? Double.POSITIVE_INFINITY : excess.mean() / excess.se();
        least = Math.min(least, Double.isNaN(margin) ? 0 : margin);
      }
    }
    return least;
  }

  boolean meets() {
    return Double.isFinite(sure) && margin() >= sure;
  }

  /** The sum of what it lacks in its worst truth, with tests as a share of their limit. */
  Estimate shortfall() {
    Estimate worst = new Estimate(0, 0);
    for (CycleEstimates truth : truths) {
      List<Estimate> lacking = excesses(truth).stream().filter(e -> e.mean() < 0).toList();
      double sum = -lacking.stream().mapToDouble(Estimate::mean).sum();
      if (sum > worst.mean()) {
        worst = new Estimate(sum, lacking.stream().mapToDouble(Estimate::se).sum());
      }
    }
    return worst;
  }

  private List<Estimate> excesses(CycleEstimates truth) {
    Estimate ample = new Estimate(1, 0);
    Estimate found = truth.of(Estimand.PATIENT_SENSITIVITY, threshold);
    Estimate cleared = truth.of(Estimand.PATIENT_SPECIFICITY, threshold);
    Estimate tests = truth.of(Estimand.TESTS, threshold);
    return List.of(
        goal.sensitivity() == 0
            ? ample
            : new Estimate(found.mean() - goal.sensitivity(), found.se()),
        goal.specificity() == 0
            ? ample
            : new Estimate(cleared.mean() - goal.specificity(), cleared.se()),
        Double.isInfinite(goal.tests())
            ? ample
            : new Estimate(1 - tests.mean() / goal.tests(), tests.se() / goal.tests()));
  }

  BatchedEstimate objective() {
    return goal.minimise() == Goal.Objective.TESTS ? pairedTests() : pairedError();
  }

  /**
   * Whether its objective is above another's by this many standard errors of their paired
   * difference.
   */
  boolean trails(Performance leader, double errors) {
    Estimate gap = objective().plus(-1, leader.objective()).estimate();
    return gap.mean() > errors * gap.se();
  }

  /** Per patient, on average over the truths. */
  Estimate error() {
    return pairedError().estimate();
  }

  private BatchedEstimate pairedError() {
    return BatchedEstimate.exactly(2)
        .plus(-1, overTruths(Estimand.PATIENT_SENSITIVITY))
        .plus(-1, overTruths(Estimand.PATIENT_SPECIFICITY));
  }

  Estimate tests() {
    return pairedTests().estimate();
  }

  private BatchedEstimate pairedTests() {
    return exactTests.isPresent()
        ? BatchedEstimate.exactly(exactTests.getAsDouble())
        : overTruths(Estimand.TESTS);
  }

  private BatchedEstimate overTruths(Estimand estimand) {
    BatchedEstimate mean = BatchedEstimate.exactly(0);
    for (CycleEstimates truth : truths) {
      mean = mean.plus(1.0 / truths.size(), truth.batched(estimand, threshold));
    }
    return mean;
  }

  double mean(Estimand estimand) {
    return truths.stream()
        .mapToDouble(truth -> truth.of(estimand, threshold).mean())
        .average()
        .orElseThrow();
  }

  /** A truth in which it is withheld may be the worst. */
  Estimate lowest(Estimand metric) {
    return truths.stream()
        .map(truth -> truth.of(metric, threshold))
        .min(Comparator.comparing(Estimate::known).thenComparingDouble(Estimate::mean))
        .orElseThrow();
  }

  /**
   * Whether every share has this standard error, and the tests a relative one 2.5 times as large.
   */
  boolean isPrecise(double precision) {
    return truths.stream()
        .allMatch(
            truth ->
                isPrecise(
                        truth.of(Estimand.PATIENT_SENSITIVITY, threshold),
                        goal.sensitivity(),
                        precision)
                    && isPrecise(
                        truth.of(Estimand.PATIENT_SPECIFICITY, threshold),
                        goal.specificity(),
                        precision)
                    && truth.of(Estimand.TESTS, 0).se()
                        <= 2.5 * precision * truth.of(Estimand.TESTS, 0).mean());
  }

  /**
   * The precision is meant for a requirement of 90%. One of 99.9% that is in doubt needs a
   * hundredth.
   */
  private boolean isPrecise(Estimate share, double required, double precision) {
    boolean inDoubt = Math.abs(share.mean() - required) < sure * share.se();
    return share.se() <= precision * (inDoubt ? Math.min(1, 10 * (1 - required)) : 1);
  }
}
