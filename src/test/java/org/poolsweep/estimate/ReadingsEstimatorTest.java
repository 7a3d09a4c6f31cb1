package org.poolsweep.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.estimate.chain.ChainLength;
import org.poolsweep.estimate.chain.TruthChain;
import org.poolsweep.hocon.Source;
import org.poolsweep.plugin.Interpreters;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.reference.LocalSweep;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.scenario.ScenarioChances;

/** The reduced estimator against the plain one, where calls or pools depend on Ct values. */
class ReadingsEstimatorTest {
  private static final String SQUARE =
      "population=9; max-pool-size=3; tests-per-cycle=9; cycles=2; truth.prevalence=20%; truth.viral-load.ct=[20,27,34]; policy=p; policies.p=[{selector=array,side=3},";
  private static final int RUNS = 1500;
  private static final double THRESHOLD = 0.4;
  private static final List<Estimand> COMPARED =
      List.of(Estimand.PATIENT_SENSITIVITY, Estimand.PATIENT_SPECIFICITY, Estimand.TESTS);

  private static void assertAgree(LocalSweep sweep) {
    CycleEstimates plain = sweep.estimates(Estimator.PLAIN, 1, RUNS, THRESHOLD);
    CycleEstimates reduced = sweep.estimates(Estimator.REDUCED, 1, RUNS, THRESHOLD);
    assertThat(COMPARED)
        .allSatisfy(
            e ->
                assertThat(reduced.of(e, 0).mean())
                    .as("%s", e)
                    .isCloseTo(plain.of(e, 0).mean(), within(3.5 * plain.of(e, 0).se() + 1e-9)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop]; decoder=ct",
        "doubtful]; decoder=ct; truth.viral-load.noise=2; assumed.viral-load.noise=1",
        "doubtful]; decoder=ct; truth.prevalence=3%; sampling=enriched",
        "stop]; decoder=ct; truth.households={size=3,attack-rate=0.4}; truth.viral-load.efficiency=0.8"
      })
  void withTheCtDecoder(String settings) {
    assertAgree(LocalSweep.of(SQUARE + settings, 7));
  }

  @Test
  void aChainThatIgnoredTheReadingsWouldBeCaught() {
    LocalSweep sweep = LocalSweep.of(SQUARE + "stop]; decoder=ct", 7);
    var blind = new TruthChain(sweep.scenario().experiment(), new ChainLength(30, 3), false);
    var layout = new RowLayout(Estimator.REDUCED, 1);
    Tally tally = Tally.single(layout, false);
    for (int run = 1; run <= RUNS; run++) {
      tally.add(
          run, layout.row(blind.score(sweep.run(run), 7, run).get(1), new double[] {THRESHOLD}));
    }
    Estimate plain =
        sweep.estimates(Estimator.PLAIN, 1, RUNS, THRESHOLD).of(Estimand.PATIENT_SENSITIVITY, 0);
    assertThat(
            tally
                .estimates(
                    ScenarioChances.of(sweep.scenario()),
                    2,
                    new double[] {THRESHOLD},
                    List.of(),
                    RUNS)
                .of(Estimand.PATIENT_SENSITIVITY, 0)
                .mean())
        .isLessThan(plain.mean() - 3.5 * plain.se());
  }

  @Test
  @SuppressWarnings("try") // The scope acts through the thread.
  void withAProgramWhosePoolsFollowTheReadings(@TempDir Path folder) throws IOException {
    Interpreters.needPython();
    Path program =
        Files.writeString(
            folder.resolve("strongest.py"),
            """
      import poolsweep

      @poolsweep.selector("strongest")
      def strongest(request):
          read = sorted((r.ct, r.pool) for r in request.results if r.ct is not None)
          return [[i] for i in set(read[0][1]) & set(read[1][1])] if len(read) > 1 else []

      poolsweep.serve()
      """);
    try (PluginScope scope =
        Plugins.open(List.of(program.toString()), Source.LOCAL, PluginFiles.DEFAULT_TIMEOUT)) {
      LocalSweep sweep =
          LocalSweep.of(SQUARE + "strongest]; decoder=classical; tests-per-cycle=6", 7);
      assertAgree(sweep);
      assertThat(sweep.estimates(Estimator.PLAIN, 1, RUNS, THRESHOLD).of(Estimand.TESTS, 0).mean())
          .isGreaterThan(6.5);
    }
  }
}
