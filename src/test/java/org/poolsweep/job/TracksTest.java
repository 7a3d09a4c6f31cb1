package org.poolsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.plugin.Interpreters;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Sha256;

class TracksTest {
  private static final String TWO =
      """
      runs = 7, truth { prevalence = 1%, sensitivity = 90% }, policy = random
      tracks.low { grid.policy = [dorfman, random] }
      tracks.high { runs = 9, truth.prevalence = 20%, policy = dorfman }
      """;

  private static List<Job> load(String text, String... sets) {
    return Tracks.load("a.conf", List.of(sets), location -> text.getBytes(UTF_8));
  }

  private static List<String> methods(Job job) {
    return job.scenarios().stream()
        .map(Scenario::columns)
        .map(columns -> columns.get("policy") + " " + columns.get("decoder"))
        .toList();
  }

  @Test
  void aTrackIsTheJobOfItsBlockOverTheRestOfTheFile() {
    List<Job> jobs = load(TWO);
    assertThat(jobs)
        .extracting(job -> job.name() + " " + job.experiment() + " " + job.runs())
        .containsExactly("a track-low 7", "a track-high 9");
    assertThat(jobs.get(1).scenarios())
        .containsExactly(
            InMemory.scenario("truth { prevalence = 20%, sensitivity = 90% }, policy = dorfman"));
    assertThat(load(TWO, "track=high", "runs=3")).extracting(Job::runs).containsExactly(3);
    assertThat(load(TWO, "track=high", "track=null")).hasSize(2);
  }

  @Test
  void onlyDecodersEnterWhereThePoolsAreFixed() {
    assertThat(
            methods(
                load(TWO + "tracks.high.fixed-pools = true", "entrants=[array, { decoder = comp }]")
                    .get(1)))
        .containsExactly("dorfman hybrid", "dorfman comp");
  }

  /** People cite ranks by the version. To change a track, raise that and add its line here. */
  @Test
  void theSuiteChangesOnlyWithItsVersion() {
    List<Job> tracks =
        Tracks.load(
            "jobs/suite.conf",
            List.of("entrants=[{ policy = random }, { decoder = lbp }]"),
            Source.LOCAL);
    String all =
        tracks.stream()
            .map(
                t ->
                    Arrays.asList(
                            t.experiment(),
                            t.seed(),
                            t.runs(),
                            t.threshold(),
                            t.testPrice(),
                            t.estimator(),
                            t.scenarios())
                        .toString())
            .collect(Collectors.joining());

    assertThat(Map.of("1", "c577249ccb52", "2", "18feb7047398"))
        .containsEntry(tracks.get(0).terms().version(), Sha256.of(all).substring(0, 12));
  }

  /** Only there does a calibrated decoder gain nothing by scaling its answers. */
  @Test
  void eachThresholdOfTheSuiteIsTheAssumedPrevalence() {
    assertThat(Tracks.load("jobs/suite.conf", List.of(), Source.LOCAL))
        .allSatisfy(
            track ->
                assertThat(track.scenarios())
                    .extracting(s -> s.columns().get("assumed_prevalence"))
                    .containsOnly(track.threshold()));
  }

  @Test
  void anEntrantJoinsEveryTrackAndEveryAxisThatIsAdded() {
    List<Job> jobs = load(TWO, "entrants=[array, { decoder = comp }]");
    assertThat(methods(jobs.get(0)))
        .containsExactly("dorfman hybrid", "random hybrid", "array hybrid", "random comp");
    assertThat(methods(jobs.get(1)))
        .containsExactly("dorfman hybrid", "array hybrid", "dorfman comp");
    assertThat(load(TWO, "entrants=array", "grid.cycles=[2, 3]").get(1).scenarios()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tracks.a { cycle = 1 }       | runs=1         | a.conf:1: cycle: unknown key; did you mean cycles?
          tracks.a {}                  | track=b        | --set track=b: track: 'b' is not a track
          tracks.a {}                  | entrants=dorfmn | did you mean dorfman?
          tracks.a {}                  | entrants=[{runs=3}] | holds for the whole job
          tracks.a {}, experiment = x  | runs=1         | a.conf:1: experiment: each track is an experiment
          tracks = [a]                 | runs=1         | is not a block of tracks
          tracks.a = 3                 | runs=1         | a.conf:1: tracks.a: '3' is not a block of settings
          tracks."a b" {}              | runs=1         | a track's name is
          runs = 1                     | track=a        | this job has no tracks
          """)
  void aMistakeHasItsPlace(String text, String set, String message) {
    assertThatThrownBy(() -> load(text, set))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCommandThatTakesOneJobAsksForTheTrack() {
    assertThatThrownBy(() -> Jobs.load("jobs/suite.conf", List.of(), Source.LOCAL))
        .hasMessageContaining("choose with --set track=paper");
  }

  @Test
  @SuppressWarnings("try") // The scope acts through the thread.
  void aProgramEntersEveryTrackOfTheSuiteAndLeavesItsRivalsAlone() {
    List<Job> rivals = Tracks.load("jobs/suite.conf", List.of(), Source.LOCAL);
    assertThat(rivals).hasSize(8).allMatch(job -> Warnings.ofPolicies(job.scenarios()).isEmpty());
    Interpreters.needPython();
    List<String> program = List.of("jobs/programs/sterrett.py");
    try (PluginScope scope = Plugins.open(program, Source.LOCAL, PluginFiles.DEFAULT_TIMEOUT)) {
      List<Job> entered = Tracks.load("jobs/suite.conf", List.of(), Source.LOCAL);
      // The last two have fixed pools.
      assertThat(entered.subList(6, 8))
          .extracting(Job::scenarios)
          .isEqualTo(rivals.subList(6, 8).stream().map(Job::scenarios).toList());
      for (int track = 0; track < 6; track++) {
        List<Scenario> theirs = rivals.get(track).scenarios();
        List<Scenario> all = entered.get(track).scenarios();
        assertThat(all).hasSize(theirs.size() + 1).containsSequence(theirs);
        Scenario entrant = all.get(theirs.size());
        assertThat(entrant.values().text(Setting.POLICY)).isEqualTo("sterrett");
        assertThat(entrant.experiment().run(1, 1).truth())
            .isEqualTo(theirs.get(0).withoutMethod().run(1, 1).truth());
      }
    }
  }
}
