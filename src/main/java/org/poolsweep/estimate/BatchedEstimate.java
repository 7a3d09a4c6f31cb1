package org.poolsweep.estimate;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * An estimate with the part of its error that each of 40 batches of runs contributes. A run's batch
 * follows from its number, so sums and differences of scenarios that share their patients get their
 * paired standard error without another pass over the runs, even if one has more runs than another.
 */
public final class BatchedEstimate {
  public static final int BATCHES = Moments.FOLDS * Moments.BATCHES;
  static final int NUMBERS = BATCHES + 2;

  private final double value;
  private final double[] errors;
  private final double unseen;

  BatchedEstimate(double value, double[] errors, double unseen) {
    this.value = value;
    this.errors = errors;
    this.unseen = unseen;
  }

  void write(DoubleBuffer out) {
    out.put(value).put(unseen).put(errors);
  }

  static BatchedEstimate read(double[] numbers, int at) {
    return new BatchedEstimate(
        numbers[at], Arrays.copyOfRange(numbers, at + 2, at + NUMBERS), numbers[at + 1]);
  }

  /** This plus a multiple of another. */
  public BatchedEstimate plus(double factor, BatchedEstimate other) {
    double[] sum = new double[errors.length];
    Arrays.setAll(sum, b -> errors[b] + factor * other.errors[b]);
    return new BatchedEstimate(
        value + factor * other.value, sum, unseen + factor * factor * other.unseen);
  }

  public static BatchedEstimate exactly(double value) {
    return new BatchedEstimate(value, new double[BATCHES], 0);
  }

  public Estimate estimate() {
    double squares = Arrays.stream(errors).map(error -> error * error).sum();
    return new Estimate(value, Math.sqrt(squares * errors.length / (errors.length - 2) + unseen))
        .rounded();
  }
}
