package org.poolsweep.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.text.Names;

/**
 * The conversation with one running program: a line in, a line out. Any fault ends the process,
 * since its later lines could no longer be matched with their requests.
 */
final class ProgramProcess implements AutoCloseable {
  private static final int MOST_ANSWER_BYTES = 4 << 20;
  private static final long POLL_MILLIS = 100;
  private static final long GRACE_MILLIS = 2_000;
  private static final Pattern MISSING =
      Pattern.compile("(?:No module named|No such file or directory:|cannot open file) '([^']+)'");

  private final String location;
  private final PluginFile file;
  private final Path copy;
  private final Duration timeout;
  private final BooleanSupplier cancelled;
  private final ProcessTree tree;
  private final LastLines errors;
  private final byte[] buffer = new byte[8192];
  private final AtomicBoolean ended = new AtomicBoolean();

  /** A pipe can block for ever and cannot be interrupted, so the caller never touches one. */
  private final ExecutorService pipes =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "poolsweep-program");
            thread.setDaemon(true);
            return thread;
          });

  private volatile @Nullable ProcessClock clock;
  private volatile @Nullable Long askedAt;

  private ProgramProcess(
      PluginFile file, Installation installation, Duration timeout, BooleanSupplier cancelled)
      throws IOException {
    this.file = file;
    location = file.location();
    this.timeout = timeout;
    this.cancelled = cancelled;
    copy = file.folder() == null ? installation.script() : file.folder().copy();
    tree = new ProcessTree(installation);
    errors = new LastLines(tree.process());
  }

  /** The first request must be {@link #greet}. */
  static ProgramProcess start(
      PluginFile file, Pythons python, Duration timeout, BooleanSupplier cancelled) {
    try {
      return new ProgramProcess(file, Installation.of(file, python), timeout, cancelled);
    } catch (IOException e) {
      throw new ProgramException(file.location() + ": cannot be started: " + e.getMessage());
    }
  }

  Hello greet() {
    Hello hello = ask(Request.HELLO, Hello::of);
    clock = new ProcessClock(tree.process().toHandle());
    return hello;
  }

  /**
   * Puts a request.
   *
   * @param reader refuses an answer as {@link Answers} does
   * @throws ProgramException if no good answer comes in time
   */
  synchronized <T> T ask(Request request, Function<JsonElement, T> reader) {
    String line;
    askedAt = System.nanoTime();
    try {
      line = await(request, pipes.submit(() -> exchange(request.line())));
    } catch (RejectedExecutionException e) {
      throw failure(request, "was stopped");
    } finally {
      askedAt = null;
    }
    try {
      T answer = reader.apply(Answers.field(line, request.field()));
      errors.pass(location, false);
      return answer;
    } catch (IllegalArgumentException e) {
      throw failure(request, String.valueOf(e.getMessage()));
    }
  }

  private String await(Request request, Future<String> answer) {
    boolean wasAlive = true;
    while (true) {
      try {
        return answer.get(wasAlive ? POLL_MILLIS : GRACE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (!wasAlive) { // A process that it started holds the pipe open.
          throw failure(request, exit());
        } else if (cancelled.getAsBoolean()) {
          throw failure(request, "was stopped");
        } else if (waited().compareTo(timeout) >= 0) {
          throw failure(
              request,
              "gave no answer in %s s. Does it end each answer with a new line, and flush? --plugin-timeout allows more time"
                  .formatted(seconds(timeout)));
        }
        wasAlive = tree.process().isAlive();
      } catch (ExecutionException e) {
        throw failure(
            request,
            e.getCause() instanceof IllegalArgumentException bad ? "" + bad.getMessage() : exit());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw failure(request, "was stopped");
      }
    }
  }

  private String exchange(String request) throws IOException {
    InputStream in = tree.process().getInputStream();
    // Before the hello, such a line is refused as a bad answer.
    if (clock != null && in.available() > 0) {
      throw stray(0, in.read(buffer));
    }
    OutputStream out = tree.process().getOutputStream();
    try {
      out.write((request + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      // A program that has ended already may have printed the reason.
      if (in.available() == 0) {
        throw e;
      }
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      int end = 0;
      while (end < count && buffer[end] != '\n') {
        end++;
      }
      line.write(buffer, 0, end);
      if (line.size() > MOST_ANSWER_BYTES) {
        throw new IllegalArgumentException(
            "gave an answer of more than "
                + (MOST_ANSWER_BYTES >> 20)
                + " MiB, which is the limit");
      } else if (end + 1 < count) {
        Answers.field(line.toString(UTF_8), null); // The first line may be the stray one.
        throw stray(end + 1, count);
      } else if (end < count) {
        return line.toString(UTF_8);
      }
    }
    throw new IOException("the output has ended");
  }

  private IllegalArgumentException stray(int from, int to) {
    return new IllegalArgumentException(
        "printed %s besides its one line for each request; print anything else to standard error"
            .formatted(Names.quote(new String(buffer, from, to - from, UTF_8).strip())));
  }

  private String exit() {
    try {
      if (tree.process().waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        return "ended with status " + tree.process().exitValue() + " and no answer";
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return "closed its input or output, and gave no answer";
  }

  private ProgramException failure(Request request, String cause) {
    end(0);
    StringBuilder message = new StringBuilder(location + ": " + request.subject() + " " + cause);
    List<String> lines = errors.get();
    message.append(lines.isEmpty() ? "." : ". Its last lines:");
    lines.forEach(line -> message.append("\n  ").append(line.replace(copy.toString(), location)));
    if (file.folder() == null && lines.stream().anyMatch(this::missesNeighbour)) {
      message.append(
          "\nA file travels alone. To bring the files beside it, give --plugin a folder that starts from __main__.py or main.R.");
    }
    return new ProgramException(message.toString());
  }

  /** Whether an error names a module or a file that lies beside the user's own file. */
  private boolean missesNeighbour(String line) {
    return MISSING
        .matcher(line)
        .results()
        .map(name -> JobFiles.folder(location) + name.group(1))
        .anyMatch(path -> new File(path).exists() || new File(path + ".py").exists());
  }

  String location() {
    return location;
  }

  /** For how long the request under way has had no answer; zero if there is none. */
  Duration waited() {
    Long since = askedAt;
    return since == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
  }

  /** Its processor time since the hello, so without that of starting and loading libraries. */
  double cpuSeconds() {
    ProcessClock running = clock;
    return running == null ? 0 : running.seconds();
  }

  boolean hasEnded() {
    return ended.get();
  }

  static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString();
  }

  /** An idle program sees the end of its input, and has a moment to finish. */
  @Override
  public void close() {
    boolean failed = hasEnded();
    end(askedAt == null ? GRACE_MILLIS : 0);
    if (!failed) {
      errors.pass(location, true);
    }
  }

  private void end(long graceMillis) {
    if (!ended.getAndSet(true)) {
      pipes.execute(this::closeInput);
      pipes.shutdown();
      tree.end(graceMillis);
    }
  }

  private void closeInput() {
    try {
      tree.process().getOutputStream().close();
    } catch (IOException gone) {
      // The program has ended already, which is all that was asked of it.
    }
  }
}
