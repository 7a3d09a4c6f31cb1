package org.poolsweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.poolsweep.job.Jobs;
import org.poolsweep.model.TestResult;
import org.poolsweep.scenario.ChainSettings;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Run;

/**
 * Each line gives a scenario's id, the revision of its runs with a hash of their bits, and the same
 * for their scorecards. Stored folders hold such runs and are resumed, so a hash may change only
 * together with the revision before it.
 */
public class PinnedRunsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "pinned-runs.tsv", delimiter = '\t')
  void runsKeepTheirBits(String settings, int runs, String pinned) throws NoSuchAlgorithmException {
    assertThat(pin(settings, runs)).isEqualTo(pinned);
  }

  static String pin(String settings, int runs) throws NoSuchAlgorithmException {
    Scenario scenario = Jobs.defaults(List.of(settings.split("; "))).scenarios().get(0);
    MessageDigest ofRuns = MessageDigest.getInstance("SHA-256");
    MessageDigest ofCards = MessageDigest.getInstance("SHA-256");
    for (int number = 1; number <= runs; number++) {
      Run run = scenario.experiment().run(1, number);
      ofRuns.update(text(run).getBytes(UTF_8));
      ChainSettings.chain(scenario)
          .score(run, 1, number)
          .forEach(card -> ofCards.update(card.toBytes()));
    }
    return String.join(
        " ",
        scenario.id(),
        Revision.of(scenario),
        hex(ofRuns),
        ChainSettings.revision(scenario),
        hex(ofCards));
  }

  private static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  public static String text(Run run) {
    StringBuilder text = new StringBuilder(Arrays.toString(run.truth()));
    text.append(run.weight() == 1 ? "" : Double.toHexString(run.weight()));
    for (Cycle cycle : run.cycles()) {
      for (TestResult result : cycle.results()) {
        text.append(result.pool()).append(result.positive());
        result.ct().ifPresent(ct -> text.append(Double.toHexString(ct)));
      }
      text.append(cycle.tests()).append(cycle.decoding().used().name());
      text.append(Double.toHexString(cycle.decoding().lbpChange()));
      Arrays.stream(cycle.decoding().marginal()).forEach(p -> text.append(Double.toHexString(p)));
    }
    return text.toString();
  }
}
