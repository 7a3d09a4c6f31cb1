package org.poolsweep.store.runs;

import static org.apache.parquet.filter2.predicate.FilterApi.binaryColumn;
import static org.apache.parquet.filter2.predicate.FilterApi.eq;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.poolsweep.simulation.Run;
import org.poolsweep.store.folder.Folder;

/** Reads a scenario's stored runs into memory, for benchmarks. */
public final class StoredRuns {
  private StoredRuns() {}

  /** By run number. */
  public static Map<Integer, Run> of(Folder folder, Inventory inventory, String scenario)
      throws IOException {
    Map<Integer, Run> runs = new TreeMap<>();
    for (RunFile file : inventory.files()) {
      if (file.slices().stream().anyMatch(slice -> slice.scenario().equals(scenario))) {
        try (ParquetReader<Group> reader =
            ParquetReader.builder(new GroupReadSupport(), folder.path(RunFile.pathOf(file.name())))
                .withFilter(
                    FilterCompat.get(eq(binaryColumn("scenario_id"), Binary.fromString(scenario))))
                .build()) {
          for (Group row = reader.read(); row != null; row = reader.read()) {
            StoredRun stored = RunSchema.read(row);
            runs.put(stored.number(), stored.run());
          }
        }
      }
    }
    return runs;
  }
}
