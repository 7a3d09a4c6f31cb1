package org.poolsweep.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.store.GuardedFileSystem;
import org.poolsweep.store.MemoryStore;
import org.poolsweep.store.MemoryStore.Client;
import org.poolsweep.store.MemoryStore.Kind;

@Timeout(120)
class LeaseTest {
  private static final Duration SHORT = Duration.ofMillis(300);
  private static final Duration MEDIUM = Duration.ofSeconds(2);
  private static final Duration LONG = Duration.ofSeconds(10);

  private final List<String> notes = new ArrayList<>();
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path directory) throws IOException {
    folder = Folder.at(directory.toString());
  }

  @Test
  void aLiveHolderKeepsOthersOutUntilItIsDone() throws IOException {
    try (Lease first = Lease.acquire(folder, "first", null, MEDIUM, notes::add)) {
      assertThatThrownBy(() -> Lease.acquire(folder, "second", null, LONG, note -> {}))
          .isInstanceOf(FolderInUseException.class);
      first.check();
    }
    Lease.acquire(folder, "third", null, LONG, notes::add).close();

    assertThat(notes).as("nobody had to wait").isEmpty();
    assertThat(folder.list(Folder.LOCK)).isEmpty();
  }

  @Test
  void aDeadHoldersLeaseRunsOut() throws IOException {
    folder.write(Folder.LOCK + "/dead", "killed".getBytes(UTF_8));
    try (Lease lease = Lease.acquire(folder, "heir", null, MEDIUM, notes::add)) {
      lease.check();
      assertThat(folder.exists(Folder.LOCK + "/dead")).isFalse();
    }
    assertThat(notes).singleElement().asString().contains("waiting");
  }

  @Test
  void renewalsOutlivePassingFailuresAndReportLastingOnes() throws Exception {
    AtomicInteger failures = new AtomicInteger();
    MemoryStore.Hook hook =
        (operation, changes) -> {
          if (failures.getAndDecrement() > 0) {
            throw new IllegalStateException("expired token");
          }
        };
    try (Client client = new MemoryStore(Kind.S3).connect(hook);
        Lease lease = Lease.acquire(client.folder(), "holder", null, MEDIUM, notes::add)) {
      failures.set(2);
      while (failures.get() > -2) {
        Thread.sleep(20);
      }
      lease.check();

      failures.set(Integer.MAX_VALUE);
      while (catchThrowable(lease::check) == null) {
        Thread.sleep(20);
      }
      assertThatThrownBy(lease::check)
          .hasMessageContainingAll("cannot be renewed", "expired token");
    }
  }

  @Test
  void aHolderThatWasSuspendedGoesOnIfNobodyCame() throws Exception {
    AtomicBoolean asleep = new AtomicBoolean();
    CountDownLatch woken = new CountDownLatch(1);
    MemoryStore.Hook hook =
        (operation, changes) -> {
          if (asleep.getAndSet(false)) {
            sleep(MEDIUM);
            woken.countDown();
          }
        };
    try (Client client = new MemoryStore(Kind.HDFS).connect(hook);
        Lease lease = Lease.acquire(client.folder(), "holder", null, MEDIUM, notes::add)) {
      asleep.set(true);
      woken.await();

      assertThatCode(lease::check).doesNotThrowAnyException();
    }
  }

  @Test
  void whicheverOperationHangsTwoDriversNeverBothHoldIt() {
    List<CompletableFuture<Void>> trials = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      // The first operations take the lease, and the rest renew it twice.
      for (int k = 0; k < 12; k++) {
        int hanging = k;
        trials.add(
            CompletableFuture.runAsync(
                () -> takeOver(kind, hanging), task -> new Thread(task).start()));
      }
    }
    assertThat(trials).allSatisfy(CompletableFuture::join);
  }

  private static void takeOver(Kind kind, int hanging) {
    MemoryStore store = new MemoryStore(kind);
    CompletableFuture<Void> hung = new CompletableFuture<>();
    CompletableFuture<Void> freed = new CompletableFuture<>();
    AtomicInteger count = new AtomicInteger();
    MemoryStore.Hook hook =
        (operation, changes) -> {
          if (count.getAndIncrement() >= hanging) {
            hung.complete(null);
            freed.join();
          }
        };
    try (Client slow = store.connect(hook);
        Client other = store.connect()) {
      CompletableFuture<Optional<Lease>> first =
          CompletableFuture.supplyAsync(() -> tryToAcquire(slow), task -> new Thread(task).start());
      hung.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
      Optional<Lease> second = tryToAcquire(other);
      // While the operation hangs, and again once it has landed and renewals have gone on.
      if (first.isDone()) {
        assertThat(holds(first.join()) && holds(second)).as("%s, %s", kind, hanging).isFalse();
      }
      freed.complete(null);
      sleep(SHORT);
      assertThat(holds(first.join()) && holds(second)).as("%s, %s", kind, hanging).isFalse();
      for (Lease lease :
          List.of(first.join(), second).stream().flatMap(Optional::stream).toList()) {
        lease.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Lease> tryToAcquire(Client client) {
    try {
      return Optional.of(Lease.acquire(client.folder(), client.id(), null, SHORT, note -> {}));
    } catch (IOException refused) {
      return Optional.empty();
    }
  }

  private static boolean holds(Optional<Lease> lease) {
    return lease.isPresent() && catchThrowable(lease.get()::check) == null;
  }

  private static void sleep(Duration time) {
    assertThatCode(() -> Thread.sleep(time.toMillis())).doesNotThrowAnyException();
  }

  @Test
  void aFolderIsOneWhetherOpenedByPathOrByUri(@TempDir Path directory) throws IOException {
    Folder byPath = Folder.at(directory.toString());
    Folder byUri = GuardedFileSystem.folder(directory, directory);
    try (Lease holder =
        Lease.acquire(byPath, "by path", ProcessLock.acquire(byPath, ""), MEDIUM, notes::add)) {
      assertThatThrownBy(() -> FolderLock.acquire(byUri, notes::add))
          .hasMessageContainingAll("in use", "by path");
      holder.check();
    }
    // As from another machine too, on a mount whose locks are its own.
    try (Lease holder = Lease.acquire(byUri, "by URI", null, MEDIUM, notes::add)) {
      assertThatThrownBy(() -> FolderLock.acquire(byPath, notes::add))
          .hasMessageContainingAll("in use", "by URI");
      holder.check();
    }
  }

  @Test
  void aDriverKilledOnThisMachineCostsNoWait(@TempDir Path copy) throws IOException {
    Folder left = Folder.at(copy.toString());
    try (FolderLock holder = FolderLock.acquire(folder, notes::add)) {
      holder.check();
      for (FileStatus file : folder.list(Folder.LOCK)) {
        left.write(Folder.LOCK + "/" + file.getPath().getName(), new byte[0]);
      }
    }
    assertThat(left.list(Folder.LOCK)).hasSize(3);

    FolderLock.acquire(left, notes::add).close();

    assertThat(notes).isEmpty();
    assertThat(left.list(Folder.LOCK)).hasSize(1);
  }

  @Test
  void aHolderThatWasTakenForDeadFindsOut() throws Exception {
    try (Lease lease = Lease.acquire(folder, "paused", null, MEDIUM, notes::add)) {
      while (catchThrowable(lease::check) == null) {
        folder.fs().delete(folder.path(Folder.LOCK), true);
        Thread.sleep(20);
      }
      assertThatThrownBy(lease::check).hasMessageContaining("taken this folder over");
    }
  }
}
