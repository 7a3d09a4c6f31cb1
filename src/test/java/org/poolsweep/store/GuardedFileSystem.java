package org.poolsweep.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.poolsweep.store.folder.Folder;

/** The local disk with an object store's refusal of whatever lies outside a prefix. */
public final class GuardedFileSystem extends RawLocalFileSystem {

  public static Folder folder(java.nio.file.Path location, java.nio.file.Path prefix)
      throws IOException {
    Configuration conf = new Configuration();
    conf.set("fs.guarded.impl", GuardedFileSystem.class.getName());
    conf.set("fs.guarded.impl.disable.cache", "true");
    conf.set("fs.guarded.prefix", prefix + "/");
    return Folder.at("guarded://" + location, conf);
  }

  @Override
  public URI getUri() {
    return URI.create("guarded:///");
  }

  @Override
  public boolean exists(Path path) throws IOException {
    guard(path);
    return super.exists(path);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    guard(path);
    return super.getFileStatus(path);
  }

  private void guard(Path path) throws AccessDeniedException {
    if (!path.toUri().getPath().startsWith(getConf().get("fs.guarded.prefix"))) {
      throw new AccessDeniedException(path.toString());
    }
  }
}
