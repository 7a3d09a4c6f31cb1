package org.poolsweep.store.runs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.text.BadInputException;

/** What {@code runs/} holds, by the footers of its files. Taking one changes nothing. */
public final class Inventory {
  /** A file of {@code runs/} as a listing shows it. */
  public record Entry(String name, long bytes) {}

  private final Folder folder;
  private final long seed;
  private final FileWork work;
  private final List<RunFile> files;
  private final List<String> damaged;
  private @Nullable RunSet runs;
  private @Nullable SortedMap<String, RunSet> byRevision;

  private Inventory(
      Folder folder, long seed, FileWork work, List<RunFile> files, List<String> damaged) {
    this.folder = folder;
    this.seed = seed;
    this.work = work;
    this.files = List.copyOf(files);
    this.damaged = List.copyOf(damaged);
  }

  /**
   * Reads every footer.
   *
   * @throws BadInputException if an intact file has another seed or a newer format
   */
  public static Inventory of(Folder folder, long seed) throws IOException {
    return of(folder, seed, FileWork.HERE);
  }

  /** The same with help, now and at every refresh. */
  public static Inventory of(Folder folder, long seed, FileWork work) throws IOException {
    return new Inventory(folder, seed, work, List.of(), List.of()).refresh();
  }

  /** The footers that can be read without trouble, for {@link FileWork#footers}. */
  public static List<RunFile> readable(Folder folder, List<Entry> entries) throws IOException {
    return Concurrently.map(folder, entries, entry -> tryToRead(folder, entry)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<RunFile> tryToRead(Folder folder, Entry entry) {
    try {
      return Optional.of(RunFile.read(folder, entry.name(), entry.bytes()));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /** Lists the folder again, and reads only the footers that are new. */
  public Inventory refresh() throws IOException {
    return refresh(name -> true);
  }

  /** What is left after some rewrites. Files that others have added meanwhile stay out of it. */
  public Inventory replacing(Collection<String> deleted, Collection<String> published)
      throws IOException {
    Set<String> names = new HashSet<>();
    files.forEach(file -> names.add(file.name()));
    deleted.forEach(names::remove);
    names.addAll(published);
    return refresh(names::contains);
  }

  private Inventory refresh(Predicate<String> counts) throws IOException {
    List<Entry> entries = list().stream().filter(entry -> counts.test(entry.name())).toList();
    Map<Entry, RunFile> known = new ConcurrentHashMap<>();
    files.forEach(file -> known.put(new Entry(file.name(), file.bytes()), file));
    for (RunFile file : work.footers(folder, unknown(entries, known))) {
      known.put(new Entry(file.name(), file.bytes()), file);
    }
    // The seed is checked with the hash at hand, since it may be the damaged part of a footer.
    known.values().removeIf(file -> file.seed() != seed);
    boolean current =
        !Concurrently.map(folder, unknown(entries, known), entry -> examine(entry, known))
            .contains(false);
    List<RunFile> readable = entries.stream().map(known::get).filter(Objects::nonNull).toList();
    List<String> unreadable =
        entries.stream().filter(entry -> !known.containsKey(entry)).map(Entry::name).toList();
    Inventory found = new Inventory(folder, seed, work, readable, unreadable);
    return current ? found : found.refresh(counts);
  }

  private List<Entry> list() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (FileStatus entry : folder.list(Folder.RUNS)) {
      String name = entry.getPath().getName();
      if (isHidden(name)) {
        continue;
      } else if (entry.isDirectory()) {
        throw new BadInputException(
            folder.describe(RunFile.pathOf(name))
                + ": runs/ may hold no folder; move it elsewhere");
      }
      entries.add(new Entry(name, entry.getLen()));
    }
    return entries;
  }

  private static List<Entry> unknown(List<Entry> entries, Map<Entry, RunFile> known) {
    return entries.stream()
        .filter(entry -> RunFile.isName(entry.name()) && !known.containsKey(entry))
        .toList();
  }

  /** Spark and pandas skip these names too. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("_");
  }

  /**
   * Adds a footer unless the file is damaged. Only its hash decides that, never a failure to read.
   *
   * @return false if a running sweep has merged it into a file that this listing may lack
   */
  private boolean examine(Entry entry, Map<Entry, RunFile> known) throws IOException {
    try {
      try {
        RunFile file = RunFile.read(folder, entry.name(), entry.bytes());
        requireSeed(file);
        known.put(entry, file);
      } catch (IOException | RuntimeException e) {
        if (RunFile.isIntact(folder, entry.name())) {
          throw e;
        }
      }
      return true;
    } catch (FileNotFoundException e) {
      if (folder.exists(RunFile.pathOf(entry.name()))) {
        throw e;
      }
      return false;
    }
  }

  private void requireSeed(RunFile file) {
    if (file.seed() != seed) {
      throw new BadInputException(
          "%s: holds runs of seed %s, not %s; runs of two seeds are never mixed, so move it elsewhere"
              .formatted(folder.describe(RunFile.pathOf(file.name())), file.seed(), seed));
    }
  }

  Folder folder() {
    return folder;
  }

  /** The files whose footers could be read, by name. */
  public List<RunFile> files() {
    return files;
  }

  /** The URIs of those files. */
  public List<String> uris() {
    return files.stream().map(file -> folder.path(RunFile.pathOf(file.name())).toString()).toList();
  }

  /** The names of the other files: truncated, overwritten, or not Poolsweep's. */
  public List<String> damaged() {
    return damaged;
  }

  /** The stored runs, each counted once. Do not add to them. */
  public RunSet runs() {
    if (runs == null) {
      runs = RunSet.of(files.stream().flatMap(file -> file.slices().stream()).toList());
    }
    return runs;
  }

  /** The stored runs, by the revision that computed them. */
  public SortedMap<String, RunSet> byRevision() {
    if (byRevision == null) {
      byRevision = new TreeMap<>();
      for (RunFile file : files) {
        for (Slice slice : file.slices()) {
          byRevision
              .computeIfAbsent(file.revision(slice.scenario()), key -> new RunSet())
              .add(slice);
        }
      }
    }
    return Collections.unmodifiableSortedMap(byRevision);
  }

  /** The revision of each scenario that has runs. Of several, it is the one with the most. */
  public Map<String, String> revisions() {
    Map<String, String> revisions = new HashMap<>();
    Map<String, Integer> most = new HashMap<>();
    for (var stored : byRevision().entrySet()) {
      for (String id : stored.getValue().scenarios()) {
        int count = stored.getValue().count(new Slice(id, 1, Integer.MAX_VALUE));
        if (count > most.getOrDefault(id, 0)) {
          most.put(id, count);
          revisions.put(id, stored.getKey());
        }
      }
    }
    return revisions;
  }

  /**
   * The runs of other revisions than the given ones, by revision.
   *
   * @param current by scenario; one that is not listed has no such runs
   */
  public SortedMap<String, RunSet> otherThan(Map<String, String> current) {
    SortedMap<String, RunSet> others = new TreeMap<>();
    byRevision()
        .forEach(
            (revision, runs) -> {
              for (Slice slice : runs.slices()) {
                if (!current.getOrDefault(slice.scenario(), revision).equals(revision)) {
                  others.computeIfAbsent(revision, key -> new RunSet()).add(slice);
                }
              }
            });
    return others;
  }

  /** Reads one run, unless no intact file holds it. */
  public Optional<StoredRun> find(String scenario, int run) throws IOException {
    for (RunFile file : files) {
      if (RunSet.of(file.slices()).contains(scenario, run)
          && RunFile.isIntact(folder, file.name())) {
        try (RunReader reader = RunReader.only(folder, file.name(), scenario, run)) {
          return Optional.ofNullable(reader.next()).map(RunSchema::read);
        }
      }
    }
    return Optional.empty();
  }

  /** Moves files from {@code runs/} to {@code damaged/}. The caller holds the lock. */
  public Inventory setAside(Collection<String> names) throws IOException {
    Concurrently.map(folder, names, this::setAside);
    return names.isEmpty() ? this : refresh();
  }

  private String setAside(String name) throws IOException {
    String target = Folder.DAMAGED + "/" + name;
    for (int copy = 2; folder.exists(target); copy++) {
      target = Folder.DAMAGED + "/" + name + "." + copy;
    }
    folder.move(RunFile.pathOf(name), target);
    return target;
  }
}
