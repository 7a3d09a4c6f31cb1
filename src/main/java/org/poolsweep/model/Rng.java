package org.poolsweep.model;

import java.util.Arrays;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014). Every derived method is spelt out here, because stored
 * runs must replay bit for bit on any JDK and the JDK does not fix its own. Not thread-safe.
 */
public final class Rng {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private long state;

  private Rng(long state) {
    this.state = state;
  }

  /** The stream named by a seed and a path of labels. Different paths give unrelated streams. */
  public static Rng of(long seed, long... labels) {
    long state = mix(seed + GOLDEN);
    for (long label : labels) {
      state = mix(state + GOLDEN + mix(label));
    }
    return new Rng(state);
  }

  /** A stream that goes on with the same numbers as this one. */
  public Rng copy() {
    return new Rng(state);
  }

  public long nextLong() {
    state += GOLDEN;
    return mix(state);
  }

  /** Uniform on [0, 1). */
  public double nextDouble() {
    return (double) (nextLong() >>> 11) * 0x1p-53;
  }

  /** Uniform on 0..bound-1; the modulo bias is below 2^-32. */
  public int nextInt(int bound) {
    return (int) ((nextLong() >>> 1) % bound);
  }

  /** Draws {@code count} of the numbers 0..n-1 without replacement, in random order. */
  public int[] choose(int n, int count) {
    int[] all = new int[n];
    Arrays.setAll(all, i -> i);
    for (int i = 0; i < count; i++) {
      int j = i + nextInt(n - i);
      int drawn = all[j];
      all[j] = all[i];
      all[i] = drawn;
    }
    return Arrays.copyOf(all, count);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
