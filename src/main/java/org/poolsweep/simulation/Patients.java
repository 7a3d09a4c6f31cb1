package org.poolsweep.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.poolsweep.model.Enrichment;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/** The truth of one run: who is infected, and the lab that tests them. Not thread-safe. */
public final class Patients {
  private final Lab lab;
  private final boolean[] infected;
  private final double[] ct;
  private final double weight;
  private final Rng noise;

  public Patients(Experiment experiment, long seed, long runNumber) {
    lab = experiment.lab();
    infected = new boolean[experiment.truth().population()];
    ct = experiment.ct(seed, runNumber);
    noise = Rng.of(seed, runNumber, Streams.LAB_NOISE);
    Rng rng = Rng.of(seed, runNumber, Streams.PATIENTS);
    if (experiment.sampling() == Sampling.NATURAL) {
      experiment.truth().sample(rng, infected);
      weight = 1;
    } else {
      Enrichment enrichment = new Enrichment(experiment.truth());
      enrichment.sample(runNumber, rng, infected);
      weight = enrichment.weight(runNumber);
    }
  }

  public List<TestResult> test(List<Pool> pools) {
    List<TestResult> results = new ArrayList<>(pools.size());
    pools.forEach(pool -> results.add(lab.test(pool, infected, ct, noise)));
    return Collections.unmodifiableList(results);
  }

  /** Their run, once it has had these cycles. */
  public Run after(List<Cycle> cycles) {
    return new Run(infected, List.copyOf(cycles), weight);
  }
}
