package org.poolsweep.store.folder;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.MachineFaults;
import org.poolsweep.text.Text;

/** Access to Hadoop file systems, whether or not Spark has started. */
public final class Hadoop {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  private Hadoop() {}

  /** Reads an input file at a URI. */
  public static byte[] read(String location) throws IOException {
    return read(location, configuration(location));
  }

  /** The same under a given configuration. */
  public static byte[] read(String location, Configuration conf) throws IOException {
    try {
      Path path = path(location);
      var fs = path.getFileSystem(conf);
      Text.checkSize(location, fs.getFileStatus(path).getLen());
      try (InputStream in = fs.open(path)) {
        return in.readAllBytes();
      }
    } catch (UnsupportedFileSystemException | RuntimeException | NoClassDefFoundError e) {
      throw unusable(location, e);
    }
  }

  static Path path(String location) {
    if (!Location.isUri(location)) {
      return location.contains(":") ? new Path(null, null, location) : new Path(location);
    }
    // Hadoop takes s3a://bucket for the user's home directory in that bucket.
    Path path = new Path(location);
    return path.toUri().getPath().isEmpty() ? new Path(location + "/") : path;
  }

  /** The configuration under which Spark will see a location. */
  static Configuration configuration(String location) {
    Configuration site = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(SPARK_PREFIX)) {
        site.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
      }
    }
    URI store = FileSystem.getDefaultUri(site);
    boolean local =
        Location.isUri(location) ? location.startsWith("file:") : "file".equals(store.getScheme());
    return local ? site : sparksOr(site);
  }

  /**
   * Spark adds AWS keys and endpoints from the environment, hive-site.xml, and on YARN whatever the
   * submitting machine had. That differs by version and Hadoop caches a file system with the first
   * configuration that it sees, so Spark is asked. The method is not part of its API.
   */
  private static Configuration sparksOr(Configuration site) {
    try {
      Class<?> util = Class.forName("org.apache.spark.deploy.SparkHadoopUtil");
      Class<?> options = Class.forName("org.apache.spark.SparkConf");
      return (Configuration)
          util.getMethod("newConfiguration", options)
              .invoke(util.getMethod("get").invoke(null), options.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      return site;
    }
  }

  static BadInputException unusable(String location, Throwable cause) {
    if (cause instanceof BadInputException explained) {
      return explained;
    }
    Optional<String> fault = MachineFaults.explain(cause);
    if (fault.isPresent()) {
      return new BadInputException(fault.get());
    }
    boolean noConnector =
        cause instanceof UnsupportedFileSystemException
            || cause.getCause() instanceof ClassNotFoundException;
    return new BadInputException(
        location
            + (noConnector
                ? ": no connector for this file system is on the class path: "
                : ": not a usable path or URI: ")
            + Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }
}
