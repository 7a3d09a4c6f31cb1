package org.poolsweep.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.poolsweep.text.Sha256;

/**
 * A file being written out of sight. It gets its real name once it is complete, and is deleted if
 * it is closed before that.
 */
final class Draft implements OutputFile, AutoCloseable {
  private interface Step {
    void run() throws IOException;
  }

  private final Folder folder;
  private final String name = Folder.DRAFTS + "/" + UUID.randomUUID();
  private final MessageDigest digest = Sha256.digest();
  private final FSDataOutputStream file;
  private final OutputStream out;
  private long size;
  private boolean published;

  Draft(Folder folder) throws IOException {
    this.folder = folder;
    try {
      file = folder.fs().create(folder.path(name), true);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
    out = new BufferedOutputStream(new DigestOutputStream(file, digest), 1 << 16);
  }

  void write(byte[] bytes) throws IOException {
    write(bytes, 0, bytes.length);
  }

  private void write(byte[] bytes, int offset, int length) throws IOException {
    writing(() -> out.write(bytes, offset, length));
    size += length;
  }

  void publish(String target) throws IOException {
    finish();
    folder.move(name, target);
    published = true;
  }

  /** Publishes into {@code runs/} under the hash of the contents, and returns that name. */
  String publishAsRuns() throws IOException {
    finish();
    String hashed = RunFile.nameFor(digest);
    String target = RunFile.pathOf(hashed);
    published = folder.rename(name, target);
    // A twin may have been first, with equal bytes. Its file is never deleted to make room: by now
    // it may be the only copy of these runs.
    if (!published && !(folder.exists(target) && RunFile.isIntact(folder, hashed))) {
      throw folder.cannotMove(name, target);
    }
    return hashed;
  }

  private void finish() throws IOException {
    writing(
        () -> {
          out.flush();
          if (file.hasCapability(StreamCapabilities.HSYNC)) {
            file.hsync();
          }
          file.close();
        });
  }

  private void writing(Step step) throws IOException {
    try {
      step.run();
    } catch (IOException | FSError e) {
      throw cannotWrite(folder, e);
    }
  }

  static IOException cannotWrite(Folder folder, Throwable failure) {
    // The local file system reports a full disk as an Error around the exception.
    Throwable cause =
        failure instanceof FSError && failure.getCause() != null ? failure.getCause() : failure;
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new IOException(folder + ": cannot write: " + reason, cause);
  }

  @Override
  public void close() throws IOException {
    if (!published) {
      try {
        writing(file::close);
      } finally {
        folder.discard(name);
      }
    }
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return new PositionOutputStream() {
      @Override
      public long getPos() {
        return size;
      }

      @Override
      public void write(int value) throws IOException {
        Draft.this.write(new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        Draft.this.write(bytes, offset, length);
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
