package org.poolsweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Study;

/**
 * Runs jobs in a Spark session that somebody else has started, as in a notebook. The session keeps
 * its settings and is left running. Poolsweep's jar must be on its driver and executors.
 */
public final class Poolsweep {

  private Poolsweep() {}

  /** As {@link #run(SparkSession, String, String, List)}, with the job as its file has it. */
  public static Map<String, Dataset<Row>> run(SparkSession spark, String job, String out)
      throws IOException {
    return run(spark, job, out, List.of());
  }

  /** As {@link #run(SparkSession, String, String, List, List)}, without {@code --plugin}. */
  public static Map<String, Dataset<Row>> run(
      SparkSession spark, String job, String out, List<String> sets) throws IOException {
    return run(spark, job, out, sets, List.of());
  }

  /**
   * Does what {@code poolsweep run JOB --out OUT --set ... --plugin ...} does. Progress goes to
   * standard error.
   *
   * @param job a job file, by the driver's path or by Hadoop URI
   * @param out the results folder, by path or Hadoop URI
   * @param sets overrides, each as {@code KEY=VALUE}
   * @param plugins programs and jars, by the driver's path or by Hadoop URI
   * @return the folder's tables by name, with {@code ranking} if a race has ended and {@code
   *     standings} for a suite. They read its Parquet files, and so hold until it is next written.
   * @throws IOException if the folder cannot be written, or is in use
   * @throws RuntimeException for bad input or a failed sweep, with the message of the command
   */
  public static Map<String, Dataset<Row>> run(
      SparkSession spark, String job, String out, List<String> sets, List<String> plugins)
      throws IOException {
    return run(new Call(spark, job, false, out, sets, plugins));
  }

  /**
   * As {@link #run(SparkSession, String, String, List, List)}, with the text of a job file. The
   * files that it names are looked for in the driver's working directory.
   */
  public static Map<String, Dataset<Row>> runText(
      SparkSession spark, String text, String out, List<String> sets, List<String> plugins)
      throws IOException {
    return run(new Call(spark, text, true, out, sets, plugins));
  }

  private static Map<String, Dataset<Row>> run(Call call) throws IOException {
    return call.run(new PrintWriter(new OutputStreamWriter(System.err, UTF_8))).tables();
  }

  static Map<String, Dataset<Row>> tables(SparkSession spark, Folder folder, Results results) {
    Map<String, Dataset<Row>> tables = new LinkedHashMap<>();
    for (String name : Stream.concat(Results.TABLES.stream(), Stream.of(Folder.RUNS)).toList()) {
      // The first option makes Spark take the path as it is, and not as a glob pattern.
      tables.put(
          name, spark.read().option("__globPaths__", false).parquet(folder.child(name).uri()));
    }
    results.studies().stream()
        .map(Study::choice)
        .filter(Objects::nonNull)
        .forEach(choice -> tables.put("ranking", dataset(spark, choice.table())));
    if (!results.standings().isEmpty()) {
      tables.put("standings", dataset(spark, Standings.table(results.standings())));
    }
    return Collections.unmodifiableMap(tables);
  }

  /** For a table that the folder holds only as CSV. A column without a value is of numbers. */
  private static Dataset<Row> dataset(SparkSession spark, ResultTable table) {
    StructType schema = new StructType();
    for (int i = 0; i < table.columns().size(); i++) {
      DataType type = DataTypes.DoubleType;
      for (List<@Nullable Object> row : table.rows()) {
        if (row.get(i) instanceof String) {
          type = DataTypes.StringType;
        } else if (row.get(i) instanceof Integer) {
          type = DataTypes.IntegerType;
        }
      }
      schema = schema.add(table.columns().get(i), type);
    }
    return spark.createDataFrame(
        table.rows().stream().map(row -> RowFactory.create(row.toArray())).toList(), schema);
  }
}
