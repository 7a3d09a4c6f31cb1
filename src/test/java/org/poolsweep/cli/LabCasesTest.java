package org.poolsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.cli.Bench.Output;

/** Invented files of each kind that labs write. The expected tables come from an enumeration. */
class LabCasesTest {
  private static final Path CASES = Path.of("src/test/resources/org/poolsweep/lab-cases");

  private static final String MODEL =
      "--set truth.prevalence=0.05 --set truth.sensitivity=0.99 --set truth.specificity=0.99";

  private static Output decode(String kind, String pools, String rest) {
    return new Bench(CASES.resolve(kind)).run("decode --pools " + pools + " " + rest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          amp-status          | pools.csv | results.csv  | warning: results.csv:3: left out the result of pool 'K2', which is 'Inconclusive'
          column-lists        | pools.csv | results.csv  | a list down the column of each sample
          control-gene-column | pools.csv | results.csv  | any of the targets 'N1', 'N2' is positive, and negative only if the internal control 'RP'
          control-wells       | pools.csv | results.csv  | used 3 of 5 wells; left out 2 controls ('Water', 'Pos ctrl')
          ct-beside-ct-mean   | pools.csv | results.csv  | pools from column 'Sample Name' and Ct values from 'CT'
          export-sections     | pools.csv | results.txt  | passed over the blocks 'Sample Setup', 'Amplification Data'
          multi-target        | pools.csv | results.csv --targets GeneX,GeneZ --control-target SpikeIn | 3 results
          old-xls             | pools.csv | results.xls  | read sheet 'Results'
          omitted-well        | pools.csv | results.txt  | warning: results.txt:3: left out the result of pool 'K2', which is marked as omitted
          one-sheet-recounted | sheet.csv | sheet.csv    | 7 results
          other-headings      | pools.csv | results.csv --pool-column well_id --sample-column clone_id | their samples from 'clone_id'
          plate-map           | pools.csv | results.csv  | a plate pooled by rows
          results-by-position | pools.txt | results.txt --layout matrix-by-pool | by position, for the pools '1' to '5'
          sheet-named-results | pools.csv | results.xlsx | read sheet 'Results'
          """)
  void givesTheRightTableAndSaysWhatItRead(String kind, String pools, String results, String note)
      throws IOException {
    Output output = decode(kind, pools, "--results " + results);
    assertThat(output.out().lines())
        .as(output.err())
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(CASES.resolve(kind + "/expected.csv")));
    assertThat(output.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bracket-lists  | pools.txt | results.csv --layout by-pool        | pools.txt:1: this is JSON
          multi-target   | pools.csv | results.csv                         | --targets GeneX,GeneZ --control-target SpikeIn
          minus-one-for-no-ct   | pools.csv | results.csv | --no-ct negative
          row-counter-as-sample | pools.csv | results.csv | --sample-column 'Source Tube Barcode'
          other-headings | pools.csv | results.csv                         | --pool-column HEADING and --sample-column HEADING
          positive-list  | pools.csv | results.csv --layout matrix-by-pool | --positives results.csv
          """)
  void stopsAndAsks(String kind, String pools, String results, String remedy) {
    assertThat(decode(kind, pools, "--results " + results).refusal()).contains(remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          excluded-as-a-word           | results.csv | 1 omitted
          lightcycler-call-column      | results.txt | results from 'Call'
          minus-one-for-no-ct          | results.csv --no-ct negative | 6 results
          plate-view-grid              | results.csv | used 5 of 5 wells
          quantity-column-as-target    | results.txt | Ct values from 'Ct (dRn)'
          rdes-cycle-columns           | results.tsv | Ct values from 'Cq'
          rotor-gene-one-channel       | results.csv | in a Rotor-Gene export
          rotor-gene-two-channels      | results.csv | the internal control 'Yellow (RP)'
          row-counter-as-sample        | results.csv --job barcodes.conf | from 'Source Tube Barcode'
          settings-table-after-results | results.csv | from 'Analysis Settings' on
          statistic-columns-as-targets | results.txt | the target 'VirX'
          target-per-block             | results.csv | the internal control 'RP'
          """)
  void readsAnInstrumentsExport(String kind, String results, String note) throws IOException {
    Output output = decode(kind, "pools.csv", MODEL + " --results " + results);
    assertProbabilities(kind, output);
    assertThat(output.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          worklist-footer        | --job job.conf
          target-in-two-cells    | --job job.conf
          row-counter-punctuated | --job barcodes.conf
          """)
  void readsAWorklistOrABlockOfResults(String kind, String job) throws IOException {
    assertProbabilities(kind, decode(kind, "pools.csv", "--results results.csv " + job));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          failed-transfer        | ""                | pools.csv:3: '0' under 'Actual Volume'
          padded-members         | ""                | pools.csv:4: '-9' looks like a filler
          row-counter-punctuated | ""                | pools.csv:1: 'Sample .' may only count the rows
          risk-column-unchecked  | --risks risks.csv | risks.csv:1: the heading 'chance_healthy' does not say risk
          """)
  void namesTheLineThatItWouldMisread(String kind, String more, String cause) {
    assertThat(decode(kind, "pools.csv", "--results results.csv --job job.conf " + more).refusal())
        .startsWith(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"failed-transfer", "padded-members"})
  void aFileMendedAsTheQuestionSaysIsRead(String kind) throws IOException {
    String samples = kind.equals("failed-transfer") ? " --samples samples.csv" : "";
    assertProbabilities(
        kind, decode(kind, "mended.csv", "--results results.csv --job job.conf" + samples));
  }

  @Test
  void theWayOutForARiskHeadingWorksOnTheCommandLineAndInAJob(@TempDir Path folder) {
    var bench = new Bench(folder);
    bench.write("pools.csv", "pool,sample / A,S1 / B,S2");
    bench.write("results.csv", "pool,result / A,positive");
    bench.write("risks.csv", "id,model output / S1,0.1 / S2,0.25");
    String decode = "decode --pools pools.csv --results results.csv --job job.conf";
    bench.write("job.conf", "risk-column = \"model output\"");
    assertThat(bench.run(decode + " --risks risks.csv").probabilities()).containsEntry("S2", 0.25);

    bench.write("score.csv", "id,score / S1,0.1 / S2,0.25");
    assertThat(bench.run(decode + " --risks score.csv").refusal()).contains("--risk-column score");
    assertThat(bench.run(decode + " --risks score.csv --risk-column score").probabilities())
        .containsEntry("S2", 0.25);

    String job = "population = 2 / truth.risks.file = risks.csv / ";
    bench.write("job.conf", job);
    String answer = "truth.risks.risk-column = \"model output\"";
    assertThat(bench.run(decode).refusal()).contains(answer);
    bench.write("job.conf", job + answer);
    assertThat(bench.run(decode).probabilities()).containsEntry("S2", 0.25);
  }

  @Test
  void aJobsDesignTakesTheColumnThatItsQuestionOffers(@TempDir Path folder) {
    var bench = new Bench(folder);
    bench.write("log.csv", "Sample #,Pool,Barcode / 1,A,5527 / 2,A,5513");
    String job = "population = 2 / policies.ours = [{ selector = design, file = log.csv%s }]";
    bench.write("job.conf", job.formatted(""));
    assertThat(bench.run("suggest --tests 1 --job job.conf --set policy=ours").refusal())
        .contains("sample-column = \"Barcode\"");
    bench.write("job.conf", job.formatted(", sample-column = Barcode"));
    assertThat(bench.run("suggest --tests 1 --job job.conf --set policy=ours").rows())
        .extracting(row -> row.get(1))
        .containsExactly("5513", "5527");
  }

  private static void assertProbabilities(String kind, Output output) throws IOException {
    assertThat(output.rows().stream().map(row -> row.get(0) + "," + row.get(1)))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(CASES.resolve(kind + "/expected.csv")).stream()
                .skip(1)
                .map(line -> line.replaceFirst(",[a-z]+$", ""))
                .toList());
  }

  @Test
  void aListOfPositivePoolsPointsAtTheirCrossing() {
    Output output =
        decode("positive-list", "pools.csv", "--positives results.csv --layout matrix-by-pool");
    assertThat(output.rows().get(0).get(0)).isEqualTo("12");
    assertThat(output.err()).contains("12 results (2 positive)");
  }
}
