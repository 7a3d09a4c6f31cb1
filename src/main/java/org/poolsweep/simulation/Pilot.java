package org.poolsweep.simulation;

import static java.util.Objects.requireNonNull;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Times a few runs of some experiments on this machine, within a fixed time whatever they cost.
 *
 * <p>Experiments that run the same code form a family. Families take turns, with half of the time
 * shared equally and half by their part in the total. The first half of the pilot only warms the
 * JIT. An experiment's estimate is the mean processor time of its later runs, drawn towards its
 * family's where those are few; {@link RunCost} carries that over to the members that had no turn.
 * On a machine too busy to get warm, timings only bound {@link RunCost}'s figure.
 */
public final class Pilot {
  // The constants are judgements. They decide how good an estimate is, and no result.
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Experiments stay built, so that what they prepare once is paid for once. */
  private static final int MOST_TIMED = 200;

  /** A turn lasts for at least this many seconds, so that quick runs get a warm cache. */
  private static final double TURN = 0.004;

  /** How many of an experiment's own runs its family's estimate counts for. */
  private static final double FAMILY_WEIGHT = 6;

  /** After this much work the hot code is compiled, even if the JIT has not yet come to rest. */
  private static final double WARM_SECONDS = 4;

  /** How many times slower a run can be before it is compiled, as vector code is. */
  private static final double COLD_SLOWDOWN = 30;

  /**
   * An experiment to be timed.
   *
   * @param family equal for experiments that run the same code
   * @param runs how many are planned
   */
  public record Subject(Object family, RunCost cost, long runs, Supplier<Experiment> experiment) {}

  /** What an estimate rests on. */
  public enum Basis {
    /** Whole runs of its family, late in the pilot. */
    TIMED,
    /** Less than that: an early or unfinished run, or other families' runs. */
    GUESSED,
    /** A run that did not even finish a cycle, so the estimate may be far too low. */
    AT_LEAST
  }

  /**
   * The core-seconds of one run.
   *
   * @param failure what a run threw, if one did
   */
  public record Timing(double seconds, Basis basis, @Nullable Throwable failure) {}

  /** Some runs of one member. {@code compiled} is the JIT's total time when they began. */
  private record Turn(Member member, boolean late, double compiled, int runs, double seconds) {}

  private static final class Member {
    final Subject subject;
    final double modelled;
    @Nullable Experiment experiment;
    @Nullable Throwable failure;
    int runs;

    Member(Subject subject) {
      this.subject = subject;
      modelled = subject.cost().seconds();
    }
  }

  private static final class Family {
    final List<Member> members = new ArrayList<>();
    final List<Member> timed = new ArrayList<>();
    final List<Turn> turns = new ArrayList<>();
    double modelled;
    double spent;
    int next;

    /** Measured over modelled time, with most weight on the latest turns. */
    double ratio = 1;

    double nextRun() {
      return ratio * timed.get(next % timed.size()).modelled;
    }
  }

  private final List<Member> members;
  private final List<Family> families;
  private final double budget;
  private final DoubleSupplier elsewhere;
  private final DoubleSupplier elapsed;
  private volatile boolean over;
  private boolean late;
  private double worked;

  // The run under way. Guarded by this, as are the members and families.
  private @Nullable Member running;
  private double runningSince;
  private int cyclesDone;
  private double cyclesSeconds;

  private Pilot(
      List<Subject> subjects, double budget, DoubleSupplier elsewhere, DoubleSupplier elapsed) {
    this.elapsed = elapsed;
    this.budget = budget;
    this.elsewhere = elsewhere;
    members = subjects.stream().map(Member::new).toList();
    Map<Object, Family> byKey = new LinkedHashMap<>();
    for (Member member : members) {
      Family family = byKey.computeIfAbsent(member.subject.family(), key -> new Family());
      family.members.add(member);
      family.modelled += member.modelled * (double) member.subject.runs();
    }
    families = List.copyOf(byKey.values());
    for (Family family : families) {
      List<Member> fitting =
          family.members.stream()
              .filter(m -> m.subject.cost().bytes() < Runtime.getRuntime().maxMemory() / 2)
              .sorted(Comparator.comparingDouble(m -> m.modelled))
              .toList();
      int count = Math.min(fitting.size(), Math.max(1, MOST_TIMED / families.size()));
      // The cheapest comes first. Steps of the golden ratio then spread any number of turns evenly.
      for (int i = 0; family.timed.size() < count; i++) {
        Member member = fitting.get((int) (i * 0.6180339887498949 % 1 * fitting.size()));
        if (!family.timed.contains(member)) {
          family.timed.add(member);
        }
      }
    }
  }

