package org.poolsweep.input.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.poolsweep.input.Saved.lines;
import static org.poolsweep.input.Saved.options;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poolsweep.input.pooling.Designs.Known;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

class DesignsTest {
  private static Design read(String text, String... options) {
    return Designs.read("f", lines(text), options(options), Known.NOTHING);
  }

  private static Design read(byte[] file, int population) {
    return Designs.read("f", file, ReadOptions.NONE, new Known(population, Set.of()));
  }

  private static String describe(Design design) {
    return design.pools().stream()
        .map(pool -> pool.name() + pool.samples())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pool,sample / 1,1 / 1,2 / 2,2 / 2,3",
        "pool\t sample / 1\t 1 / 1\t 2 / 2\t 2 / 2\t 3",
        "Sample ID;Pool No. / 3;2 / 2;2 / 2;1 / 1;1",
        "pool sample / 1  1 / 1  2 / 2  2 / 2  3",
        "sep=; / pool;sample / 1;1 / 1;2 / 2;2 / 2;3",
        ",pool,volume,sample / 0,1,5,1 / 1,1,5,2 / 2,2,5,2 / 3,2,5,3",
        "Operator,Kim / Date,3 May / pool,sample / 1,1 / 1,2 / # second tube / 2,2 / 2,3",
        "pool,samples / 1,1,2 / 2,2,3",
        "pool,samples / 1,1 2 / 2,\"[2, 3]\"",
        "pool,samples / 1,1;2 / 2,2;3",
        "sample,pools / 1,1 / 2,1,2 / 3,2",
        "pool,sample 1,sample 2 / 1,1,2 / 2,2,3",
        "pool,1,2,3 / 1,1,1,0 / 2,0,1,1",
        "sample\\pool,1,2 / 1,x, / 2,x,x / 3,,x",
        "sample,1,2 / 1,TRUE,FALSE / 2,TRUE,TRUE / 3,FALSE,TRUE",
        "pool,sample / 1,1 / 1,2 / Second round / sample,pool / 2,2 / 3,2",
        "pool\tsample / 1\t1 / 1\t2 / pool,sample / 2,2 / 2,3",
        "pool,sample / 1,1 / 1,2pool,sample / 2,2 / 2,3",
        "pool,sample / 1,1 / 1,2 / pool,sample / 1,1 / 1,2 / 2,2 / 2,3 / pool,sample",
      })
  void readsEveryLayoutAlike(String text) {
    assertThat(describe(read(text))).isEqualTo("1[1, 2] 2[2, 3]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sample_1,A / sample_2,A,B / sample_3     | A[sample_1, sample_2] B[sample_2]
          Pool 1,Ann,Bo / Pool 2,Bo                | Pool 1[Ann, Bo] Pool 2[Bo]
          P1,S1 / P1,S2 / P2,S2                    | P1[S1, S2] P2[S2]
          ,S1,S2 / A,1,1 / B,0,1                   | A[S1, S2] B[S2]
          S1 S2 / A 1 1 / B 0 1                    | A[S1, S2] B[S2]
          S1,S2,S3 / 1,1,0 / 0,1,1                 | 1[S1, S2] 2[S2, S3]
          S1,1,0 / S2,1,1 / S3,0,1                 | 1[S1, S2] 2[S2, S3]
          pool,sample / A,S10 / A,S9 / A,007       | A[007, S9, S10]
          """)
  void takesTheOrientationFromNames(String text, String expected) {
    assertThat(describe(read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,1,0 / 0,1,1                            | f:1 | --layout matrix-by-pool or
          1,5 / 1,6 / 2,6                          | f:1 | --layout by-pool or
          P1,1,2 / P2,2,3                          | f:1 | cannot tell whether
          pool,1,2 / S1,1,0 / S2,1,1               | f:1 | both ways
          pool,a,b,c / A,1,1,0 / B,0,2,1           | f:3 | column 3 holds '2'
          1,2,0,0 / 1,1,0,0 / 0,0,1,1              | f:1 | column 2 holds '2'
          pool,a,b,c / A,1,1,0 / B,0,1             | f:3 | 2 values, not 3
          pool,a,b,c / A,1,,0 / B,0,1,1            | f:2 | holds nothing
          pool,a,a / A,1,1 / B,0,1                 | f:1 | listed twice
          pool,a,b / A,1,1 / B,0,0                 | f:3 | has no samples
          pool,sample / 1,a / 1,a                  | f:3 | twice
          pool,sample / 1,a / 2,A                  | f:3 | letter case
          pool,sample / 1,7 / 2,007                | f:3 | zeros
          pool,sample / 1,a / ,b                   | f:3 | no name
          pool,sample / 1,a / 2,                   | f:3 | no sample
          pool,sample / 1,Lee, Ann                 | f:2 | quotes
          pool,sample / 1,S1 S2 / 2,S3 S4          | f:2 | one name or a list
          pool,samples / 1,1-8 / 2,9-16            | f:2 | range
          pool,samples / 1,Ann Bo / 2,Cy Di        | f:2 | one name or several
          pool,sample / 1,1.23457E+11              | f:2 | spreadsheet
          pool,sample / 1,"a / 2,b                 | f:2 | quote
          pool,sample / 1,a / pool,sample / 1,b    | f:4 | other samples at f:2
          round,pool,sample / 1,1,a / 2,1,b        | f:3 | another 'round'
          S1,1,2 / S2,2,3 / pool,sample / 4,S1     | f:1 | looks like data
          S1,S2,S3 / S4,S5,S6                      | f:1 | cannot tell whether
          sample,row,column / a,1,2 / b,2,3        | f:1 | which of the columns
          pool,result / 1,positive                 | f:1 | expected a design
          """)
  void stopsWhereItWouldHaveToGuess(String text, String where, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(where + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void theLayoutOptionSettlesIt() {
    assertThat(describe(read("1,1,0 / 0,1,1", "layout", "matrix-by-pool")))
        .isEqualTo("1[1, 2] 2[2, 3]");
    assertThat(describe(read("1,1,0 / 0,1,1", "layout", "matrix-by-sample")))
        .isEqualTo("1[1] 2[1, 2] 3[2]");
    assertThat(describe(read("1,5 / 2,5", "layout", "by-sample"))).isEqualTo("5[1, 2]");
    assertThat(describe(read("Gruppe,Probe / 1,5", "layout", "by-pool"))).isEqualTo("1[5]");
    assertThat(describe(read("pool,sample / 1,5", "layout", "matrix-by-sample"))).isEqualTo("1[5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Plate,1,2 / A,a,b / B,c,d           | A B         | A[a, b] B[c, d]
          ,1,2 / A,a,b / B,c,d                | 1 2         | 1[a, c] 2[b, d]
          Week 3 / <>,01,02 / A,a,b / B,c,    | RowA Col1   | A[a, b] B[c] 01[a, c] 02[b]
          1,2 / A,a,NTC / B,c,d / C,empty,-   | A           | A[a] B[c, d]
          pool,1,2 / A,a,b / B,c,d            | 1           | A[a, b] B[c, d]
          Platte 3,7,8 / C,11,12 / D,13,14    | C           | C[11, 12] D[13, 14]
          Platte,1,2 / R1,a,b / R2,c,d        | R1          | R1[a, b] R2[c, d]
          Row 1,1,2 / Row 2,3,4 / X,1,3       | X           | Row 1[1, 2] Row 2[3, 4] X[1, 3]
          A,1,2 / B,3,4                       | A B         | A[1, 2] B[3, 4]
          P1,P2 / a,c / b,d / ,e              | P1 P2       | P1[a, b] P2[c, d, e]
          1,2 / 1,3 / 2,4 / 5,6               | 1 2         | 1[1, 2, 5] 2[3, 4, 6]
          a,b,c / X,X,Y / Y,,                 | X Y         | X[a, b] Y[a, c]
          Pool 1,Pool 2 / S1,S3 / S2,S4       | -           | Pool 1[S1, S2] Pool 2[S3, S4]
          1,2 / 3,1 / 4,2                     | 1 2         | 1[3] 2[1, 4]
          """)
  void platesAndColumnsAreToldByTheirPools(String text, String tested, String expected) {
    var known = new Known(0, Set.of(tested.split(" ")));
    assertThat(describe(Designs.read("f", lines(text), options(), known))).isEqualTo(expected);
  }

  @Test
  void aPlateSaysNothingOfItsPooling() {
    String plate = "Plate,1,2 / A,a,b / B,c,d";
    assertThatThrownBy(() -> read(plate))
        .hasMessageContaining("--layout plate-rows, plate-columns");
    assertThat(describe(read(plate, "layout", "by-pool"))).isEqualTo("A[a, b] B[c, d]");
    assertThat(describe(read(plate, "layout", "plate-columns", "control-wells", "d")))
        .isEqualTo("1[a, c] 2[b]");
    assertThatThrownBy(() -> read(plate + " / " + plate, "layout", "plate-rows"))
        .hasMessageStartingWith("f:4: a second plate");
  }

  @Test
  void onlyLayoutsThatWorkAreOffered() {
    String down = "1,2,3 / A,B,B / C,D,C";
    assertThatThrownBy(() -> read(down))
        .hasMessageEndingWith("--layout columns-by-pool or columns-by-sample");
    assertThat(describe(read(down, "layout", "columns-by-sample")))
        .isEqualTo("A[1] B[2, 3] C[1, 3] D[2]");
  }

  @Test
  void optionsNameTheColumnsWhereAFileHasThem() {
    assertThat(
            describe(
                read("clone,note,tube / a,x,T1", "pool-column", "Tube", "sample-column", "clone")))
        .isEqualTo("T1[a]");
    assertThat(
            describe(read("pool,sample / 1,a", "pool-column", "Sample", "sample-column", "clone")))
        .isEqualTo("1[a]");
  }

  @Test
  void whatIsKnownOrientsABareMatrixAndSaysSo() {
    byte[] matrix = lines("1.0e+00 1.0e+00 0.0e+00 / 0.0e+00 1.0e+00 1.0e+00");
    assertThat(read(matrix, 3).pools()).hasSize(2);
    assertThat(read(matrix, 2).pools()).hasSize(3);
    Design design = Designs.read("f", matrix, options(), new Known(0, Set.of("1", "2")));
    assertThat(design.pools()).hasSize(2);
    assertThat(design.notes()).singleElement().asString().contains("each row as a pool");
    assertThatThrownBy(() -> Designs.read("f", matrix, options(), new Known(2, Set.of("1", "2"))))
        .hasMessageContaining("both ways");
    assertThatThrownBy(() -> read(lines("1,1 / 0,1"), 2))
        .hasMessageContaining("cannot tell")
        .hasMessageNotContaining("--layout");
  }

  @Test
  void aWholeNumberIsOneNameHoweverItIsWritten() {
    assertThat(Stream.of("12", "012", "12.0", "1.200000e+01").map(Names::key)).containsOnly("12");
    assertThat(Names.key("1.10")).isNotEqualTo(Names.key("1.1"));
  }

  @Test
  void numberedSamplesKeepTheirNumbers() {
    assertThat(read("pool,sample / A,S5 / A,S2").members(5)).containsExactly(new int[] {1, 4});
    assertThat(read("pool,sample / A,Bo / B,Ann").members(5))
        .containsExactly(new int[] {1}, new int[] {0});
    assertThatThrownBy(() -> read("pool,sample / A,1 / A,2").members(1))
        .hasMessageContaining("2 samples, but the population is 1");
  }
}
