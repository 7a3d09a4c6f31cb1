package org.poolsweep.estimate.chain;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Lab;
import org.poolsweep.model.TestResult;

/**
 * Results that depend on how many of a pool's members are infected. A flip rescales the odds of the
 * other members of its pools, and without dilution only where nobody else covers the pool.
 */
final class CountLikelihood extends PoolLikelihood {
  /** What one result at one pool size means, by the number infected. */
  static final class Response {
    private final double[] rate;
    private final double[] ratio;

    /** Entry d is ratio[d] / ratio[d - 1], or 1 where there is no such member. */
    private final double[] up;

    private final double[] down;
    private final double mostEvidence;

    Response(Lab lab, int size, boolean positive) {
      rate = new double[size + 1];
      Arrays.setAll(rate, infected -> lab.positiveRate(size, infected));
      ratio = new double[size];
      Arrays.setAll(ratio, d -> likelihood(positive, rate[d + 1]) / likelihood(positive, rate[d]));
      up = new double[size + 1];
      Arrays.setAll(up, d -> d == 0 || d == size ? 1 : ratio[d] / ratio[d - 1]);
      down = Arrays.stream(up).map(factor -> 1 / factor).toArray();
      mostEvidence = Arrays.stream(ratio).map(r -> Math.abs(FastMath.log(r))).max().orElse(0);
    }
  }

  /** Gives the response to a result, which runs share. */
  interface Responses {
    Response to(TestResult result);
  }

  private final Response[] response;
  private final int[] count;
  private final double[] factor = new double[2];

  /** Whether somebody's odds could leave the range in which rescaling is safe. */
  private final boolean wide;

  CountLikelihood(int people, List<TestResult> results, Responses responses) {
    super(people, results);
    response = new Response[results.size()];
    count = new int[response.length];
    for (int t = 0; t < response.length; t++) {
      response[t] = responses.to(results.get(t));
      account(t, false, response[t].rate[0], 1);
    }
    boolean tooWide = false;
    for (int person = 0; person < people; person++) {
      double evidence = 0;
      odds[person] = 1;
      for (int test : testsOf[person]) {
        evidence += response[test].mostEvidence;
        odds[person] *= response[test].ratio[0];
      }
      if (evidence > MOST_EVIDENCE) {
        odds[person] = oddsByLogarithms(person);
        tooWide = true;
      }
    }
    wide = tooWide;
  }

  @Override
  double ratio(int test, int person) {
    return response[test].ratio[count[test] - state[person]];
  }

  @Override
  void flip(int person) {
    int sign = 1 - 2 * state[person];
    double own = odds[person];
    for (int test : testsOf[person]) {
      Response r = response[test];
      int others = count[test] - state[person];
      count[test] += sign;
      if (r.rate[others] != r.rate[others + 1] || others == 0) {
        account(test, others > 0, r.rate[others], -sign);
        account(test, true, r.rate[others + 1], sign);
      }
      double[] change = sign > 0 ? r.up : r.down;
      factor[0] = change[others + 1];
      factor[1] = change[others];
      if (factor[0] != 1 || factor[1] != 1) {
        for (int member : members[test]) {
          odds[member] *= factor[state[member]];
        }
      }
    }
    odds[person] = own;
    state[person] += sign;
    if (wide) {
      for (int test : testsOf[person]) {
        for (int member : members[test]) {
          odds[member] = oddsByLogarithms(member);
        }
      }
    }
  }
}
