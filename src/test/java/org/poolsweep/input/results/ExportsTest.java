package org.poolsweep.input.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poolsweep.input.Saved.lines;
import static org.poolsweep.input.Saved.options;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Designs;
import org.poolsweep.text.BadInputException;

/** Results read against a design. The files are invented, in the layouts that instruments write. */
class ExportsTest {
  private static final List<Design> DESIGN = design("pool,samples / K1,a,b / K2,c,d / K3,e,f");
  private static final String LIGHT_CYCLER =
      "Include\tColor\tPos\tName\tCp\tConcentration\tStandard\tStatus";

  private static List<Design> design(String text) {
    return List.of(Designs.read("p", lines(text), options(), Designs.Known.NOTHING));
  }

  /** The options are written {@code key=value;key=value}. */
  private static Readings read(String text, @Nullable String options, List<Design> designs) {
    String[] pairs =
        options == null ? new String[0] : options.split("(?<=no-ct)=|=(?!positive|negative)|;", -1);
    return Readings.read(Map.of("f", lines(text)), options(pairs), designs);
  }

  private static Readings read(String text, @Nullable String options) {
    return read(text, options, DESIGN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Target: ", "Target,", "Target:,", "Gene Name,", ",detector,"})
  void aTitleNamesItsTargetInOneCellOrTwo(String label) {
    String text =
        "%1$sN1 / Sample,Ct / K1,30 / K2,0 / K3,0 / %1$sRP / Sample,Ct / K1,25 / K2,25 / K3,0";
    assertThat(calls(read(text.formatted(label), null))).isEqualTo("K1+ K2- K3?");
  }

  @Test
  void aPoolNamedLikeATitleKeepsItsResult() {
    List<Design> design = design("pool,sample / K1,a / K2,b / Gene,c");
    assertThat(calls(read("pool,result / K1,neg / K2,neg / Gene,pos", null, design)))
        .isEqualTo("K1- K2- Gene+");
  }

  /** Such as "K1+ K2- K3?", where ? is invalid and _ is pending. */
  private static String calls(Readings readings) {
    return readings.entries().stream()
        .map(
            reading ->
                reading.pool()
                    + switch (reading.outcome()) {
                      case POSITIVE -> "+";
                      case NEGATIVE -> "-";
                      case INVALID -> "?";
                      case PENDING -> "_";
                    })
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* Block Type = 96-Well / * Stage = 2, Step 2 / [Sample Setup] / Well\tSample Name / 1\tK1 / [Results] / Well\tWell Position\tSample Name\tCT\tCt Mean\tDelta Ct\tCq Conf / 1\tA1\tK1\t30\t30\t2.5\t0.9 / 2\tA2\tK2\tUndetermined / 3\tA3 /  / Analysis Type = Singleplex / [Technical Analysis Result] / Sample Name\tCt Mean / K1\t30",
        "Calibration is expired,No / Calibration is expired,No / Well,Sample Name,C\u0442,C\u0442 Mean,C\u0442 SD / A1,K1,30,30 / A2,K2,Undetermined /  / Analysis Type,Singleplex / Reference Sample,K1",
        "# File Name: a, b / Well,Omit,Sample,Task,Amp Status,Cq,Cq Confidence / 1,false,K1,UNKNOWN,AMP,30,0.9 / 2,false,K2,UNKNOWN,NO_AMP,UNDETERMINED,0 / 3,true,spoilt,UNKNOWN,AMP,??",
        "Sample Vol,20 / Well group,All Wells / Amplification step,3 / Well,Fluor,Target,Content,Sample,Cq / A01,FAM,N1,Unkn-01,K1,30 / A02,FAM,N1,Unkn-02,K2,NaN / A03,FAM,N1,NTC,,NaN / A01,HEX,RP,Unkn-01,K1,NaN / A02,HEX,RP,Unkn-02,K2,25",
        ";Well;Fluor;Content;Sample;Cq;Cq Mean;Cq Std. Dev / ;A01;FAM;Unkn;K1;30,1;30,1;0 / ;A02;FAM;Unkn;K2;;0;0",
        "Experiment: x  Selected Filter: FAM (465-510) / "
            + LIGHT_CYCLER
            + " / True\t255\tA1\tK1\t30.1\t\t0\t / True\t65280\tA2\tK2\t\t\t0\t / True\t65280\tA3\tSample 3\t\t\t0\t",
        "Position,Sample Name,Gene Name,Cq,Call,Excluded,Sample Type / A1,K1,x,30,Positive,Unchecked,Unknown / A2,K2,x,-,Negative,Unchecked,Unknown / A3,mock,x,-,Negative,Unchecked,Negative control",
        "Well,Sample Name,Target Name,Task,Call / 1,K1,x,UNKNOWN,Presence / 1,K1,y,IPC,IPC Failed / 2,K2,x,UNKNOWN,Absence / 2,K2,y,IPC,IPC Succeeded",
        "Well,Sample,Detector,Ct / 1,K1,N1,30 / 2,K2,N1,0 / 3,K1,N2,0 / 4,K2,N2,0 / 5,K1,RP,25 / 6,K2,RP,25 / Slope,-3.3,cycles",
        "Well,Sample,Target,Ct / 1,K1,N1,0 / 1,K1,RP,25 / 2,K1,N2,30 / 2,K1,RP,25 / 3,K2,N1,0 / 3,K2,RP,25 / 4,K2,N2,0 / 4,K2,RP,25",
        "Well,Sample,Ct Mean / 1,K1,30 / 2,K1,30 / 3,K2,0 / 4,K2,0",
        "Sample,Ct (E gene),Ct (RdRp),Ct (IC),Ct SD / K1,0,31,0,1 / K2,0,0,28,1",
        "Sample,N1,N2,RP / K1,26,27,25 / K2,0,0,25",
        "Sample,N1 Result,RP Result / K1,Detected,Pass / K2,Not detected,Pass",
        "pool,n,Ct E,comment / K1,16,30,no amp / K2,16,0",
        "pool,type,result / K1,standard,pos / K2,urgent,neg",
        "pool,result,RP Ct / K1,pos,25 / K2,neg, / NTC,neg, / Checked on 3 May",
        "sample,pool,result / a,K1,pos / b,K1, / c,K2,NEG / d,K2,negative",
        "barcode,pool,N1 Ct,RP Ct / a,K1,30,25 / b,K1,30.0,25 / c,K2,0,25 / d,K2,0,25",
        "[Results] / pool,result / K1,pos / [Second day] / pool,ct / K2,0",
        "Sample,Target,Ct,Result / K1,N1,30,pos / K1,RP,25,pos / K2,N1,0,neg / K2,RP,25,neg",
        "Sample,Target,Dye,Ct / K1,x,FAM,30 / K2,,FAM,0",
        "Sample,N1 Ct,RP Ct,Amp Status / K1,30,25,Amp / K2,0,25,No Amp",
        "position,Well,Cq / 1,K1,30 / 2,K2,0",
        "pool,K1,K2 / result,pos,neg",
        "N1 / Sample,Ct / K1,30 / K2,0 /  / RP / Sample,Ct / K1,25 / K2,25",
        "[N1] / Sample,Ct / K1,30 / K2,0 / [RNase P] / Sample,Ct / K1,25 / K2,25",
        "Target:,N2 / Sample,Ct / K1,30 / K2,0 / Target:,RP / Sample,Ct / K1,25 / K2,25",
        "Sample,Target,Ct / K1,N1,30 / K2,N1,0 /  / Sample,Target,Ct / K1,RP,25 / K2,RP,25",
        "Sample,Detector,Ct,Ct Spread / K1,x,30,20 / K2,x,0,20",
        "Well,Sample,Assay,Ct (dR),Copies / A1,K1,x,30,12.5 / A2,K2,x,No Ct,No Ct",
        ",,1,2 / A,Sample,K1,K2 / ,Cq,30,Undetermined / B,Sample / ,Cq",
        "Well,Sample,Ct / A1,K1,30 / A2,K2,0 /  / Dye,Gain,Mode,Baseline / FAM,5,auto,on",
      })
  void readsEveryLayoutAlike(String text) {
    assertThat(calls(read(text, null))).isEqualTo("K1+ K2-");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Well,Sample,Amp Status,Cq / 1,K1,No Amp,36 / 2,K2,Amp,Undetermined / 3,K3,No Amp, |                | K1? K2? K3-
          Well,Sample,Amp Status,Cq / 1,K1,No Amp,38 / 2,K2,Inconclusive,38                 | ct-cutoff=37   | K1- K2?
          Include,Pos,Name,Cp,Status / False,A1,K1,30, / True,A2,K2,31,? - Detector Call uncertain / True,A3,K3,, | | K1? K2? K3-
          Well,Omit,Sample,Ct / 1,WAHR,K1,30 / 2,FALSCH,K1,0                                |                | K1? K1-
          Sample,N1,N2,RP / K1,0,0,0 / K2,0,invalid,25 / K3,invalid,30.5,0                  |                | K1? K2? K3+
          Sample,N1,RP / K1,0,38.5 / K2,0,25                                                | ct-cutoff=37   | K1? K2-
          Sample,N1,RP / K1,0,0 / K2,30.5,25                                                | control-target=none | K1- K2+
          Sample,Target,Ct / K1,N1,0 / K1,N2,0 / K2,N1,0 / K2,RP,25 / K3,RP,25 / K1,N1,30 | | K1? K2? K3? K1+
          Sample,Target,Ct / K1,N1,0 / K1,RP,25 / K1,N1,30 / K1,RP,25                       |                | K1- K1+
          Sample,Target,Dye,Ct / K1,x,FAM,0 / K1,y,VIC,25 / K1,z,Cy5,30                     | targets=fam;control-target=VIC | K1-
          Well,Sample,Target,Ct / 1,K1,x,0 / 1,K1,RP,25 / 2,other,y,30 / 2,other,RP,25      | targets=x      | K1-
          pool,result,RP Ct / K1,neg,Undetermined / K2,neg,25                               | ct-cutoff=37   | K1? K2-
          pool,result / K1,pos                                                              | targets=x;control-target=y | K1+
          pool,sample id,result / K1,tube 1,pos / K1,tube 2,neg / K2,tube 3,neg             |                | K1+ K1- K2-
          sample,pool,result / a,K1,pos / b,K1,pos / a,K1,neg / b,K1,neg                    |                | K1+ K1-
          Well,Sample,Ct / 1,K1,30 / 2,K2,                                                  |                | K1+ K2_
          Well,Fluor,Content,Sample,Cq / A01,FAM,Unkn,K1,NaN / A02,FAM,Unkn,K2,30 | no-ct=invalid | K1? K2+
          Well,Sample,Ct,Status / 1,K1,30,Pass / 2,K2,0,Fail                                |                | K1+ K2?
          0 / 29.41 / Undetermined                                                          |                | K1- K2+ K3-
          Ct / 0 / 29,41 / 8,5                                                              |                | K1- K2+ K3+
          Not detected / Detected / Not detected                                            |                | K1- K2+ K3-
          pool,ct / K1,-1.0 / K2,99 / K3,999 | no-ct=negative | K1- K2- K3-
          pool,ct,result / K1,,negative / K2,30,positive / K3,, | ct-cutoff=37 | K1- K2+ K3_
          Well,Include,Sample,Ct / 1,Excluded,K1,30 / 2,Included,K2,30 | | K1? K2+
          No.,Name,Type,Ct,Ct Comment,Rep. Ct / 1,K1,Unknown,,NEG (Multi Ct) / 2,K2,Unknown,,NEG (NTC) | | K1? K2-
          pool,result / K1,pos / K2,neg / pool,result / K1,neg | | K1+ K2- K1-
          Run,Sample,Ct / a,K1,30 /  / Run,Sample,Ct / b,K1,0 | | K1+ K1-
          Flu / Sample,Ct / K1,0 / K2,0 /  / Spike / Sample,Ct / K1,25 / K2,0 | targets=Flu;control-target=Spike | K1- K2?
          Sample,Ct / K1,25 /  / Tube,X,Ct,Ct N2,7 / K1,0,20,20,1 /  / Sample,Ct,Mean / K1,25,25 | pool-column=Tube;result-column=X | K1-
          K1,a,b / Tube,X,Y / K1,0,20 /  / Vial,Mean,Spread / K1,25,1 | pool-column=Tube;result-column=X | K1-
          pool,result / K1, / K2,pending | | K1_ K2_
          0,1,0                                                                             |                | K1- K2+ K3-
          Run of 3 May / result;neg;;pos                                                    |                | K1- K2_ K3+
          K3,K1,K2 / pos,neg,neg                                                            |                | K3+ K1- K2-
          """)
  void makesOneResultOfEachTest(String text, String options, String expected) {
    assertThat(calls(read(text, options))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Sample,FAM,HEX Ct / K1,30.5,25 / K2,Undetermined,25     | f:2 | --targets FAM --control-target HEX
          Sample,Target,Ct / K1,it's $x,0 / K1,"a,b",0            | f:3 | --targets 'it'\\''s $x,"a,b"'
          Well,Sample,Ct / 1,K1,30 / 2,mock run,0                 | f:3 | --control-wells 'mock run'
          Well,Sample,Tube,Ct / 1,x,K1,30                         | f:1 | --pool-column Tube
          Well,Sample,Ct / 1,,30                                  | f:1 | names no pool
          Well,Omit,Sample,Ct / 1,maybe,K1,30                     | f:2 | neither true nor false
          sample,pool,result / a,K1,pos / b,K1,neg                | f:3 | another result on line 2
          pool,size,comment / K1,16,fine                          | f:1 | --result-column
          pool,result / K1,pos / KK,postive                       | f:3 | unknown pool 'KK'
          pool,n,comment / K1,16,fine                             | f:1 | --result-column
          K1,pos / Well,Sample,Ct / 1,K2,30                       | f:1 | looks like data
          0 / 29.41                                               | f:1 | 2 results without names, for 3 pools
          pos / neg / postive                                     | f:3 | 'postive' is not
          K1 / K3                                                 | f:1 | --positives f
          positive pools / K1 / K3                                | f:2 | --positives f
          Sample,Ct / K1,0 / K2,0 / Sample,Ct / K1,25 | f:4 | the same pools as that at f:1
          pool,ct / K1,0 / K2,0 / pool,ct / K1,25 / K2,25 | f:4 | the same pools
          pool,ct / K1,0 / K2,0 /  / Second dye / pool,ct / K1,25 | f:6 | the same pools
          Dye: FAM / Sample,Ct / K1,0 / Dye: FAM / Sample,Ct / K1,25 | f:5 | the same pools
          Well,Sample,Ct / 1,K1, / 2,K2, | f:1 | every pool is left out
          pool,result / K1,invalid | f:1 | every pool is left out
          <?xml version="1.0"?><rdml version="1.2"/> | f:1 | this is RDML
          K1,K3                                                   | f:1 | --positives f
          """)
  void stopsWhereItWouldHaveToGuess(String text, String where, String cause) {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(where + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aSuggestedListOfNamesReadsBack() {
    String text = "Sample,Target,Ct / K1,-x,0 / K1,\"a,b\",30";
    assertThatThrownBy(() -> read(text + " / K1,c,31", null))
        .hasMessageEndingWith("--targets ''\\''-x,\"a,b\",c'");
    assertThat(calls(read(text, "targets='-x,\"a,b\""))).isEqualTo("K1+");
  }

  @Test
  void anAnswerThatWouldFailIsNotOffered() {
    assertThatThrownBy(() -> read("Sample,Target,Ct / K1,x, / K1,y,", null))
        .hasMessageContainingAll("say which mean infection", "every pool is left out")
        .hasMessageNotContaining("--targets");
    assertThatThrownBy(() -> read("Sample,Tube,Target,Ct / a,K1,x,0 / a,K1,y,25", null))
        .hasMessageContainingAll("--pool-column Tube", "--targets x --control-target y");
  }

  @Test
  void twoDyesOfOneAssayAreNotBothTakenForInfection() {
    String block = "Quantitative analysis of Cycling A.%s (SARS-CoV-2) / Name,Ct / K1,%s / ";
    String text = block.formatted("Green", "0") + block.formatted("Yellow", "25");
    assertThatThrownBy(() -> read(text, null)).hasMessageContaining("say which mean infection");
    assertThat(calls(read(text, "targets=Green;control-target=Yellow"))).isEqualTo("K1-");
  }

  @Test
  void targetsInFilesOfTheirOwnAreNoRepeatTests() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("a", lines("Target: N1 / Sample,Ct / K1,0"));
    files.put("b", lines("Target: RP / Sample,Ct / K1,25"));
    assertThat(calls(Readings.read(files, options(), DESIGN))).isEqualTo("K1-");
    files.put("a", lines(",,1,2 / A,Sample,K1 / A,Cq,0"));
    files.put("b", lines(",,1,2 / A,Sample,K1 / A,Cq,25"));
    assertThatThrownBy(() -> Readings.read(files, options(), DESIGN))
        .hasMessageContaining("the same pools");
  }

  @Test
  void anArchiveOfRdmlIsRefusedByName() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("rdml_data.xml"));
    }
    assertThatThrownBy(() -> Readings.read("f", bytes.toByteArray(), options()))
        .hasMessageContainingAll("RDML", "export the run's table");
  }

  @Test
  void wellsOfSeveralPlatesAreNotOnePlates() {
    String log = "Source Plate,Source Well,Dest Plate,pool / X,A1,D,K1 / %s,A1,E,K2";
    var stated = options("sample-column", "Source Well");
    assertThatThrownBy(
            () -> Designs.read("p", lines(log.formatted("Y")), stated, Designs.Known.NOTHING))
        .hasMessageStartingWith("p:3: well 'A1' has another 'Source Plate' on line 2");
    assertThat(
            Designs.read("p", lines(log.formatted("X")), stated, Designs.Known.NOTHING).samples())
        .hasSize(1);
    assertThatThrownBy(
            () ->
                read(
                    "Plate,Well,Ct / 1,A1,30 / 2,A1,0",
                    "pool-column=Well",
                    design("pool,sample / A1,a")))
        .hasMessageStartingWith("f:3: well 'A1' has another 'Plate'");
  }

  @Test
  void aCounterIsASampleOnlyWhereNoTubeSaysOtherwise() {
    assertThat(design("sample,pool,barcode / 1,A,x / 2,A,y / 3,B,z").get(0).samples()).hasSize(3);
    assertThatThrownBy(() -> design("sample,pool,barcode / 1,A,x / 2,A,y / 1.0,B,z / 2,B,w"))
        .hasMessageContaining("may only count the rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pool;ct / K1;30,5 / K2;0 / K1;31                                      |              | 30.5 - 31.0
          pool,ct / K1,30 / K2,38                                               | ct-cutoff=37 | 30.0 -
          Sample,N1 Ct,N2 Ct,RP Ct / K1,31,29,20 / K2,0,33,20                   |              | 29.0 33.0
          Sample,Target,Ct / K1,N1,31 / K1,RP,20                                |              | 31.0
          pool,result,Ct,Ct Mean / K1,pos,30,29 / K2,neg,39,39 / K3,pos         |              | 30.0 - -
          pool,result,N1 Ct,RP Ct / K1,pos,30,20                                |              | 30.0
          Well,Sample,Ct Mean / 1,K1,30 / 2,K1,30                               |              | 30.0
          pool,result / K1,1                                                    |              | -
          """)
  void aPositiveResultCarriesItsCt(String text, String options, String expected) {
    assertThat(
            read(text, options).entries().stream()
                .map(r -> r.ct().isPresent() ? Double.toString(r.ct().getAsDouble()) : "-"))
        .containsExactly(expected.split(" "));
  }

  @Test
  void aMisspeltTargetIsRefused() {
    assertThatThrownBy(() -> read("Sample,Target,Ct / K1,N1,0 / K1,N2,30", "targets=N1,N22"))
        .hasMessageContaining("names 'N22'");
    assertThatThrownBy(() -> read("Sample,N1,N2 / K1,0,30.5", "targets=N1,N22"))
        .hasMessageContaining("names 'N22'");
  }

  @Test
  void aControlThatFailedIsAWarning() {
    String run = "Well,Sample,Task,N1 Ct,MS2 Ct / A01,K1,UNKNOWN,0,25 / ";
    assertThat(read(run + "A02,,NTC,0,25 / A03,PC,UNKNOWN,28,0", null).warnings()).isEmpty();
    assertThat(read(run + "A02,,NTC,33,25 / A03,PC,UNKNOWN,0,25", null).warnings())
        .satisfiesExactly(
            w ->
                assertThat(w)
                    .startsWith("f:3: CONTROL FAILED: the negative control 'A02' amplified"),
            w ->
                assertThat(w).startsWith("f:4: CONTROL FAILED: the positive control 'PC' did not"));
    String mock = run + "H12,mock,UNKNOWN,33,25";
    assertThat(read(mock, "control-wells=H12=positive").warnings()).isEmpty();
    assertThat(read(mock, "control-wells=H12=negative").warnings())
        .singleElement()
        .asString()
        .contains("CONTROL FAILED");
    assertThat(read(mock, "control-wells=MOCK").warnings())
        .singleElement()
        .asString()
        .contains("'mock' amplified");
  }

  @Test
  void curvesDoNotCountTowardsTheLimitOfRows() {
    String rows = "1,1 / ".repeat(TableFinder.MAX_ROWS + 1);
    assertThat(calls(read("[Amplification Data] / " + rows + "[Results] / Sample,Ct / K1,0", null)))
        .isEqualTo("K1-");
    assertThatThrownBy(() -> read(rows, null)).hasMessageStartingWith("f:50001: past the limit");
  }

  @Test
  void aPoolMayHaveAControlsName() {
    assertThat(calls(read("pool,ct / NC,30", null, design("pool,sample / NC,a")))).isEqualTo("NC+");
  }

  @Test
  void saysWhatWasLeftOutAndWhatLooksWrong() {
    Readings readings =
        read("Well,Omit,Sample,Ct / 1,,K1,30 / 2,,K2,39 / 3,true,K3,0 / 4,,,31 / 5,,NTC,0", null);
    assertThat(readings.notes())
        .contains("f:1: used 2 of 5 wells; left out 1 control ('NTC'), 1 unnamed, 1 omitted");
    assertThat(readings.warnings())
        .satisfiesExactly(
            w -> assertThat(w).contains("amplified but have no name: '4'"),
            w -> assertThat(w).contains("every Ct counts as positive", "--ct-cutoff 35"));
    assertThat(read("Sample,RP Ct / K1,25 / K2,0", null).warnings())
        .singleElement()
        .asString()
        .contains("usually an internal control");
  }

  @Test
  void poolsCanGoByTheirPlace() {
    String text =
        "Well,Fluor,Content,Sample,Cq / A01,FAM,Unkn,,30 / A02,FAM,Unkn,,NaN / A03,FAM,Unkn,,NaN";
    List<Design> design = design("pool,sample / A1,a / A2,b");
    assertThatThrownBy(() -> read(text, null, design)).hasMessageEndingWith("--pool-column Well");
    assertThat(calls(read(text, "pool-column=Well", design))).isEqualTo("A1+ A2-");
    assertThat(
            calls(
                read(
                    "pool,result / Row A,pos / Col 2,neg",
                    null,
                    design("pool,sample / A,a / 2,b"))))
        .isEqualTo("A+ 2-");
  }

  @Test
  void theFilesOfOneRunsDyesAreOneRun() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    String top = "Experiment: x  Selected Filter: %s / " + LIGHT_CYCLER;
    String rows = " / True\t0\tA1\tK1\t%s\t\t0 / True\t0\tA2\tK2\t\t\t0";
    files.put("fam", lines((top + rows).formatted("FAM (465-510)", "")));
    files.put("hex", lines((top + rows).formatted("HEX (533-580)", "25")));
    assertThatThrownBy(() -> Readings.read(files, options(), DESIGN))
        .hasMessageContaining("'FAM', 'HEX'");
    assertThat(calls(Readings.read(files, options("control-target", "HEX"), DESIGN)))
        .isEqualTo("K1- K2?");
  }

  @Test
  void numbersAreAListOnlyWhereAllArePools() {
    List<Design> design = design("pool,sample / 3,a / 13,b / 1,c");
    assertThatThrownBy(() -> read("3,13", null, design)).hasMessageContaining("--positives");
    assertThat(calls(read("3,25", null, design))).isEqualTo("3+");
    assertThat(calls(read("3,1", null, design))).isEqualTo("3+");
    assertThat(calls(read("pool,ct / 3,13", null, design))).isEqualTo("3+");
    assertThatThrownBy(() -> read("0 / 25 / 0", null, design))
        .hasMessageContaining("the pools' numbers or the design's order");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"K1,K3", "k3 / k1", "K1 K3", "K1; K3", "Positive pools: K1, K3", "pool / K1 / K3"})
  void readsAListOfPositivePools(String text) {
    assertThat(calls(Readings.ofPositives("f", lines(text), options(), DESIGN)))
        .isEqualTo("K1+ K2- K3+");
  }

  @Test
  void aListOfPositivePoolsHoldsOnlyPoolsOrNone() {
    assertThatThrownBy(() -> Readings.ofPositives("f", lines(""), options(), DESIGN))
        .hasMessageContaining("write none");
    Readings none = Readings.ofPositives("f", lines("none"), options(), DESIGN);
    assertThat(calls(none)).isEqualTo("K1- K2- K3-");
    assertThat(none.warnings()).hasSize(1);
    assertThatThrownBy(() -> Readings.ofPositives("f", lines("K1,neg"), options(), DESIGN))
        .hasMessageStartingWith("f:1: unknown pool 'neg'");
    assertThatThrownBy(() -> Readings.ofPositives("f", lines("K1 / K1"), options(), DESIGN))
        .hasMessageStartingWith("f:2: pool 'K1' is listed twice");
  }
}
