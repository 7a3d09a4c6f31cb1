package org.poolsweep.inference;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.poolsweep.memo.Memo;

/**
 * Remembers slow answers for all the runs of this JVM, so that different protocols share them. A
 * race's candidates often have the same first round, and prices cut the same greedy search short.
 * It serves beliefs under the {@link Safeguard}, which depend on their results and not on what they
 * were asked before. Each thread needs its own instance.
 */
public final class Recall {
  /** Some 50 MB, which the garbage collector may take back. */
  private static final int MOST_ANSWERS = 30_000;

  private static final int MOST_PEOPLE = 200;

  private record Answer(Object value, double seconds) {}

  private static SoftReference<Memo<List<Object>, Answer>> known = new SoftReference<>(null);

  private final DoubleSupplier clock;
  private double saved;

  /** The clock gives the processor time so far. */
  public Recall(DoubleSupplier clock) {
    this.clock = clock;
  }

  /** From now on it serves this belief and its copies. */
  public void serve(Belief belief) {
    if (belief.isGuarded() && belief.assumed().prior().population() <= MOST_PEOPLE) {
      belief.recall = this;
    }
  }

  /** What the answers that it has recalled would have cost, in seconds. */
  public double saved() {
    return saved;
  }

  /**
   * Does some work, unless an equal belief has had an answer that will do.
   *
   * @param question all that the answer depends on, besides the belief
   */
  @SuppressWarnings("unchecked") // Equal questions have answers of one type.
  public static <T> T answer(
      Belief belief, Object question, Predicate<T> willDo, Supplier<T> work) {
    Recall recall = belief.recall;
    if (recall == null) {
      return work.get();
    }
    List<Object> key = List.of(belief.state(), question);
    Answer answer = known().peek(key);
    if (answer != null && willDo.test((T) answer.value)) {
      recall.saved += answer.seconds;
      return (T) answer.value;
    }
    double start = recall.clock.getAsDouble() + recall.saved;
    T value = work.get();
    known().put(key, new Answer(value, recall.clock.getAsDouble() + recall.saved - start));
    return value;
  }

  private static synchronized Memo<List<Object>, Answer> known() {
    Memo<List<Object>, Answer> memo = known.get();
    if (memo == null) {
      memo = new Memo<>(MOST_ANSWERS);
      known = new SoftReference<>(memo);
    }
    return memo;
  }
}
