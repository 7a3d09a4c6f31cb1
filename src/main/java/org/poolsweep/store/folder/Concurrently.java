package org.poolsweep.store.folder;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Works on many files at once, since that is mostly waiting, above all on an object store. */
public final class Concurrently {
  /** The Hadoop option for how many. With 1, operations come in a repeatable order. */
  static final String THREADS = "poolsweep.file.threads";

  /** What is done with one file. */
  @FunctionalInterface
  public interface Action<T, R> {
    R apply(T item) throws IOException;
  }

  private Concurrently() {}

  /** The results in the order of the items. The first failure in that order ends the rest. */
  public static <T, R> List<R> map(Folder folder, Collection<T> items, Action<T, R> action)
      throws IOException {
    int count = Math.min(items.size(), folder.conf().getInt(THREADS, 16));
    List<R> results = new ArrayList<>();
    if (count <= 1) {
      for (T item : items) {
        results.add(action.apply(item));
      }
      return results;
    }
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<Future<R>> futures = new ArrayList<>();
      items.forEach(item -> futures.add(threads.submit(() -> action.apply(item))));
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the file system");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IOException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }
}
