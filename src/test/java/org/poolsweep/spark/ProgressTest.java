package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter err = new StringWriter();
  private long seconds;

  @Test
  void aLogGetsAPlainLineNowAndThen() {
    Progress progress = progress(false);
    for (seconds = 1; seconds <= 45; seconds++) {
      progress.update(seconds * 200, (double) seconds);
    }

    assertThat(err.toString().lines())
        .containsExactly(
            "  1%  2,000 of 10,000 runs, 200 runs/s, 16 min 30 s left",
            "  4%  8,000 of 10,000 runs, 200 runs/s, 16 min 0 s left");
  }

  @Test
  void aTerminalGetsOneBarThatCountsDownBetweenTasks() {
    Progress progress = progress(true);
    seconds = 20;
    progress.update(100, 500);
    seconds = 25;
    progress.update(100, 500);

    assertThat(err.toString())
        .contains("[##########----------]  50%", "5.0 runs/s, 20 s left", "5.0 runs/s, 15 s left")
        .doesNotContain("\n");
  }

  private Progress progress(boolean terminal) {
    return new Progress(
        new Console(new PrintWriter(err), terminal), 10_000, 1_000, () -> seconds * 1_000_000_000);
  }
}
