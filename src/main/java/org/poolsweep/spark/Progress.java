package org.poolsweep.spark;

import java.util.Collection;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.poolsweep.text.Numbers;

/**
 * Shows how far a simulation is. The share done and the time left go by estimated cost, not by the
 * number of runs, since one run can cost ten thousand times another.
 */
final class Progress {
  private static final int BAR = 20;
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double LINE_SECONDS = 30;

  private final Console console;
  private final long runs;
  private final double cost;
  private final LongSupplier nanos;
  private final long start;
  private double nextLine = FIRST_LINE_SECONDS;
  private double share;
  private double shareReachedAt;

  Progress(Console console, long runs, double cost) {
    this(console, runs, cost, System::nanoTime);
  }

  Progress(Console console, long runs, double cost, LongSupplier nanos) {
    this.console = console;
    this.runs = runs;
    this.cost = cost;
    this.nanos = nanos;
    this.start = nanos.getAsLong();
  }

  void update(long runsDone, double costDone) {
    double elapsed = elapsed();
    double shareNow = Math.min(1, costDone / cost);
    if (shareNow > share) {
      share = shareNow;
      shareReachedAt = elapsed;
    }
    // News comes only with a heartbeat or when a task ends; in between, the clock counts down.
    String left =
        share == 0 ? "" : ", " + time(Math.max(1, shareReachedAt / share - elapsed)) + " left";
    String line =
        String.format(
            Locale.ROOT,
            "%3d%%  %,d of %,d runs, %s%s",
            (int) (100 * share),
            runsDone,
            runs,
            runsDone == 0 ? "none has ended yet" : rate(runsDone, shareReachedAt),
            left);
    if (console.isTerminal()) {
      int filled = (int) (BAR * share);
      console.redraw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + line);
    } else if (elapsed >= nextLine) {
      console.note(line);
      nextLine = elapsed + LINE_SECONDS;
    }
  }

  void finish(long runsDone, Collection<String> kernels) {
    double elapsed = elapsed();
    console.note(
        "Simulated %s in %s (%s)%s."
            .formatted(
                Numbers.plural(runsDone, "run"),
                time(elapsed),
                rate(runsDone, elapsed),
                kernels.isEmpty() ? "" : "; kernels: " + String.join(" and ", kernels)));
  }

  /** Says what shared steps have saved, if that is worth a line. */
  void saved(double alone, double spent) {
    if (alone > 1.1 * spent && alone >= 1) {
      console.note(
          "With their steps shared, the runs took %s of core-time in place of %s."
              .formatted(time(spent), time(alone)));
    }
  }

  private double elapsed() {
    return (nanos.getAsLong() - start) / 1e9;
  }

  private static String rate(long runs, double seconds) {
    double rate = seconds > 0 ? runs / seconds : 0;
    return rate < 0.1
        ? String.format(Locale.ROOT, "%.1f runs/min", 60 * rate)
        : String.format(Locale.ROOT, rate < 100 ? "%.1f runs/s" : "%,.0f runs/s", rate);
  }

  static String time(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }
}
