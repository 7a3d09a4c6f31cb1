package org.poolsweep.inference.ct;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.model.Incidence;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;

/**
 * Who is infected, and how strongly, given the pools' Ct values. A person shows the same load in
 * each of their pools, which tells the suspects of a positive pool apart.
 *
 * <p>This is belief propagation in which each person has one of the {@link LoadLevels}. A pool
 * passes forwards and backwards over its members with the distribution of their summed load, so an
 * iteration costs O(levels) per membership. Pools take turns, and messages are damped. It is exact
 * up to the grid where pools form no loop, except that a person's individual readings count as
 * {@link OwnReadings} says.
 */
public final class CtPosterior {
  private static final int ITERATIONS = 100;
  private static final double CONVERGED = 1e-4;

  /** The share of an old message that is kept. A judgement, tried on {@code .ci/benchmark ct}. */
  private static final double DAMPING = 0.3;

  /** The most pool memberships that are decoded again for people with readings of their own. */
  private static final int MOST_REPEATED = 20_000;

  private final Prior prior;
  private final List<TestResult> results;
  private final LoadLevels levels;

  /** By result and level of the pool's load. */
  private final double[][] likelihood;

  /** By result, member and level. */
  private final double[][][] message;

  /** By person and level, the product of their messages. */
  private final double[][] evidence;

  private final double[] marginal;
  private double[] odds;
  private double change = 1;

  /**
   * Decodes.
   *
   * @throws IllegalArgumentException unless the model's assay has viral loads
   */
  public static CtPosterior of(Model model, List<TestResult> results) {
    CtPosterior posterior = new CtPosterior(model, results);
    Map<Integer, List<Integer>> readAlone =
        IntStream.range(0, results.size())
            .filter(
                test -> results.get(test).pool().size() == 1 && results.get(test).ct().isPresent())
            .boxed()
            .collect(groupingBy(test -> results.get(test).pool().member(0)));
    // Around a loop, a reading comes back as part of what the other pools seem to say.
    int[][] poolsOf =
        Incidence.transpose(
            Incidence.members(results.stream().filter(r -> r.pool().size() > 1).toList()),
            model.prior().population());
    boolean repeats =
        (!model.prior().isIndependent() || Stream.of(poolsOf).anyMatch(pools -> pools.length > 1))
            && (long) readAlone.size()
                    * Stream.of(poolsOf).mapToInt(pools -> pools.length + 1).sum()
                <= MOST_REPEATED;
    readAlone.forEach(
        (person, tests) -> {
          double[] before =
              repeats
                  ? new CtPosterior(
                          model,
                          IntStream.range(0, results.size())
                              .filter(t -> !tests.contains(t))
                              .mapToObj(results::get)
                              .toList())
                      .oddsWithout(person, List.of())
                  : posterior.oddsWithout(person, tests);
          double odds =
              posterior
                  .levels
                  .ownReadings(model.assay().specificity(1))
                  .odds(
                      before,
                      tests.stream().mapToDouble(t -> results.get(t).ct().orElseThrow()).toArray());
          posterior.marginal[person] = 1 - 1 / (1 + odds);
        });
    return posterior;
  }

  /** By level, a person's odds against no infection, given all but some individual tests. */
  private double[] oddsWithout(int person, List<Integer> tests) {
    double[] rest = evidence[person].clone();
    tests.forEach(test -> Arrays.setAll(rest, level -> rest[level] / message[test][0][level]));
    return IntStream.range(0, rest.length)
        .mapToDouble(level -> odds[person] * levels.prior[level] * rest[level] / rest[0])
        .toArray();
  }

