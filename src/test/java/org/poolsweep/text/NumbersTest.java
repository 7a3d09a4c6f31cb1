package org.poolsweep.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.estimate.Estimate;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.24037    | 0.0031    | 1.240 (0.003)         | ''
          0.99999712 | 0.0000012 | 0.9999971 (0.0000012) | 99.99971% [99.99948, 99.99995]
          40         | 0         | 40 (0)                | ''
          1234.5     | 45        | 1235 (45)             | ''
          NaN        | NaN       | -                     | ''
          """)
  void theStandardErrorChoosesTheDecimals(double mean, double se, String shown, String asShare) {
    assertThat(Numbers.withError(new Estimate(mean, se))).isEqualTo(shown);
    if (mean < 1) {
      assertThat(Numbers.percentWithInterval(new Estimate(mean, se))).isEqualTo(asShare);
    }
  }
}
