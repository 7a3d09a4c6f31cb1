package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;

/**
 * Test results, from a lab's own table or an instrument's export.
 *
 * @param entries in the files' order; a pool tested twice has two
 * @param notes what was read and what was left out, for the user to see
 * @param warnings what deserves a second look, such as a control that failed
 */
public record Readings(List<Reading> entries, List<String> notes, List<String> warnings) {
  private static final int MAX_RESULTS = 10_000;

  public Readings {
    entries = List.copyOf(entries);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** Reads a file that belongs to no design, and takes its names on trust. */
  public static Readings read(String fileName, byte[] bytes, ReadOptions options) {
    var none = new KnownPools(List.of(), false);
    return Question.readOrAsk(options, o -> read(Map.of(fileName, bytes), o, List.of(), none));
  }

  /**
   * Reads the results of these designs' pools. With no designs yet, it takes names on trust and
   * passes over results that have none.
   *
   * @param files the content of each by its name, in order
   */
  public static Readings read(
      Map<String, byte[]> files, ReadOptions options, List<Design> designs) {
    return Question.readOrAsk(options, o -> read(files, o, designs, new KnownPools(designs, true)));
  }

  /** Refuses a value of an option that is wrong whatever the file. */
  public static void checkOptions(ReadOptions options) {
    ResultColumn.cutoff(options);
    ResultColumn.noCt(options);
  }

  private static Readings read(
      Map<String, byte[]> files, ReadOptions options, List<Design> designs, KnownPools pools) {
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<RunSignals> runs = new ArrayList<>();
    int index = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      List<String> inOrder =
          files.size() == designs.size()
              ? designs.get(index++).pools().stream().map(NamedPool::name).toList()
              : pools.names();
      InputTable rows =
          InputTable.read(file.getKey(), file.getValue(), InputTable.Content.RESULTS, options);
      for (var found : new TableFinder(options, pools, notes).find(rows, inOrder)) {
        var table = new SignalTable(found, options, pools);
        notes.add(table.describe());
        RunSignals run = RunSignals.of(found, table.signals(notes), pools);
        if (!run.signals().isEmpty() && runs.stream().noneMatch(earlier -> earlier.absorbs(run))) {
          runs.add(run);
        }
      }
    }
    List<Signal> signals = runs.stream().flatMap(run -> run.signals().stream()).toList();
    Targets.checkNamed(signals, options);
    List<Reading> entries = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    for (RunSignals run : runs) {
      for (Reading reading : new PlateRun(run.signals(), options, pools, notes, warnings).read()) {
        if (counts.merge(run.signals().get(0).row().file(), 1, Integer::sum) > MAX_RESULTS) {
          throw new BadInputException(
              reading.where() + ": past the limit of " + MAX_RESULTS + " results");
        }
        entries.add(reading);
      }
    }
    if (pools.areKnown()
        && entries.stream()
            .allMatch(r -> r.outcome() == PoolOutcome.INVALID || r.outcome() == PoolOutcome.PENDING)
        && !signals.stream().allMatch(Signal::isAwaited)) {
      // The notes say what was read, and why each well was left out.
      String where = signals.get(0).table().header().where();
      notes.add(0, where + ": every pool is left out, so there is nothing to decode");
      throw new BadInputException(notes);
    }
    return new Readings(entries, notes, warnings);
  }

  /** Reads a list of the pools that were positive. All others of these designs were negative. */
  public static Readings ofPositives(
      String fileName, byte[] bytes, ReadOptions options, List<Design> designs) {
    return new Positives(fileName, new KnownPools(designs, true)).read(bytes, options);
  }
}
