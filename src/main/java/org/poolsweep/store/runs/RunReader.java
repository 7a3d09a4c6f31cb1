package org.poolsweep.store.runs;

import static org.apache.parquet.filter2.predicate.FilterApi.and;
import static org.apache.parquet.filter2.predicate.FilterApi.binaryColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.eq;
import static org.apache.parquet.filter2.predicate.FilterApi.intColumn;

import java.io.IOException;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.poolsweep.store.folder.Folder;

/** Reads whole rows back from one file. Aggregation does not come this way: Spark scans columns. */
final class RunReader implements AutoCloseable {
  static final String SCENARIO = "scenario_id";
  static final String RUN = "run";

  private final ParquetReader<Group> parquet;

  private RunReader(Folder folder, String name, FilterCompat.Filter filter) throws IOException {
    // Given a path, the builder would first parse Hadoop's configuration files afresh.
    parquet =
        new ParquetReader.Builder<Group>(RunFile.input(folder, name)) {
          @Override
          protected ReadSupport<Group> getReadSupport() {
            return new GroupReadSupport();
          }
        }.withFilter(filter).build();
  }

  static RunReader all(Folder folder, String name) throws IOException {
    return new RunReader(folder, name, FilterCompat.NOOP);
  }

  static RunReader only(Folder folder, String name, String scenario, int run) throws IOException {
    return new RunReader(
        folder,
        name,
        FilterCompat.get(
            and(eq(binaryColumn(SCENARIO), Binary.fromString(scenario)), eq(intColumn(RUN), run))));
  }

  /** The next row, or null at the end. */
  @Nullable Group next() throws IOException {
    return parquet.read();
  }

  @Override
  public void close() throws IOException {
    parquet.close();
  }
}
