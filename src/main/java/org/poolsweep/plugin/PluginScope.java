package org.poolsweep.plugin;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The time for which some {@link PluginFiles} are in force: a command on the driver, a task on an
 * executor. Each program gets one process, which starts with its first request and ends with the
 * scope. Selectors and decoders are shared between threads, so they find their process here.
 */
public final class PluginScope implements AutoCloseable {
  private static final ThreadLocal<@Nullable PluginScope> CURRENT = new InheritableThreadLocal<>();

  private final PluginFiles files;
  private final BooleanSupplier cancelled;
  private final @Nullable PluginScope outer = CURRENT.get();
  private final Map<Program, ProgramProcess> processes = new ConcurrentHashMap<>();

  /** With those that have failed, whose time still counts. */
  private final List<ProgramProcess> started = new CopyOnWriteArrayList<>();

  private volatile @Nullable Audit audit;
  private volatile boolean closed;

  PluginScope(PluginFiles files, BooleanSupplier cancelled) {
    this.files = files;
    this.cancelled = cancelled;
    CURRENT.set(this);
  }

  /** The files in force on this thread, which may be none. */
  public static PluginFiles files() {
    PluginScope scope = CURRENT.get();
    return scope == null || scope.closed ? PluginFiles.NONE : scope.files;
  }

  /** Finds the classes of the jars in force, and those of Spark's {@code --jars}. */
  public static ClassLoader loader() {
    return files().loader(Thread.currentThread().getContextClassLoader());
  }

  /**
   * This thread's scope.
   *
   * @throws IllegalStateException outside any
   */
  public static PluginScope current() {
    PluginScope scope = CURRENT.get();
    if (scope == null) {
      throw new IllegalStateException("a program was called outside its command or task");
    }
    return scope;
  }

  /** The processor time that the programs have spent on requests so far. */
  public double programSeconds() {
    double seconds = 0;
    for (ProgramProcess process : started) {
      seconds += process.cpuSeconds();
    }
    return seconds;
  }

  /** Remembers requests from now on, so that they can be put again. */
  public Audit audit() {
    Audit fresh = new Audit(files.timeout(), () -> List.copyOf(started));
    audit = fresh;
    return fresh;
  }

  <T> T ask(Program program, Request request, Function<JsonElement, T> reader) {
    Audit listener = audit;
    if (listener != null) {
      listener.notice(request);
    }
    return process(program)
        .ask(
            request,
            answer -> {
              T value = reader.apply(answer);
              if (listener != null) {
                listener.remember(program, request, answer);
              }
              return value;
            });
  }

  private ProgramProcess process(Program program) {
    ProgramProcess process = processes.get(program);
    if (process != null && !process.hasEnded()) {
      return process;
    }
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("a program was called after its command or task");
      }
      process = program.start(files.timeout(), cancelled);
      processes.put(program, process);
      started.add(process);
    }
    process.greet();
    return process;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    started.forEach(ProgramProcess::close);
    CURRENT.set(outer);
  }
}
