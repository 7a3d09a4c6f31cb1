package org.poolsweep.estimate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Assay;
import org.poolsweep.model.CountLaw;

/**
 * What one cycle's runs cannot show. A sample's spread says nothing of events that it lacks, so
 * each variance gets an allowance for them, and an estimate that rests on too few people is
 * withheld.
 *
 * <p>The allowance is the square of what one more event would do to the estimate, counted twice:
 * that keeps a 95% interval honest for a Poisson count of any mean. An event is one missed person,
 * one false call or one test. One cause can also set off many events at once, as a false alarm does
 * a whole pool's retests. While the model expects only a few such causes in all the runs, the
 * allowance is for all of that. Where events are plentiful the allowance is negligible.
 *
 * <p>The constants are fitted to the coverage of intervals over random settings whose exact values
 * are known, which {@code .ci/benchmark coverage} measures.
 *
 * @param cycle counted from 1
 */
@SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
record RareEvents(Chances chances, Estimator estimator, int cycle, double[] thresholds) {
  private static final int LEAST_CASES = 10;
  private static final double UNSEEN = 2;

  /** Past this many expected occurrences, the runs show for themselves what a cause does. */
  private static final double FAMILIAR_CAUSE = 12;

  /** A chain spreads an event over many runs. Past this many, one more would be spread too. */
  private static final double FAMILIAR_ERROR = 5;

  /** The least that is left of an event once it is spread. */
  private static final double FLOOR = 0.01;

  boolean withholds(Estimand estimand, int threshold, List<Regression> strata) {
    ToDoubleFunction<Variable> total =
        variable -> {
          double sum = 0;
          for (Regression part : strata) {
            sum += part.total(part.entry(variable, threshold));
          }
          return sum;
        };
    // A sum of stored floats can fall just short of a whole number.
    double least = LEAST_CASES - 1e-3;
    return switch (estimand.event) {
      case MISS ->
          total.applyAsDouble(Variable.INFECTED)
              < least * Math.min(chances.illAtHome, chances.illInPool);
      case FALSE_CALL -> total.applyAsDouble(Variable.HEALTHY) < least;
      case WRONG_POSITIVE, WRONG_NEGATIVE ->
          total.applyAsDouble(estimand.denominator)
              < Math.min(least, total.applyAsDouble(Variable.ONE));
      default -> false;
    };
  }

  /** The allowance for one stratum, in units of a run's numerator, squared. */
  double variance(Estimand estimand, int threshold, Regression sums) {
    Chances.Method method = chances.method;
    CountLaw count = sums.stratum.count();
    double infected = sums.runs * count.mean();
    boolean reduced = estimator == Estimator.REDUCED;
    double misses = reduced ? sums.total(Variable.LAB_MISSES) : infected * chances.missRate;
    double alarms =
        reduced
            ? sums.total(Variable.FALSE_ALARMS)
            : sums.total(Variable.TESTS) * chances.alarmRate;
    double byMiss = unfamiliar(misses);
    double byAnyCause =
        Math.max(
            Math.max(byMiss, unfamiliar(alarms)),
            Math.max(
                unfamiliar(sums.runs * count.beyond(1)), unfamiliar(sums.runs * count.beyond(2))));
    double byChance = possible(infected + alarms);
    boolean steady = cycle <= method.steadyCycles();

    Share share = new Share(estimand, threshold, sums);
    // Where infection is common, the rare thing is a large pool without any. It spares many tests,
    // and counts for a specificity that is near 0.
    double pool = method.largestPool();
    double byCleanPool =
        unfamiliar(
            sums.runs
                * (chances.people / pool)
                * FastMath.pow(1 - count.mean() / chances.people, pool));
    return switch (estimand.event) {
      case MISS -> share.variance(Variable.INFECTED, possible(infected), byMiss, chances.illInPool);
      case FALSE_CALL ->
          method.callsAlone()
              ? share.variance(Variable.HEALTHY, possible(alarms), unfamiliar(alarms), 1)
              : share.variance(
                  Variable.HEALTHY,
                  byChance,
                  Math.max(byAnyCause, share.high ? 0 : byCleanPool),
                  mostCalled(threshold));
      case WRONG_POSITIVE -> Math.max(byAnyCause, byChance * share.spread());
      case WRONG_NEGATIVE ->
          Math.max(byMiss, possible(infected) * share.spread())
              * square(chances.illInPool / chances.people);
      case WRONG_PROBABILITY ->
          Math.max(byAnyCause, byChance * share.spread())
              * square(
                  chances.illInPool
                      / chances.people
                      * (estimand == Estimand.LOG_LOSS ? surprise() : 1));
      case TEST ->
          steady ? 0 : Math.max(byChance, Math.max(byAnyCause, byCleanPool) * square(pool));
      case ROUND -> steady ? 0 : byChance;
      case OSCILLATION -> method.mayOscillate() ? UNSEEN : 0;
      case SWITCH -> method.maySwitch() ? UNSEEN : 0;
    };
  }

