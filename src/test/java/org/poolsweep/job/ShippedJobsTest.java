package org.poolsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.poolsweep.hocon.Source;
import org.poolsweep.model.Assay;
import org.poolsweep.scenario.BuiltInPolicies;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Values;

/** The job files and the manual that ship with the project. */
class ShippedJobsTest {
  private static final Path MANUAL = Path.of("docs/job-files.md");

  static List<String> jobs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("jobs"))) {
      return files
          .filter(file -> !file.startsWith("jobs/programs")) // These need their programs.
          .filter(file -> !file.endsWith("suite.conf")) // That is several jobs.
          .map(Path::toString)
          .filter(name -> name.endsWith(".conf"))
          .sorted()
          .toList();
    }
  }

  private static Job paper(String name) {
    return Jobs.load("jobs/paper/" + name + ".conf", List.of(), Source.LOCAL);
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void everyScenarioLoadsAndSurvivesStorage(String location) {
    assertThat(Jobs.load(location, List.of(), Source.LOCAL).scenarios())
        .isNotEmpty()
        .allSatisfy(s -> assertThat(Scenario.of(s.settings()).columns()).isEqualTo(s.columns()));
  }

  @Test
  void everyExampleRuns() throws IOException {
    List<String> examples = jobs().stream().filter(name -> name.contains("examples")).toList();
    assertThat(InMemory.onDisk(examples, List.of("smc.particles=100")))
        .flatExtracting(Job::scenarios)
        .isNotEmpty()
        .allSatisfy(
            s -> assertThat(s.experiment().run(1, 1).cycles().get(0).results()).isNotEmpty());
  }

  @Test
  void thePapersJobsShareAFolderAndTheirCommonCells() throws IOException {
    List<Job> paper =
        InMemory.onDisk(
            jobs().stream().filter(name -> Path.of(name).startsWith("jobs/paper")).toList(),
            List.of());
    assertThat(paper)
        .extracting(job -> job.name() + " " + job.seed() + " " + job.runs())
        .containsOnly("paper 1 5000");
    assertThat(paper).extracting(Job::experiment).doesNotHaveDuplicates();
    List<Scenario> atFivePercent = paper("main").scenarios().subList(8, 16);
    assertThat(paper("misspecification").scenarios()).hasSize(72).containsAll(atFivePercent);
    assertThat(Jobs.load("jobs/quickstart.conf", List.of(), Source.LOCAL).scenarios())
        .isEqualTo(atFivePercent);
  }

  @Test
  void sensitivityFallsAsThePaperSays() {
    Assay assay = paper("varying-sensitivity").scenarios().get(0).experiment().lab().assay();
    for (int size = 1; size <= 12; size++) {
      assertThat(assay.sensitivity(size)).isEqualTo((91 - size) / 100.0);
    }
  }

  @Test
  void theManualStatesEveryNameAndDefault() throws IOException {
    String manual = Files.readString(MANUAL);
    for (Setting setting : Setting.values()) {
      if (!setting.isAssumption() && setting != Setting.SELECTORS) {
        assertThat(manual)
            .contains("| `%s` | `%s` |".formatted(setting.key(), new Values().text(setting)));
      }
    }
    Stream.of(
            JobHeader.KEYS.stream(),
            BuiltInPolicies.names().stream(),
            Stream.of(BuiltInSelector.values()).map(BuiltInSelector::label))
        .flatMap(names -> names)
        .forEach(name -> assertThat(manual).contains("`" + name + "`"));
  }

  @Test
  void theManualsExamplesLoad() throws IOException {
    InMemory files =
        new InMemory()
            .with("jobs/risks.csv", Files.readAllBytes(Path.of("jobs/examples/risks.csv")));
    assertThat(Pattern.compile("(?s)```hocon(.*?)```").matcher(Files.readString(MANUAL)).results())
        .isNotEmpty()
        .allSatisfy(
            block -> assertThat(files.load(block.group(1)).scenarios()).hasSizeGreaterThan(1));
  }
}
