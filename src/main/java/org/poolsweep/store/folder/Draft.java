package org.poolsweep.store.folder;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.hadoop.fs.ChecksumException;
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
public final class Draft implements OutputFile, AutoCloseable {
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

  public Draft(Folder folder) throws IOException {
    this.folder = folder;
    try {
      file = folder.fs().create(folder.path(name), true);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
    out = new BufferedOutputStream(new DigestOutputStream(file, digest), 1 << 16);
  }

  public void write(byte[] bytes) throws IOException {
    write(bytes, 0, bytes.length);
  }

  private void write(byte[] bytes, int offset, int length) throws IOException {
    writing(() -> out.write(bytes, offset, length));
    size += length;
  }

  public void publish(String target) throws IOException {
    finish();
    folder.move(name, target);
    published = true;
  }

  /** Leaves it among the drafts, complete, and returns its path in the folder. */
  public String keep() throws IOException {
    finish();
    published = true;
    return name;
  }

  /** Publishes into a directory under the hash of the contents, and returns the file's name. */
  public String publishHashed(String directory, String extension) throws IOException {
    finish();
    String hash = hex(digest);
    String target = directory + "/" + hash + extension;
    published = folder.rename(name, target);
    // A twin may have been first, with equal bytes. Its file is never deleted to make room: by now
    // it may be the only copy.
    if (!published && !(folder.exists(target) && hashOf(folder, target).equals(hash))) {
      throw folder.cannotMove(name, target);
    }
    return hash + extension;
  }

  /** The hash that names a file with these contents: the first 128 bits of their SHA-256. */
  public static String hashOf(byte[] bytes) {
    return Sha256.of(bytes).substring(0, 32);
  }

  /** That of a stored file; empty if the file system itself finds it damaged. */
  public static String hashOf(Folder folder, String file) throws IOException {
    MessageDigest digest = Sha256.digest();
    try (InputStream in =
        new DigestInputStream(folder.fs().open(folder.path(file), 1 << 16), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (ChecksumException e) {
      return "";
    }
    return hex(digest);
  }

  private static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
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
