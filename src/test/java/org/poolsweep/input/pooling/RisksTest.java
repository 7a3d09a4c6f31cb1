package org.poolsweep.input.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poolsweep.input.Saved.lines;
import static org.poolsweep.input.Saved.options;

import java.util.List;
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
        "Exported by the night shift / 0.005 / 0.2",
        "Week 12 / 0.005 / 0.2",
      })
  void readsEverySpellingAlike(String text) {
    assertThat(Risks.read("f", lines(text), options()).values()).containsExactly(0.005, 0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "risk",
        "prob",
        "Prior",
        "p",
        "P(infected)",
        "p_hat",
        "prevalence",
        "chance of infection",
        "Pre-test probability",
        "pretest",
        "riskScore",
        "COVID risk",
        "Infektionsrisiko",
        "estimated prob."
      })
  void readsAnOrdinaryHeading(String heading) {
    for (String rows :
        List.of(
            "id,%s / S1,0.005 / S2,0.2",
            "%s / 0.005 / 0.2", "name,%s (%%) / Ann,0.5 / Bo,20", "%s (%%) / 0.5 / 20")) {
      assertThat(Risks.read("f", lines(rows.formatted(heading)), options()).values())
          .as(rows)
          .containsExactly(0.005, 0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chance_healthy",
        "P(negative)",
        "probNotInfected",
        "one minus p",
        "relative risk",
        "risk-free",
        "posterior",
        "weight",
        "p value",
        "q",
        "Probability that the sample is clean"
      })
  void asksAboutAHeadingThatDoesNotSayRisk(String heading) {
    for (String rows :
        List.of("id,%s / 1,0.9 / 2,0.8", "sample;%s / Ann;0,9 / Bo;0,8", "%s / 0.9 / 0.8")) {
      byte[] file = lines(rows.formatted(heading));
      assertThatThrownBy(() -> Risks.read("f", file, options()))
          .as(rows)
          .hasMessageStartingWith("f:1: the heading '" + heading + "' does not say risk")
          .hasMessageContaining("--risk-column");
      assertThat(Risks.read("f", file, options("risk-column", heading)).values())
          .containsExactly(0.9, 0.8);
    }
  }

  @Test
  void aComplementIsNoRisk() {
    assertThatThrownBy(() -> Risks.read("f", lines("sample,1-p / a,0.9"), options()))
        .hasMessageContaining("does not say risk");
  }

  @Test
  void theColumnOptionPicksOneOfSeveralAndIsNotMisspeltInSilence() {
    byte[] file = lines("sample,risk,adjusted / a,0.1,0.2");
    assertThat(Risks.read("f", file, options("risk-column", "Adjusted")).values())
        .containsExactly(0.2);
    assertThatThrownBy(() -> Risks.read("f", file, options("risk-column", "ajusted")))
        .hasMessageContaining("no column 'ajusted'");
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