  /**
   * The timing of each subject, in order. It returns when the time is up, or sooner if the planned
   * runs would be over by then. A run that is still going is left to end with its cycle, on a
   * daemon thread.
   *
   * @param elsewhere the processor time so far of other processes that work for the runs
   */
  public static List<Timing> time(
      List<Subject> subjects, double seconds, DoubleSupplier elsewhere) {
    long start = System.nanoTime();
    return time(subjects, seconds, elsewhere, () -> (double) (System.nanoTime() - start) / 1e9);
  }

  /** The same by a clock that gives the seconds since the start. */
  static List<Timing> time(
      List<Subject> subjects, double seconds, DoubleSupplier elsewhere, DoubleSupplier elapsed) {
    Pilot pilot = new Pilot(subjects, seconds, elsewhere, elapsed);
    Thread thread = new Thread(pilot::work, "pilot");
    thread.setDaemon(true);
    if (seconds > 0) {
      thread.start();
      try {
        TimeUnit.MILLISECONDS.timedJoin(thread, Math.round(1000 * seconds));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return pilot.finish(thread);
  }

  private void work() {
    for (Family family = nextFamily(); family != null && !over; family = nextFamily()) {
      Member member = family.timed.get(family.next++ % family.timed.size());
      try {
        takeTurn(family, member);
      } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
        synchronized (this) {
          running = null;
          member.failure = over ? null : e;
          family.timed.remove(member);
        }
      }
    }
  }

  /**
   * In each half every family gets a turn, the quickest first, and then whichever will be least
   * ahead of its share after its next run. Null to end early.
   */
  private synchronized @Nullable Family nextFamily() {
    double total = families.stream().mapToDouble(f -> f.ratio * f.modelled).sum();
    // Only a turn shows a family that fails, or that costs far more than its sizes say.
    boolean allTried = families.stream().allMatch(f -> f.timed.isEmpty() || !f.turns.isEmpty());
    if (elapsed.getAsDouble() >= budget || (allTried && total < elapsed.getAsDouble())) {
      return null;
    }
    if (!late && elapsed.getAsDouble() >= budget / 2) {
      late = true;
      families.forEach(family -> family.spent = 0);
    }
    ToDoubleFunction<Family> lead =
        family -> {
          double share = 1.0 / families.size() + family.ratio * family.modelled / total;
          return family.spent == 0 ? 0 : (family.spent + family.nextRun()) / share;
        };
    return families.stream()
        .filter(family -> !family.timed.isEmpty())
        .min(Comparator.comparingDouble(lead).thenComparingDouble(Family::nextRun))
        .orElse(null);
  }

  private void takeTurn(Family family, Member member) {
    double began = elapsed.getAsDouble();
    double compiled = compiledSeconds();
    Experiment experiment = member.experiment;
    if (experiment == null) {
      experiment = member.subject.experiment().get();
      member.experiment = experiment;
    }
    double first = cpuSeconds(Thread.currentThread());
    double now = first;
    int runs = 0;
    do {
      begin(member, now);
      experiment.run(0, ++member.runs, this::afterCycle);
      runs++;
      now = cpuSeconds(Thread.currentThread());
      // The first run is a turn of its own, since it may build a design.
    } while (member.runs > 1 && now - first < TURN);
    synchronized (this) {
      running = null;
      double ratio = Math.max(1e-9, now - first) / (runs * member.modelled);
      family.ratio = family.turns.isEmpty() ? ratio : Math.sqrt(ratio * family.ratio);
      family.spent += elapsed.getAsDouble() - began;
      worked += now - first;
      family.turns.add(new Turn(member, late, compiled, runs, Math.max(1e-9, now - first)));
    }
  }

  private synchronized void begin(Member member, double now) {
    running = member;
    runningSince = now;
    cyclesDone = 0;
  }

  private synchronized void afterCycle(int done) {
    if (over) {
      throw new CancellationException();
    }
    cyclesDone = done;
    cyclesSeconds = cpuSeconds(Thread.currentThread()) - runningSince;
  }

  private synchronized List<Timing> finish(Thread thread) {
    over = true;
    Member unfinished = running;
    double unfinishedSeconds = unfinished == null ? 0 : cpuSeconds(thread) - runningSince;
    boolean warm = worked + unfinishedSeconds >= WARM_SECONDS || jitRests();
    Map<Member, Timing> timings = new LinkedHashMap<>();
    List<Double> ratios = new ArrayList<>();
    for (Family family : families) {
      List<Turn> turns =
          withoutPreparation(family, family.turns.stream().filter(Turn::late).toList());
      if (warm && !turns.isEmpty()) {
        ratios.add(ratio(turns));
        estimate(family, turns, timings);
      }
    }
    double machine = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(0));
    for (Family family : families) {
      double ratio = machine;
      if (!family.turns.isEmpty()) {
        double cold = ratio(family.turns.subList(family.turns.size() / 2, family.turns.size()));
        ratio = Math.max(cold / COLD_SLOWDOWN, Math.min(machine, cold));
      }
      for (Member member : family.members) {
        timings.putIfAbsent(
            member, new Timing(ratio * member.modelled, Basis.GUESSED, member.failure));
      }
    }
    if (unfinished != null && warm) {
      allowForUnfinished(unfinished, unfinishedSeconds, timings);
    }
    return members.stream().map(timings::get).toList();
  }

