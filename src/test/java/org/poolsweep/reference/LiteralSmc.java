package org.poolsweep.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Model;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * The paper's Algorithm 5 with Liu's kernel, evaluating the whole target for every proposed flip.
 */
public final class LiteralSmc {
  private final Model model;
  private final SmcSettings settings;
  private final Rng rng;
  private final List<TestResult> absorbed = new ArrayList<>();
  private boolean[][] states;
  private double[] weights;

  public LiteralSmc(Model model, SmcSettings settings, Rng rng) {
    this.model = model;
    this.settings = settings;
    this.rng = rng;
    states = new boolean[settings.particles()][model.prior().population()];
    for (boolean[] state : states) {
      model.prior().sample(rng, state);
    }
    weights = new double[states.length];
    Arrays.fill(weights, 1.0 / states.length);
  }

  public Weighted update(List<TestResult> news) {
    double gamma = reweight(news, 0);
    while (gamma < 1) {
      resample();
      for (boolean[] state : states) {
        move(state, news, gamma);
      }
      gamma = reweight(news, gamma);
    }
    absorbed.addAll(news);
    return new Weighted(states, weights);
  }

  private double reweight(List<TestResult> news, double gamma) {
    double[] likelihood =
        Arrays.stream(states)
            .mapToDouble(x -> Weighted.likelihood(x, model.assay(), news))
            .toArray();
    double low = gamma;
    double high = 1;
    for (int i = 0; i < 20; i++) {
      double middle = (low + high) / 2;
      double squares = Arrays.stream(tempered(likelihood, middle - gamma)).map(w -> w * w).sum();
      if (1 / (squares * states.length) >= settings.targetEss()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    weights = tempered(likelihood, high - gamma);
    return high;
  }

  private double[] tempered(double[] likelihood, double step) {
    return Weighted.normalised(
        IntStream.range(0, weights.length)
            .mapToDouble(p -> weights[p] * Math.pow(likelihood[p], step))
            .toArray());
  }

  private void resample() {
    boolean[][] copies = new boolean[states.length][];
    double u = rng.nextDouble();
    int source = 0;
    double cumulative = weights[0];
    for (int p = 0; p < copies.length; p++) {
      while (cumulative < (p + u) / copies.length && source < copies.length - 1) {
        cumulative += weights[++source];
      }
      copies[p] = states[source].clone();
    }
    states = copies;
    weights = new double[copies.length];
    Arrays.fill(weights, 1.0 / copies.length);
  }

  private void move(boolean[] state, List<TestResult> news, double gamma) {
    double current = target(state, news, gamma);
    for (int sweep = 0; sweep < settings.sweeps(); sweep++) {
      for (int i = 0; i < state.length; i++) {
        state[i] = !state[i];
        double proposed = target(state, news, gamma);
        if (rng.nextDouble() * current < proposed) {
          current = proposed;
        } else {
          state[i] = !state[i];
        }
      }
    }
  }

  private double target(boolean[] state, List<TestResult> news, double gamma) {
    return Weighted.independentMass(model.prior(), state)
        * Weighted.likelihood(state, model.assay(), absorbed)
        * Math.pow(Weighted.likelihood(state, model.assay(), news), gamma);
  }
}
