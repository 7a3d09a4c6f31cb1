package org.poolsweep.kernel;

/** Picks the vector or the scalar kernels, once per JVM. */
public final class Kernels {
  /**
   * Where rows start in a long array. With its 16-byte header that makes 64 bytes, so under {@code
   * -XX:ObjectAlignmentInBytes} no vector up to that size straddles two cache lines.
   */
  public static final int START = 6;

  private static final int LEAST_BITS = 256;
  private static final String WHY_SCALAR = whyScalar();

  public static final BitRows BITS = vectorized() ? new VectorBitRows() : new ScalarBitRows();
  public static final EntropyTables ENTROPY =
      vectorized() ? new VectorEntropyTables() : new ScalarEntropyTables();
  public static final PairTables PAIRS =
      vectorized() ? new VectorPairTables() : new ScalarPairTables();

  private Kernels() {}

  public static boolean vectorized() {
    return WHY_SCALAR.isEmpty();
  }

  /** Says which kernels run, and why if they are the scalar ones. */
  public static String description() {
    return vectorized() ? "vector, " + Lanes.bits() + " bits" : "scalar (" + WHY_SCALAR + ")";
  }

  private static String whyScalar() {
    if (Boolean.getBoolean("poolsweep.scalar")) {
      return "poolsweep.scalar is set";
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "start Java with --add-modules=jdk.incubator.vector for the fast path";
    }
    // Narrower units lack operations that the kernels use, and their emulation is very slow.
    return Lanes.bits() < LEAST_BITS ? "this processor's vectors are under 256 bits" : "";
  }
}
