package org.poolsweep.spark;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Job;
import org.poolsweep.job.Tracks;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.Pythons;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.Hadoop;
import org.poolsweep.store.folder.Location;
import org.poolsweep.study.Results;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.MachineFaults;
import org.poolsweep.text.Names;

/**
 * One sweep in somebody else's session. It is public for the Python package alone, which starts it
 * on a thread of its own, so as to show its progress and to stop it. Others use {@link Poolsweep}.
 */
public final class Call {
  /** Stands for the file in messages, and names the job "job". */
  private static final String TEXT = "<job>";

  private static final String TIMEOUT = "spark.poolsweep.pluginTimeout";

  private final SparkSession spark;
  private final String job;
  private final boolean isText;
  private final @Nullable String out;
  private final List<String> sets;
  private final List<String> plugins;
  private final StringWriter notes = new StringWriter();
  private Supplier<Pythons> python = () -> Pythons.of(null, System.getenv(), List.of());
  private @Nullable String directory;
  private @Nullable Thread thread;
  private volatile @Nullable String failure;
  private volatile @Nullable Folder folder;
  private volatile @Nullable Results results;

  /** Without {@code out}, the results go where the command's would. */
  public Call(
      SparkSession spark,
      String job,
      boolean isText,
      @Nullable String out,
      List<String> sets,
      List<String> plugins) {
    this.spark = spark;
    this.job = job;
    this.isText = isText;
    this.out = out;
    this.sets = List.copyOf(sets);
    this.plugins = List.copyOf(plugins);
  }

  /**
   * Starts it for a caller with this interpreter, environment, shipped modules and working
   * directory.
   */
  public void start(
      String interpreter,
      Map<String, String> environment,
      List<String> modules,
      String workingDirectory) {
    python = () -> Pythons.of(interpreter, environment, modules);
    directory = workingDirectory;
    thread =
        new Thread(
            () -> {
              try {
                run(new PrintWriter(notes));
              } catch (Exception | LinkageError | OutOfMemoryError e) {
                failure =
                    MachineFaults.explain(e)
                        .orElse(Objects.requireNonNullElse(e.getMessage(), e.toString()));
              }
            },
            "poolsweep");
    thread.start();
  }

  public boolean hasEnded() {
    return !requireNonNull(thread).isAlive();
  }

  /** What it has said since this was last asked. */
  public String takeNotes() {
    synchronized (notes.getBuffer()) {
      String text = notes.toString();
      notes.getBuffer().setLength(0);
      return text;
    }
  }

  /** It ends soon afterwards, and gives up the folder's lock. */
  public void interrupt() {
    requireNonNull(thread).interrupt();
  }

  /** The message of the command, if it has failed. */
  public @Nullable String failure() {
    return failure;
  }

  /** The folder's URI. */
  public String location() {
    return requireNonNull(folder).uri();
  }

  /** A file of the folder; null if there is none. */
  public byte @Nullable [] read(String name) throws IOException {
    return requireNonNull(folder).exists(name) ? folder.read(name) : null;
  }

  @SuppressWarnings("try") // The scope acts through the thread.
  Call run(PrintWriter err) throws IOException {
    try (Engine engine = Engine.borrowing(spark)) {
      Configuration hadoop = new Configuration(engine.context().hadoopConfiguration());
      Engine.hadoopOptions(spark).forEach(hadoop::set);
      Source files =
          name -> Location.isUri(name) ? Hadoop.read(name, hadoop) : Source.LOCAL.read(local(name));
      try (PluginScope scope = Plugins.open(PluginFiles.read(plugins, files, python, timeout()))) {
        List<Job> jobs =
            isText ? Tracks.load(TEXT, sets, files.plus(TEXT, job)) : Tracks.load(job, sets, files);
        folder = folder(out != null ? out : "results/" + jobs.get(0).name(), hadoop);
        Sweep sweep = new Sweep(engine, folder, new Console(err, false));
        sweep.check(jobs);
        results = sweep.run(jobs, null);
        return this;
      }
    }
  }

  /** The JVM stays in the directory that it started in, wherever its caller has moved since. */
  private String local(String path) {
    return directory == null || !new File(directory, path).exists() || new File(path).isAbsolute()
        ? path
        : new File(directory, path).getPath();
  }

  /**
   * A relative path on a cluster's file system starts from the user's home there. Results that lie
   * under the caller's working directory, on whichever file system, stay where they are.
   */
  private Folder folder(String location, Configuration hadoop) throws IOException {
    if (directory == null || Location.isUri(location) || new File(location).isAbsolute()) {
      return Folder.at(location, hadoop);
    }
    Folder beside = Folder.at(new File(directory, location).getPath(), hadoop);
    return beside.isLocal() || ManifestFile.isVisible(beside)
        ? beside
        : Folder.at(location, hadoop);
  }

  private Duration timeout() {
    String text = spark.conf().get(TIMEOUT, PluginFiles.DEFAULT_TIMEOUT.toSeconds() + "s");
    if (!text.matches("[1-9]\\d{0,5}(s|m|min|h)")) {
      throw new BadInputException(
          TIMEOUT + ": " + Names.quote(text) + " is not a time such as 90s, 10m or 1h");
    }
    return Duration.ofSeconds(JavaUtils.timeStringAsSec(text));
  }

  /** As {@link Poolsweep#run} returns them. */
  public Map<String, Dataset<Row>> tables() {
    return Poolsweep.tables(spark, requireNonNull(folder), requireNonNull(results));
  }
}
