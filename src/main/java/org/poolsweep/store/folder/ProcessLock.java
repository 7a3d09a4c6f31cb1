package org.poolsweep.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The operating system's lock on a local file, which ends with its process. It may not reach other
 * machines, and a driver that came by URI cannot see it, so it only adds to a {@link Lease}.
 */
final class ProcessLock implements AutoCloseable {
  static final String FILE = "process";

  // POSIX drops a process's lock when it closes any handle on the file, so never open a second.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private ProcessLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Null if the file system has no locks, like some network mounts. */
  static @Nullable ProcessLock acquire(Folder folder, String owner) throws IOException {
    ProcessLock lock = open(folder, owner);
    boolean held = false;
    try {
      try {
        held = lock.channel.tryLock() != null;
      } catch (IOException unsupported) {
        return null;
      }
      if (!held) {
        throw new FolderInUseException(folder, new String(Files.readAllBytes(lock.file), UTF_8));
      }
      lock.sign(owner);
      return lock;
    } finally {
      if (!held) {
        lock.close();
      }
    }
  }

  private static ProcessLock open(Folder folder, String owner) throws IOException {
    try {
      Path directory = Path.of(folder.path(Folder.LOCK).toUri().getPath());
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      Path file = directory.toRealPath().resolve(FILE);
      synchronized (HELD) {
        if (HELD.contains(file)) {
          throw new FolderInUseException(folder, owner);
        }
        ProcessLock lock = new ProcessLock(file, FileChannel.open(file, CREATE, WRITE));
        HELD.add(file);
        return lock;
      }
    } catch (FileSystemException e) {
      throw new IOException(
          folder + ": cannot write: " + Objects.requireNonNullElse(e.getReason(), e.toString()), e);
    }
  }

  private void sign(String owner) {
    try {
      channel.truncate(0).write(ByteBuffer.wrap(owner.getBytes(UTF_8)));
    } catch (IOException full) {
      // The name is a courtesy to the next driver. The first real write reports the full disk.
    }
  }

  /** Names the processes that this lock is sure to exclude: those of one kernel, on one mount. */
  String reach() throws IOException {
    Path boot = Path.of("/proc/sys/kernel/random/boot_id");
    String kernel =
        Files.isReadable(boot)
            ? Files.readString(boot)
            : ManagementFactory.getRuntimeMXBean().getName().replaceFirst("^\\d+", "");
    Object mount =
        file.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? Files.getAttribute(file, "unix:dev")
            : file.getRoot();
    return UUID.nameUUIDFromBytes((kernel + mount).getBytes(UTF_8)).toString();
  }

  @Override
  public void close() throws IOException {
    channel.close();
    HELD.remove(file);
  }
}
