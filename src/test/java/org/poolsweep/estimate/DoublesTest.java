package org.poolsweep.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DoublesTest {
  private static final double[] ODD = {
    0, -0.0, 1, -128, 127, 128, 0.5, Double.NaN, Double.MIN_VALUE, 1e300
  };

  @Test
  void everyBitComesBack() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] values =
          random.ints(random.nextInt(40), 0, ODD.length).mapToDouble(i -> ODD[i]).toArray();
      ByteBuffer packed = ByteBuffer.wrap(Doubles.pack(values, 1 + random.nextInt(13)));

      assertThat(Arrays.equals(Doubles.unpack(packed), values))
          .as(Arrays.toString(values))
          .isTrue();
      assertThat(packed.hasRemaining()).isFalse();
    }
  }
}
