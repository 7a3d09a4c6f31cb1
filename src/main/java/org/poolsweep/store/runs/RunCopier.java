package org.poolsweep.store.runs;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.LoadedFile;
import org.poolsweep.store.folder.ParquetOutput;

/**
 * Copies runs from some files into a new one. It goes by the files themselves and not by a plan, so
 * the copy never holds a run twice, two schemas, or two revisions of a scenario.
 */
final class RunCopier {
  private record Original(RunFile file, MessageType schema, InputFile input) {
    MessageType schemaOfCopy() {
      return RunFile.isEarlier(schema) ? RunSchema.TYPE : schema;
    }
  }

  private final Folder from;
  private final List<Original> originals;
  private final MessageType schema;
  private final long seed;
  private final int generation;
  private final Map<String, String> revisions = new HashMap<>();

  private RunCopier(Folder from, List<Original> originals) throws IOException {
    this.from = from;
    this.originals = originals;
    schema = originals.get(0).schemaOfCopy();
    seed = originals.get(0).file().seed();
    generation = 1 + originals.stream().mapToInt(o -> o.file().generation()).max().orElseThrow();
    for (Original original : originals) {
      RunFile file = original.file();
      boolean alike = original.schemaOfCopy().equals(schema);
      for (Slice slice : file.slices()) {
        String revision = file.revision(slice.scenario());
        alike &= revision.equals(revisions.computeIfAbsent(slice.scenario(), id -> revision));
      }
      if (!alike) {
        throw new IOException(
            from.describe(RunFile.pathOf(file.name()))
                + ": cannot be joined to files of other columns or revisions");
      }
    }
  }

  /** One file may have any size. Several are held in memory. */
  static RunCopier of(Folder from, List<String> names) throws IOException {
    return new RunCopier(
        from, Concurrently.map(from, names, name -> open(from, name, names.size() > 1)));
  }

  private static Original open(Folder folder, String name, boolean load) throws IOException {
    InputFile input;
    boolean intact;
    if (load) {
      byte[] bytes = folder.read(RunFile.pathOf(name));
      intact = name.startsWith(Draft.hashOf(bytes));
      input = new LoadedFile(bytes);
    } else {
      intact = RunFile.isIntact(folder, name);
      input = RunFile.input(folder, name);
    }
    if (!intact) {
      // The copy's hash would vouch for damaged bytes.
      throw new IOException(folder.describe(RunFile.pathOf(name)) + ": is damaged");
    }
    try (ParquetFileReader reader = RunFile.open(folder, input)) {
      return new Original(
          RunFile.of(folder, name, input.getLength(), reader),
          reader.getFileMetaData().getSchema(),
          input);
    }
  }

  /** Returns the name of the new file, unless none of the runs was found. */
  @Nullable String copy(RunSet keep, Folder to) throws IOException {
    List<RunFile> files = originals.stream().map(Original::file).toList();
    List<Slice> held = files.stream().flatMap(file -> file.slices().stream()).toList();
    boolean asTheyAre =
        files.stream().noneMatch(RunFile::needsRepair)
            && RunSet.of(held).slices().equals(keep.slices())
            && files.stream().mapToLong(RunFile::runs).sum() == keep.size();
    return asTheyAre ? copyRowGroups(keep, to) : copyRows(keep, to);
  }

  /** Copies bytes, without decoding them. */
  private String copyRowGroups(RunSet all, Folder to) throws IOException {
    try (Draft draft = new Draft(to)) {
      ParquetFileWriter writer = ParquetOutput.forCopying(draft, schema);
      for (Original original : originals) {
        try (ParquetFileReader reader = RunFile.open(from, original.input())) {
          reader.appendTo(writer);
        }
      }
      writer.end(RunFile.footer(seed, all, this::revision, generation));
      return RunFile.publish(draft);
    }
  }

  private @Nullable String copyRows(RunSet keep, Folder to) throws IOException {
    RunSet copied = new RunSet();
    try (RunWriter writer = new RunWriter(to, seed, this::revision, schema, generation)) {
      for (Original original : originals) {
        boolean earlier = RunFile.isEarlier(original.schema());
        try (RunReader reader = RunReader.all(from, original.file().name())) {
          for (Group next = reader.next(); next != null; next = reader.next()) {
            Group row = next;
            String scenario = row.getString(RunReader.SCENARIO, 0);
            int run = row.getInteger(RunReader.RUN, 0);
            if (!keep.contains(scenario, run) || copied.contains(scenario, run)) {
              continue;
            }
            copied.add(new Slice(scenario, run, run));
            if (earlier) {
              writer.write(RunSchema.read(row));
            } else {
              writer.write(scenario, run, out -> new GroupWriter(out, schema).write(row));
            }
          }
        }
      }
      return writer.commit();
    }
  }

  private String revision(String scenario) {
    return Objects.requireNonNull(revisions.get(scenario));
  }
}
