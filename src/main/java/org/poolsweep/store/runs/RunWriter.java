package org.poolsweep.store.runs;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.poolsweep.scenario.Revision;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.ParquetOutput;

/**
 * Adds a row per run to a folder. Each commit publishes one file; closing drops what is not
 * committed. A writer touches nothing until it is given a row.
 */
public final class RunWriter implements AutoCloseable {
  private record Open(Draft draft, ParquetWriter<Consumer<RecordConsumer>> parquet, RunSet runs) {}

  private final Folder folder;
  private final long seed;
  private final UnaryOperator<String> revisions;
  private final MessageType schema;
  private final int generation;
  private @Nullable Open open;
  private long committed = System.currentTimeMillis();

  /**
   * Writes whole runs.
   *
   * @param revisions gives the {@link Revision} that computed the runs of a scenario id
   */
  public RunWriter(Folder folder, long seed, UnaryOperator<String> revisions) {
    this(folder, seed, revisions, RunSchema.TYPE);
  }

  /** Writes rows of any schema that has the columns {@code scenario_id} and {@code run}. */
  public RunWriter(Folder folder, long seed, UnaryOperator<String> revisions, MessageType schema) {
    this(folder, seed, revisions, schema, 0);
  }

  RunWriter(
      Folder folder,
      long seed,
      UnaryOperator<String> revisions,
      MessageType schema,
      int generation) {
    this.generation = generation;
    this.folder = folder;
    this.seed = seed;
    this.revisions = revisions;
    this.schema = schema;
  }

  /** Adds a whole run to the next commit. */
  public void write(StoredRun row) throws IOException {
    write(row.scenario(), row.number(), out -> new RunSchema(out).write(seed, row));
  }

  /**
   * Adds the row of a run to the next commit.
   *
   * @param encoder writes it as a whole message of this writer's schema
   */
  public void write(String scenario, int run, Consumer<RecordConsumer> encoder) throws IOException {
    if (open == null) {
      Draft draft = new Draft(folder);
      RunSet runs = new RunSet();
      ParquetWriter<Consumer<RecordConsumer>> parquet =
          ParquetOutput.open(
              draft,
              folder.conf(),
              schema,
              (out, row) -> row.accept(out),
              () -> RunFile.footer(seed, runs, revisions, generation));
      open = new Open(draft, parquet, runs);
    }
    open.parquet().write(encoder);
    open.runs().add(new Slice(scenario, run, run));
  }

  /** Stores the rows written since the last commit. Returns the file's name, if there were any. */
  public @Nullable String commit() throws IOException {
    Open file = open;
    if (file == null) {
      return null;
    }
    open = null;
    committed = System.currentTimeMillis();
    try (Draft draft = file.draft()) {
      file.parquet().close();
      return RunFile.publish(draft);
    }
  }

  /** Commits if the last commit, or else the making of this writer, is this long ago. */
  public void commitIfDue(long intervalMillis) throws IOException {
    if (System.currentTimeMillis() - committed >= intervalMillis) {
      commit();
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
