package org.poolsweep.store.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RunSetTest {
  private final Random random = new Random(3);

  @Test
  void agreesWithABitSet() {
    for (int trial = 0; trial < 500; trial++) {
      List<Slice> added = someSlices();
      RunSet set = RunSet.of(added);
      Slice wanted = someSlice();
      BitSet gaps = bits(List.of(wanted));
      gaps.andNot(bits(added));

      assertThat(bits(set.missing(wanted))).isEqualTo(gaps);
      assertThat(set.count(wanted)).isEqualTo(wanted.size() - gaps.cardinality());
      assertThat(set.size()).isEqualTo(bits(added).cardinality());
      assertThat(set.slices()).noneMatch(slice -> bits(added).get(slice.last() + 1));
      assertThat(set.contains("other", wanted.first())).isFalse();
    }
  }

  @Test
  void deduplicatingKeepsEveryRunOnce() {
    for (int trial = 0; trial < 500; trial++) {
      List<RunFile> files = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        files.add(
            new RunFile("f" + i, 1, 1, RunSet.of(someSlices()).slices(), Map.of(), 0, 0, false));
      }
      BitSet before = bits(files.stream().flatMap(file -> file.slices().stream()).toList());
      List<Slice> after = new ArrayList<>();
      for (Rewrite step : Rewrite.repairing(files)) {
        files.removeIf(file -> step.sources().contains(file.name()));
        after.addAll(step.keep());
      }
      files.forEach(file -> after.addAll(file.slices()));

      assertThat(bits(after)).isEqualTo(before);
      assertThat(after.stream().mapToInt(Slice::size).sum()).isEqualTo(before.cardinality());
    }
  }

  @Test
  void mergingFillsFilesAndLeavesLargeOnesAlone() {
    List<RunFile> files = new ArrayList<>();
    files.add(
        new RunFile(
            "large", Rewrite.TARGET_BYTES / 2, 1, List.of(someSlice()), Map.of(), 0, 0, false));
    for (int i = 0; i < 65; i++) {
      files.add(
          new RunFile(
              "f" + i, Rewrite.TARGET_BYTES / 32, 1, List.of(someSlice()), Map.of(), 0, 0, false));
    }

    assertThat(Rewrite.merging(files))
        .hasSize(2)
        .allMatch(step -> step.sources().size() == 32 && !step.sources().contains("large"));
  }

  private List<Slice> someSlices() {
    return random.ints(1 + random.nextInt(6)).mapToObj(unused -> someSlice()).toList();
  }

  private Slice someSlice() {
    int first = 1 + random.nextInt(40);
    return new Slice("s", first, first + random.nextInt(12));
  }

  private static BitSet bits(List<Slice> slices) {
    BitSet bits = new BitSet();
    slices.forEach(slice -> bits.set(slice.first(), slice.last() + 1));
    return bits;
  }
}
