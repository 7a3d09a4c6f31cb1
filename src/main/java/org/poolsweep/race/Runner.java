package org.poolsweep.race;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.job.Candidate;
import org.poolsweep.job.Job;
import org.poolsweep.job.catalogue.Goal;

/** A candidate in a race: the runs that it is judged on, and how it stands. */
final class Runner {
  /** Its runs in each truth go through these, and then double. */
  private static final List<Integer> STAGES = List.of(Job.FIRST_HEAT, 150, Checkpoints.FIRST, 1000);

  /** A confirmation gets the runs that should show its margin at this many standard errors. */
  private static final double CONFIRMING_MARGIN = 4;

  /** A price is judged at this many times the job's precision, since the next is nearly as good. */
  private static final double TUNING_PRECISION = 5;

  /** A price with a smaller margin, in standard errors, would take too long to confirm. */
  private static final double TUNING_MARGIN = 1.25;

  /** A price's confirmation gets at most this many times the runs that picked it. */
  private static final int TUNED_CONFIRMATION = 5;

  final Candidate candidate;
  private final Job job;
  private final Goal goal;
  private @Nullable Performance performance;

  /**
   * Its performance on the runs that it shares with its rivals, which a confirmation leaves as it
   * was.
   */
  private @Nullable Performance trial;

  private boolean ruledOut;
  private boolean running;

  /** It is judged on the runs first..last. They start after 1 once it is being confirmed. */
  int first = 1;

  int last;

  Runner(Candidate candidate, Job job, Goal goal) {
    this.candidate = candidate;
    this.job = job;
    this.goal = goal;
    if (candidate.opens()) {
      grow();
    }
  }

  boolean hasEntered() {
    return last > 0;
  }

  /**
   * Whether it is a design or search of the catalogue, too slow to run for a place behind the
   * leader.
   */
  boolean isSlow() {
    return !candidate.opens() && candidate.prospect().exactTests().isEmpty();
  }

  double leastTests() {
    return candidate.prospect().leastTests();
  }

  /** Whether it is one price of a {@link PriceLadder}. */
  boolean isTuned() {
    return candidate.prospect().price() != null;
  }

  /** Whether it meets the requirements, or looks as if it could be shown to. */
  boolean looksFeasible() {
    if (performance().meets()) {
      return true;
    }
    return canGrow()
        ? performance().margin() >= 0
        : isTuned() && !isConfirming() && performance().margin() >= TUNING_MARGIN;
  }

  /** Whether its price has gone too far for the requirements. */
  boolean overshoots() {
    if (!hasEntered() || isConfirming()) {
      return isConfirming();
    }
    return performance().headroom() < (canGrow() ? -Estimate.NORMAL_975 : TUNING_MARGIN);
  }

  /** Whether it is a price that overshoots, but by less than its runs can tell. */
  boolean missesNarrowly() {
    return isTuned() && overshoots() && performance().headroom() > -Estimate.NORMAL_975;
  }

  /** Whether it lacks the estimates of its runs. */
  boolean isRunning() {
    return running;
  }

  void record(List<CycleEstimates> truths) {
    double sure = hasTrustedErrors() ? clear() : Double.POSITIVE_INFINITY;
    int thresholds = job.thresholds().size();
    OptionalDouble exact = candidate.prospect().exactTests();
    List<Performance> all =
        IntStream.range(0, thresholds)
            .mapToObj(t -> new Performance(goal, truths, exact, t, sure))
            .toList();
    performance = isConfirming() ? all.get(performance().threshold()) : Performance.best(goal, all);
    trial = isConfirming() ? trial : performance;
    running = false;
    ruledOut =
        (isConfirming() ? List.of(performance) : all).stream().allMatch(s -> s.margin() < -clear());
  }

  Performance performance() {
    return Objects.requireNonNull(performance);
  }

  Performance trial() {
    return Objects.requireNonNull(trial);
  }

  /** On the runs that it shares with its rivals. */
  double objective() {
    return trial().objective().estimate().mean();
  }

  /** Whether a confirmation has shown neither that it meets the requirements nor that it fails. */
  boolean needsLongerConfirmation() {
    int runs = last - first + 1;
    if (!isConfirming() || ruledOut || performance().meets() || runs >= mostConfirming()) {
      return false;
    }
    // A price gives way to the one before as soon as its runs are unlikely to suffice.
    return !isTuned()
        || performance().margin() * Math.sqrt((double) mostConfirming() / runs) >= TUNING_MARGIN;
  }

  private int mostConfirming() {
    long tuned = (long) TUNED_CONFIRMATION * Math.max(Checkpoints.FIRST, first - 1);
    return isTuned() ? (int) Math.min(job.runs(), tuned) : job.runs();
  }

  /** Whether it clearly fails a requirement at every threshold. */
  boolean isRuledOut() {
    return ruledOut;
  }

  boolean isConfirming() {
    return first > 1;
  }

  /** Whether it has the runs for its intervals to be trusted, or all that the job allows. */
  boolean hasTrustedErrors() {
    return last >= Math.min(Checkpoints.FIRST, job.runs());
  }

  /**
   * The standard errors that make a difference clear. Small samples understate theirs, and a race
   * looks at each candidate several times.
   */
  double clear() {
    return hasTrustedErrors() ? 2.5 : 3;
  }

  /**
   * The standard errors that put a price behind. Its runs are slow, and many others are as good.
   */
  double priceGap() {
    return last > Job.FIRST_HEAT ? 1 : clear();
  }

  boolean canGrow() {
    double precision =
        Objects.requireNonNullElse(job.precision(), 0.0) * (isTuned() ? TUNING_PRECISION : 1);
    return !isConfirming()
        && last < job.runs()
        && !(hasTrustedErrors() && performance().isPrecise(precision));
  }

  void grow() {
    int runs = last - first + 1;
    int more = STAGES.stream().filter(stage -> stage > runs).findFirst().orElse(2 * runs);
    if (isTuned() && runs >= Checkpoints.FIRST) {
      more = runs + runs / 200 * 100;
    }
    last = first - 1 + Math.min(isConfirming() ? mostConfirming() : job.runs(), more);
    running = true;
  }

  /** From now on it is judged on fresh runs alone, at the threshold that it has. */
  void confirm() {
    // The runs of a search are slow, so it starts with those that may just do.
    double share = (isTuned() ? clear() : CONFIRMING_MARGIN) / performance().margin();
    double needed = Math.max(Checkpoints.FIRST, Math.ceil(last * share * share / 100) * 100);
    first = last + 1;
    last += (int) Math.min(mostConfirming(), needed);
    running = true;
  }
}
