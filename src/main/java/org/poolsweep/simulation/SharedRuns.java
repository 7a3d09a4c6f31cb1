package org.poolsweep.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.poolsweep.inference.Recall;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;

/**
 * Plays one run number of several experiments that differ only in their truths and cycles. A {@link
 * Play} never sees the truth, so they make the same steps for as long as they have the same
 * results. The runs therefore form a tree, and each of its nodes is computed once.
 *
 * <p>It goes depth first, and the largest branch keeps the original play. So m experiments never
 * need more than log2(m) + 1 plays at once. Not thread-safe.
 */
public final class SharedRuns {
  /** Takes each run as soon as it has ended. */
  public interface Sink<E extends Exception> {
    /**
     * Takes one.
     *
     * @param experiment its position in the list
     * @param seconds what the run would have taken alone
     */
    void accept(int experiment, Run run, double seconds) throws E;
  }

  /** One experiment's run so far. */
  private static final class Member {
    final int index;
    final Patients patients;
    final List<Cycle> history = new ArrayList<>();
    List<TestResult> latest = List.of();

    Member(int index, Patients patients) {
      this.index = index;
      this.patients = patients;
    }
  }

  private final Protocol protocol;
  private final List<Experiment> experiments;
  private final boolean readsCt;
  private final DoubleSupplier clock;
  private final Recall recall;
  private boolean recalls;
  private double lastReading;
  private double spent;
  private int playing;

  /**
   * Prepares to play a protocol against the truths of some experiments, whose own protocols play no
   * part.
   *
   * @param readsCt whether the protocol may read more of a result than its sign
   * @param clock the processor time so far
   */
  public SharedRuns(
      Protocol protocol, List<Experiment> experiments, boolean readsCt, DoubleSupplier clock) {
    this.protocol = protocol;
    this.experiments = experiments;
    this.readsCt = readsCt;
    recall = new Recall(clock);
    this.clock = () -> clock.getAsDouble() + recall.saved();
  }

  /** From now on it also shares slow answers with other protocols, through a {@link Recall}. */
  public void recall() {
    recalls = true;
  }

  /** Gives each experiment the very run that {@link Experiment#run} would. */
  public <E extends Exception> void play(long seed, long runNumber, Sink<E> sink) throws E {
    lastReading = clock.getAsDouble();
    List<Member> members = new ArrayList<>();
    for (Experiment experiment : experiments) {
      members.add(new Member(members.size(), new Patients(experiment, seed, runNumber)));
    }
    double drawing = members.size() == 1 ? 0 : lap() / members.size();
    Play play = new Play(protocol, seed, runNumber);
    if (recalls) {
      play.use(recall);
    }
    goOn(play, members, drawing, sink);
  }

  /** The time that all runs so far really took, without the sink's. */
  public double spent() {
    return spent - recall.saved();
  }

  /** The position of an experiment whose run is under way, or was when something was thrown. */
  public int playing() {
    return playing;
  }

  /** Plays to the end for members with the same results so far, whose steps took this long. */
  private <E extends Exception> void goOn(
      Play play, List<Member> start, double secondsSoFar, Sink<E> sink) throws E {
    double seconds = secondsSoFar;
    for (List<Member> members = start; !members.isEmpty(); ) {
      playing = members.get(0).index;
      List<Pool> pools = play.nextPools();
      // Reading the clock costs as much as a quick step, so a lone run reads it only at its end.
      seconds += members.size() == 1 ? 0 : lap();
      List<List<Member>> branches = test(members, pools);
      seconds += members.size() == 1 ? 0 : lap() / members.size();
      for (List<Member> branch : branches.subList(1, branches.size())) {
        Play own = play.branch();
        lap();
        double after = record(own, branch, seconds, sink);
        goOn(own, branch, after, sink);
      }
      members = branches.get(0);
      seconds = record(play, members, seconds, sink);
    }
  }

  /** Groups the members by what the protocol can tell of their results, the largest group first. */
  private List<List<Member>> test(List<Member> members, List<Pool> pools) {
    members.forEach(member -> member.latest = member.patients.test(pools));
    if (members.size() == 1) {
      return List.of(members);
    }
    Map<List<Object>, List<Member>> branches = new LinkedHashMap<>();
    for (Member member : members) {
      List<Object> seen = new ArrayList<>();
      member.latest.forEach(
          result -> seen.add(readsCt && result.ct().isPresent() ? result.ct() : result.positive()));
      branches.computeIfAbsent(seen, key -> new ArrayList<>()).add(member);
    }
    return branches.values().stream()
        .sorted(Comparator.comparingInt(branch -> -branch.size()))
        .toList();
  }

  /** Ends a cycle, and takes those out whose last it was. Returns the time of the steps so far. */
  private <E extends Exception> double record(
      Play play, List<Member> members, double before, Sink<E> sink) throws E {
    playing = members.get(0).index;
    Cycle cycle = play.record(members.get(0).latest);
    members.forEach(
        member -> member.history.add(new Cycle(member.latest, cycle.tests(), cycle.decoding())));
    if (members.stream().noneMatch(this::hasEnded)) {
      return before;
    }
    double seconds = before + lap();
    for (Member member : members) {
      if (hasEnded(member)) {
        sink.accept(member.index, member.patients.after(member.history), seconds);
      }
    }
    members.removeIf(this::hasEnded);
    lastReading = clock.getAsDouble();
    return seconds;
  }

  private boolean hasEnded(Member member) {
    return member.history.size() == experiments.get(member.index).cycles();
  }

  private double lap() {
    double lap = clock.getAsDouble() - lastReading;
    lastReading += lap;
    spent += lap;
    return lap;
  }
}
