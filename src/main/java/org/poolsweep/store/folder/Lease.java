package org.poolsweep.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * A lock that works on any file system. Each driver writes a claim of its own and then looks for
 * others, so of two that start together at least one sees the other. Beside its claim, a driver
 * keeps rewriting a pulse. A newcomer gives up if it sees a rival's files change, and deletes them
 * if they stand still for a whole term. No clocks are compared, and no operation has to be atomic.
 *
 * <p>The holder trusts a renewal for two thirds of a term from when it began, however long it took.
 * The claim is never written again, so after a pause it tells whether anybody took over meanwhile.
 */
final class Lease implements FolderLock {
  private static final int RENEWALS_PER_TERM = 10;
  private static final String PULSE = ".pulse";

  /** By both clocks, since one stops while a machine sleeps and the other can be set back. */
  private record Moment(long nanos, long millis) {
    static Moment now() {
      return new Moment(System.nanoTime(), System.currentTimeMillis());
    }

    boolean isWithin(Duration time) {
      return System.nanoTime() - nanos < time.toNanos()
          && System.currentTimeMillis() - millis < time.toMillis();
    }
  }

  private final Folder folder;
  private final String claim;
  private final @Nullable ProcessLock local;
  private final Duration term;
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "poolsweep-lease");
            thread.setDaemon(true);
            return thread;
          });
  private long pulses;
  private volatile Moment renewed = Moment.now();
  private volatile @Nullable Throwable lastFailure;

  /** Why it is over, once it is. */
  private volatile @Nullable String end;

  private Lease(Folder folder, String claim, @Nullable ProcessLock local, Duration term) {
    this.folder = folder;
    this.claim = claim;
    this.local = local;
    this.term = term;
  }

  /**
   * Takes the lease.
   *
   * @param local if given, shows that rivals within its reach are dead; it ends with the lease
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Renewal reports through check().
  static Lease acquire(
      Folder folder,
      String owner,
      @Nullable ProcessLock local,
      Duration term,
      Consumer<String> notes)
      throws IOException {
    String prefix = Folder.LOCK + "/" + (local == null ? "" : local.reach() + "_");
    Lease lease = new Lease(folder, prefix + UUID.randomUUID(), local, term);
    try {
      lease.write(lease.claim + PULSE, "0");
      lease.write(lease.claim, owner);
      long period = lease.period().toMillis();
      lease.renewals.scheduleWithFixedDelay(lease::renew, period, period, MILLISECONDS);
      Map<String, String> rivals = lease.rivals();
      for (String rival : List.copyOf(rivals.keySet())) {
        if (local != null && rival.startsWith(prefix)) {
          lease.remove(rival);
          rivals.remove(rival);
        }
      }
      lease.outlast(rivals, notes);
      lease.check();
      return lease;
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  private void outlast(Map<String, String> first, Consumer<String> notes) throws IOException {
    if (!first.isEmpty()) {
      notes.accept(
          "%s is locked; waiting up to %s s to see whether its driver is alive."
              .formatted(folder, term.toSeconds()));
    }
    long start = System.nanoTime();
    for (boolean last = false; !first.isEmpty() && !last; ) {
      pause(period().dividedBy(2));
      // Only a look that begins after the term counts: a slow one may show the past.
      last = System.nanoTime() - start >= term.toNanos();
      Map<String, String> now = rivals();
      first.keySet().retainAll(now.keySet());
      for (var rival : first.entrySet()) {
        if (!rival.getValue().equals(now.get(rival.getKey()))) {
          throw new FolderInUseException(folder, textOf(rival.getKey()));
        }
      }
    }
    for (String dead : first.keySet()) {
      remove(dead);
    }
  }

  /** By the other drivers' claims, something that changes as long as they live. */
  private Map<String, String> rivals() throws IOException {
    Map<String, String> rivals = new HashMap<>();
    for (FileStatus entry : folder.list(Folder.LOCK)) {
      String name = Folder.LOCK + "/" + entry.getPath().getName();
      if (!name.startsWith(claim) && !entry.getPath().getName().equals(ProcessLock.FILE)) {
        // Times may be coarse, or cached as on NFS, so the text counts too.
        String sign = entry.getModificationTime() + textOf(name);
        rivals.merge(name.replace(PULSE, ""), sign, String::concat);
      }
    }
    return rivals;
  }

  /** Empty if it cannot be read, as when it is being rewritten or its writer died in that. */
  private String textOf(String name) {
    try {
      return new String(folder.read(name), UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  private void write(String name, String text) throws IOException {
    try (OutputStream out = folder.fs().create(folder.path(name), true)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException | FSError e) {
      throw Draft.cannotWrite(folder, e);
    }
  }

  private void remove(String someClaim) throws IOException {
    folder.discard(someClaim);
    folder.discard(someClaim + PULSE);
  }

  private void renew() {
    try {
      Moment start = Moment.now();
      write(claim + PULSE, Long.toString(++pulses));
      // After a lapse, a rival that is still there may be about to delete the claim.
      boolean safe = isTrusted() || rivals().isEmpty();
      if (end == null && !folder.exists(claim)) {
        end = "another Poolsweep has taken this folder over";
      }
      if (end != null) {
        renewals.shutdown();
        remove(claim);
      } else if (safe) {
        renewed = start;
        lastFailure = null;
      }
    } catch (IOException | RuntimeException | Error e) {
      // Anything that escaped would cancel the next renewal, which is to try again.
      lastFailure = e;
    }
  }

  private boolean isTrusted() {
    return renewed.isWithin(term.multipliedBy(2).dividedBy(3));
  }

  private Duration period() {
    return term.dividedBy(RENEWALS_PER_TERM);
  }

  private static void pause(Duration time) throws IOException {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the lock");
    }
  }

  /** After a lapse, as when the process was suspended, this waits a little for a renewal. */
  @Override
  public void check() throws IOException {
    for (int waits = 0; end == null && !isTrusted(); waits++) {
      if (waits < 10) {
        pause(term.dividedBy(30));
      } else {
        Object cause = lastFailure;
        end = "its lock cannot be renewed: " + (cause != null ? cause : "no renewal ends in time");
      }
    }
    if (end != null) {
      throw new IOException(folder + ": " + end, lastFailure);
    }
  }

  @Override
  public void close() throws IOException {
    end = "its lock has been given up";
    renewals.shutdown();
    // An interrupted caller must still get its files removed.
    boolean interrupted = Thread.interrupted();
    try (local) {
      // A renewal that takes longer than this cleans up after itself.
      renewals.awaitTermination(period().toMillis(), MILLISECONDS);
      remove(claim);
    } catch (IOException | RuntimeException e) {
      // The work is done, and what is left runs out like a dead driver's lease.
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
