package org.poolsweep.kernel;

import static org.poolsweep.kernel.Kernels.START;
import static org.poolsweep.kernel.Lanes.COUNT;
import static org.poolsweep.kernel.Lanes.FLOATS;
import static org.poolsweep.kernel.Lanes.LONGS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link PairTables} on the Vector API. A vector of pairs is also a vector of twice as many floats.
 */
final class VectorPairTables implements PairTables {
  /** Where a row's second vector starts, or 0 if one vector holds the whole row. */
  private static final int SECOND = COUNT % CANDIDATES;

  private static final long LOW = 0xffffffffL;

  @Override
  public void mix(long[] table, int first, int pools, int width, float[] noise) {
    // Depth first, so that the early butterflies work in cache.
    if (pools == 0) {
      toFloats(table, first, width);
    } else if (pools == 1) {
      firstButterfly(table, first, width, noise);
    } else {
      int span = width << (pools - 2);
      for (int quarter = 0; quarter < 4; quarter++) {
        mix(table, first + quarter * span, pools - 2, width, noise);
      }
      twoButterflies(table, first, span, noise, 4 * (pools - 2));
    }
  }

  private static void toFloats(long[] table, int first, int count) {
    for (int at = first; at < first + count; at += COUNT) {
      LongVector.fromArray(LONGS, table, at)
          .reinterpretAsInts()
          .convert(VectorOperators.I2F, 0)
          .reinterpretAsLongs()
          .intoArray(table, at);
    }
  }

  /** Converts to floats on the way. */
  private static void firstButterfly(long[] table, int first, int span, float[] noise) {
    float n0 = noise[0];
    float n1 = noise[1];
    float n2 = noise[2];
    float n3 = noise[3];
    for (int at = first; at < first + span; at += COUNT) {
      FloatVector a =
          LongVector.fromArray(LONGS, table, at)
              .reinterpretAsInts()
              .convert(VectorOperators.I2F, 0)
              .reinterpretAsFloats();
      FloatVector b =
          LongVector.fromArray(LONGS, table, at + span)
              .reinterpretAsInts()
              .convert(VectorOperators.I2F, 0)
              .reinterpretAsFloats();
      a.mul(n0).add(b.mul(n1)).reinterpretAsLongs().intoArray(table, at);
      a.mul(n2).add(b.mul(n3)).reinterpretAsLongs().intoArray(table, at + span);
    }
  }

  private static void twoButterflies(long[] table, int first, int span, float[] noise, int n) {
    FloatVector n0 = FloatVector.broadcast(FLOATS, noise[n]);
    FloatVector n1 = FloatVector.broadcast(FLOATS, noise[n + 1]);
    FloatVector n2 = FloatVector.broadcast(FLOATS, noise[n + 2]);
    FloatVector n3 = FloatVector.broadcast(FLOATS, noise[n + 3]);
    FloatVector n4 = FloatVector.broadcast(FLOATS, noise[n + 4]);
    FloatVector n5 = FloatVector.broadcast(FLOATS, noise[n + 5]);
    FloatVector n6 = FloatVector.broadcast(FLOATS, noise[n + 6]);
    FloatVector n7 = FloatVector.broadcast(FLOATS, noise[n + 7]);
    for (int at = first; at < first + span; at += COUNT) {
      FloatVector a = LongVector.fromArray(LONGS, table, at).reinterpretAsFloats();
      FloatVector b = LongVector.fromArray(LONGS, table, at + span).reinterpretAsFloats();
      FloatVector c = LongVector.fromArray(LONGS, table, at + 2 * span).reinterpretAsFloats();
      FloatVector d = LongVector.fromArray(LONGS, table, at + 3 * span).reinterpretAsFloats();
      FloatVector e = a.mul(n0).add(b.mul(n1));
      FloatVector f = a.mul(n2).add(b.mul(n3));
      FloatVector g = c.mul(n0).add(d.mul(n1));
      FloatVector h = c.mul(n2).add(d.mul(n3));
      e.mul(n4).add(g.mul(n5)).reinterpretAsLongs().intoArray(table, at);
      f.mul(n4).add(h.mul(n5)).reinterpretAsLongs().intoArray(table, at + span);
      e.mul(n6).add(g.mul(n7)).reinterpretAsLongs().intoArray(table, at + 2 * span);
      f.mul(n6).add(h.mul(n7)).reinterpretAsLongs().intoArray(table, at + 3 * span);
    }
  }

  @Override
  public void combine(float a, long[] x, float b, long[] y, int count, long[] out) {
    for (int i = 0; i < count; i += COUNT) {
      FloatVector left = LongVector.fromArray(LONGS, x, i).reinterpretAsFloats().mul(a);
      FloatVector right = LongVector.fromArray(LONGS, y, i).reinterpretAsFloats().mul(b);
      left.add(right).reinterpretAsLongs().intoArray(out, i);
    }
  }

