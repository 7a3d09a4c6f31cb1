package org.poolsweep.analysis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.RowLayout;
import org.poolsweep.store.runs.Slice;

/**
 * Something to work out from stored runs.
 *
 * @param sides the runs that count, of one scenario or of a scenario and its reference
 */
public record Query(Form form, List<Slice> sides) {
  /** What the parts of the answer are. */
  public enum Kind {
    /** The estimates after each cycle. */
    CYCLES,
    /** Those after the last. */
    LAST,
    /** The last cycle's for each of the {@link LoadBands}. */
    LOADS,
    /** A difference for each {@link Contrast}, over the runs that both sides have. */
    PAIR
  }

  /**
   * What many queries have in common.
   *
   * @param thresholds strictly increasing
   * @param compared those at which the last cycle gets a {@link BatchedEstimate}
   * @param atRuns unless 0, the standard errors are those to expect at this many runs
   */
  public record Form(
      Kind kind, Estimator estimator, List<Double> thresholds, List<Double> compared, int atRuns) {
    Form(Kind kind, Estimator estimator, List<Double> thresholds) {
      this(kind, estimator, thresholds, List.of(), 0);
    }

    RowLayout layout() {
      return new RowLayout(estimator, thresholds.size());
    }

    double[] rising() {
      return thresholds.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** The parts of an answer; none if there is none. */
  static <T> List<T> parts(byte @Nullable [] answer, Function<ByteBuffer, T> reader) {
    List<T> parts = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(answer == null ? new byte[0] : answer);
        in.hasRemaining(); ) {
      parts.add(reader.apply(in));
    }
    return parts;
  }
}
