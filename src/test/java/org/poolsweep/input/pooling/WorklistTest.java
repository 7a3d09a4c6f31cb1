package org.poolsweep.input.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poolsweep.input.Saved.lines;
import static org.poolsweep.input.Saved.options;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.input.pooling.Designs.Known;

/** What robots and statistics packages put in a design beside its pools and samples. */
class WorklistTest {
  private static Design read(String text, String... options) {
    return Designs.read("f", lines(text), options(options), Known.NOTHING);
  }

  private static List<String> samples(Design design) {
    return design.samples().stream().map(Sample::name).toList();
  }

  private static String transfers(String heading, String first, String second) {
    return "pool,sample,%s / A,S1,%s / A,S2,%s".formatted(heading, first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Volume             | 200         | 0
          Volume (\u00b5L)   | 2.5         | 0.0
          vol                | 5 uL        | 0 uL
          Transfer Volume    | 25          | -1
          Actual Volume      | 25          | ''
          Dispensed vol [nl] | 25          | N/A
          Transfer Status    | ''          | E17: dry
          Status             | OK          | Liquid level
          Status             | Done        | ''
          Status             | 1           | 0
          Status Code        | 0           | 17
          Tube Status        | received    | rejected
          Pipetting result   | Correct     | Not pipetted
          Error              | No error    | Tip lost
          Error Code         | 0           | 4
          Skipped            | FALSE       | TRUE
          Omit               | ''          | x
          Transferred        | yes         | no
          Pooled?            | x           | ''
          Include            | 1           | 0
          """)
  void aMarkedTransferStopsTheReader(String heading, String fine, String mark) {
    assertThatThrownBy(() -> read(transfers(heading, fine, mark)))
        .hasMessageStartingWith("f:3: ")
        .hasMessageContaining("under '" + heading + "' may mean that 'S2' never reached pool 'A'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Volume             | 200         | 0.5
          Volume             | 400         | ''
          Dead Volume        | 10          | 0
          Remaining volume   | 10          | 0
          Transfer Status    | ''          | ''
          Status             | OK          | Completed
          Status             | staff       | student
          Status             | positive    | ''
          Status             | pending     | pending
          Status             | 0           | 0
          Vaccination status | yes         | no
          State              | OK          | TX
          Error              | No error    | ''
          Omit               | FALSCH      | FALSCH
          Pooled             | 2024-05-03  | ''
          Result             | 1           | 0
          Note               | ''          | heart failure
          """)
  void otherColumnsArePassedOver(String heading, String first, String second) {
    assertThat(samples(read(transfers(heading, first, second)))).containsExactly("S1", "S2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sample,pool,status / S1,A,pos / S2,B,failed / S3,B,failed",
        "sample,pool,status / S1,A,1 / S2,B,0 / S3,B,0",
        "sample,pool,ct,omit / S1,A,30,no / S2,B,31,yes / S3,B,31,yes",
        "sample,pool,status / S1,A,ok / S2,A,ok / S3,,rejected"
      })
  void aMarkOnAResultOrOnAnUnpooledSampleIsNoFailedTransfer(String text) {
    assertThat(samples(read(text))).containsExactly("S1", "S2", "S3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pool,sample,status / A,S1,failed / A,S2,failed",
        "pool,sample,transfer status / A,S1,trocken / A,S2,gut",
        "pool,sample,ct,omit / A,S1,30,yes / A,S2,30,no",
        "pool,sample,result,volume / A,S1,neg,0 / B,S2,pos,5",
        "pool,sample,status / A,S1,aborted / A,S1,ok"
      })
  void noOtherRowOrColumnExcusesAFailedTransfer(String text) {
    assertThatThrownBy(() -> read(text))
        .hasMessageStartingWith("f:2: ")
        .hasMessageContaining("never reached");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rack,sample,pool / R1,S1,P1 / R1,S2,P1 / Device,Dispenser 2 / Serial,X9",
        "sample,pool / S1,P1 / S2,P1 /  / Operator,Kim / Batch,41",
        "sample,pool / S1,P1 / S2,P1 / Printed on 3 May 2024",
        "pool,sample,volume / P1,S1,5 / P1,S2,5 / Total,,10",
        "pool,samples / P1,S1,S2 /  / END",
        "rack,sample,pool / R1,S1,P1 / R1,S2,P1 /  / Tips used,12"
      })
  void aFooterIsPassedOverWithANote(String text) {
    Design design = read(text);
    assertThat(samples(design)).containsExactly("S1", "S2");
    assertThat(design.pools()).hasSize(1);
    assertThat(design.notes()).singleElement().asString().contains("passed over the footer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sample,pool / S1,A / Ann",
        "sample,pool / S1,A /  / Ann,B",
        "sample,pool / S1,A / Ann,Extra",
        "pool,sample / P1,S1 /  / Batch B,Ann",
        "rack,sample,pool / Left,S1,A /  / Left,Ann",
        "sample,pool / Bo,1 /  / Ann",
        "pool,sample,age / A,Bo,30 /  / Extra,Ann"
      })
  void aLastRowThatMayBeASampleIsOne(String text) {
    assertThat(samples(read(text))).hasSize(2).contains("Ann");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Sample .", "Sample #", "# Sample", "Sample No", "sample_index", "Specimen Nr."})
  void numbersBesideBarcodesAreAskedAbout(String heading) {
    String text = heading + ",Pool,Barcode / 4,A,5513 / 1,A,5527 / 2,B,5541";
    assertThatThrownBy(() -> read(text))
        .hasMessageStartingWith("f:1: '" + heading)
        .hasMessageEndingWith("--sample-column Barcode");
    assertThatThrownBy(() -> Samples.read("f", lines(text), options()))
        .hasMessageEndingWith("--sample-column Barcode");
    assertThatThrownBy(
            () ->
                Risks.read("f", lines(heading + ",Barcode,risk / 1,55,0.1 / 2,56,0.2"), options()))
        .hasMessageEndingWith("--sample-column Barcode");
    assertThat(samples(read(text, "sample-column", "Barcode")))
        .containsExactly("5513", "5527", "5541");
    assertThat(samples(read(text, "sample-column", heading))).containsExactly("1", "2", "4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Sample ID,Pool,Barcode / 1,A,55 / 2,A,56     | 1 2
          Sample #,Pool,Volume / 1,A,55 / 2,A,56       | 1 2
          Sample No.,Pool,Barcode / 71,A,55 / 72,A,56  | 71 72
          pool,samples / A,0,1 / B,2,3                 | 0 1 2 3
          pool,samples / A,1,0,2 / B,2,3,0             | 0 1 2 3
          pool,sample / A,0 / A,17                     | 0 17
          pool,sample / A,1 / B,0                      | 0 1
          sample,pools / S1,0,1 / S2,0                 | S1 S2
          pool,sample / A,-2 / A,-1 / B,0 / B,1        | -1 -2 0 1
          pool,sample / A,(1) / A,(2)                  | (1) (2)
          pool,sample / A,Nan / A,Na                   | Na Nan
          pool,2,-1,0 / A,1,1,1 / B,0,1,1              | -1 0 2
          """)
  void numbersThatAreNamesStayNames(String text, String names) {
    assertThat(samples(read(text))).containsExactlyInAnyOrder(names.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pool,samples / A,1,2,3 / B,4,-9,-9",
        "pool,samples / A,1,2,3 / B,4,5,0",
        "pool,samples / A,1,2 / B,3,\u22129",
        "pool,samples / A,1,2 / B,3,(9)",
        "pool,samples / A,1,2 / B,3,9-",
        "pool,samples / A,S1,S2,S3 / B,0,S4,S5",
        "pool,sample / A,5520913 / B,0000000",
        "sample,pool / 1,A / -999,A",
        "sample,pools / S1,1,2 / S2,3,0",
        "sample,pools / S1,A,B / S2,C,None",
        "Pool 1,Pool 2 / S1,S3 / S2,."
      })
  void aFillerStopsTheReader(String text) {
    var known = new Known(0, Set.of("Pool 1", "Pool 2"));
    assertThatThrownBy(() -> Designs.read("f", lines(text), options(), known))
        .hasMessageStartingWith("f:3: ")
        .hasMessageContaining("filler");
  }

  @Test
  void aControlAmongRowNumbersDoesNotMakeThemNames() {
    assertThatThrownBy(() -> read("Sample #,Pool,Barcode / 1,A,55 / 2,A,56 / QC,B,57"))
        .hasMessageContaining("may only count the rows");
  }

  @Test
  void whatIsKnownFromElsewhereShowsThatZeroIsAName() {
    byte[] file = lines("pool,samples / A,3,1 / B,2,0");
    for (Known known : List.of(new Known(4, Set.of()), new Known(0, Set.of(), Set.of("00")))) {
      assertThat(samples(Designs.read("f", file, options(), known)))
          .containsExactly("0", "1", "2", "3");
    }
    byte[] bySample = lines("sample,pools / S1,1,2 / S2,3,0");
    assertThat(Designs.read("f", bySample, options(), new Known(0, Set.of("0"))).pools())
        .hasSize(4);
  }
}
