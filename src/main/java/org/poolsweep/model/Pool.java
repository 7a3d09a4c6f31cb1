package org.poolsweep.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A non-empty set of people whose samples are tested together. */
public final class Pool {
  private final int[] members;

  private Pool(int[] members) {
    this.members = members;
  }

  /** The pool of these people, given in any order and once each. */
  public static Pool of(int... members) {
    int[] sorted = members.clone();
    Arrays.sort(sorted);
    if (sorted.length == 0 || sorted[0] < 0) {
      throw new IllegalArgumentException("a pool needs at least one person, numbered from 0");
    }
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw new IllegalArgumentException("a pool holds person " + sorted[i] + " twice");
      }
    }
    return new Pool(sorted);
  }

  public int size() {
    return members.length;
  }

  /** The member at this position, in ascending order. */
  public int member(int position) {
    return members[position];
  }

  /** A copy of the members, in ascending order. */
  public int[] members() {
    return members.clone();
  }

  public boolean contains(int person) {
    return Arrays.binarySearch(members, person) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pool pool && Arrays.equals(members, pool.members);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(members);
  }

  @Override
  public String toString() {
    return Arrays.toString(members);
  }
}
