package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;

/** What a scenario has reached after one cycle. It is held flat, since a driver may have many. */
public final class CycleEstimates {
  /** Those that scenarios are compared by, at the thresholds that are asked for. */
  static final List<Estimand> BATCHED =
      List.of(Estimand.TESTS, Estimand.PATIENT_SENSITIVITY, Estimand.PATIENT_SPECIFICITY);

  private static final int COUNTS = 4;
  private static final int HEAD = COUNTS + 2 * Estimand.SUMMARY.size();
  private static final int PER_THRESHOLD = 2 * Estimand.FRONTIER.size() + 1;

  /**
   * The counts, the summary's means and errors, and for each threshold the frontier's and where its
   * batched estimates start.
   */
  private final double[] values;

  private final double[] batched;

  private CycleEstimates(double[] values, double[] batched) {
    this.values = values;
    this.batched = batched;
  }

  /** The last two lists go by threshold, and one that is not compared has no batched estimates. */
  CycleEstimates(
      int runs,
      int runsWithInfection,
      int testsP95,
      long infected,
      List<Estimate> summary,
      List<List<Estimate>> frontier,
      List<List<BatchedEstimate>> batches) {
    values = new double[HEAD + frontier.size() * PER_THRESHOLD];
    batched = new double[batches.stream().mapToInt(List::size).sum() * BatchedEstimate.NUMBERS];
    DoubleBuffer out =
        DoubleBuffer.wrap(values)
            .put(runs)
            .put(runsWithInfection)
            .put(testsP95)
            .put((double) infected);
    DoubleBuffer rest = DoubleBuffer.wrap(batched);
    summary.forEach(estimate -> out.put(estimate.mean()).put(estimate.se()));
    for (int t = 0; t < frontier.size(); t++) {
      frontier.get(t).forEach(estimate -> out.put(estimate.mean()).put(estimate.se()));
      out.put(batches.get(t).isEmpty() ? -1 : rest.position());
      batches.get(t).forEach(estimate -> estimate.write(rest));
    }
  }

  public byte[] toBytes() {
    byte[] first = Doubles.pack(values, PER_THRESHOLD);
    byte[] second = Doubles.pack(batched, 1);
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  public static CycleEstimates read(ByteBuffer in) {
    return new CycleEstimates(Doubles.unpack(in), Doubles.unpack(in));
  }

  /** The same with only the thresholds of these indices. */
  public CycleEstimates only(int[] thresholds) {
    DoubleBuffer out =
        DoubleBuffer.allocate(HEAD + thresholds.length * PER_THRESHOLD).put(values, 0, HEAD);
    for (int t : thresholds) {
      out.put(values, HEAD + t * PER_THRESHOLD, PER_THRESHOLD);
    }
    return new CycleEstimates(out.array(), batched);
  }

  public int runs() {
    return (int) values[0];
  }

  public int runsWithInfection() {
    return (int) values[1];
  }

  /** The least number of tests that sufficed in 95% of the runs. */
  public int testsP95() {
    return (int) values[2];
  }

  /** The infected people of all runs together. */
  public long infected() {
    return (long) values[3];
  }

  /** A metric, at the threshold of this index if it needs one. */
  public Estimate of(Estimand metric, int threshold) {
    int place = Estimand.FRONTIER.indexOf(metric);
    int at =
        place < 0
            ? COUNTS + 2 * Estimand.SUMMARY.indexOf(metric)
            : HEAD + threshold * PER_THRESHOLD + 2 * place;
    return new Estimate(values[at], values[at + 1]);
  }

  /** The tests or a share of all patients, at a threshold that is compared. */
  public BatchedEstimate batched(Estimand estimand, int threshold) {
    int start = (int) values[HEAD + (threshold + 1) * PER_THRESHOLD - 1];
    return BatchedEstimate.read(
        batched,
        Objects.checkIndex(start, batched.length)
            + BATCHED.indexOf(estimand) * BatchedEstimate.NUMBERS);
  }
}
