package org.poolsweep.inference.trellis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Rng;

/**
 * The record of a {@link Trellis}'s pass, from which marginals and particles are read backwards. An
 * edge holds its share of the weight that its target had just after it. Undoing the edges in turn
 * therefore sends that share of the target's posterior, or of its particles, back to the source.
 */
final class TrellisEdges {
  int size;

  private int[] source = new int[64];
  private int[] target = new int[64];
  private double[] share = new double[64];

  /** By branch: where its edges end, and its probability among those left out. */
  private int[] branchEnd = new int[0];

  private double[] leftOut = new double[0];
  private int branches;

  /** By step, where the edges that close pools end, and how many states they start from. */
  private int[] stepEnd = new int[0];

  private int[] stateCount = new int[0];
  private int mostStates;
  private int firstBranch;

  void clear(TrellisPlan plan) {
    if (branchEnd.length <= plan.branches) {
      branchEnd = new int[2 * plan.branches];
      leftOut = new double[branchEnd.length];
      stepEnd = new int[branchEnd.length];
      stateCount = new int[branchEnd.length];
    }
    size = 0;
    branches = 0;
    firstBranch = 0;
    mostStates = 1;
  }

  void add(int from, int to, double weight) {
    if (size == source.length) {
      source = Arrays.copyOf(source, 2 * size);
      target = Arrays.copyOf(target, 2 * size);
      share = Arrays.copyOf(share, 2 * size);
    }
    source[size] = from;
    target[size] = to;
    share[size++] = weight;
  }

  /** Adds the weights of the edges from this one on to their targets. */
  void deliver(int first, double[] weight) {
    for (int e = first; e < size; e++) {
      weight[target[e]] += share[e];
      share[e] /= weight[target[e]];
    }
  }

  void endBranch(double forecastLeftOut) {
    leftOut[branches] = forecastLeftOut;
    branchEnd[branches++] = size;
  }

  void endInfections(int step, int states, double forecast) {
    stateCount[step] = states;
    mostStates = Math.max(mostStates, states);
    for (; firstBranch < branches; firstBranch++) {
      leftOut[firstBranch] = forecast > 0 ? leftOut[firstBranch] / forecast : 0;
    }
  }

  void endStep(int step) {
    stepEnd[step] = size;
  }

  /**
   * Sets the probabilities of the plan's people. The infections that were left out count at the
   * lookahead's guess, so that the least likely people get a small probability and not 0.
   */
  void marginals(TrellisPlan plan, double[] marginal) {
    double[] mass = new double[mostStates];
    double[] sent = new double[mostStates];
    double[] probability = new double[branches];
    mass[0] = 1;
    for (int k = plan.steps.size() - 1, b = branches; k >= 0; k--) {
      TrellisStep step = plan.steps.get(k);
      if (stepEnd[k] > branchEnd[b - 1]) {
        undo(branchEnd[b - 1], stepEnd[k], mass, sent);
        System.arraycopy(sent, 0, mass, 0, stateCount[k]);
        Arrays.fill(sent, 0, stateCount[k], 0);
      }
      for (int own = step.odds.length - 1; own >= 0; own--) {
        b--;
        double taken = undo(start(k, own, b), branchEnd[b], mass, sent);
        probability[b] = (taken + leftOut[b]) / (1 + leftOut[b]);
      }
      for (int s = 0; s < stateCount[k]; s++) {
        mass[s] += sent[s];
        sent[s] = 0;
      }
      step.share(probability, b, marginal);
    }
  }

  private double undo(int first, int end, double[] mass, double[] sent) {
    double sum = 0;
    for (int e = end - 1; e >= first; e--) {
      double moved = mass[target[e]] * share[e];
      mass[target[e]] -= moved;
      sent[source[e]] += moved;
      sum += moved;
    }
    return sum;
  }

  /** Where the edges of a branch start, given its number in its step and in the plan. */
  private int start(int step, int own, int branch) {
    return own > 0 ? branchEnd[branch - 1] : step == 0 ? 0 : stepEnd[step - 1];
  }

  /**
   * Draws the plan's people in these particles. Each edge takes its share of the particles at its
   * target, rounded at random, which is less noisy than a draw for each.
   */
  void sample(TrellisPlan plan, long[][] words, int first, int end, Rng rng) {
    var at = new @Nullable Crowd[mostStates];
    var sent = new @Nullable Crowd[mostStates];
    Crowd all = new Crowd();
    for (int particle = first; particle < end; particle++) {
      all.add(particle);
    }
    at[0] = all;
    for (int k = plan.steps.size() - 1, b = branches; k >= 0; k--) {
      TrellisStep step = plan.steps.get(k);
      for (int e = stepEnd[k] - 1; e >= branchEnd[b - 1]; e--) {
        Crowd crowd = at[target[e]];
        if (crowd != null) {
          sent[source[e]] = crowd.take(share[e], rng);
        }
      }
      arrive(at, sent, stateCount[k]);
      for (int own = step.odds.length - 1; own >= 0; own--) {
        b--;
        for (int e = branchEnd[b] - 1; e >= start(k, own, b); e--) {
          Crowd crowd = at[target[e]];
          Crowd taken = crowd == null ? null : crowd.take(share[e], rng);
          if (taken != null) {
            for (int i = 0; i < taken.size; i++) {
              step.infect(own, words, taken.particles[i], rng);
            }
            sent[source[e]] = taken.join(sent[source[e]]);
          }
        }
      }
      arrive(at, sent, stateCount[k]);
    }
  }

  private static void arrive(@Nullable Crowd[] at, @Nullable Crowd[] sent, int states) {
    for (int s = 0; s < states; s++) {
      Crowd crowd = sent[s];
      if (crowd != null) {
        at[s] = crowd.join(at[s]);
        sent[s] = null;
      }
    }
  }

  /** The particles at one state. */
  private static final class Crowd {
    private static final int[] NOBODY = {};

    int[] particles = NOBODY;
    int size;

    void add(int particle) {
      if (size == particles.length) {
        particles = Arrays.copyOf(particles, 2 * size + 2);
      }
      particles[size++] = particle;
    }

    /** Removes this share, picked at random; null if that is nobody. */
    @Nullable Crowd take(double share, Rng rng) {
      int count = size == 0 ? 0 : Math.min(size, (int) (size * share + rng.nextDouble()));
      if (count == 0) {
        return null;
      }
      Crowd few = new Crowd();
      boolean most = 2 * count > size;
      few.particles = new int[most ? size - count : count];
      while (few.size < few.particles.length) {
        int pick = (int) (rng.nextDouble() * size);
        few.particles[few.size++] = particles[pick];
        particles[pick] = particles[--size];
      }
      if (most) {
        // The few stay, and the rest leave without being copied.
        int[] rest = particles;
        particles = few.particles;
        size = few.size;
        few.particles = rest;
        few.size = count;
      }
      return few;
    }

    /** Both together, in the larger one. */
    Crowd join(@Nullable Crowd other) {
      if (other == null) {
        return this;
      } else if (other.size > size) {
        return other.join(this);
      }
      for (int i = 0; i < other.size; i++) {
        add(other.particles[i]);
      }
      return this;
    }
  }
}
