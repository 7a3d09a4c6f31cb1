package org.poolsweep.estimate.chain;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.estimate.Luck;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Incidence;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * A run's results under the true lab, kept up to date as people's states flip. It starts with
 * nobody infected.
 */
abstract class PoolLikelihood extends Luck {
  /** Evidence is cut off at this many nats, which leaves room for prior odds in a double. */
  static final double MOST_EVIDENCE = 250;

  /** 1 for the infected, else 0. */
  final int[] state;

  /** By person, the likelihood with them infected over that with them healthy. */
  final double[] odds;

  final int[][] members;
  final int[][] testsOf;
  final boolean[] positive;

  PoolLikelihood(int people, List<TestResult> results) {
    state = new int[people];
    odds = new double[people];
    members = Incidence.members(results);
    testsOf = Incidence.transpose(members, people);
    // The order of a person's factors decides the last bits of stored scorecards.
    Arrays.stream(testsOf).forEach(PoolLikelihood::reverse);
    positive = new boolean[results.size()];
    for (int t = 0; t < positive.length; t++) {
      positive[t] = results.get(t).positive();
    }
  }

  private static void reverse(int[] tests) {
    int[] ascending = tests.clone();
    Arrays.setAll(tests, i -> ascending[tests.length - 1 - i]);
  }

  /** Changes one person's state. */
  abstract void flip(int person);

  /** Moves whatever else is unknown about a person, leaving its posterior invariant. */
  void redraw(int person, Rng rng) {}

  /** One test's factor in a member's odds. */
  abstract double ratio(int test, int person);

  /**
   * Adds a test with this chance of a positive result to the sums, or with sign -1 takes it out.
   */
  final void account(int test, boolean infected, double rate, int sign) {
    double surprise = sign * ((positive[test] ? 1 : 0) - rate);
    if (infected) {
      infectedSurprise += surprise;
      lateSurprise += surprise * test;
      infectedVariance += sign * rate * (1 - rate);
    } else {
      cleanSurprise += surprise;
      cleanVariance += sign * rate * (1 - rate);
    }
  }

  /** A person's odds from scratch, by logarithms, so that no product overflows on the way. */
  final double oddsByLogarithms(int person) {
    double sum = 0;
    for (int test : testsOf[person]) {
      sum += FastMath.log(ratio(test, person));
    }
    return FastMath.exp(Math.max(-MOST_EVIDENCE, Math.min(MOST_EVIDENCE, sum)));
  }

  static double likelihood(boolean positive, double positiveRate) {
    return Math.max(Assay.LEAST_ERROR, positive ? positiveRate : 1 - positiveRate);
  }
}