  /** Whether the JIT has been all but idle for the second half. */
  private boolean jitRests() {
    return families.stream()
        .flatMap(family -> family.turns.stream())
        .filter(Turn::late)
        .mapToDouble(Turn::compiled)
        .min()
        .stream()
        .anyMatch(before -> compiledSeconds() - before < budget / 8);
  }

  /** Leaves out each member's first run, if other runs remain. */
  private static List<Turn> withoutPreparation(Family family, List<Turn> turns) {
    Map<Member, Turn> firsts = new LinkedHashMap<>();
    family.turns.forEach(turn -> firsts.putIfAbsent(turn.member(), turn));
    List<Turn> later = turns.stream().filter(t -> !t.equals(firsts.get(t.member()))).toList();
    return later.isEmpty() ? turns : later;
  }

  private static void estimate(Family family, List<Turn> turns, Map<Member, Timing> timings) {
    double ratio = ratio(turns);
    for (Member member : family.members) {
      List<Turn> own = turns.stream().filter(turn -> turn.member().equals(member)).toList();
      int runs = own.stream().mapToInt(Turn::runs).sum();
      double ownFactor =
          runs == 0 ? 1 : Math.pow(ratio(own) / ratio, runs / (runs + FAMILY_WEIGHT));
      timings.put(
          member, new Timing(ownFactor * ratio * member.modelled, Basis.TIMED, member.failure));
    }
  }

  /** Measured over modelled time. */
  private static double ratio(List<Turn> turns) {
    return turns.stream().mapToDouble(Turn::seconds).sum()
        / turns.stream().mapToDouble(turn -> turn.runs() * turn.member().modelled).sum();
  }

  /** A run that the end of the pilot cut short counts if it shows the estimate to be too low. */
  private void allowForUnfinished(Member member, double seconds, Map<Member, Timing> timings) {
    Timing known = requireNonNull(timings.get(member));
    boolean onlyEvidence = known.basis() != Basis.TIMED && seconds >= WARM_SECONDS;
    if (!(onlyEvidence || (seconds > budget / 4 && seconds > 2 * known.seconds()))) {
      return;
    }
    double whole =
        cyclesDone == 0
            ? Math.max(seconds, known.seconds())
            : Math.max(
                seconds,
                cyclesSeconds * member.modelled / member.subject.cost().seconds(cyclesDone));
    Basis basis = cyclesDone == 0 ? Basis.AT_LEAST : Basis.GUESSED;
    timings.replaceAll(
        (other, timing) ->
            other.equals(member)
                    || (timing.basis() != Basis.TIMED
                        && other.subject.family().equals(member.subject.family()))
                ? new Timing(whole * other.modelled / member.modelled, basis, other.failure)
                : timing);
  }

  private static double compiledSeconds() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? (double) jit.getTotalCompilationTime() / 1000
        : 0;
  }

  /** The runs' processor time, which a busy machine does not lengthen; else the clock's. */
  @SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
  private double cpuSeconds(Thread thread) {
    return THREADS.isThreadCpuTimeSupported()
        ? (double) THREADS.getThreadCpuTime(thread.getId()) / 1e9 + elsewhere.getAsDouble()
        : elapsed.getAsDouble();
  }
}
