package org.poolsweep.store;

import static org.apache.parquet.filter2.predicate.FilterApi.and;
import static org.apache.parquet.filter2.predicate.FilterApi.binaryColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.eq;
import static org.apache.parquet.filter2.predicate.FilterApi.intColumn;

import java.io.IOException;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Reads whole runs back from one file. Aggregation does not come this way: Spark scans columns. */
final class RunReader implements AutoCloseable {
  private final ParquetReader<Group> parquet;

  private RunReader(Folder folder, String name, FilterCompat.Filter filter) throws IOException {
    parquet =
        ParquetReader.builder(new GroupReadSupport(), folder.path(RunFile.pathOf(name)))
            .withConf(folder.conf())
            .withFilter(filter)
            .build();
  }

  static RunReader all(Folder folder, String name) throws IOException {
    return new RunReader(folder, name, FilterCompat.NOOP);
  }

  static RunReader only(Folder folder, String name, String scenario, int run) throws IOException {
    return new RunReader(
        folder,
        name,
        FilterCompat.get(
            and(
                eq(binaryColumn("scenario_id"), Binary.fromString(scenario)),
                eq(intColumn("run"), run))));
  }

  /** The next run, or null at the end. */
  @Nullable StoredRun next() throws IOException {
    Group row = parquet.read();
    return row == null ? null : RunSchema.read(row);
  }

  @Override
  public void close() throws IOException {
    parquet.close();
  }
}
