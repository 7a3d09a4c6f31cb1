package org.poolsweep.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.poolsweep.design.Selector;
import org.poolsweep.design.SelectorPlugin;
import org.poolsweep.design.Selectors;

/**
 * Random pools, from a plugin that counts the runs that start and can make one fail or hang. The
 * fault is no setting, so the scenario and its results are those of a clean sweep.
 *
 * <p>In another JVM, {@code -Dfaulty.hang=N} hangs the N-th run. With {@code -Dfaulty.once=DIR},
 * only the first JVM to get there does, and leaves its process id in {@code DIR/hung}.
 */
public final class FaultySelector implements SelectorPlugin {
  static final AtomicInteger STARTED = new AtomicInteger();

  /** Is called with the count of each run that starts. */
  static volatile IntConsumer fault = FaultySelector::hangIfAsked;

  static void reset() {
    STARTED.set(0);
    fault = count -> {};
  }

  @Override
  public String name() {
    return "faulty";
  }

  @Override
  public Selector create(Map<String, String> options) {
    return situation -> {
      if (situation.results().isEmpty()) {
        fault.accept(STARTED.incrementAndGet());
      }
      return Selectors.random().select(situation);
    };
  }

  private static void hangIfAsked(int count) {
    if (count == Integer.getInteger("faulty.hang", 0) && isFirst()) {
      hang();
    }
  }

  private static boolean isFirst() {
    String directory = System.getProperty("faulty.once");
    if (directory == null) {
      return true;
    } else if (!Path.of(directory).toFile().mkdir()) {
      return false;
    }
    try {
      Files.writeString(Path.of(directory, "hung"), ProcessHandle.current().pid() + "\n");
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says so, and waits to be killed or interrupted. */
  static void hang() {
    System.err.println("HANGING");
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }
}
