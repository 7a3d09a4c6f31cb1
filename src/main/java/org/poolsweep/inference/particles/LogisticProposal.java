package org.poolsweep.inference.particles;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Rng;

/**
 * Schäfer and Chopin's sparse logistic conditionals: person i is infected with a probability that
 * is logistic in the earlier people who correlate with i among the particles. Those whose marginal
 * is near 0 or 1 are drawn independently. Coefficients maximise a ridge-penalised likelihood.
 */
final class LogisticProposal {
  // Judgements. They decide how good the proposals are, and not what the sampler converges to.
  private static final double EXTREME_MARGINAL = 0.02;
  private static final double LEAST_CORRELATION = 0.075;
  private static final int MAX_PARENTS = 8;
  private static final double RIDGE = 0.1;
  private static final int NEWTON_STEPS = 12;

  /** By person and state of that person's parents. */
  private final double[][] chance;

  private final double[][] logOdds;
  private final double[][] logHealthy;

  /** For each person, those who have them as a parent, as {@code child << 3 | position}. */
  private final int[][] children;

  private final int[] parentState;

  LogisticProposal(Particles particles) {
    int people = particles.people;
    long[][] carriers = carriers(particles);
    chance = new double[people][];
    logOdds = new double[people][];
    logHealthy = new double[people][];
    parentState = new int[people];
    List<IntStream.Builder> links = Stream.generate(IntStream::builder).limit(people).toList();
    double[] marginal = new double[people];
    Arrays.setAll(marginal, i -> (double) overlap(carriers[i], carriers[i]) / particles.count);
    for (int i = 0; i < people; i++) {
      int[] parents = parents(carriers, marginal, i, particles.count);
      for (int position = 0; position < parents.length; position++) {
        links.get(parents[position]).add(i << 3 | position);
      }
      logOdds[i] = fit(carriers, i, parents, particles.count);
      chance[i] = Arrays.stream(logOdds[i]).map(LogisticProposal::logistic).toArray();
      logHealthy[i] =
          Arrays.stream(logOdds[i]).map(x -> -FastMath.log1p(FastMath.exp(x))).toArray();
    }
    children = links.stream().map(link -> link.build().toArray()).toArray(int[][]::new);
  }

  /** Lists the infected people of a random state in ascending order, and returns their number. */
  int sample(Rng rng, int[] infected) {
    Arrays.fill(parentState, 0);
    int count = 0;
    for (int i = 0; i < chance.length; i++) {
      if (rng.nextDouble() < chance[i][parentState[i]]) {
        infected[count++] = i;
        tellChildren(i);
      }
    }
    return count;
  }

