package org.poolsweep.store;

import java.io.IOException;
import org.apache.parquet.hadoop.ParquetWriter;
import org.jspecify.annotations.Nullable;

/** Adds runs to a folder. Each commit publishes one file; closing drops what is not committed. */
public final class RunWriter implements AutoCloseable {
  private record Open(Draft draft, ParquetWriter<StoredRun> parquet, RunSet runs) {}

  private final Folder folder;
  private final long seed;
  private @Nullable Open open;

  /** A writer that touches nothing until it is given a run. */
  public RunWriter(Folder folder, long seed) {
    this.folder = folder;
    this.seed = seed;
  }

  /** Adds a run to the next commit. */
  public void write(StoredRun row) throws IOException {
    if (open == null) {
      Draft draft = new Draft(folder);
      RunSet runs = new RunSet();
      ParquetWriter<StoredRun> parquet =
          ParquetOutput.open(
              draft,
              folder.conf(),
              RunSchema.TYPE,
              (out, run) -> new RunSchema(out).write(seed, run),
              () -> RunFile.footer(seed, runs));
      open = new Open(draft, parquet, runs);
    }
    open.parquet().write(row);
    open.runs().add(new Slice(row.scenario(), row.number(), row.number()));
  }

  /** Stores the runs written since the last commit, if there are any. */
  public void commit() throws IOException {
    Open file = open;
    if (file != null) {
      open = null;
      try (Draft draft = file.draft()) {
        file.parquet().close();
        draft.publishAsRuns();
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.draft().close();
      open = null;
    }
  }
}
