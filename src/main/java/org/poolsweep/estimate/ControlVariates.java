package org.poolsweep.estimate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.poolsweep.model.CountLaw;

/**
 * Measures of a run's luck that are known to average zero in a {@link Stratum}: how many are
 * infected, how weak their samples are, and how far the results stray from their true
 * probabilities. A pool is chosen before its result is drawn, so given the truth those strays are
 * martingales under any policy and stop rule, and stay so when multiplied by any function of the
 * truth.
 *
 * <p>A control averages zero only with its rare events counted in. In a sample without them it is a
 * smooth function of the truth, and would shift the estimate. So it is used only where the true
 * model expects enough of them.
 */
public final class ControlVariates {
  /** With P the number infected, and M and A the surprises of infected and of clean pools. */
  private enum Control {
    /** P, its square and its cube, about their means. */
    EXCESS,
    SQUARE,
    CUBE,
    /** 1 if P is above 0. */
    SOMEBODY,
    /** M alone, times the excess, over P, squared, and times A. */
    MISSES,
    MISSES_BY_EXCESS,
    MISSES_PER_INFECTED,
    MISSES_SQUARED,
    MISSES_BY_ALARMS,
    /** A alone, and times the excess. */
    ALARMS,
    ALARMS_BY_EXCESS,
    /** M with later tests counting more. */
    LATE_MISSES,
    /** How easy the infected's loads are to detect, alone and over P. */
    STRENGTH,
    STRENGTH_PER_INFECTED;

    /** Stored scorecards depend on this order. */
    @SuppressWarnings("EnumOrdinal")
    final int place = ordinal();
  }

  static final int COUNT = Control.values().length;

  /** These follow the controls in a chain's sums. */
  static final List<Variable> EVENTS =
      List.of(
          Variable.LAB_MISSES,
          Variable.FALSE_ALARMS,
          Variable.DOUBLE_MISSES,
          Variable.MISSES_WITH_ALARMS);

  /** Fitted to the coverage of intervals on random Dorfman settings, against their closed forms. */
  private static final double ENOUGH_EVENTS = 30;

  /** The plain count of misses is as regular as a Poisson count, and needs fewer. */
  private static final double ENOUGH_MISSES = 10;

  private final double mean;
  private final double variance;
  private final double thirdMoment;
  private final double somebody;

  /** Keeps the squares of high powers within what {@link ExactSums} holds. */
  private final double scale;

  public ControlVariates(CountLaw count) {
    mean = count.mean();
    variance = count.moment(mean, 2);
    thirdMoment = count.moment(mean, 3);
    somebody = count.somebody();
    scale = 1 / (1 + variance);
  }

  /** Adds those of one state to their sums, and then its expected events. */
  public void add(double[] sums, int infected, Luck luck) {
    double excess = infected - mean;
    double misses = luck.infectedSurprise;
    sums[Control.EXCESS.place] += excess;
    sums[Control.SQUARE.place] += (excess * excess - variance) * scale;
    sums[Control.CUBE.place] += (excess * excess * excess - thirdMoment) * scale * scale;
    sums[Control.SOMEBODY.place] += (infected > 0 ? 1 : 0) - somebody;
    sums[Control.MISSES.place] += misses;
    sums[Control.MISSES_BY_EXCESS.place] += misses * excess;
    sums[Control.MISSES_PER_INFECTED.place] += infected > 0 ? misses / infected : 0;
    sums[Control.MISSES_SQUARED.place] += misses * misses - luck.infectedVariance;
    sums[Control.MISSES_BY_ALARMS.place] += misses * luck.cleanSurprise;
    sums[Control.ALARMS.place] += luck.cleanSurprise;
    sums[Control.ALARMS_BY_EXCESS.place] += luck.cleanSurprise * excess;
    sums[Control.LATE_MISSES.place] += luck.lateSurprise * 0x1p-6;
    sums[Control.STRENGTH.place] += luck.strength;
    sums[Control.STRENGTH_PER_INFECTED.place] += infected > 0 ? luck.strength / infected : 0;
    sums[COUNT] += luck.infectedVariance;
    sums[COUNT + 1] += luck.cleanVariance;
    sums[COUNT + 2] += luck.infectedVariance * luck.infectedVariance / 2;
    sums[COUNT + 3] += luck.infectedVariance * luck.cleanVariance;
  }

  /** Empty sums for a chain over this many people. */
  public static Visits visits(int people) {
    return new Visits(people, COUNT + EVENTS.size());
  }

  /**
   * The controls that may be used. Each needs the event that tells it from the simpler ones.
   *
   * @param total the sum of a variable over the stratum's runs
   * @param weakShare the variance of a sample's chance of detection, under viral loads
   */
  static int[] usable(CountLaw count, ToDoubleFunction<Variable> total, double weakShare) {
    double runs = total.applyAsDouble(Variable.ONE);
    double misses = total.applyAsDouble(Variable.LAB_MISSES);
    double alarms = total.applyAsDouble(Variable.FALSE_ALARMS);
    double weak = runs * count.mean() * weakShare;
    CountLaw ill = count.givenSomebody();
    ToDoubleFunction<Control> events =
        control ->
            switch (control) {
              case EXCESS -> runs * count.beyond(1);
              case SQUARE -> runs * count.beyond(3);
              case CUBE -> runs * count.beyond(4);
              case SOMEBODY -> runs * Math.min(count.beyond(2), 1 - count.somebody());
              case MISSES -> misses * ENOUGH_EVENTS / ENOUGH_MISSES;
              case MISSES_BY_EXCESS -> misses * ill.beyond(2);
              case MISSES_PER_INFECTED -> misses * ill.beyond(1);
              case MISSES_SQUARED -> Math.min(misses, total.applyAsDouble(Variable.DOUBLE_MISSES));
              case MISSES_BY_ALARMS ->
                  Math.min(
                      Math.min(misses, alarms), total.applyAsDouble(Variable.MISSES_WITH_ALARMS));
              case ALARMS -> alarms;
              case ALARMS_BY_EXCESS -> alarms * count.beyond(1);
              case LATE_MISSES -> misses / 2;
              case STRENGTH -> weak;
              case STRENGTH_PER_INFECTED -> weak * ill.beyond(1);
            };
    return Stream.of(Control.values())
        .filter(control -> events.applyAsDouble(control) >= ENOUGH_EVENTS)
        .mapToInt(control -> control.place)
        .toArray();
  }
}
