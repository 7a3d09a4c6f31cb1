package org.poolsweep.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Drains a program's standard error, so that it never blocks. It passes that on to this JVM's own,
 * and keeps the end for a failure's message.
 */
final class LastLines {
  private static final int CHARACTERS = 4096;
  private static final int LINES = 12;
  private static final int WIDTH = 300;

  /** A sweep asks millions of times, so a JVM passes on only this much of one program. */
  private static final int MOST_PASSED = 100_000;

  private static final Map<String, Integer> PASSED = new ConcurrentHashMap<>();

  private final StringBuilder waiting = new StringBuilder();
  private final StringBuilder text = new StringBuilder();
  private final Thread thread;

  LastLines(Process process) {
    thread = new Thread(() -> drain(process), "poolsweep-program-errors");
    thread.setDaemon(true);
    thread.start();
  }

  private void drain(Process process) {
    char[] buffer = new char[CHARACTERS];
    try (Reader in = new InputStreamReader(process.getErrorStream(), UTF_8)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        add(new String(buffer, 0, count));
      }
    } catch (IOException e) {
      add("\n(the rest could not be read: " + e.getMessage() + ")");
    }
  }

  /** Passes on the whole lines so far, or with {@code ended} all that the process has left. */
  void pass(String program, boolean ended) {
    if (ended) {
      await();
    }
    String lines;
    synchronized (this) {
      lines = waiting.substring(0, ended ? waiting.length() : waiting.lastIndexOf("\n") + 1);
      waiting.delete(0, lines.length());
    }
    for (String line : lines.lines().toList()) {
      int before =
          PASSED.merge(program, line.length() + 1, (a, b) -> Math.min(a, MOST_PASSED) + b)
              - line.length()
              - 1;
      if (before < MOST_PASSED) {
        System.err.println(
            program
                + ": "
                + line.replaceAll("[\\p{Cc}&&[^\\t]]", " ")
                + (before + line.length() + 1 < MOST_PASSED
                    ? ""
                    : "\n" + program + ": (the rest of what it prints is left out)"));
      }
    }
  }

  private synchronized void add(String more) {
    waiting.append(waiting.length() < MOST_PASSED ? more : "");
    text.append(more).delete(0, Math.max(0, text.length() - CHARACTERS));
  }

  private void await() {
    try {
      thread.join(1_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Once the process has ended. */
  List<String> get() {
    await();
    List<String> lines;
    synchronized (this) {
      lines = text.toString().lines().filter(line -> !line.isBlank()).toList();
    }
    return lines.stream()
        .skip(Math.max(0, lines.size() - LINES))
        .map(line -> line.length() > WIDTH ? line.substring(0, WIDTH) + "..." : line)
        .map(line -> line.replaceAll("\\p{Cc}", " "))
        .toList();
  }
}
