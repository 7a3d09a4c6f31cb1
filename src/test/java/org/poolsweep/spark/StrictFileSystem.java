package org.poolsweep.spark;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk under the scheme {@code strict}, with an object store's limits: no append, no
 * renaming of directories or onto a file, and no locks. It can also run out of space.
 */
public final class StrictFileSystem extends RawLocalFileSystem {
  /** The option that installs it, as it would be given to spark-submit. */
  static final String OPTION = "spark.hadoop.fs.strict.impl";

  static final AtomicLong FREE_BYTES = new AtomicLong(Long.MAX_VALUE);

  static String uri(java.nio.file.Path path) {
    System.setProperty(OPTION, StrictFileSystem.class.getName());
    return "strict://" + path;
  }

  @Override
  public URI getUri() {
    return URI.create("strict:///");
  }

  @Override
  public String getScheme() {
    return "strict";
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
    throw new UnsupportedOperationException("append");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (getFileStatus(from).isDirectory()) {
      throw new UnsupportedOperationException("renaming a directory");
    } else if (exists(to)) {
      throw new FileAlreadyExistsException(to.toString());
    }
    return super.rename(from, to);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    return new FilterOutputStream(super.createOutputStreamWithMode(path, append, mode)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (FREE_BYTES.addAndGet(-length) < 0) {
          throw new IOException("No space left on device");
        }
        out.write(bytes, offset, length);
      }
    };
  }
}
