package org.poolsweep.inference.ct;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.poolsweep.model.Assay;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;

/**
 * A grid of viral loads, evenly spaced in Ct. Level 0 is no virus, and higher levels are stronger.
 * Two loads add up to the stronger one's level, or to a higher one if they are close, so sums over
 * pairs of levels cost O(levels).
 */
final class LoadLevels {
  /** Sharper readings would need more levels than they repay. */
  private static final double LEAST_NOISE = 0.35;

  private static final double STRONGEST_CT = 5;

  /** The share of infections whose Ct may be anywhere, so that no reading is impossible. */
  private static final double UNEXPECTED = 1e-3;

  /**
   * The chance of a slip, such as a swapped tube, after which a result says nothing of its pool.
   */
  private static final double SLIP = 1e-4;

  private static final Map<ViralLoad, LoadLevels> BUILT =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The test, with its noise widened for the rounding to levels. */
  final ViralLoad test;

  final int count;

  /** Given an infection, the probability of each level. */
  final double[] prior;

  private final Map<Double, OwnReadings> ownReadings = new ConcurrentHashMap<>();
  private final double weakest;
  private final double step;

  /** By the distance of two levels, how far their sum is above the stronger; 0 beyond its end. */
  private final int[] rise;

  /** All the runs of a scenario ask for the same. */
  static LoadLevels of(ViralLoad assumed) {
    return BUILT.computeIfAbsent(assumed, LoadLevels::new);
  }

  private LoadLevels(ViralLoad assumed) {
    double noise = Math.max(LEAST_NOISE, assumed.noise());
    step = Math.min(1, 0.7 * noise);
    test = assumed.withNoise(Math.sqrt(noise * noise + step * step / 12));
    weakest = assumed.cutoff() + 3 * noise;
    count = 2 + (int) Math.ceil(Math.max(0, weakest - STRONGEST_CT) / step);
    prior = new double[count];
    for (int level = 1; level < count; level++) {
      double upTo = level == 1 ? 1 : assumed.ct().atMost(ct(level) + step / 2, step / 4);
      double from = level == count - 1 ? 0 : assumed.ct().atMost(ct(level) - step / 2, step / 4);
      prior[level] = (1 - UNEXPECTED) * Math.max(0, upTo - from) + UNEXPECTED / (count - 1);
    }
    rise =
        IntStream.range(0, count)
            .map(
                apart ->
                    (int)
                        Math.round(
                            (ct(1 + apart) - test.reading(1, load(1) + load(1 + apart))) / step))
            .takeWhile(levels -> levels > 0)
            .toArray();
  }

  double ct(int level) {
    return weakest - (level - 1) * step;
  }

  double load(int level) {
    return level == 0 ? 0 : test.load(ct(level));
  }

  /**
   * By the level of its pool, the likelihood of a result. A slip gives the reading of some other
   * infected pool. So a reading that no false alarm explains favours an infection by 1 / SLIP,
   * whether or not the assumed loads reach it.
   */
  double[] likelihood(TestResult result, double specificity) {
    int size = result.pool().size();
    TestResult onGrid =
        result.ct().isEmpty()
            ? result
            : new TestResult(
                result.pool(),
                true,
                OptionalDouble.of(
                    Math.max(result.ct().getAsDouble(), test.reading(size, load(count - 1)))));
    double[] likelihood = new double[count];
    double ifInfected = 0;
    for (int level = 0; level < count; level++) {
      likelihood[level] = test.likelihood(onGrid, load(level), specificity);
      ifInfected += prior[level] * likelihood[level];
    }
    double slip = SLIP * (result.ct().isEmpty() ? 1 : Math.max(ifInfected, Assay.LEAST_ERROR));
    return Arrays.stream(likelihood).map(own -> own + slip).toArray();
  }

  OwnReadings ownReadings(double specificity) {
    return ownReadings.computeIfAbsent(specificity, key -> new OwnReadings(this, key));
  }

  private int sum(int a, int b) {
    return Math.min(count - 1, Math.max(a, b) + rise[Math.abs(a - b)]);
  }

  /** The distribution of the sum of two independent loads. */
  void add(double[] a, double[] b, double[] sum) {
    Arrays.fill(sum, 0);
    sum[0] = a[0] * b[0];
    double weakA = a[0];
    double weakB = b[0];
    for (int level = 1; level < count; level++) {
      int near = Math.max(1, level - rise.length + 1);
      if (near > 1) {
        weakA += a[near - 1];
        weakB += b[near - 1];
      }
      sum[level] += a[level] * weakB + b[level] * weakA;
      sum[sum(level, level)] += a[level] * b[level];
      for (int other = near; other < level; other++) {
        sum[sum(level, other)] += a[level] * b[other] + b[level] * a[other];
      }
    }
  }

  /** For each level, the mean of a function of that load plus a random one. */
  void expect(double[] random, double[] function, double[] mean) {
    double strong = 0;
    for (int level = count - 1; level > 0; level--) {
      int far = level + rise.length;
      strong += far < count ? random[far] * function[far] : 0;
      mean[level] = strong;
    }
    mean[0] = random[0] * function[0];
    double weak = random[0];
    for (int level = 1; level < count; level++) {
      int near = Math.max(1, level - rise.length + 1);
      weak += near > 1 ? random[near - 1] : 0;
      double total = weak * function[level];
      for (int other = near; other < Math.min(count, level + rise.length); other++) {
        total += random[other] * function[sum(level, other)];
      }
      mean[level] += total;
      mean[0] += random[level] * function[level];
    }
  }
}
