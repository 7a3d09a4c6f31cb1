package org.poolsweep.lab;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.lab.Evidence.Entry;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * What to do with each sample. A large pool can be all but surely infected while each member stays
 * under the threshold, so a sample is not negative merely for being under it.
 *
 * <p>The calls are built from the guarantee of docs/lab.md. Of each positive pool, take the members
 * who would be released: neither called positive, nor in a negative part of that pool. If their
 * probabilities add up to more than the pool's {@link #allowance}, they are retested.
 */
final class Calls {
  /** Members who are expected to hold more infections than this probably hold one. */
  private static final double PROBABLY = 0.5;

  private final int samples;
  private final double threshold;
  private final BitSet tested = new BitSet();
  private final BitSet positive = new BitSet();
  private final BitSet retest = new BitSet();
  private final List<String> unexplained = new ArrayList<>();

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

    Map<Integer, List<Pool>> negativeByFirst =
        results.stream()
            .filter(r -> !r.positive())
            .map(TestResult::pool)
            .collect(groupingBy(pool -> pool.member(0)));
    double[] probability = null;
    for (Entry entry : evidence.pools()) {
      BitSet released =
          entry.has(PoolOutcome.POSITIVE) ? released(entry.pool(), negativeByFirst) : new BitSet();
      if (released.isEmpty()) {
        continue;
      }
      probability = probability == null ? probabilities.get() : probability;
      if (holdBack(released, allowance(entry.pool(), probability), prior, probability)) {
        unexplained.add(entry.name());
      }
    }
  }

  private BitSet released(Pool pool, Map<Integer, List<Pool>> negativeByFirst) {
    BitSet released = new BitSet();
    members(pool).filter(person -> !positive.get(person)).forEach(released::set);
    members(pool)
        .mapToObj(first -> negativeByFirst.getOrDefault(first, List.of()))
        .flatMap(List::stream)
        .filter(part -> part.size() < pool.size() && members(part).allMatch(pool::contains))
        .forEach(part -> members(part).forEach(released::clear));
    return released;
  }

  /** The infections that a positive pool may release: more once its positive calls explain it. */
  private double allowance(Pool pool, double[] probability) {
    boolean explained = sum(members(pool).filter(positive::get), probability) >= PROBABLY;
    return explained ? PROBABLY : Math.min(PROBABLY, threshold);
  }

  /**
   * Those whose risk the results have not raised are spared, if the allowance has room for them.
   */
  private boolean holdBack(BitSet released, double allowance, Prior prior, double[] probability) {
    if (sum(released.stream(), probability) <= allowance) {
      return false;
    }
    IntPredicate unraised = person -> probability[person] <= prior.risk(person);
    boolean spares = sum(released.stream().filter(unraised), probability) <= allowance;
    released.stream().filter(person -> !(spares && unraised.test(person))).forEach(retest::set);
    return true;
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
    int untested = samples - tested.cardinality();
    messages.note(
        "%s called positive (probability above %s)%s%s"
            .formatted(
                Numbers.plural(positive.cardinality(), "sample"),
                Messages.shown(threshold),
                untested == 0 ? "" : ", " + untested + " untested",
                retest.isEmpty()
                    ? ""
                    : ", %s to retest (the positive calls do not account for %s %s)"
                        .formatted(
                            retest.cardinality(),
                            unexplained.size() == 1 ? "pool" : "pools",
                            Names.list(unexplained))));
  }

  private static double sum(IntStream people, double[] probability) {
    return people.mapToDouble(person -> probability[person]).sum();
  }

  private static IntStream members(Pool pool) {
    return IntStream.range(0, pool.size()).map(pool::member);
  }
}
