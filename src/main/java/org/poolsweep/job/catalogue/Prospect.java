package org.poolsweep.job.catalogue;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a candidate before it has any runs.
 *
 * @param leastTests a bound on its mean tests over the truths
 * @param exactTests that mean, where a closed form gives it
 * @param sizes its place among those that differ from it in one size alone, for each of its sizes
 * @param price its place among those that differ from it in the price of a test alone
 */
public record Prospect(
    Start start,
    double leastTests,
    OptionalDouble exactTests,
    List<Rung> sizes,
    @Nullable Rung price) {
  /** That of a job's own candidates. */
  public static final Prospect UNKNOWN =
      new Prospect(Start.FIRST_HEAT, 0, OptionalDouble.empty(), List.of(), null);

  /** When a candidate gets its first runs. */
  public enum Start {
    FIRST_HEAT,
    /** Once its least tests are no reason to leave it out. */
    IF_IT_COULD_LEAD,
    /** Only if the race climbs to it along a ladder. */
    RESERVE
  }

  /** A place on a ladder of candidates, which the value orders. */
  public record Rung(String ladder, double value) {
    Rung under(String heading) {
      return new Rung(heading + " " + ladder, value);
    }
  }
}
