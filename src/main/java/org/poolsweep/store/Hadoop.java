package org.poolsweep.store;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.poolsweep.input.BadInputException;
import org.poolsweep.input.Text;

/** Access to Hadoop file systems before Spark has started. */
public final class Hadoop {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  private Hadoop() {}

  /** Reads an input file at a URI. */
  public static byte[] read(String location) throws IOException {
    try {
      Path path = new Path(location);
      var fs = path.getFileSystem(configuration());
      Text.checkSize(location, fs.getFileStatus(path).getLen());
      try (InputStream in = fs.open(path)) {
        return in.readAllBytes();
      }
    } catch (UnsupportedFileSystemException | IllegalArgumentException e) {
      throw unusable(location, e);
    }
  }

  /** The site's configuration, and the {@code spark.hadoop.*} options given to spark-submit. */
  static Configuration configuration() {
    Configuration conf = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(SPARK_PREFIX)) {
        conf.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
      }
    }
    return conf;
  }

  static BadInputException unusable(String location, Exception cause) {
    boolean noConnector =
        cause instanceof UnsupportedFileSystemException
            || cause.getCause() instanceof ClassNotFoundException;
    return new BadInputException(
        location
            + (noConnector
                ? ": no connector for this file system is on the class path: "
                : ": not a usable path or URI: ")
            + cause.getMessage());
  }
}
