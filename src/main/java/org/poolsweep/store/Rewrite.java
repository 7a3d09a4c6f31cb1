package org.poolsweep.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.parquet.hadoop.ParquetFileWriter;

/**
 * One step in tidying {@code runs/}: replace some files by one that holds the given runs of theirs.
 * The new file is published before the old ones are deleted, so an interruption leaves duplicates,
 * which the next tidying removes, and never a gap.
 *
 * @param sources the names of the files to replace
 * @param keep the runs to keep; with several sources, all that they hold
 */
public record Rewrite(List<String> sources, List<Slice> keep) {
  /** Large enough to read fast, and small enough that one damaged file costs little. */
  static final long TARGET_BYTES = 32 << 20;

  /** Steps, independent of each other, after which no run is stored twice. */
  public static List<Rewrite> deduplicating(List<RunFile> files) {
    List<RunFile> largestFirst = new ArrayList<>(files);
    largestFirst.sort(
        Comparator.comparingLong(RunFile::runs).reversed().thenComparing(RunFile::name));
    RunSet seen = new RunSet();
    List<Rewrite> steps = new ArrayList<>();
    for (RunFile file : largestFirst) {
      List<Slice> fresh = file.slices().stream().flatMap(s -> seen.missing(s).stream()).toList();
      if (!fresh.equals(file.slices())) {
        steps.add(new Rewrite(List.of(file.name()), fresh));
      }
      fresh.forEach(seen::add);
    }
    return steps;
  }

  /** Steps, independent of each other, that join small files. The files must not share runs. */
  public static List<Rewrite> merging(List<RunFile> files) {
    List<List<RunFile>> bins = new ArrayList<>();
    long filled = TARGET_BYTES;
    for (RunFile file : files) {
      if (file.bytes() < TARGET_BYTES / 2) {
        if (filled + file.bytes() > TARGET_BYTES) {
          bins.add(new ArrayList<>());
          filled = 0;
        }
        bins.get(bins.size() - 1).add(file);
        filled += file.bytes();
      }
    }
    return bins.stream()
        .filter(bin -> bin.size() > 1)
        .map(
            bin ->
                new Rewrite(
                    bin.stream().map(RunFile::name).toList(),
                    bin.stream().flatMap(file -> file.slices().stream()).toList()))
        .toList();
  }

  /** Writes the new file, if any runs are kept. It may be repeated, by a retry for instance. */
  public void publish(Folder folder, long seed) throws IOException {
    if (keep.isEmpty()) {
      return;
    }
    for (String source : sources) {
      // Otherwise the new file's hash would vouch for damaged bytes.
      if (!RunFile.isIntact(folder, source)) {
        throw new IOException(folder.describe(RunFile.pathOf(source)) + ": is damaged");
      }
    }
    if (sources.size() == 1) {
      filter(folder, seed);
    } else {
      concatenate(folder, seed);
    }
  }

  /** Deletes the old files. Call it only once {@link #publish} has succeeded. */
  public void retire(Folder folder) throws IOException {
    for (String source : sources) {
      folder.delete(RunFile.pathOf(source));
    }
  }

  private void filter(Folder folder, long seed) throws IOException {
    RunSet wanted = RunSet.of(keep);
    try (RunReader reader = RunReader.all(folder, sources.get(0));
        RunWriter writer = new RunWriter(folder, seed)) {
      for (StoredRun row = reader.next(); row != null; row = reader.next()) {
        if (wanted.contains(row.scenario(), row.number())) {
          writer.write(row);
        }
      }
      writer.commit();
    }
  }

  /** Copies row groups as bytes, without decoding them. */
  @SuppressWarnings("deprecation") // The newer constructors are not in the Parquet of Spark 3.5.
  private void concatenate(Folder folder, long seed) throws IOException {
    try (Draft draft = new Draft(folder)) {
      ParquetFileWriter writer =
          new ParquetFileWriter(
              draft,
              RunSchema.TYPE,
              ParquetFileWriter.Mode.CREATE,
              ParquetOutput.ROW_GROUP_BYTES,
              0);
      writer.start();
      for (String source : sources) {
        writer.appendFile(RunFile.input(folder, source));
      }
      writer.end(RunFile.footer(seed, RunSet.of(keep)));
      draft.publishAsRuns();
    }
  }
}