  /** The log mass of a state relative to the state in which nobody is infected. */
  double logMass(int[] infected, int count) {
    Arrays.fill(parentState, 0);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += logOdds[infected[i]][parentState[infected[i]]];
      for (int link : children[infected[i]]) {
        int child = link >> 3;
        sum -= logHealthy[child][parentState[child]];
        parentState[child] |= 1 << (link & 7);
        sum += logHealthy[child][parentState[child]];
      }
    }
    return sum;
  }

  private void tellChildren(int person) {
    for (int link : children[person]) {
      parentState[link >> 3] |= 1 << (link & 7);
    }
  }

  private static long[][] carriers(Particles particles) {
    long[][] carriers = new long[particles.people][(particles.count + 63) / 64];
    for (int w = 0; w < particles.words.length; w++) {
      for (int p = 0; p < particles.count; p++) {
        for (long bits = particles.words[w][p]; bits != 0; bits &= bits - 1) {
          carriers[64 * w + Long.numberOfTrailingZeros(bits)][p >> 6] |= 1L << p;
        }
      }
    }
    return carriers;
  }

  private static int overlap(long[] a, long[] b) {
    int count = 0;
    for (int w = 0; w < a.length; w++) {
      count += Long.bitCount(a[w] & b[w]);
    }
    return count;
  }

  private static int[] parents(long[][] carriers, double[] marginal, int person, int particles) {
    double own = marginal[person];
    double[] correlation = new double[Math.min(own, 1 - own) < EXTREME_MARGINAL ? 0 : person];
    for (int j = 0; j < correlation.length; j++) {
      double covariance =
          (double) overlap(carriers[person], carriers[j]) / particles - own * marginal[j];
      double variances = own * (1 - own) * marginal[j] * (1 - marginal[j]);
      correlation[j] = variances > 0 ? Math.abs(covariance) / Math.sqrt(variances) : 0;
    }
    return IntStream.range(0, correlation.length)
        .filter(j -> correlation[j] > LEAST_CORRELATION)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -correlation[j]))
        .limit(MAX_PARENTS)
        .mapToInt(j -> j)
        .toArray();
  }

  /** The fitted log-odds for each state of the parents. */
  private static double[] fit(long[][] carriers, int person, int[] parents, int particles) {
    double[] seen = new double[1 << parents.length];
    double[] infected = new double[seen.length];
    tally(carriers, person, parents, seen, infected);
    seen[0] -= carriers[person].length * 64 - particles;
    int size = parents.length + 1;
    RealVector coefficients = new ArrayRealVector(size);
    int carrying = overlap(carriers[person], carriers[person]);
    coefficients.setEntry(
        parents.length, FastMath.log((carrying + 0.5) / (particles - carrying + 0.5)));
    // The intercept is one more parent, always infected.
    int intercept = seen.length;
    for (int step = 0; step < NEWTON_STEPS && parents.length > 0; step++) {
      double[] gradient = coefficients.mapMultiply(-RIDGE).toArray();
      double[][] curvature = new double[size][size];
      for (int a = 0; a < size; a++) {
        curvature[a][a] = RIDGE;
      }
      for (int state = 0; state < seen.length; state++) {
        double p = seen[state] == 0 ? 0 : logistic(linear(coefficients, state | intercept));
        for (int as = p == 0 ? 0 : state | intercept; as != 0; as &= as - 1) {
          int a = Integer.numberOfTrailingZeros(as);
          gradient[a] += infected[state] - seen[state] * p;
          for (int bs = state | intercept; bs != 0; bs &= bs - 1) {
            curvature[a][Integer.numberOfTrailingZeros(bs)] += seen[state] * p * (1 - p);
          }
        }
      }
      RealVector change =
          new LUDecomposition(new Array2DRowRealMatrix(curvature, false))
              .getSolver()
              .solve(new ArrayRealVector(gradient, false));
      // Newton's method can overshoot on nearly separated data, so long steps are shortened.
      coefficients = coefficients.add(change.mapDivide(Math.max(1, change.getLInfNorm() / 2)));
      if (change.getLInfNorm() < 1e-3) {
        break;
      }
    }
    double[] logOdds = new double[seen.length];
    for (int state = 0; state < seen.length; state++) {
      logOdds[state] = linear(coefficients, state | intercept);
    }
    return logOdds;
  }

  /** Counts the particles by state of the parents, taking those with no infected parent in bulk. */
  private static void tally(
      long[][] carriers, int person, int[] parents, double[] seen, double[] infected) {
    for (int w = 0; w < carriers[person].length; w++) {
      long any = 0;
      for (int parent : parents) {
        any |= carriers[parent][w];
      }
      seen[0] += Long.bitCount(~any);
      infected[0] += Long.bitCount(~any & carriers[person][w]);
      for (; any != 0; any &= any - 1) {
        int lane = Long.numberOfTrailingZeros(any);
        int state = 0;
        for (int position = 0; position < parents.length; position++) {
          state |= (int) ((carriers[parents[position]][w] >>> lane) & 1) << position;
        }
        seen[state]++;
        infected[state] += (int) ((carriers[person][w] >>> lane) & 1);
      }
    }
  }

  private static double linear(RealVector coefficients, int state) {
    double sum = 0;
    for (int bits = state; bits != 0; bits &= bits - 1) {
      sum += coefficients.getEntry(Integer.numberOfTrailingZeros(bits));
    }
    return sum;
  }

  private static double logistic(double x) {
    return 1 / (1 + FastMath.exp(-x));
  }
}
