package org.poolsweep.store.runs;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.poolsweep.store.folder.Folder;

/**
 * One step in tidying {@code runs/}: replace some files by one that holds the given runs of theirs,
 * each once. The new file is published before the old ones are deleted, so an interruption leaves
 * duplicates, which the next tidying removes, and never a gap. Rows may have any schema with the
 * columns {@code scenario_id} and {@code run}.
 *
 * <p>Files have a fixed {@link #PRECEDENCE}, and a copy precedes its sources. A file gives up a run
 * only to one that precedes it, so no plan deletes the foremost file that holds a run. That stays
 * true when the deletions of a stalled driver land among those of its successor.
 *
 * @param sources the names of the files to replace
 * @param keep the runs to keep
 */
public record Rewrite(List<String> sources, List<Slice> keep) {
  /** Large enough to read fast, and small enough that one damaged file costs little. */
  static final long TARGET_BYTES = 32 << 20;

  /** Keeps one task from fetching thousands of tiny files while the other cores wait. */
  static final int MOST_SOURCES = 200;

  private static final Comparator<RunFile> PRECEDENCE =
      Comparator.comparingInt(RunFile::generation)
          .thenComparingLong(RunFile::runs)
          .reversed()
          .thenComparing(RunFile::name);

  /** Steps, independent of each other, after which no run is stored twice or lacks a column. */
  public static List<Rewrite> repairing(List<RunFile> files) {
    RunSet seen = new RunSet();
    List<Rewrite> steps = new ArrayList<>();
    for (RunFile file : files.stream().sorted(PRECEDENCE).toList()) {
      List<Slice> fresh = seen.missing(file.slices());
      if (file.needsRepair() || !fresh.equals(file.slices())) {
        steps.add(new Rewrite(List.of(file.name()), fresh));
      }
      fresh.forEach(seen::add);
    }
    return steps;
  }

  /** Steps that drop the runs of other revisions than the given ones, by scenario. */
  public static List<Rewrite> dropping(List<RunFile> files, Map<String, String> current) {
    List<Rewrite> steps = new ArrayList<>();
    for (RunFile file : files) {
      List<Slice> keep =
          slices(file, id -> current.getOrDefault(id, file.revision(id)).equals(file.revision(id)));
      if (!keep.equals(file.slices())) {
        steps.add(new Rewrite(List.of(file.name()), keep));
      }
    }
    return steps;
  }

  /** Steps whose new files hold one revision's runs of some scenarios, to publish elsewhere. */
  public static List<Rewrite> extracting(
      List<RunFile> files, String revision, Set<String> scenarios) {
    List<Rewrite> steps = new ArrayList<>();
    for (RunFile file : files) {
      List<Slice> keep =
          slices(file, id -> scenarios.contains(id) && file.revision(id).equals(revision));
      if (!keep.isEmpty()) {
        steps.add(new Rewrite(List.of(file.name()), keep));
      }
    }
    return steps;
  }

  private static List<Slice> slices(RunFile file, Predicate<String> scenario) {
    return file.slices().stream().filter(slice -> scenario.test(slice.scenario())).toList();
  }

  /** Steps, independent of each other, that join small files of one schema. */
  public static List<Rewrite> merging(List<RunFile> files) {
    return files.stream().collect(groupingBy(RunFile::schema)).values().stream()
        .flatMap(alike -> mergingAlike(alike).stream())
        .toList();
  }

  private static List<Rewrite> mergingAlike(List<RunFile> files) {
    List<List<RunFile>> bins = new ArrayList<>();
    long filled = 0;
    for (RunFile file : files) {
      if (file.bytes() < TARGET_BYTES / 2) {
        if (bins.isEmpty()
            || filled + file.bytes() > TARGET_BYTES
            || bins.get(bins.size() - 1).size() == MOST_SOURCES) {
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

  /**
   * Writes the new file. It may be repeated, by a retry for instance.
   *
   * @return its name, unless no runs are kept
   */
  public @Nullable String publish(Folder from, Folder to) throws IOException {
    return keep.isEmpty() ? null : RunCopier.of(from, sources).copy(RunSet.of(keep), to);
  }
}
