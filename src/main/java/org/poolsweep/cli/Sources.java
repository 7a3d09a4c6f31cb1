package org.poolsweep.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;
import org.poolsweep.hocon.Source;
import org.poolsweep.store.folder.Hadoop;
import org.poolsweep.store.folder.Location;
import org.poolsweep.text.BadInputException;

/** Where job files, and the files that they name, come from. */
final class Sources {
  /** Reads a URI through Hadoop, and a plain path from the local disk without loading Hadoop. */
  static final Source ANY =
      location -> Location.isUri(location) ? Hadoop.read(location) : local(location);

  private Sources() {}

  /**
   * In standalone cluster mode Spark sends {@code --files} to the executors alone, so the driver
   * fetches its own.
   */
  private static byte[] local(String location) throws IOException {
    try {
      return Source.LOCAL.read(location);
    } catch (NoSuchFileException e) {
      String sent =
          Stream.of(System.getProperty("spark.files", "").split(",", -1))
              .filter(uri -> uri.endsWith("/" + location))
              .findFirst()
              .orElseThrow(() -> e);
      try {
        return Hadoop.read(sent);
      } catch (FileNotFoundException missing) {
        throw new BadInputException(
            "%s: Spark did not send this file to the driver, whose machine has no %s; put it on HDFS or a shared mount"
                .formatted(location, sent));
      }
    }
  }
}
