package org.poolsweep.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.ViralLoad;

/**
 * A protocol facing a true population and lab for a number of cycles. Immutable and thread-safe.
 */
public record Experiment(Prior truth, Lab lab, Protocol protocol, int cycles, Sampling sampling) {

  public Experiment {
    if (cycles < 1 || truth.population() != protocol.assumed().prior().population()) {
      throw new IllegalArgumentException(
          "there must be a cycle, and the true and assumed populations must be equally large");
    }
  }

  /** An experiment with natural sampling. */
  public Experiment(Prior truth, Lab lab, Protocol protocol, int cycles) {
    this(truth, lab, protocol, cycles, Sampling.NATURAL);
  }

  /**
   * The paper's Algorithm 2. The random streams depend on the seed and the run number alone, so all
   * experiments with the same true prior and sampling face the same patients.
   */
  public Run run(long seed, long runNumber) {
    return run(seed, runNumber, cycle -> {});
  }

  /** Tells {@code progress} the number of cycles done, after each. */
  Run run(long seed, long runNumber, IntConsumer progress) {
    Patients patients = new Patients(this, seed, runNumber);
    Play play = new Play(protocol, seed, runNumber);
    List<Cycle> history = new ArrayList<>();
    while (history.size() < cycles) {
      history.add(play.record(patients.test(play.nextPools())));
      progress.accept(history.size());
    }
    return patients.after(history);
  }

  /**
   * The Ct that each person has in this run if infected; empty without viral loads. It is drawn for
   * everybody, from a stream of its own, and so is independent of who is infected.
   */
  public double[] ct(long seed, long runNumber) {
    ViralLoad viralLoad = lab.viralLoad();
    if (viralLoad == null) {
      return new double[0];
    }
    Rng rng = Rng.of(seed, runNumber, Streams.VIRAL_LOADS);
    double[] ct = new double[truth.population()];
    Arrays.setAll(ct, person -> viralLoad.ct().draw(rng));
    return ct;
  }

  /** A rough cost of one run, good for comparing experiments. {@link Pilot} measures it. */
  public double estimatedSeconds() {
    return new RunCost(this).seconds();
  }

  /** The heap that one run needs. */
  public long estimatedBytes() {
    return new RunCost(this).bytes();
  }
}
