package org.poolsweep.reference;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.poolsweep.inference.Cloud;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/** A distribution as the paper writes it: a matrix of states and a vector of weights. */
@SuppressWarnings("ArrayRecordComponent")
public record Weighted(boolean[][] states, double[] weights) {
  /** Bayes' rule over all 2^n states. */
  public static Weighted posterior(
      int people, ToDoubleFunction<boolean[]> prior, Assay assay, List<TestResult> results) {
    boolean[][] states = new boolean[1 << people][people];
    double[] weights = new double[states.length];
    for (int s = 0; s < states.length; s++) {
      for (int i = 0; i < people; i++) {
        states[s][i] = ((s >> i) & 1) == 1;
      }
      weights[s] = prior.applyAsDouble(states[s]) * likelihood(states[s], assay, results);
    }
    return new Weighted(states, normalised(weights));
  }

  /** The posterior under a model's risks, taken as independent. */
  public static Weighted posterior(Model model, List<TestResult> results) {
    return posterior(
        model.prior().population(), x -> independentMass(model.prior(), x), model.assay(), results);
  }

  static double independentMass(Prior prior, boolean[] state) {
    double mass = 1;
    for (int i = 0; i < state.length; i++) {
      mass *= state[i] ? prior.risk(i) : 1 - prior.risk(i);
    }
    return mass;
  }

  static boolean status(Pool pool, boolean[] state) {
    for (int i = 0; i < pool.size(); i++) {
      if (state[pool.member(i)]) {
        return true;
      }
    }
    return false;
  }

  static double positive(Pool pool, boolean[] state, Assay assay) {
    return status(pool, state)
        ? assay.sensitivity(pool.size())
        : 1 - assay.specificity(pool.size());
  }

  static double likelihood(boolean[] state, Assay assay, List<TestResult> results) {
    double likelihood = 1;
    for (TestResult result : results) {
      double positive = positive(result.pool(), state, assay);
      likelihood *= result.positive() ? positive : 1 - positive;
    }
    return likelihood;
  }

  public static double[] normalised(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / total).toArray();
  }

  public double[] marginal() {
    double[] marginal = new double[states[0].length];
    for (int p = 0; p < states.length; p++) {
      for (int i = 0; i < marginal.length; i++) {
        marginal[i] += states[p][i] ? weights[p] : 0;
      }
    }
    return marginal;
  }

  public Cloud cloud() {
    return Cloud.of(states, weights);
  }
}
