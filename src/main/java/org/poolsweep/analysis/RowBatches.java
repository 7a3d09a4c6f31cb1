package org.poolsweep.analysis;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.RowLayout;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.memo.Memo;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.runs.RunSet;
import org.poolsweep.store.runs.Slice;

/** Scores runs for every query that counts them, and gathers the rows. Not thread-safe. */
public final class RowBatches {
  private static final int MOST_BYTES = 24 << 20;

  /** What a batch takes besides its rows. */
  private static final int BATCH_BYTES = 200;

  /** A key has a part in this many bits, and as many for a block of runs, which holds 2 to that. */
  private static final int BITS = 12;

  // The low bits of a key are mostly 0, which a hash map takes badly. These two undo each other.
  private static final long SPREAD = 0x9E3779B97F4A7C15L;
  private static final long UNSPREAD = 0xF1DE83E19937733DL;

  /**
   * Some rows for one part of one answer. Each is twice the run's number plus its side, and then
   * the row as {@link Doubles}.
   *
   * @param key sorts by item, by part, and then by block of runs
   */
  @SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
  public record Batch(int group, long key, byte[] rows) {
    int item() {
      return (int) (key >> (2 * BITS));
    }

    int part() {
      return (int) (key >> BITS) % (1 << BITS);
    }
  }

  private record Use(int item, int side, Slice runs, Query.Kind kind, RowLayout.Packer packer) {
    boolean counts(int run) {
      return runs.first() <= run && run <= runs.last();
    }
  }

  private final Inquiry inquiry;
  private final RunSet stored;
  private final Map<String, List<Use>> uses = new HashMap<>();
  private final Memo<String, Experiment> truths = new Memo<>(4096);

  private final Map<Long, ByteArrayOutputStream> open = new HashMap<>();
  private long bytes;

  public RowBatches(Inquiry inquiry) {
    this.inquiry = inquiry;
    stored = RunSet.of(inquiry.runs());
    Map<Query.Form, RowLayout.Packer> packers = new HashMap<>();
    for (int item = 0; item < inquiry.items().size(); item++) {
      Query query = inquiry.items().get(item).query();
      RowLayout.Packer packer =
          packers.computeIfAbsent(query.form(), form -> form.layout().new Packer(form.rising()));
      for (int side = 0; side < query.sides().size(); side++) {
        Slice runs = query.sides().get(side);
        uses.computeIfAbsent(runs.scenario(), id -> new ArrayList<>())
            .add(new Use(item, side, runs, query.form().kind(), packer));
      }
    }
  }

  /** Takes a run for the plain estimator. It is read only if it counts. */
  public void addRun(String id, int number, Supplier<Run> reader) {
    List<Use> counting = counting(id, number);
    if (!counting.isEmpty()) {
      Run run = reader.get();
      boolean all = counting.stream().anyMatch(use -> use.kind == Query.Kind.CYCLES);
      add(
          counting,
          number,
          all ? Scorecard.of(run) : List.of(Scorecard.last(run)),
          () ->
              LoadBands.of(
                  run,
                  truths
                      .get(id, key -> inquiry.scenario(id).withoutMethod())
                      .ct(inquiry.seed(), number)));
    }
  }

  /** The same with a run's scorecards by cycle, for the reduced estimator. */
  public void addCards(String id, int number, Supplier<List<Scorecard>> reader) {
    List<Use> counting = counting(id, number);
    if (!counting.isEmpty()) {
      add(counting, number, reader.get(), List::of);
    }
  }

  private List<Use> counting(String id, int number) {
    List<Use> counting =
        new ArrayList<>(stored.contains(id, number) ? uses.getOrDefault(id, List.of()) : List.of());
    counting.removeIf(use -> !use.counts(number));
    return counting;
  }

  private void add(
      List<Use> counting, int number, List<Scorecard> cycles, Supplier<List<Scorecard>> bands) {

    for (Use use : counting) {
      List<Scorecard> parts =
          switch (use.kind) {
            case CYCLES -> cycles;
            case LOADS -> bands.get();
            case LAST, PAIR -> cycles.subList(cycles.size() - 1, cycles.size());
          };
      for (int part = 0; part < parts.size(); part++) {

        long key = ((((long) use.item << BITS) + part) << BITS) + (number >> BITS);
        ByteArrayOutputStream batch =
            open.computeIfAbsent(key * SPREAD, any -> new ByteArrayOutputStream());
        ByteBuffer row = use.packer.pack(2 * number + use.side, parts.get(part));
        batch.write(row.array(), row.arrayOffset(), row.position());
        bytes += row.position();
      }
    }
  }

  public boolean isFull() {
    return bytes + (long) BATCH_BYTES * open.size() > MOST_BYTES;
  }

  /** Hands over all that it has gathered. */
  public List<Batch> drain() {
    List<Batch> batches = new ArrayList<>();
    open.forEach(
        (spread, rows) -> {
          long key = spread * UNSPREAD;
          batches.add(
              new Batch(
                  inquiry.items().get((int) (key >> (2 * BITS))).group(), key, rows.toByteArray()));
        });
    open.clear();
    bytes = 0;
    return batches;
  }
}
