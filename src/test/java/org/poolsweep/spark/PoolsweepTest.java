package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolsweepTest {
  @TempDir Path scratch;

  /** With a file for each run, 70 are enough for the executors to read and delete them. */
  @ParameterizedTest
  @CsvSource({"JavaSerializer, 2026-12-21T02:30", "KryoSerializer, [a]*"})
  void aSessionIsUsedAndLeftAsItWas(String serializer, String name) throws IOException {
    String job =
        Files.writeString(
                scratch.resolve("job.conf"),
                "population = 12, cycles = 2, decoder = lbp, grid.policy = [dorfman, random]")
            .toString();
    Path out = scratch.resolve(name);
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.serializer", "org.apache.spark.serializer." + serializer)
            .config("spark.poolsweep.commitInterval", "0s")
            .getOrCreate()) {
      spark.conf().set("spark.sql.ansi.enabled", false);
      spark.sparkContext().setJobDescription("theirs");
      var settings = spark.conf().getAll();

      assertThatThrownBy(() -> Poolsweep.run(spark, job, out.toString(), List.of("runs=0")))
          .hasMessageContaining("runs");
      Map<String, Dataset<Row>> tables =
          Poolsweep.run(spark, job, out.toString(), List.of("runs=35"));

      assertThat(tables)
          .containsOnlyKeys(
              "scenarios",
              "frontier",
              "summary",
              "paired",
              "matched",
              "loads",
              "regret",
              "overview",
              "runs");
      assertThat(tables.get("runs").count()).isEqualTo(70);
      assertThat(tables.get("summary").select("runs").collectAsList())
          .extracting(row -> row.getInt(0))
          .containsExactly(35, 35, 35, 35);
      assertThat(Folders.list(out.resolve("runs"))).hasSize(1);
      assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
      assertThat(spark.sparkContext().isStopped()).isFalse();
      assertThat(spark.sparkContext().getLocalProperty("spark.job.description"))
          .isEqualTo("theirs");
      assertThat(SparkSession.active()).isSameAs(spark);
    }
  }
}
