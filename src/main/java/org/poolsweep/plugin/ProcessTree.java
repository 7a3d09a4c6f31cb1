package org.poolsweep.plugin;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program's process and all that it starts, none of which outlives this JVM.
 *
 * <p>A killed JVM runs no hook, and a busy program does not notice that its input has ended. So a
 * shell waits on a pipe from the JVM, and when that closes, kills the program's process group and
 * deletes its copy. Each has a session of its own where {@code setsid} exists, as on Linux.
 */
final class ProcessTree {
  private static final String GUARD =
      "read -r line; kill -s KILL -- \"-$1\" || kill -s KILL \"$1\"; rm -rf -- \"$2\"";
  private static final Optional<String> SETSID = Installation.find("setsid");
  private static final Optional<String> SHELL = Installation.find("/bin/sh");

  private final Installation installation;
  private final Process process;
  private @Nullable Process guard;

  ProcessTree(Installation installation) throws IOException {
    this.installation = installation;
    ProcessBuilder builder = inOwnSession(installation.command());
    installation.prepare(builder);
    try {
      process = builder.start();
    } catch (IOException e) {
      installation.delete();
      throw e;
    }
    try {
      if (SHELL.isPresent()) {
        String folder = installation.folder().toString();
        guard =
            inOwnSession(List.of(SHELL.get(), "-c", GUARD, "guard", "" + process.pid(), folder))
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
      }
    } catch (IOException e) {
      end(0);
      throw e;
    }
  }

  private static ProcessBuilder inOwnSession(List<String> command) {
    return new ProcessBuilder(Stream.concat(SETSID.stream(), command.stream()).toList());
  }

  Process process() {
    return process;
  }

  /** Gives the program this long to end by itself, and then kills what is left. */
  void end(long graceMillis) {
    await(process, graceMillis);
    if (process.isAlive()) {
      // Through the handle, which leaves the last output there to be read.
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    if (guard != null) {
      try {
        guard.getOutputStream().close();
      } catch (IOException e) {
        guard.destroyForcibly();
      }
      await(guard, 5_000);
    }
    await(process, 5_000);
    installation.delete();
  }

  private static void await(Process process, long millis) {
    try {
      process.waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