  /**
   * How many people one cause can get called. Each call takes a threshold's worth of probability.
   */
  private double mostCalled(int threshold) {
    return Math.min(
        chances.method.largestPool(), chances.method.suspects() / thresholds[threshold]);
  }

  /** The log loss of an infected person whose test was negative. */
  private double surprise() {
    return -FastMath.log(
        Math.max(Assay.LEAST_ERROR, chances.risk * Math.max(0.01, chances.missRate)));
  }

  /** Events that are expected far less than once can shift the estimate only by as little. */
  private static double possible(double expected) {
    return Math.min(UNSEEN, expected * expected);
  }

  private static double unfamiliar(double expected) {
    return possible(expected) / (1 + square(square(expected / FAMILIAR_CAUSE)));
  }

  private static double square(double x) {
    return x * x;
  }

  /** What the runs have shown of a share's rarer side: its shortfall from 1, or else itself. */
  private final class Share {
    private final Regression sums;
    private final int below;
    private final double amount;
    private final double squares;
    private final boolean high;

    /**
     * A chain casts a slight doubt on every positive call, but a false call that another infection
     * explains stays whole. So doubts count only for as many whole calls as they add up to.
     */
    private final double wholeCalls;

    Share(Estimand estimand, int threshold, Regression sums) {

      this.sums = sums;
      int above = sums.entry(estimand.numerator, threshold);
      below = sums.entry(estimand.denominator, threshold);
      high = estimand.most == 1 && 2 * sums.total(above) > sums.total(below);
      amount = high ? sums.total(below) - sums.total(above) : sums.total(above);
      wholeCalls =
          switch (estimand.event) {
            case FALSE_CALL ->
                amount * sums.total(Variable.HEALTHY) / Math.max(1e-9, sums.total(below));
            case WRONG_POSITIVE -> amount;
            default -> Double.POSITIVE_INFINITY;
          };
      squares =
          sums.sum(above, above) + (high ? sums.sum(below, below) - 2 * sums.sum(above, below) : 0);
    }

    /** The part of an event's square that is left to allow for, once a chain has spread it. */
    double spread() {
      double runs =
          amount > 1e-4 && squares > 0 ? Math.min(wholeCalls, amount * amount / squares) : 0;
      return estimator == Estimator.PLAIN
          ? 1
          : Math.max(FLOOR, 1 / (1 + square(runs / FAMILIAR_ERROR)));
    }

    /** For single people at large, and for this many at once by an unfamiliar cause. */
    double variance(Variable people, double byChance, double byCause, double atOnce) {
      double perPerson = sums.total(people) > 0 ? sums.total(below) / sums.total(people) : 0;
      double perRun = sums.total(below) > 0 ? sums.sum(below, below) / sums.total(below) : 0;
      double typical = Math.max(perPerson, amount > 1e-4 ? squares / amount : 0);
      return Math.max(
          byChance * spread() * square(typical),
          byCause * square(Math.min(perRun, atOnce * perPerson)));
    }
  }
}
