package org.poolsweep.kernel;

/**
 * The logarithm that both entropy kernels evaluate: x = 2^e m with m in [sqrt(1/2), sqrt(2)), and
 * log m = 2 atanh((m - 1) / (m + 1)) by its series. The absolute error is below 1e-12.
 */
final class Logarithm {
  static final long SQRT_HALF = 0x3fe6a09e667f3bcdL;
  static final long ONE = 0x3ff0000000000000L;
  static final long MANTISSA = (1L << 52) - 1;

  /** An exponent field ORed into these bits reads as the double 2^52 + 1023 + e. */
  static final long TWO_TO_52 = 0x4330000000000000L;

  static final double EXPONENT_BIAS = 0x1p52 + 1023;
  static final double LN2 = 0.6931471805599453;

  private Logarithm() {}

  /** x log x. A zero, or a rounding error just below it, gives a result just as small. */
  static double timesLog(double x) {
    long bits = (Double.doubleToRawLongBits(x) & Long.MAX_VALUE) + (ONE - SQRT_HALF);
    double exponent = Double.longBitsToDouble((bits >>> 52) | TWO_TO_52) - EXPONENT_BIAS;
    double m = Double.longBitsToDouble((bits & MANTISSA) + SQRT_HALF);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double series =
        (((((z * (2.0 / 13) + 2.0 / 11) * z + 2.0 / 9) * z + 2.0 / 7) * z + 2.0 / 5) * z + 2.0 / 3)
                * z
            + 2;
    return (series * s + exponent * LN2) * x;
  }
}
