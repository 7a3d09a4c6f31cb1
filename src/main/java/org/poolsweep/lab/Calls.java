package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poolsweep.lab.Evidence.Entry;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;
import org.poolsweep.text.Names;

/**
 * What to do with each sample. A large pool can be all but surely infected while each member stays
 * under the threshold, so a sample is not negative merely for being under it.
 */
final class Calls {
  /** A pool is probably infected if it is expected to hold more infections than this. */
  private static final double PROBABLY = 0.5;

  private final int samples;
  private final double threshold;
  private final BitSet tested = new BitSet();
  private final BitSet positive = new BitSet();
  private final BitSet retest = new BitSet();
  private final List<String> unexplained = new ArrayList<>();
  private final List<String> doubtful = new ArrayList<>();

  /**
   * Calls everybody.
   *
   * @param answer the decoder's
   * @param probabilities the same, unless the decoder gives only calls
   */
  Calls(
      Evidence evidence,
      Prior prior,
      double[] answer,
      Supplier<double[]> probabilities,
      double threshold) {
    this.samples = answer.length;
    this.threshold = threshold;
    List<TestResult> results = evidence.results();
    results.forEach(result -> members(result.pool()).forEach(tested::set));
    tested.stream().filter(person -> answer[person] > threshold).forEach(positive::set);
    List<Entry> reactive = evidence.pools().stream().filter(this::isUnexplained).toList();
    if (reactive.isEmpty()) {
      return;
    }
    double[] probability = probabilities.get();
    List<Pool> negative =
        results.stream().filter(r -> !r.positive()).map(TestResult::pool).toList();
    for (Entry entry : reactive) {
      BitSet suspects = new BitSet();
      members(entry.pool()).filter(i -> probability[i] > prior.risk(i)).forEach(suspects::set);
      negative.stream()
          .filter(part -> isPart(part, entry.pool()))
          .forEach(part -> members(part).forEach(suspects::clear));
      double infections = members(entry.pool()).mapToDouble(i -> probability[i]).sum();
      if (!suspects.isEmpty() && infections > PROBABLY) {
        retest.or(suspects);
        unexplained.add(entry.name());
      } else if (suspects.stream().mapToDouble(i -> probability[i]).sum() > threshold) {
        doubtful.add(entry.name());
      }
    }
  }

  /** The word in the {@code call} column. */
  String of(int person) {
    if (!tested.get(person)) {
      return "untested";
    }
    return positive.get(person) ? "positive" : retest.get(person) ? "retest" : "negative";
  }

  boolean isPositive(int person) {
    return positive.get(person);
  }

  /** Gives the summary line. */
  void report(Messages messages) {
    if (!doubtful.isEmpty()) {
      messages.note(
          "positive, but more likely a false alarm than not, so nobody is called for it: "
              + pools(doubtful));
    }
    int untested = samples - tested.cardinality();
    messages.note(
        "%s called positive (probability above %s)%s%s"
            .formatted(
                plural(positive.cardinality(), "sample"),
                Messages.shown(threshold),
                untested == 0 ? "" : ", " + untested + " untested",
                retest.isEmpty()
                    ? ""
                    : ", %s to retest (no positive call explains %s)"
                        .formatted(retest.cardinality(), pools(unexplained))));
  }

  /** Whether it has tested positive, and no member is called. */
  private boolean isUnexplained(Entry entry) {
    List<TestResult> results = entry.results();
    return results.stream().anyMatch(TestResult::positive)
        && members(entry.pool()).noneMatch(positive::get);
  }

  private static boolean isPart(Pool part, Pool whole) {
    return part.size() < whole.size()
        && whole.contains(part.member(0))
        && members(part).allMatch(whole::contains);
  }

  private static IntStream members(Pool pool) {
    return IntStream.range(0, pool.size()).map(pool::member);
  }

  private static String pools(List<String> names) {
    return (names.size() == 1 ? "pool " : "pools ") + Names.list(names);
  }
}
