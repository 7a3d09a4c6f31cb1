package org.poolsweep.lab;

import java.util.BitSet;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.lab.Evidence.Entry;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/** Looks for results that cannot all be right, or that do not fit the model. */
final class Contradictions {
  private Contradictions() {}

  static void report(Evidence evidence, Prior prior, double[] probability, Messages messages) {
    BitSet cleared = new BitSet();
    for (Entry entry : evidence.pools()) {
      if (entry.has(PoolOutcome.NEGATIVE)) {
        IntStream.of(entry.pool().members()).forEach(cleared::set);
      }
    }
    evidence.warn(
        entry -> entry.has(PoolOutcome.POSITIVE) && entry.has(PoolOutcome.NEGATIVE),
        "contradictory results: tested both positive and negative",
        messages);
    evidence.warn(
        entry ->
            entry.has(PoolOutcome.POSITIVE)
                && !entry.has(PoolOutcome.NEGATIVE)
                && IntStream.of(entry.pool().members())
                    .allMatch(i -> cleared.get(i) || prior.risk(i) == 0),
        "contradictory results: positive, though every member is in a negative pool or has no risk",
        messages);
    // A pool is infected at least as probably as its likeliest member.
    evidence.warn(
        entry ->
            entry.has(PoolOutcome.NEGATIVE)
                && IntStream.of(entry.pool().members()).anyMatch(i -> probability[i] > 0.5),
        "probable false negative, since a member is more likely infected than not",
        messages);
    evidence.warn(
        entry ->
            entry.has(PoolOutcome.NEGATIVE)
                && Safeguard.distrustsNegative(
                    IntStream.of(entry.pool().members())
                        .mapToDouble(i -> 1 - prior.risk(i))
                        .reduce(1, (x, y) -> x * y)),
        "negative, though the prevalence all but rules that out, so its members' probabilities may be far off",
        messages);
    checkPrevalence(prior, infections(evidence, probability), messages);
  }

  /**
   * How many the answers say are infected. Bare calls may be mere suspects, as COMP's are, so such
   * a call counts only if it alone explains a positive pool.
   */
  private static double infections(Evidence evidence, double[] probability) {
    if (DoubleStream.of(probability).anyMatch(p -> p > 0 && p < 1)) {
      return DoubleStream.of(probability).sum();
    }
    return (double)
        evidence.results().stream()
            .filter(TestResult::positive)
            .map(
                r ->
                    IntStream.of(r.pool().members())
                        .filter(i -> probability[i] == 1)
                        .boxed()
                        .toList())
            .filter(called -> called.size() == 1)
            .distinct()
            .count();
  }

  /** Too many infections are what inverted results or a far too low prevalence look like. */
  private static void checkPrevalence(Prior prior, double found, Messages messages) {
    double expected = prior.meanRisk() * prior.population();
    if (found > expected + 3 * Math.sqrt(variance(prior)) + 1) {
      messages.warn(
          String.format(
              Locale.ROOT,
              "the results point to %.1f infected samples where the model expects %.1f; check the"
                  + " prevalence, and that positive and negative are not swapped",
              found,
              expected));
    }
  }

  /** The variance of the number infected, or a bound on it. */
  private static double variance(Prior prior) {
    if (prior.hasUnknownPrevalence()) {
      double n = prior.population();
      double risk = prior.meanRisk();
      return n * risk * (1 - risk) + n * (n - 1) * prior.prevalenceSd() * prior.prevalenceSd();
    }
    // As if each household were infected all together or not at all.
    return prior.clusters().stream()
        .mapToDouble(c -> prior.risk(c.first()) * (1 - prior.risk(c.first())) * c.size() * c.size())
        .sum();
  }
}