  @Override
  public void addConcordance(
      long[] base, int baseAt, long[] table, int at, float slope, SortSpace space, double[] sums) {
    form(base, baseAt, table, at, slope, space);
    for (int lane = 0; lane < CANDIDATES; lane += COUNT) {
      VectorSort.sort(space.pairs, START + lane, space.blocks, slope > 0);
    }
    concordance(space);
    for (int c = 0; c < COUNT; c++) {
      sums[c] += PairTables.payload(space.lanes[c]);
      if (SECOND > 0) {
        sums[SECOND + c] += PairTables.key(space.lanes[c]);
      }
    }
  }

  private static void form(
      long[] base, int baseAt, long[] table, int at, float slope, SortSpace space) {
    int[] order = space.order;
    long[] pairs = space.pairs;
    FloatVector factor = FloatVector.broadcast(FLOATS, slope);
    for (int i = 0; i < order.length; i++) {
      int from = at + order[i] * CANDIDATES;
      FloatVector open = LongVector.broadcast(LONGS, base[baseAt + order[i]]).reinterpretAsFloats();
      FloatVector first = LongVector.fromArray(LONGS, table, from).reinterpretAsFloats();
      first.mul(factor).add(open).reinterpretAsLongs().intoArray(pairs, START + i * CANDIDATES);
      if (SECOND > 0) {
        FloatVector second =
            LongVector.fromArray(LONGS, table, from + SECOND).reinterpretAsFloats();
        second
            .mul(factor)
            .add(open)
            .reinterpretAsLongs()
            .intoArray(pairs, START + i * CANDIDATES + SECOND);
      }
    }
  }

  /**
   * Each person gains the number of smaller keys, and loses the payload that those hold. A row's
   * two vectors are repacked into one of keys and one of payloads, so that no lane idles: the first
   * vector's candidates go to the low halves, and the second's to the high ones.
   */
  private static void concordance(SortSpace space) {
    long[] pairs = space.pairs;
    FloatVector sum = FloatVector.zero(FLOATS);
    FloatVector before = sum;
    FloatVector position = sum;
    FloatVector smaller = sum;
    FloatVector smallerMass = sum;
    IntVector previous = sum.reinterpretAsInts();
    for (int i = 0; i < space.people; i++) {
      LongVector first = LongVector.fromArray(LONGS, pairs, START + i * CANDIDATES);
      LongVector second = LongVector.fromArray(LONGS, pairs, START + i * CANDIDATES + SECOND);
      IntVector key =
          first.lanewise(VectorOperators.LSHR, 32).or(second.and(~LOW)).reinterpretAsInts();
      FloatVector payload =
          first.and(LOW).or(second.lanewise(VectorOperators.LSHL, 32)).reinterpretAsFloats();
      VectorMask<Integer> repeats = key.eq(previous);
      previous = key;
      smaller =
          position
              .reinterpretAsInts()
              .blend(smaller.reinterpretAsInts(), repeats)
              .reinterpretAsFloats();
      smallerMass =
          before
              .reinterpretAsInts()
              .blend(smallerMass.reinterpretAsInts(), repeats)
              .reinterpretAsFloats();
      sum = sum.add(payload.mul(smaller).sub(smallerMass));
      before = before.add(payload);
      position = position.add(1);
    }
    sum.reinterpretAsLongs().intoArray(space.lanes, 0);
  }

  @Override
  public void addSoftMinimum(
      long[] base,
      int baseAt,
      long[] table,
      int at,
      float slope,
      float odds,
      SortSpace space,
      double[] sums) {
    int people = space.people;
    for (int lane = 0; lane < CANDIDATES; lane += COUNT) {
      FloatVector mass =
          LongVector.fromArray(LONGS, table, at + people * CANDIDATES + lane)
              .reinterpretAsFloats()
              .mul(slope)
              .add(LongVector.broadcast(LONGS, base[baseAt + people]).reinterpretAsFloats());
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int i = 0; i < people; i++) {
        FloatVector pair =
            LongVector.fromArray(LONGS, table, at + i * CANDIDATES + lane)
                .reinterpretAsFloats()
                .mul(slope)
                .add(LongVector.broadcast(LONGS, base[baseAt + i]).reinterpretAsFloats());
        FloatVector a = pair.abs().mul(odds);
        FloatVector b =
            mass.sub(pair)
                .abs()
                .reinterpretAsLongs()
                .lanewise(VectorOperators.LSHR, 32)
                .reinterpretAsFloats();
        sum = sum.add(a.mul(b).div(a.add(b).add(Float.MIN_NORMAL)));
      }
      sum.reinterpretAsLongs().intoArray(space.lanes, lane);
    }
    addPayloads(space.lanes, sums);
  }

  private static void addPayloads(long[] lanes, double[] sums) {
    for (int c = 0; c < CANDIDATES; c++) {
      sums[c] += PairTables.payload(lanes[c]);
    }
  }
}
