package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Packs doubles into few bytes, with every bit kept. Those of a row or a frontier mostly repeat the
 * threshold before, or are small counts.
 */
public final class Doubles {
  private static final int REPEAT = 0;
  private static final int COUNT = 1;
  private static final int OTHER = 2;

  private Doubles() {}

  /** The stride, up to 127, is how far back a value is most likely repeated from. */
  public static byte[] pack(double[] values, int stride) {
    ByteBuffer out = ByteBuffer.allocate(mostBytes(values.length));
    pack(values, stride, out);
    return Arrays.copyOf(out.array(), out.position());
  }

  static int mostBytes(int count) {
    return 6 + 9 * count;
  }

  /**
   * After the count and the stride, each four values have a byte that says what follows of them.
   */
  static void pack(double[] values, int stride, ByteBuffer out) {
    out.putInt(values.length).put((byte) stride);
    for (int first = 0; first < values.length; first += 4) {
      int place = out.position();
      int kinds = 0;
      out.put((byte) 0);
      for (int i = first; i < Math.min(first + 4, values.length); i++) {
        long bits = Double.doubleToRawLongBits(values[i]);
        if (bits == (i < stride ? 0 : Double.doubleToRawLongBits(values[i - stride]))) {
          kinds |= REPEAT << (2 * (i - first));
        } else if (bits == Double.doubleToRawLongBits((byte) values[i])) {
          kinds |= COUNT << (2 * (i - first));
          out.put((byte) values[i]);
        } else {
          kinds |= OTHER << (2 * (i - first));
          out.putLong(bits);
        }
      }
      out.put(place, (byte) kinds);
    }
  }

  /** Reads one array, and leaves the buffer behind it. */
  public static double[] unpack(ByteBuffer in) {
    return unpack(in, new double[0]);
  }

  /** The same into a given array, if that has the right length. */
  public static double[] unpack(ByteBuffer in, double[] spare) {
    int count = in.getInt();
    double[] values = spare.length == count ? spare : new double[count];
    int stride = in.get();
    int kinds = 0;
    for (int i = 0; i < count; i++) {
      kinds = i % 4 == 0 ? in.get() : kinds >> 2;
      values[i] =
          switch (kinds & 3) {
            case REPEAT -> i < stride ? 0 : values[i - stride];
            case COUNT -> in.get();
            default -> in.getDouble();
          };
    }
    return values;
  }
}
