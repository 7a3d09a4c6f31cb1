package org.poolsweep.store.folder;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;

/** Keeps a second driver out of a results folder. A killed driver's lock needs no cleaning up. */
public interface FolderLock extends AutoCloseable {
  /**
   * Takes the lock, creating the folder if need be.
   *
   * @param notes is told when this has to wait
   * @throws IOException if a live driver holds it
   */
  static FolderLock acquire(Folder folder, Consumer<String> notes) throws IOException {
    String owner =
        "process %s, since %s"
            .formatted(
                ManagementFactory.getRuntimeMXBean().getName(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS));
    ProcessLock local = folder.isLocal() ? ProcessLock.acquire(folder, owner) : null;
    return Lease.acquire(folder, owner, local, Duration.ofSeconds(30), notes);
  }

  /** Throws unless the lock is still held, and will be for some seconds more. */
  void check() throws IOException;

  @Override
  void close() throws IOException;
}
