package org.poolsweep.estimate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;

/**
 * A lab's chance of a positive result under viral loads, quickly. The chance of detection is
 * interpolated between 256 concentrations per doubling, and computed afresh where those differ by
 * over 0.005, so it is good to about 1e-5. Not thread-safe.
 */
public final class LoadResponse {
  /** A concentration's place in the table is its exponent and the first bits of its mantissa. */
  private static final int SHIFT = 44;

  private static final long LOWEST = Double.doubleToLongBits(0x1p-64) >>> SHIFT;
  private static final double STEEP = 0.005;
  private static final int TYPICAL_POOL = 6;

  public final ViralLoad viralLoad;
  private final Assay assay;
  private final Lab noFalseAlarms;
  private final double[] detected = new double[64 << (52 - SHIFT)];
  private final int typicalPool;
  private final double meanStrength;

  public LoadResponse(Assay assay, ViralLoad viralLoad, int maxPoolSize) {
    this.assay = assay;
    typicalPool = Math.min(TYPICAL_POOL, maxPoolSize);
    this.viralLoad = viralLoad;
    noFalseAlarms = new Lab(Assay.of(1, 1), 0, viralLoad);
    meanStrength = viralLoad.implied(new double[] {1}, typicalPool).sensitivity(typicalPool);
    Arrays.fill(detected, Double.NaN);
  }

  public double positiveRate(int poolSize, double load) {
    return 1 - (1 - (load > 0 ? detected(load / poolSize) : 0)) * assay.specificity(poolSize);
  }

  public double density(TestResult withReading, double load) {
    return viralLoad.likelihood(
        withReading, Math.max(0, load), assay.specificity(withReading.pool().size()));
  }

  /** How much likelier than the average one this load is to be detected in a typical pool. */
  public double strength(double load) {
    return detected(load / typicalPool) - meanStrength;
  }

  /** The variance of {@link #strength}, from a fixed sample of loads. */
  double strengthVariance() {
    Rng rng = Rng.of(0);
    return DoubleStream.generate(() -> strength(viralLoad.load(viralLoad.ct().draw(rng))))
        .limit(2000)
        .map(s -> s * s)
        .average()
        .orElseThrow();
  }

  private double detected(double concentration) {
    long bits = Double.doubleToRawLongBits(concentration);
    long place = (bits >>> SHIFT) - LOWEST;
    if (place >= 0 && place + 1 < detected.length) {
      double low = at((int) place);
      double rise = at((int) place + 1) - low;
      if (rise < STEEP) {
        return low + rise * (double) (bits & ((1L << SHIFT) - 1)) / (double) (1L << SHIFT);
      }
    }
    return noFalseAlarms.positiveRateAtLoad(1, concentration);
  }

  private double at(int place) {
    if (Double.isNaN(detected[place])) {
      detected[place] =
          noFalseAlarms.positiveRateAtLoad(1, Double.longBitsToDouble((LOWEST + place) << SHIFT));
    }
    return detected[place];
  }
}
