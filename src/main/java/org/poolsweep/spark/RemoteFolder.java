package org.poolsweep.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.folder.Folder;

/**
 * A results folder, or a child of one, as tasks carry it.
 *
 * @param results the URI of the folder that has the manifest
 * @param conf the Hadoop configuration under which the driver has opened it
 */
record RemoteFolder(String uri, String results, Broadcast<SerializableConfiguration> conf)
    implements Serializable {
  static RemoteFolder of(JavaSparkContext spark, Folder folder) {
    return new RemoteFolder(
        folder.uri(),
        folder.outermost().uri(),
        spark.broadcast(new SerializableConfiguration(folder.conf())));
  }

  /** Opens it on an executor, unless the path means something else there. */
  Folder open() throws IOException {
    if (!ManifestFile.isVisible(Folder.at(results, conf.value().value()))) {
      throw new SweepException(
          results
              + ": an executor cannot see this folder; on a cluster it must be on HDFS, an object store or a shared mount",
          null);
    }
    return openUnseen();
  }

  /** Opens it without looking for the manifest. */
  Folder openUnseen() throws IOException {
    return Folder.at(uri, conf.value().value());
  }
}
