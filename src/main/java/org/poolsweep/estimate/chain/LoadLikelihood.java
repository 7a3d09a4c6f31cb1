package org.poolsweep.estimate.chain;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.LoadResponse;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * Results that depend on viral loads. Everybody has a load, which counts while they are infected.
 * The loads are part of the chain's state, and start as the run's own. Where calls or pools depend
 * on the readings the chain must condition on them, or it would visit truths that could not have
 * led to this run.
 */
final class LoadLikelihood extends PoolLikelihood {
  /** Odds within this factor of 1 were not cut off, and can be rescaled. */
  private static final double SAFE = 1e80;

  private final LoadResponse response;

  /** The results whose readings count; null for the others. */
  private final @Nullable TestResult[] read;

  private final double[] load;

  /**
   * By test: the load of its infected members, the chance of a positive result, and the likelihood.
   */
  private final double[] total;

  private final double[] rate;
  private final double[] likelihood;

  /** By test and position, the factor in that member's odds. */
  private final double[][] ratio;

  LoadLikelihood(double[] ct, List<TestResult> results, LoadResponse response, boolean readsCt) {
    super(ct.length, results);
    this.response = response;
    read = new TestResult[results.size()];
    for (int test = 0; readsCt && test < read.length; test++) {
      read[test] = results.get(test).ct().isPresent() ? results.get(test) : null;
    }
    load = Arrays.stream(ct).map(response.viralLoad::load).toArray();
    total = new double[members.length];
    rate = new double[members.length];
    likelihood = new double[members.length];
    ratio = new double[members.length][];
    Arrays.fill(odds, 1);
    for (int test = 0; test < members.length; test++) {
      ratio[test] = new double[members[test].length];
      Arrays.fill(ratio[test], 1);
      rate[test] = response.positiveRate(members[test].length, 0);
      account(test, false, rate[test], 1);
    }
    for (int test = 0; test < members.length; test++) {
      refresh(test);
    }
  }

  @Override
  double ratio(int test, int person) {
    return ratio[test][Arrays.binarySearch(members[test], person)];
  }

  @Override
  void flip(int person) {
    state[person] ^= 1;
    strength += (2 * state[person] - 1) * response.strength(load[person]);
    for (int test : testsOf[person]) {
      refresh(test);
    }
  }

  /** Proposes a new load from its distribution. The results have a say only for the infected. */
  @Override
  void redraw(int person, Rng rng) {
    double old = load[person];
    double before = odds[person];
    setLoad(person, response.viralLoad.load(response.viralLoad.ct().draw(rng)));
    if (state[person] == 1 && rng.nextDouble() * before >= odds[person]) {
      setLoad(person, old);
    }
  }

  private void setLoad(int person, double value) {
    strength += state[person] * (response.strength(value) - response.strength(load[person]));
    load[person] = value;
    for (int test : testsOf[person]) {
      if (state[person] == 1) {
        refresh(test);
      } else {
        rescale(test, Arrays.binarySearch(members[test], person));
      }
    }
  }

  private void refresh(int test) {
    account(test, total[test] > 0, rate[test], -1);
    double sum = 0;
    for (int member : members[test]) {
      sum += state[member] * load[member];
    }
    total[test] = sum;
    rate[test] = response.positiveRate(members[test].length, sum);
    account(test, sum > 0, rate[test], 1);
    likelihood[test] = likelihoodAt(test, sum);
    for (int position = 0; position < members[test].length; position++) {
      rescale(test, position);
    }
  }

  private void rescale(int test, int position) {
    int person = members[test][position];
    double otherwise = total[test] + (1 - 2 * state[person]) * load[person];
    double flipped = likelihoodAt(test, otherwise);
    double now = likelihood[test];
    double factor = state[person] == 0 ? flipped / now : now / flipped;
    double old = ratio[test][position];
    ratio[test][position] = factor;
    boolean safe = odds[person] < SAFE && odds[person] > 1 / SAFE;
    odds[person] = safe ? odds[person] * factor / old : oddsByLogarithms(person);
  }

  private double likelihoodAt(int test, double poolLoad) {
    TestResult result = read[test];
    return result == null
        ? likelihood(positive[test], response.positiveRate(members[test].length, poolLoad))
        : Math.max(Assay.LEAST_ERROR, response.density(result, poolLoad));
  }
}
