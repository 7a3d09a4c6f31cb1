package org.poolsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.BadInputException;

/** Ranges as axes, and policies that are written in place. */
class SweptParametersTest {
  private static Job load(String text) {
    return Jobs.load("job.conf", List.of(), name -> text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "truth.prevalence | from = 0.5%, to = 8%, count = 5, scale = log | 0.5%, 1%, 2%, 4%, 8%",
        "truth.prevalence | from = 1%, to = 2%, count = 4 | 1%, 1.333%, 1.667%, 2%",
        "truth.sensitivity | from = 1, to = 0.8, count = 3 | 1, 0.9, 0.8",
        "stop.cost | from = 0, to = 1, count = 3 | 0, 0.5, 1",
        "max-pool-size | from = 1, to = 10, count = 3 | 1, 6, 10",
        "cycles | from = 1, to = 3, count = 9, scale = log | 1, 2, 3"
      })
  void aRangeIsItsList(String key, String range, String list) {
    assertThat(load("grid.%s = { %s }".formatted(key, range)).scenarios())
        .isEqualTo(load("grid.%s = [%s]".formatted(key, list)).scenarios());
    assertThat(Jobs.defaults(List.of("grid.%s={%s}".formatted(key, range))).scenarios())
        .hasSize(list.split(",", -1).length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid.truth.prevalence = { from = 0, to = 8%, count = 5, scale = log } | both ends must be above 0",
        "grid.truth.prevalence = { from = 1%, to = 8, count = 5 } | '8' is not a probability",
        "grid.truth.prevalence = { from = 1%, to = 8% } | needs from, to and count",
        "grid.truth.prevalence = { from = 1%, to = 8%, count = 1 } | from 2 to 10,000",
        "grid.truth.prevalence = { from = 1%, to = 8%, count = 2, scale = lg } | log",
        "grid.truth.prevalence = { from = 1%, to = 8%, count = 2, by = 1 } | a key here",
        "grid.decoder = { from = 1, to = 8, count = 2 } | that is a number",
        "grid { cycles = { from = 1, to = 400, count = 400 }, population = { from = 1, to = 400, count = 400 } } | 160,000 cells",
        "grid.policy = [{ selector = dorfman, size = 3 }] | an option of dorfman",
        "precision = { like-plain = 0 } | a whole number",
        "precision = { like = 5 } | like-plain",
        "test-price = -1 | from 0 to 1,000",
        "policies { \"+retest\" = [random] } | starts with a letter or a digit"
      })
  void mistakesAreNamedWithTheirLine(String text, String cause) {
    assertThatThrownBy(() -> load("runs = 5\n" + text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("job.conf:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aPolicyInPlaceRunsAsItsDefinitionUnderANameOfItsOwn() {
    List<Scenario> written =
        load("grid.policy = [{ selector = g-mimax, forward = 4 }, { selector = dorfman, pool-size = 5 }, { selector = dorfman }, { selector = g-mimax }]")
            .scenarios();

    assertThat(written)
        .extracting(s -> s.values().text(Setting.POLICY))
        .containsExactly("g-mimax(forward 4)", "dorfman(pool-size 5)", "dorfman()", "g-mimax");
    assertThat(written.get(1).protocolKey())
        .isEqualTo(
            load("policy = p, policies.p = [{ selector = dorfman, pool-size = 5 }]")
                .scenarios()
                .get(0)
                .protocolKey());
    assertThat(written.get(3)).isEqualTo(load("runs = 1").scenarios().get(0));
    assertThat(Scenario.of(written.get(0).stated())).isEqualTo(written.get(0));
  }
}
