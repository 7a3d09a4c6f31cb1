package org.poolsweep.inference.trellis;

import java.util.Arrays;

/** The states of a {@link Trellis} at one step, numbered in the order in which they came. */
final class TrellisStates {
  private static final int LEAST_SLOTS = 16;

  /** The open pools that the state has infected, as bits. */
  long[] infected = new long[LEAST_SLOTS];

  double[] weight = new double[LEAST_SLOTS];

  /** The {@link Lookahead}'s guess, scaled so that the first state's weight times it is 1. */
  double[] guess = new double[LEAST_SLOTS];

  int size;

  private int[] slots = new int[LEAST_SLOTS];
  private int usedSlots;

  /** Forgets all states, and makes room for about this many. */
  void clear(int expected) {
    size = 0;
    resize(Math.max(LEAST_SLOTS, 4 * Integer.highestOneBit(expected)));
  }

  /** The number of this state. A new one gets this guess and no weight. */
  int find(long pools, double newGuess) {
    int slot = slot(pools);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == infected.length) {
      infected = Arrays.copyOf(infected, 2 * size);
      weight = Arrays.copyOf(weight, 2 * size);
      guess = Arrays.copyOf(guess, 2 * size);
    }
    infected[size] = pools;
    weight[size] = 0;
    guess[size] = newGuess;
    slots[slot] = ++size;
    if (2 * size > usedSlots) {
      resize(4 * usedSlots);
    }
    return size - 1;
  }

  /** Multiplies the value of each of the first states by this, if it lacks the bit. */
  void scaleWhereClean(double[] values, int count, int bit, double factor) {
    double[] factors = {factor, 1};
    for (int s = 0; s < count; s++) {
      values[s] *= factors[(int) (infected[s] >>> bit) & 1];
    }
  }

  private int slot(long pools) {
    int slot = (int) ((pools * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(usedSlots - 1));
    while (slots[slot] != 0 && infected[slots[slot] - 1] != pools) {
      slot = (slot + 1) & (usedSlots - 1);
    }
    return slot;
  }

  private void resize(int count) {
    usedSlots = count;
    if (count > slots.length) {
      slots = new int[count];
    } else {
      Arrays.fill(slots, 0, count, 0);
    }
    for (int s = 0; s < size; s++) {
      slots[slot(infected[s])] = s + 1;
    }
  }
}
