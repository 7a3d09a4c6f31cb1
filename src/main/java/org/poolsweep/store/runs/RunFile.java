package org.poolsweep.store.runs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FormatVersion;
import org.poolsweep.store.folder.LoadedFile;

/**
 * One file of {@code runs/}, as its footer describes it.
 *
 * @param name the first 128 bits of the SHA-256 of its bytes, and {@code .parquet}
 * @param bytes its length
 * @param seed the seed of all its runs
 * @param slices the runs that it holds
 * @param revisions by scenario, what computed them, unless that is {@link Revision#FIRST}
 * @param generation 0 as first committed, and above that of every file that it was copied from
 * @param schema a hash of its Parquet schema
 * @param needsRepair whether it holds a run twice, or lacks columns that runs have today
 */
public record RunFile(
    String name,
    long bytes,
    long seed,
    List<Slice> slices,
    Map<String, String> revisions,
    int generation,
    int schema,
    boolean needsRepair) {
  /** Fetching this much takes less time than one more request. */
  private static final long SMALL_BYTES = 256 << 10;

  private static final String EXTENSION = ".parquet";
  private static final Pattern NAME = Pattern.compile("[0-9a-f]{32}\\.parquet");
  private static final String FORMAT = "poolsweep.format";
  private static final String VERSION = "poolsweep.version";
  private static final String SEED = "poolsweep.seed";
  private static final String RUNS = "poolsweep.runs";
  private static final String REVISIONS = "poolsweep.revisions";
  private static final String GENERATION = "poolsweep.generation";
  private static final Pattern REVISION = Pattern.compile("\\w[\\w.-]*");

  /** What computed this file's runs of a scenario. */
  public String revision(String scenario) {
    return revisions.getOrDefault(scenario, Revision.FIRST);
  }

  /** The number of runs. */
  public long runs() {
    return slices.stream().mapToLong(Slice::size).sum();
  }

  /** Reads a whole file of {@code runs/} and tells whether its bytes still match its name. */
  static boolean isIntact(Folder folder, String name) throws IOException {
    return name.equals(Draft.hashOf(folder, pathOf(name)) + EXTENSION);
  }

  /** Gives a finished draft its place in {@code runs/}, and returns its name. */
  static String publish(Draft draft) throws IOException {
    return draft.publishHashed(Folder.RUNS, EXTENSION);
  }

  /** Those of some files whose bytes no longer match their names. */
  public static List<String> damaged(Folder folder, List<String> names) throws IOException {
    List<Boolean> intact = Concurrently.map(folder, names, name -> isIntact(folder, name));
    return IntStream.range(0, names.size())
        .filter(i -> !intact.get(i))
        .mapToObj(names::get)
        .toList();
  }

  /** Deletes files of {@code runs/}, if they are still there. */
  public static void delete(Folder folder, List<String> names) throws IOException {
    Concurrently.map(
        folder,
        names,
        name -> {
          folder.delete(pathOf(name));
          return name;
        });
  }

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  public static String pathOf(String name) {
    return Folder.RUNS + "/" + name;
  }

  static InputFile input(Folder folder, String name) throws IOException {
    return HadoopInputFile.fromPath(folder.path(pathOf(name)), folder.conf());
  }

  static Map<String, String> footer(
      long seed, RunSet runs, UnaryOperator<String> revisions, int generation) {
    Map<String, String> footer = new TreeMap<>();
    footer.put(FORMAT, Integer.toString(FormatVersion.VERSION));
    footer.put(VERSION, FormatVersion.toolVersion());
    footer.put(SEED, Long.toString(seed));
    footer.put(GENERATION, Integer.toString(generation));
    footer.put(
        RUNS,
        runs.slices().stream()
            .map(slice -> slice.scenario() + ":" + slice.first() + ":" + slice.last())
            .collect(joining(" ")));
    StringJoiner later = new StringJoiner(" ");
    for (String scenario : runs.scenarios()) {
      String revision = requireRevision(revisions.apply(scenario));
      if (!revision.equals(Revision.FIRST)) {
        later.add(scenario + ":" + revision);
      }
    }
    if (later.length() > 0) {
      footer.put(REVISIONS, later.toString());
    }
    return footer;
  }

  /** Reads a footer. A damaged one may throw anything. */
  static RunFile read(Folder folder, String name, long bytes) throws IOException {
    InputFile input =
        bytes <= SMALL_BYTES ? new LoadedFile(folder.read(pathOf(name))) : input(folder, name);
    try (ParquetFileReader reader = open(folder, input)) {
      return of(folder, name, bytes, reader);
    }
  }

  static ParquetFileReader open(Folder folder, InputFile file) throws IOException {
    return ParquetFileReader.open(file, HadoopReadOptions.builder(folder.conf()).build());
  }

  static RunFile of(Folder folder, String name, long bytes, ParquetFileReader reader) {
    Map<String, String> footer = reader.getFileMetaData().getKeyValueMetaData();
    FormatVersion.requireReadable(
        folder.describe(pathOf(name)), Integer.parseInt(field(footer, FORMAT)));
    List<Slice> slices = new ArrayList<>();
    for (String slice : field(footer, RUNS).split(" ", -1)) {
      String[] parts = slice.split(":", -1);
      slices.add(
          new Slice(parts[0].intern(), Integer.parseInt(parts[1]), Integer.parseInt(parts[2])));
    }
    Map<String, String> revisions = new HashMap<>();
    if (footer.containsKey(REVISIONS)) {
      for (String entry : field(footer, REVISIONS).split(" ", -1)) {
        String[] parts = entry.split(":", -1);
        revisions.put(parts[0].intern(), requireRevision(parts[1]).intern());
      }
    }
    MessageType schema = reader.getFileMetaData().getSchema();
    return new RunFile(
        name,
        bytes,
        Long.parseLong(field(footer, SEED)),
        slices,
        Map.copyOf(revisions),
        Integer.parseInt(footer.getOrDefault(GENERATION, "0")),
        schema.toString().hashCode(),
        isEarlier(schema) || reader.getRecordCount() != RunSet.of(slices).size());
  }

  /** Whether today's schema of runs has grown from this one. A later release's is left alone. */
  static boolean isEarlier(MessageType schema) {
    return !schema.equals(RunSchema.TYPE)
        && schema.getName().equals(RunSchema.TYPE.getName())
        && schema.getPaths().stream().allMatch(RunSchema.TYPE::containsPath);
  }

  /** A revision becomes the name of a folder. */
  private static String requireRevision(String text) {
    if (!REVISION.matcher(text).matches()) {
      throw new IllegalArgumentException("not a revision: " + text);
    }
    return text;
  }

  private static String field(Map<String, String> footer, String key) {
    return Objects.requireNonNull(footer.get(key), () -> "the footer lacks " + key);
  }
}
