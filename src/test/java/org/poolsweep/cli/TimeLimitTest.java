package org.poolsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeLimitTest {
  @ParameterizedTest
  @CsvSource({"90s, 90", "45m, 2700", "1.5H, 5400", "1h30m, 5400", "2 days 1 min, 172860"})
  void readsTimesWithUnits(String text, long seconds) {
    assertThat(new TimeLimit().convert(text)).hasSeconds(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "10", "0s", "-5m", "1h30", "500ms", "01:30:00", "1,5h"})
  void refusesWhatCouldBeMisread(String text) {
    assertThatThrownBy(() -> new TimeLimit().convert(text)).hasMessageContaining("with a unit");
  }
}
