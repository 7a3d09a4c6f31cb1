package org.poolsweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Job;
import org.poolsweep.job.Tracks;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.Hadoop;
import org.poolsweep.store.folder.Location;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Study;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * Runs jobs in a Spark session that somebody else has started, as in a notebook. The session keeps
 * its settings and is left running. Poolsweep's jar must be on its driver and executors.
 */
public final class Poolsweep {

  private static final String TIMEOUT = "spark.poolsweep.pluginTimeout";

  /** Stands for the file in messages, and names the job "job". */
  private static final String TEXT = "<job>";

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
    return run(spark, job, null, out, sets, plugins);
  }

  /**
   * As {@link #run(SparkSession, String, String, List, List)}, with the text of a job file. The
   * files that it names are looked for in the driver's working directory.
   */
  public static Map<String, Dataset<Row>> runText(
      SparkSession spark, String text, String out, List<String> sets, List<String> plugins)
      throws IOException {
    return run(spark, TEXT, text, out, sets, plugins);
  }

  @SuppressWarnings("try") // The scope acts through the thread.
  private static Map<String, Dataset<Row>> run(
      SparkSession spark,
      String job,
      @Nullable String text,
      String out,
      List<String> sets,
      List<String> plugins)
      throws IOException {
    Console console =
        new Console(new PrintWriter(new OutputStreamWriter(System.err, UTF_8)), false);
    try (Engine engine = Engine.borrowing(spark)) {
      Configuration hadoop = new Configuration(engine.context().hadoopConfiguration());
      Engine.hadoopOptions(spark).forEach(hadoop::set);
      Source files =
          name -> Location.isUri(name) ? Hadoop.read(name, hadoop) : Source.LOCAL.read(name);
      Source jobFiles =
          name -> text != null && name.equals(TEXT) ? text.getBytes(UTF_8) : files.read(name);
      try (PluginScope scope = Plugins.open(plugins, files, timeout(spark))) {
        List<Job> jobs = Tracks.load(job, sets, jobFiles);
        Folder folder = Folder.at(out, hadoop);
        Sweep sweep = new Sweep(engine, folder, console);
        sweep.check(jobs);
        return tables(spark, folder, sweep.run(jobs, null));
      }
    }
  }

  private static Duration timeout(SparkSession spark) {
    String text = spark.conf().get(TIMEOUT, PluginFiles.DEFAULT_TIMEOUT.toSeconds() + "s");
    if (!text.matches("[1-9]\\d{0,5}(s|m|min|h)")) {
      throw new BadInputException(
          TIMEOUT + ": " + Names.quote(text) + " is not a time such as 90s, 10m or 1h");
    }
    return Duration.ofSeconds(JavaUtils.timeStringAsSec(text));
  }

  private static Map<String, Dataset<Row>> tables(
      SparkSession spark, Folder folder, Results results) {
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
