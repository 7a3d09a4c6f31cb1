package org.poolsweep.spark;

import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.Iterator;
import scala.collection.Seq;

/**
 * SQL functions that count a run's positive calls. Spark's own array functions could, but they are
 * interpreted and would visit every person once per threshold.
 *
 * <p>A count packs the infected, true positives and false positives into one long, 21 bits each,
 * because Spark converts a number far faster than a struct.
 */
final class Calls {
  private static final int BITS = 21;
  private static final long MASK = (1L << BITS) - 1;

  /** Select items that unpack the column {@code calls}, given the column {@code people}. */
  static final String UNPACK =
      """
      shiftright(calls, %1$s) AS infected, people - shiftright(calls, %1$s) AS healthy,
      shiftright(calls, %2$s) & %3$s AS tp, calls & %3$s AS fp"""
          .formatted(2 * BITS, BITS, MASK);

  private Calls() {}

  /**
   * Defines {@code calls_by_threshold(truth, marginal)} and {@code calls_at(truth, marginal,
   * threshold)}.
   *
   * @param thresholds strictly increasing
   */
  static void register(SparkSession sql, double[] thresholds) {
    UDF2<Seq<Boolean>, Seq<Double>, long[]> all =
        (truth, marginal) -> count(truth, marginal, thresholds);
    UDF3<Seq<Boolean>, Seq<Double>, Double, Long> one =
        (truth, marginal, threshold) -> count(truth, marginal, new double[] {threshold})[0];
    sql.udf().register("calls_by_threshold", all, DataTypes.createArrayType(DataTypes.LongType));
    sql.udf().register("calls_at", one, DataTypes.LongType);
  }

  private static long[] count(Seq<Boolean> truth, Seq<Double> marginal, double[] thresholds) {
    long[] calls = new long[thresholds.length];
    long infected = 0;
    Iterator<Boolean> states = truth.iterator();
    Iterator<Double> probabilities = marginal.iterator();
    while (states.hasNext()) {
      boolean ill = states.next();
      int place = Arrays.binarySearch(thresholds, probabilities.next());
      // Positive means strictly above, so a marginal that equals a threshold does not pass it.
      int passed = place >= 0 ? place : -place - 1;
      if (passed > 0) {
        calls[passed - 1] += ill ? 1L << BITS : 1;
      }
      infected += ill ? 1 : 0;
    }
    long above = infected << (2 * BITS);
    for (int i = calls.length - 1; i >= 0; i--) {
      above += calls[i];
      calls[i] = above;
    }
    return calls;
  }
}
