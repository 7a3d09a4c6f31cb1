package org.poolsweep.input.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poolsweep.input.Saved.lines;
import static org.poolsweep.input.Saved.options;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.text.BadInputException;

class RisksTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sample,risk / a,0.005 / b,.2",
        "sample;risk / a;0,005 / b;0,2",
        "sample,risk / a,0.5% / b,20 %",
        "Patient,Age,Risk (%) / a,50,0.5 / b,60,20",
        "Prevalence,5% / sample,risk / a,5e-3 / b,2E-1",
        "a,0.005 / b,0.2",
        "```csv / sample,risk / a,0.005 / b,０．２ / ```",
        "risk / 0,005 / 0,2",
        "0.005 / 0.2",
      })
  void readsEverySpellingAlike(String text) {
    assertThat(Risks.read("f", lines(text), options()).values()).containsExactly(0.005, 0.2);
  }

  @Test
  void theScaleOptionSettlesBareNumbers() {
    byte[] file = lines("sample,risk / a,0.5 / b,1");
    assertThat(Risks.read("f", file, options("risk-scale", "percent")).values())
        .containsExactly(0.005, 0.01);
    assertThat(Risks.read("f", file, options("risk-scale", "fraction")).values())
        .containsExactly(0.5, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sample,risk / a,0.5 / b,20       | f:3 | --risk-scale
          sample,risk / a,0.5 / b,1        | f:3 | --risk-scale
          sample,risk / a,0.5 / b,20%      | f:2 | --risk-scale
          sample,risk / a,0,5              | f:2 | decimal comma
          0,05 / 0,2                       | f:1 | decimal comma
          sample,risk / a,120%             | f:2 | between 0 and 100%
          sample,risk / a,-0.1             | f:2 | between 0 and 1
          sample,risk / a,NaN              | f:2 | not a number
          sample,risk / a,0.1 / Total,0.1  | f:3 | summary
          sample,risk / a,0.1 / b,         | f:3 | missing
          sample,risk / a,0.1 / a,0.2      | f:3 | twice
          a,high / b,0.2                   | f:1 | not a number
          sample,risk                      | f:1 | no risks
          """)
  void stopsWhereItWouldHaveToGuess(String text, String where, String cause) {
    assertThatThrownBy(() -> Risks.read("f", lines(text), options()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(where + ": ")
        .hasMessageContaining(cause);
  }
}
