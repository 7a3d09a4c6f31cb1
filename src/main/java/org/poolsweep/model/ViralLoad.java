package org.poolsweep.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.FastMath;

/**
 * A PCR test. Each infected person has one Ct for a whole run, so a weak sample fails in every
 * large pool. A cycle multiplies the virus by b = 1 + efficiency, so a pool of g reads -log_b(sum
 * over its infected members of b^-Ct / g) + Normal(0, noise), and is detected up to the cut-off.
 * One that is not may be a false alarm, whose Ct is uniform over the last five cycles. Thread-safe.
 */
public final class ViralLoad {
  private static final double FALSE_ALARM_CYCLES = 5;

  /** A reading without noise gets this much, so that it has a density. */
  private static final double LEAST_NOISE = 1e-6;

  /** Larger pools' sensitivities are interpolated between sizes under 1/64 apart. */
  private static final int EXACT_SIZES = 128;

  /** An assay must beat chance at every size, also where nothing would ever be detected. */
  private static final double LEAST_DETECTION = 1e-6;

  private final CtDistribution ct;
  private final double cutoff;
  private final double noise;
  private final double efficiency;
  private final double logGrowth;
  private final Map<Integer, Double> detectedBySize = new ConcurrentHashMap<>();

  private ViralLoad(CtDistribution ct, double cutoff, double noise, double efficiency) {
    this.efficiency = efficiency;
    logGrowth = FastMath.log(1 + efficiency);
    this.ct = ct;
    this.cutoff = cutoff;
    this.noise = noise;
  }

  /** The noise is the standard deviation of a measured Ct, and may be 0. */
  public static ViralLoad of(CtDistribution ct, double cutoff, double noise) {
    return of(ct, cutoff, noise, 1);
  }

  /** With an efficiency of 1, each cycle doubles the virus. */
  public static ViralLoad of(CtDistribution ct, double cutoff, double noise, double efficiency) {
    if (!(efficiency > 0 && efficiency <= 1)) {
      throw new IllegalArgumentException("the efficiency must be above 0 and at most 1");
    }
    if (!(Double.isFinite(cutoff) && noise >= 0 && Double.isFinite(noise))) {
      throw new IllegalArgumentException("the cut-off must be finite, and the noise 0 or more");
    }
    return new ViralLoad(ct, cutoff, noise, efficiency);
  }

  public CtDistribution ct() {
    return ct;
  }

  public double cutoff() {
    return cutoff;
  }

  public double noise() {
    return noise;
  }

  public double efficiency() {
    return efficiency;
  }

  public ViralLoad withNoise(double other) {
    return of(ct, cutoff, other, efficiency);
  }

  /** b^-Ct, which adds up over the members of a pool. */
  public double load(double ct) {
    return FastMath.exp(-ct * logGrowth);
  }

  /** The sum of the loads of a pool's infected members. */
  public double load(Pool pool, boolean[] truth, double[] ct) {
    double load = 0;
    for (int i = 0; i < pool.size(); i++) {
      load += truth[pool.member(i)] ? load(ct[pool.member(i)]) : 0;
    }
    return load;
  }

  /** What a pool reads without noise, given the sum of its members' loads; infinite for 0. */
  public double reading(int poolSize, double load) {
    return -FastMath.log(load / poolSize) / logGrowth;
  }

  /**
   * The assay that this is for pools of up to {@code sizes} with one infected member, whose Ct is
   * unknown. A false alarm counts as a positive result.
   *
   * @param specificity by size, as for {@link Assay#bySize}
   */
  public Assay implied(double[] specificity, int sizes) {
    double[] sensitivity = new double[Math.max(sizes, specificity.length)];
    for (int size = 1; size <= sensitivity.length; size++) {
      double detected = Math.max(LEAST_DETECTION, detectedOnAverage(size));
      sensitivity[size - 1] =
          1 - (1 - detected) * specificity[Math.min(size, specificity.length) - 1];
    }
    return Assay.bySize(sensitivity, specificity);
  }

  /**
   * The reading of a positive result, from the same uniform number that made it positive by falling
   * below {@code rate}. Readings therefore take nothing from the lab's random stream.
   */
  double read(int poolSize, double load, double uniform, double rate) {
    double detected = detected(poolSize, load);
    return uniform < detected
        ? Math.min(cutoff, reading(poolSize, load) + noise * CtDistribution.normalQuantile(uniform))
        : cutoff - FALSE_ALARM_CYCLES * (uniform - detected) / (rate - detected);
  }

  /** The probability of a result given the pool's load, or with a reading its density. */
  public double likelihood(TestResult result, double load, double specificity) {
    int size = result.pool().size();
    double undetected = 1 - detected(size, load);
    if (result.ct().isEmpty()) {
      return result.positive() ? 1 - undetected * specificity : undetected * specificity;
    }
    double measured = result.ct().getAsDouble();
    double sd = Math.max(noise, LEAST_NOISE);
    double z = (measured - reading(size, load)) / sd;
    double falseAlarm =
        mayBeFalseAlarm(measured) ? undetected * (1 - specificity) / FALSE_ALARM_CYCLES : 0;
    return falseAlarm + FastMath.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
  }

  public boolean mayBeFalseAlarm(double measured) {
    return measured >= strongestFalseAlarm();
  }

  public double strongestFalseAlarm() {
    return cutoff - FALSE_ALARM_CYCLES;
  }

  /** The probability that a pool with this sum of loads reads at most the cut-off. */
  double detected(int poolSize, double load) {
    return load > 0 ? CtDistribution.within(cutoff - reading(poolSize, load), noise) : 0;
  }

  private double detectedOnAverage(int size) {
    int step = Math.max(1, 2 * Integer.highestOneBit(size) / EXACT_SIZES);
    int below = size - size % step;
    double low = exactlyDetected(below);
    return below == size
        ? low
        : low + (exactlyDetected(below + step) - low) * (size - below) / step;
  }

  private double exactlyDetected(int size) {
    return detectedBySize.computeIfAbsent(
        size, key -> ct.atMost(cutoff - FastMath.log(size) / logGrowth, noise));
  }
}
