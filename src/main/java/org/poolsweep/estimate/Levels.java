package org.poolsweep.estimate;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The different values of a marginal, rising, with all that scoring needs of them alone. Runs that
 * share a step have equal marginals and are stored side by side, so each thread keeps its latest.
 */
final class Levels {
  /** Marginals have 12 decimals, so a stated 0 or 1 is scored as this far from certain. */
  private static final double LEAST_PROBABILITY = 1e-12;

  private static final int MOST_KEPT_PEOPLE = 1000;
  private static final ThreadLocal<@Nullable Levels[]> LATEST =
      ThreadLocal.withInitial(() -> new Levels[256]);

  private final double[] byPerson;
  final double[] values;
  final int[] ofPerson;

  /** By level, the log of its value and then of the rest to 1; NaN until it is needed. */
  private final double[] logs;

  private Levels(double[] marginal) {
    byPerson = marginal.clone();
    double[] sorted = marginal.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double level : sorted) {
      if (count == 0 || level != sorted[count - 1]) {
        sorted[count++] = level;
      }
    }
    values = Arrays.copyOf(sorted, count);
    ofPerson = new int[marginal.length];
    for (int person = 0; person < marginal.length; person++) {
      ofPerson[person] = levelOf(marginal[person]);
    }
    logs = new double[2 * count];
    Arrays.fill(logs, Double.NaN);
  }

  /** A binary search with no branch to mispredict. */
  private int levelOf(double value) {
    int level = 0;
    for (int left = values.length; left > 1; left -= left / 2) {
      long gap = Double.doubleToRawLongBits(value - values[level + left / 2]);
      level += left / 2 & ~(int) (gap >> 63);
    }
    return level;
  }

  static Levels of(double[] marginal) {
    if (marginal.length > MOST_KEPT_PEOPLE) {
      return new Levels(marginal);
    }
    @Nullable Levels[] latest = LATEST.get();
    int slot = (Arrays.hashCode(marginal) * 0x9E3779B9) >>> 24;
    Levels levels = latest[slot];
    if (levels == null || !Arrays.equals(levels.byPerson, marginal)) {
      levels = new Levels(marginal);
      latest[slot] = levels;
    }
    return levels;
  }

  /** The log loss of this many people of a level, who are all infected or all healthy. */
  double loss(double people, int level, boolean infected) {
    int at = 2 * level + (infected ? 0 : 1);
    if (people != 0 && Double.isNaN(logs[at])) {
      logs[at] =
          FastMath.log(Math.max(LEAST_PROBABILITY, infected ? values[level] : 1 - values[level]));
    }
    return people == 0 ? 0 : -people * logs[at];
  }
}
