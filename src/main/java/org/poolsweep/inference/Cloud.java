package org.poolsweep.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.poolsweep.inference.particles.Particles;

/**
 * A distribution over states of the population, as distinct weighted particles. Each lists its
 * infected people. Particles come in order of how many those are, which keeps loops predictable.
 */
public final class Cloud {
  private final int population;
  private final double[] weights;
  private final int[] start;
  private final int[] infected;

  private Cloud(int population, double[] weights, int[] start, int[] infected) {
    this.population = population;
    this.weights = weights;
    this.start = start;
    this.infected = infected;
  }

  /** The cloud of these states, with weights that sum to 1. Equal states are merged. */
  public static Cloud of(boolean[][] states, double[] weights) {
    int population = states[0].length;
    long[][] words = new long[(population + 63) / 64][states.length];
    for (int p = 0; p < states.length; p++) {
      for (int i = 0; i < population; i++) {
        words[i >> 6][p] |= (states[p][i] ? 1L : 0L) << i;
      }
    }
    return merge(population, words, weights);
  }

  static Cloud of(Particles particles) {
    return merge(particles.people, particles.words, particles.weights);
  }

  /** Of equally weighted particles, laid out as {@link Particles#words}. */
  static Cloud of(int population, long[][] words) {
    double[] weights = new double[words[0].length];
    Arrays.fill(weights, 1.0 / weights.length);
    return merge(population, words, weights);
  }

  static Cloud of(int population, Map<BitSet, Double> weights) {
    long[][] words = new long[(population + 63) / 64][weights.size()];
    int p = 0;
    for (BitSet state : weights.keySet()) {
      long[] own = state.toLongArray();
      for (int w = 0; w < own.length; w++) {
        words[w][p] = own[w];
      }
      p++;
    }
    return merge(population, words, weights.values().stream().mapToDouble(w -> w).toArray());
  }

  public int population() {
    return population;
  }

  /** The number of distinct particles. */
  public int size() {
    return weights.length;
  }

  public double weight(int particle) {
    return weights[particle];
  }

  /** How many people this particle says are infected. */
  public int infectedCount(int particle) {
    return start[particle + 1] - start[particle];
  }

  /** One of this particle's infected people, in ascending order. */
  public int infected(int particle, int position) {
    return infected[start[particle] + position];
  }

  /** The probability that 0, 1, ... people are infected. */
  public double[] counts() {
    double[] counts = new double[population + 1];
    for (int p = 0; p < size(); p++) {
      counts[infectedCount(p)] += weights[p];
    }
    return counts;
  }

  BitSet state(int particle) {
    BitSet state = new BitSet();
    for (int at = start[particle]; at < start[particle + 1]; at++) {
      state.set(infected[at]);
    }
    return state;
  }

  private static Cloud merge(int population, long[][] words, double[] weights) {
    int count = weights.length;
    int[] slots = new int[Integer.highestOneBit(count) * 4];
    int[] distinct = new int[count];
    int[] sizes = new int[count];
    double[] merged = new double[count];
    int[] place = new int[population + 2];
    int found = 0;
    int total = 0;
    for (int p = 0; p < count; p++) {
      long hash = 0;
      int size = 0;
      for (long[] word : words) {
        hash = (hash ^ word[p] ^ (word[p] >>> 29)) * 0x9e3779b97f4a7c15L;
        size += Long.bitCount(word[p]);
      }
      int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
      while (slots[slot] != 0 && !same(words, p, distinct[slots[slot] - 1])) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        distinct[found] = p;
        sizes[found] = size;
        slots[slot] = ++found;
        place[size + 1]++;
        total += size;
      }
      merged[slots[slot] - 1] += weights[p];
    }
    for (int size = 1; size < place.length; size++) {
      place[size] += place[size - 1];
    }
    int[] order = new int[found];
    for (int d = 0; d < found; d++) {
      order[place[sizes[d]]++] = d;
    }
    double[] sorted = new double[found];
    int[] start = new int[found + 1];
    int[] infected = new int[total];
    int end = 0;
    for (int p = 0; p < found; p++) {
      sorted[p] = merged[order[p]];
      for (int w = 0; w < words.length; w++) {
        for (long bits = words[w][distinct[order[p]]]; bits != 0; bits &= bits - 1) {
          infected[end++] = 64 * w + Long.numberOfTrailingZeros(bits);
        }
      }
      start[p + 1] = end;
    }
    return new Cloud(population, sorted, start, infected);
  }

  private static boolean same(long[][] words, int p, int q) {
    long difference = 0;
    for (long[] word : words) {
      difference |= word[p] ^ word[q];
    }
    return difference == 0;
  }
}