  private CtPosterior(Model model, List<TestResult> results) {
    ViralLoad assumed = model.assay().viralLoad();
    if (assumed == null) {
      throw new IllegalArgumentException("decoding Ct values needs an assay with viral loads");
    }
    prior = model.prior();
    this.results = List.copyOf(results);
    levels = LoadLevels.of(assumed);
    likelihood =
        results.stream()
            .map(r -> levels.likelihood(r, model.assay().specificity(r.pool().size())))
            .toArray(double[][]::new);
    message = results.stream().map(result -> ones(result.pool().size())).toArray(double[][][]::new);
    evidence = ones(prior.population());
    marginal = IntStream.range(0, prior.population()).mapToDouble(prior::risk).toArray();
    odds = ClusterOdds.of(prior, ratios(), marginal);
    double[][] scratch =
        ones(2 * results.stream().mapToInt(r -> r.pool().size()).max().orElse(0) + 4);
    for (int done = 0; done < ITERATIONS && change > CONVERGED; done++) {
      for (int test = 0; test < likelihood.length; test++) {
        update(test, done == 0 ? 0 : DAMPING, scratch);
      }
      updateMarginals();
    }
  }

  public double[] marginal() {
    return marginal.clone();
  }

  /** The largest change of a probability in the last iteration. */
  public double change() {
    return change;
  }

  /** The mean Ct of a person's undiluted sample, given that they are infected. */
  public double ct(int person) {
    double sum = 0;
    for (int level = 1; level < levels.count; level++) {
      sum += levels.prior[level] * evidence[person][level] * levels.ct(level);
    }
    return sum / ifInfected(person);
  }

  private void update(int test, double damping, double[][] scratch) {
    Pool pool = results.get(test).pool();
    int size = pool.size();
    // Rows 0 to size - 1 of the scratch space hold each member's load, and the next the sum before
    // it.
    Arrays.fill(scratch[size], 0);
    scratch[size][0] = 1;
    for (int j = 0; j < size; j++) {
      withoutTest(pool.member(j), message[test][j], scratch[j]);
      levels.add(scratch[size + j], scratch[j], scratch[size + j + 1]);
    }
    double[] fresh = scratch[2 * size + 1];
    double[] later = likelihood[test];
    for (int j = size - 1; j >= 0; j--) {
      levels.expect(scratch[size + j], later, fresh);
      normalise(fresh);
      double[] own = evidence[pool.member(j)];
      double[] old = message[test][j];
      for (int level = 0; level < own.length; level++) {
        double damped = damping * old[level] + (1 - damping) * fresh[level];
        own[level] *= damped / old[level];
        old[level] = damped;
      }
      normalise(own);
      levels.expect(scratch[j], later, scratch[2 * size + 2 + j % 2]);
      later = scratch[2 * size + 2 + j % 2];
    }
  }

  /** The distribution of a person's level, given all but one message. */
  private void withoutTest(int person, double[] left, double[] distribution) {
    for (int level = 0; level < distribution.length; level++) {
      distribution[level] =
          (level == 0 ? 1 : odds[person] * levels.prior[level])
              * evidence[person][level]
              / left[level];
    }
    normalise(distribution);
  }

  private void updateMarginals() {
    double[] ratios = ratios();
    odds = ClusterOdds.of(prior, ratios, marginal);
    change = 0;
    for (int person = 0; person < marginal.length; person++) {
      double updated = odds[person] * ratios[person] / (1 + odds[person] * ratios[person]);
      change = Math.max(change, Math.abs(updated - marginal[person]));
      marginal[person] = updated;
    }
  }

  /** By person, how much their tests favour an infection. */
  private double[] ratios() {
    return IntStream.range(0, evidence.length)
        .mapToDouble(i -> Math.max(1e-40, Math.min(1e40, ifInfected(i) / evidence[i][0])))
        .toArray();
  }

  private double ifInfected(int person) {
    double sum = 0;
    for (int level = 1; level < levels.count; level++) {
      sum += levels.prior[level] * evidence[person][level];
    }
    return sum;
  }

  /** No entry falls to 0, from where no later message could bring it back. */
  private static void normalise(double[] values) {
    double total = 0;
    for (double value : values) {
      total += value;
    }
    double scale = 1 / total;
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] * scale + 1e-100;
    }
  }

  private double[][] ones(int rows) {
    double[][] ones = new double[rows][levels.count];
    for (double[] row : ones) {
      Arrays.fill(row, 1);
    }
    return ones;
  }
}
