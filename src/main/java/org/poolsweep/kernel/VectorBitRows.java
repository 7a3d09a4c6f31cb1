package org.poolsweep.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.poolsweep.kernel.Lanes.COUNT;
import static org.poolsweep.kernel.Lanes.LONGS;

import jdk.incubator.vector.LongVector;

/** {@link BitRows} on the Vector API. */
final class VectorBitRows implements BitRows {
  @Override
  public void or(long[] rows, int to, int[] sources, long invert) {
    for (int w = 0; w < WORDS; w += 4 * COUNT) {
      LongVector a = LongVector.zero(LONGS);
      LongVector b = a;
      LongVector c = a;
      LongVector d = a;
      for (int source : sources) {
        int at = source + w;
        a = a.or(LongVector.fromArray(LONGS, rows, at));
        b = b.or(LongVector.fromArray(LONGS, rows, at + COUNT));
        c = c.or(LongVector.fromArray(LONGS, rows, at + 2 * COUNT));
        d = d.or(LongVector.fromArray(LONGS, rows, at + 3 * COUNT));
      }
      a.lanewise(XOR, invert).intoArray(rows, to + w);
      b.lanewise(XOR, invert).intoArray(rows, to + w + COUNT);
      c.lanewise(XOR, invert).intoArray(rows, to + w + 2 * COUNT);
      d.lanewise(XOR, invert).intoArray(rows, to + w + 3 * COUNT);
    }
  }

  @Override
  public void xor(long[] rows, int to, int[] sources, int from, int until) {
    for (int w = 0; w < WORDS; w += 4 * COUNT) {
      LongVector a = LongVector.zero(LONGS);
      LongVector b = a;
      LongVector c = a;
      LongVector d = a;
      for (int s = from; s < until; s++) {
        int at = sources[s] + w;
        a = a.lanewise(XOR, LongVector.fromArray(LONGS, rows, at));
        b = b.lanewise(XOR, LongVector.fromArray(LONGS, rows, at + COUNT));
        c = c.lanewise(XOR, LongVector.fromArray(LONGS, rows, at + 2 * COUNT));
        d = d.lanewise(XOR, LongVector.fromArray(LONGS, rows, at + 3 * COUNT));
      }
      a.intoArray(rows, to + w);
      b.intoArray(rows, to + w + COUNT);
      c.intoArray(rows, to + w + 2 * COUNT);
      d.intoArray(rows, to + w + 3 * COUNT);
    }
  }

  @Override
  public void and(long[] rows, int to, int from, int count, int mask) {
    for (int w = 0; w < WORDS; w += 4 * COUNT) {
      LongVector a = LongVector.fromArray(LONGS, rows, mask + w);
      LongVector b = LongVector.fromArray(LONGS, rows, mask + w + COUNT);
      LongVector c = LongVector.fromArray(LONGS, rows, mask + w + 2 * COUNT);
      LongVector d = LongVector.fromArray(LONGS, rows, mask + w + 3 * COUNT);
      for (int r = w; r < count * WORDS; r += WORDS) {
        a.and(LongVector.fromArray(LONGS, rows, from + r)).intoArray(rows, to + r);
        b.and(LongVector.fromArray(LONGS, rows, from + r + COUNT)).intoArray(rows, to + r + COUNT);
        c.and(LongVector.fromArray(LONGS, rows, from + r + 2 * COUNT))
            .intoArray(rows, to + r + 2 * COUNT);
        d.and(LongVector.fromArray(LONGS, rows, from + r + 3 * COUNT))
            .intoArray(rows, to + r + 3 * COUNT);
      }
    }
  }

  @Override
  public void order(long[] rows, int either, int both) {
    for (int w = 0; w < WORDS; w += COUNT) {
      LongVector a = LongVector.fromArray(LONGS, rows, either + w);
      LongVector b = LongVector.fromArray(LONGS, rows, both + w);
      a.or(b).intoArray(rows, either + w);
      a.and(b).intoArray(rows, both + w);
    }
  }

  @Override
  public int choose(
      long[] rows, int generator, int digits, int variable, long forced, int undecided) {
    for (int w = 0; w < WORDS; w += COUNT) {
      LongVector a = LongVector.fromArray(LONGS, rows, generator + w);
      LongVector b = LongVector.fromArray(LONGS, rows, generator + WORDS + w);
      LongVector c = LongVector.fromArray(LONGS, rows, generator + 2 * WORDS + w);
      LongVector counter = LongVector.fromArray(LONGS, rows, generator + 3 * WORDS + w);
      LongVector less = LongVector.zero(LONGS);
      LongVector favoured = LongVector.fromArray(LONGS, rows, digits + DIGITS * WORDS + w);
      LongVector equal =
          LongVector.fromArray(LONGS, rows, variable + w)
              .lanewise(XOR, favoured)
              .and(forced)
              .lanewise(XOR, -1);
      for (int d = 0; d < DIGITS; d++) {
        LongVector random = a.add(b).add(counter);
        counter = counter.add(1);
        a = b.lanewise(XOR, b.lanewise(LSHR, 11));
        b = c.add(c.lanewise(LSHL, 3));
        c = c.lanewise(LSHL, 24).or(c.lanewise(LSHR, 40)).add(random);
        LongVector digit = LongVector.fromArray(LONGS, rows, digits + d * WORDS + w);
        less = less.or(equal.and(random).and(digit));
        equal = equal.and(random.lanewise(XOR, digit));
      }
      a.intoArray(rows, generator + w);
      b.intoArray(rows, generator + WORDS + w);
      c.intoArray(rows, generator + 2 * WORDS + w);
      counter.intoArray(rows, generator + 3 * WORDS + w);
      favoured.lanewise(XOR, less).intoArray(rows, variable + w);
      equal.intoArray(rows, undecided + w);
    }
    return ScalarBitRows.occupied(rows, undecided);
  }

  @Override
  public void transpose(long[] rows, int first) {
    long mask = 0xffffffffL;
    for (int shift = 32; shift > 0; shift >>= 1, mask ^= mask << shift) {
      int span = shift * WORDS;
      for (int i = 0; i < LANES / 2; i += COUNT) {
        int at = first + i + (i & -span);
        LongVector low = LongVector.fromArray(LONGS, rows, at);
        LongVector high = LongVector.fromArray(LONGS, rows, at + span);
        LongVector swapped = low.lanewise(LSHR, shift).lanewise(XOR, high).and(mask);
        low.lanewise(XOR, swapped.lanewise(LSHL, shift)).intoArray(rows, at);
        high.lanewise(XOR, swapped).intoArray(rows, at + span);
      }
    }
  }

  @Override
  public void collect(long[] hits, long[] states, long mask) {
    for (int p = 0; p < hits.length; p += COUNT) {
      LongVector.fromArray(LONGS, states, p)
          .and(mask)
          .or(LongVector.fromArray(LONGS, hits, p))
          .intoArray(hits, p);
    }
  }

  @Override
  public void addWhereHit(long[] sums, long[] hits, long value) {
    LongVector zero = LongVector.zero(LONGS);
    for (int p = 0; p < hits.length; p += COUNT) {
      LongVector hit = LongVector.fromArray(LONGS, hits, p);
      LongVector any = zero.sub(zero.sub(hit).or(hit).lanewise(LSHR, 63));
      LongVector.fromArray(LONGS, sums, p).add(any.and(value)).intoArray(sums, p);
      zero.intoArray(hits, p);
    }
  }
}
