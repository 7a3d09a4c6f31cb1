package org.poolsweep.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Designs;
import org.poolsweep.input.pooling.Designs.Known;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.input.pooling.Samples;
import org.poolsweep.input.results.Reading;
import org.poolsweep.input.results.Readings;
import org.poolsweep.input.table.Cells;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Csv;
import org.poolsweep.text.Names;

class ReaderPropertiesTest {
  enum DesignLayout {
    PAIRS,
    LISTS,
    BARE_LISTS,
    MATRIX,
    BARE_MATRIX
  }

  @Provide
  Arbitrary<Saved> ways() {
    return Saved.anyWay();
  }

  /** Incidence matrices, pools by samples, with no empty pool. */
  @Provide
  Arbitrary<List<List<Boolean>>> designs() {
    return Arbitraries.integers()
        .between(2, 9)
        .flatMap(
            samples ->
                Arbitraries.of(false, true)
                    .list()
                    .ofSize(samples)
                    .filter(pool -> pool.contains(true))
                    .list()
                    .ofMinSize(2)
                    .ofMaxSize(7));
  }

  @Property(seed = "1", tries = 600)
  void aDesignIsTheSameHoweverItIsSaved(
      @ForAll("designs") List<List<Boolean>> design,
      @ForAll DesignLayout layout,
      @ForAll boolean byPool,
      @ForAll("ways") Saved way) {
    boolean bare = layout == DesignLayout.BARE_MATRIX;
    IntFunction<String> pool = i -> Integer.toString(i + 1);
    IntFunction<String> sample = i -> (bare ? "" : "sample_") + (i + 1);
    int samples = design.get(0).size();
    List<String> keys =
        IntStream.range(0, byPool ? design.size() : samples)
            .mapToObj(byPool ? pool : sample)
            .toList();
    List<String> others =
        IntStream.range(0, byPool ? samples : design.size())
            .mapToObj(byPool ? sample : pool)
            .toList();
    List<List<String>> table = new ArrayList<>();
    switch (layout) {
      case PAIRS -> table.add(byPool ? List.of("Pool", "Sample") : List.of("SAMPLE", "POOL"));
      case LISTS -> table.add(byPool ? List.of("pool", "samples") : List.of("sample", "pools"));
      case MATRIX -> table.add(Stream.concat(Stream.of(""), others.stream()).toList());
      default -> {}
    }
    Set<List<String>> expected = new HashSet<>();
    for (int r = 0; r < keys.size(); r++) {
      List<String> row = new ArrayList<>(bare ? List.of() : List.of(keys.get(r)));
      for (int c = 0; c < others.size(); c++) {
        boolean in = byPool ? design.get(r).get(c) : design.get(c).get(r);
        if (in) {
          expected.add(List.of(pool.apply(byPool ? r : c), sample.apply(byPool ? c : r)));
        }
        if (layout == DesignLayout.MATRIX || bare) {
          row.add(in ? "1" : "0");
        } else if (in && layout == DesignLayout.PAIRS) {
          table.add(List.of(keys.get(r), others.get(c)));
        } else if (in) {
          row.add(others.get(c));
        }
      }
      if (layout != DesignLayout.PAIRS) {
        table.add(row);
      }
    }
    ReadOptions options =
        bare
            ? Saved.options("layout", byPool ? "matrix-by-pool" : "matrix-by-sample")
            : ReadOptions.NONE;

    Design read = Designs.read("f", way.bytes(table), options, Known.NOTHING);

    assertThat(
            read.pools().stream().flatMap(p -> p.samples().stream().map(s -> List.of(p.name(), s))))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(seed = "2", tries = 100)
  void aBareMatrixIsNeverOrientedByItsShape(
      @ForAll("designs") List<List<Boolean>> design, @ForAll("ways") Saved way) {
    byte[] bytes =
        way.bytes(
            design.stream().map(row -> row.stream().map(in -> in ? "1" : "0").toList()).toList());
    assertThat(catchThrowable(() -> Designs.read("f", bytes, Saved.options(), Known.NOTHING)))
        .hasMessageContaining("--layout matrix-by-pool");
  }

  @Property(seed = "3", tries = 200)
  void ctValuesAreTheSameHoweverTheyAreSaved(
      @ForAll @Size(min = 2, max = 12)
          List<@IntRange(min = 9_000, max = 39_999) Integer> thousandths,
      @ForAll boolean decimalComma,
      @ForAll("ways") Saved way) {
    List<List<String>> table = new ArrayList<>(List.of(List.of("Pool", "Ct")));
    List<PoolOutcome> expected = new ArrayList<>();
    for (int value : thousandths) {
      String ct = value % 3 == 0 ? "Undetermined" : BigDecimal.valueOf(value, 3).toString();
      table.add(List.of("P" + table.size(), decimalComma ? ct.replace('.', ',') : ct));
      expected.add(value % 3 != 0 && value <= 30_500 ? PoolOutcome.POSITIVE : PoolOutcome.NEGATIVE);
    }
    assertThat(Readings.read("f", way.bytes(table), Saved.options("ct-cutoff", "30.5")).entries())
        .extracting(Reading::outcome)
        .isEqualTo(expected);
  }

  @Property(seed = "4", tries = 200)
  void risksAreTheSameHoweverTheyAreSaved(
      @ForAll @Size(min = 2, max = 12) List<@IntRange(max = 9_999) Integer> basisPoints,
      @ForAll boolean percent,
      @ForAll boolean decimalComma,
      @ForAll("ways") Saved way) {
    List<List<String>> table = new ArrayList<>(List.of(List.of("Sample", "Risk")));
    for (int value : basisPoints) {
      String risk =
          percent
              ? BigDecimal.valueOf(value, 2) + "%"
              : BigDecimal.valueOf(value, 4).toPlainString();
      table.add(List.of("S" + table.size(), decimalComma ? risk.replace('.', ',') : risk));
    }
    assertThat(Risks.read("f", way.bytes(table), ReadOptions.NONE).values())
        .containsExactly(basisPoints.stream().mapToDouble(value -> value / 1e4).toArray());
  }

  /** A log of transfers, in which two samples go to each pool. */
  private static List<List<String>> log(int transfers, int failed, boolean byVolume) {
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("Rack", "Sample", "Pool", "Volume", "Status")));
    for (int i = 0; i < transfers; i++) {
      table.add(
          List.of(
              "R1",
              "S" + i,
              "P" + i / 2,
              i == failed && byVolume ? "0" : "2.5",
              i == failed && !byVolume ? "E17" : "OK"));
    }
    return table;
  }

  @Property(seed = "8", tries = 200)
  void aFailedTransferIsNeverPooled(
      @ForAll @IntRange(min = 2, max = 12) int transfers,
      @ForAll @IntRange(max = 11) int place,
      @ForAll boolean byVolume,
      @ForAll("ways") Saved way) {
    byte[] bytes = way.bytes(log(transfers, place % transfers, byVolume));
    assertThat(catchThrowable(() -> Designs.read("f", bytes, Saved.options(), Known.NOTHING)))
        .hasMessageContaining("'S" + place % transfers + "' never reached");
  }

  @Property(seed = "9", tries = 200)
  void aFooterChangesNoDesign(
      @ForAll @IntRange(min = 1, max = 12) int transfers,
      @ForAll @IntRange(max = 3) int firstLine,
      @ForAll("ways") Saved way) {
    List<List<String>> table = log(transfers, -1, false);
    Design plain = Designs.read("f", way.bytes(table), Saved.options(), Known.NOTHING);
    table.addAll(
        List.of(
                List.of("Device", "Dispenser 2"),
                List.of("Firmware", "4.1"),
                List.of("Checked by Kim"),
                List.of("Operator", "Kim"))
            .subList(firstLine, 4));
    Design read = Designs.read("f", way.bytes(table), Saved.options(), Known.NOTHING);
    assertThat(read.pools()).isEqualTo(plain.pools());
    assertThat(read.samples()).isEqualTo(plain.samples());
  }

  @Provide
  Arbitrary<String> fillers() {
    return Arbitraries.of("-9", "-1", "-99", "0", "NA", "nan", "None", ".", "-");
  }

  @Property(seed = "10", tries = 300)
  void paddingNeverBecomesAName(
      @ForAll @IntRange(min = 2, max = 5) int size,
      @ForAll @IntRange(min = 2, max = 5) int lists,
      @ForAll @IntRange(max = 3) int gap,
      @ForAll("fillers") String filler,
      @ForAll boolean byPool,
      @ForAll("ways") Saved way) {
    int names = size * lists - 1 - gap % (size - 1);
    List<List<String>> table = new ArrayList<>();
    for (int list = -1; list < lists; list++) {
      List<String> row =
          new ArrayList<>(List.of(list >= 0 ? "K" + list : byPool ? "pool" : "sample"));
      for (int i = 1; i <= size; i++) {
        int name = list * size + i;
        row.add(list < 0 ? "Mem" + i : name <= names ? Integer.toString(name) : filler);
      }
      table.add(row);
    }
    assertThat(
            catchThrowable(
                () -> Designs.read("f", way.bytes(table), Saved.options(), Known.NOTHING)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f:");
  }

  @Provide
  Arbitrary<List<String>> awkwardNames() {
    return Arbitraries.strings()
        .withChars("=+-@'\",;|<>#%\\ ab1\u00e9\u674e")
        .ofMinLength(1)
        .ofMaxLength(6)
        .filter(name -> name.equals(name.strip()) && !Cells.isDamaged(name))
        .list()
        .uniqueElements(Names::key)
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  @Property(seed = "5", tries = 500)
  void namesSurviveBeingWrittenAndReadBack(@ForAll("awkwardNames") List<String> names) {
    String text =
        Csv.table(List.of("pool", "sample"), names.stream().map(n -> List.of("1", n)).toList());
    Design read =
        Designs.read(
            "f", text.getBytes(UTF_8), ReadOptions.NONE, new Known(0, Set.of(), Set.copyOf(names)));
    assertThat(read.pools().get(0).samples()).containsExactlyInAnyOrderElementsOf(names);
    assertThat(text).doesNotContainPattern("(?m)^1,\"?[=+@-]");
  }

  @Property(seed = "7", tries = 200)
  void namesSortByTheirNumbers(
      @ForAll @Size(max = 20) List<@IntRange(max = 2000) Integer> numbers) {
    // The letter case and the padding vary with the number, and must not count.
    IntFunction<String> name = n -> (n % 2 == 0 ? "s" : "S") + "0".repeat(n % 3) + n + "b";
    assertThat(numbers.stream().map(name::apply).sorted(Names.ORDER))
        .containsExactlyElementsOf(numbers.stream().sorted().map(name::apply).toList());
  }

  @Provide
  Arbitrary<byte[]> scraps() {
    Arbitrary<byte[]> text =
        Arbitraries.of(
                "pool", "sample", "samples", "result", "ct", "risk", "S1", "0", "1", "1", "2",
                "0.5", "%", "x", "pos", "a b", "# ", "/", ",", ",", ",", ";", "\t", " ", "\"", "\n",
                "\n", "\n", "sep=")
            .list()
            .ofMaxSize(25)
            .map(parts -> String.join("", parts).getBytes(UTF_8));
    return Arbitraries.frequencyOf(
        Tuple.of(9, text), Tuple.of(1, Arbitraries.bytes().array(byte[].class).ofMaxSize(40)));
  }

  @Property(seed = "6", tries = 3000)
  void anyFileIsReadOrRefusedByName(@ForAll("scraps") byte[] bytes) {
    List<ThrowingCallable> readers =
        List.of(
            () -> Designs.read("f", bytes, ReadOptions.NONE, new Known(2, Set.of())).members(50),
            () ->
                Designs.read("f", bytes, Saved.options("layout", "matrix-by-pool"), Known.NOTHING),
            () -> Designs.read("f", bytes, Saved.options("layout", "by-sample"), Known.NOTHING),
            () -> Readings.read("f", bytes, ReadOptions.NONE),
            () -> Risks.read("f", bytes, ReadOptions.NONE),
            () -> Samples.read("f", bytes, ReadOptions.NONE));
    for (ThrowingCallable reader : readers) {
      Throwable thrown = catchThrowable(reader);
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(BadInputException.class).hasMessageStartingWith("f:");
      }
    }
  }
}
