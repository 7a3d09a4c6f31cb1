package org.poolsweep.store.runs;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.poolsweep.store.folder.Folder;

/** Reads what runs cost. It is three small columns, which the driver reads by itself. */
public final class RunTimes {
  private static final String COLUMNS =
      "message run { required binary scenario_id; required int32 run; required double cpu_seconds; }";

  private RunTimes() {}

  /**
   * By scenario, the {@code cpu_seconds} of its runs by their number; NaN where none is stored.
   *
   * @param wanted one slice of each scenario
   */
  public static Map<String, double[]> of(Inventory inventory, Collection<Slice> wanted)
      throws IOException {
    Map<String, double[]> times = new HashMap<>();
    for (Slice slice : wanted) {
      double[] seconds = new double[slice.last() + 1];
      Arrays.fill(seconds, Double.NaN);
      times.put(slice.scenario(), seconds);
    }
    for (RunFile file : inventory.files()) {
      if (file.slices().stream().anyMatch(slice -> times.containsKey(slice.scenario()))) {
        read(inventory.folder(), file, times);
      }
    }
    return times;
  }

  private static void read(Folder folder, RunFile file, Map<String, double[]> times)
      throws IOException {
    try (ParquetReader<Group> rows =
        ParquetReader.builder(new GroupReadSupport(), folder.path(RunFile.pathOf(file.name())))
            .withConf(new Configuration(folder.conf()))
            .set(ReadSupport.PARQUET_READ_SCHEMA, COLUMNS)
            .build()) {
      for (Group row = rows.read(); row != null; row = rows.read()) {
        double[] seconds = times.get(row.getString("scenario_id", 0));
        int run = row.getInteger("run", 0);
        if (seconds != null && run < seconds.length) {
          seconds[run] = row.getDouble("cpu_seconds", 0);
        }
      }
    }
  }
}
