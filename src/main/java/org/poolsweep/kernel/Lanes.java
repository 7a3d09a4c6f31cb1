package org.poolsweep.kernel;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape in use: the processor's own, up to 512 bits. */
final class Lanes {
  static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.vectorBitSize() > 512
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;
  static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
  static final VectorSpecies<Float> FLOATS = LONGS.withLanes(float.class);
  static final int COUNT = LONGS.length();

  private Lanes() {}

  static int bits() {
    return LONGS.vectorBitSize();
  }
}
