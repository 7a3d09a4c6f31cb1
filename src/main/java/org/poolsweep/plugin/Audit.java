package org.poolsweep.plugin;

import com.google.gson.JsonElement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Finds programs whose runs would not replay. It remembers requests, and puts them to a new process
 * in the opposite order, which shows up random numbers of a program's own and state that it keeps.
 */
public final class Audit {
  private static final int MOST_REQUESTS = 500;
  private static final long MOST_CHARACTERS = 16 << 20;
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private record Method(Program program, String subject) {}

  private record Exchange(Request request, JsonElement answer) {}

  private final Duration timeout;
  private final Supplier<List<ProgramProcess>> processes;
  private final Map<Method, List<Exchange>> heard = new LinkedHashMap<>();
  private final Set<String> asked = ConcurrentHashMap.newKeySet();
  private long characters;

  Audit(Duration timeout, Supplier<List<ProgramProcess>> processes) {
    this.timeout = timeout;
    this.processes = processes;
  }

  synchronized void remember(Program program, Request request, JsonElement answer) {
    List<Exchange> own =
        heard.computeIfAbsent(new Method(program, request.subject()), key -> new ArrayList<>());
    if (own.isEmpty() || (own.size() < MOST_REQUESTS && characters < MOST_CHARACTERS)) {
      own.add(new Exchange(request, answer));
      characters += request.line().length();
    }
  }

  /** Notes a request, whatever becomes of it. */
  void notice(Request request) {
    asked.add(request.subject().toLowerCase(Locale.ROOT));
  }

  /** Whether a program has been put a request as, say, "the selector mine". */
  public boolean hasTried(String subject) {
    return asked.contains(subject);
  }

  /** A line for each fault found. It asks each selector or decoder for about two seconds. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (ProgramProcess process : processes.get()) {
      Duration waited = process.waited();
      if (waited.compareTo(PATIENCE) > 0) {
        faults.add(
            "%s: a request has had no answer for %s s, and run allows %s s"
                .formatted(
                    process.location(), waited.toSeconds(), ProgramProcess.seconds(timeout)));
      }
    }
    Map<Method, List<Exchange>> copy = new LinkedHashMap<>();
    synchronized (this) {
      heard.forEach((method, exchanges) -> copy.put(method, List.copyOf(exchanges)));
    }
    copy.forEach((method, exchanges) -> askAgain(method, exchanges).ifPresent(faults::add));
    return faults;
  }

  private Optional<String> askAgain(Method method, List<Exchange> exchanges) {
    try (ProgramProcess process = method.program().start(timeout, () -> false)) {
      process.greet();
      long end = System.nanoTime() + PATIENCE.toNanos();
      for (int i = exchanges.size() - 1; i >= 0 && System.nanoTime() - end < 0; i--) {
        Exchange first = exchanges.get(i);
        JsonElement second = process.ask(first.request(), answer -> answer);
        if (!second.equals(first.answer())) {
          return Optional.of(
              "%s: %s answered one request in two ways, %s and %s, so its runs will not replay. Take all randomness from the request's seed, and keep no state"
                  .formatted(
                      process.location(),
                      method.subject(),
                      Answers.shown(first.answer()),
                      Answers.shown(second)));
        }
      }
      return Optional.empty();
    } catch (ProgramException e) {
      return Optional.of(
          "a request that was answered once failed when put again: " + e.getMessage());
    }
  }
}
