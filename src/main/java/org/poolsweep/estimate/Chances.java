package org.poolsweep.estimate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.CountLaw;
import org.poolsweep.model.Prior;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.simulation.Experiment;

/** What a scenario's settings say of the luck in its runs, before any is made. */
public final class Chances {
  /**
   * What its policy and decoder can do.
   *
   * @param suspects the most that one rare event can add to the sum of the decoder's probabilities
   * @param steadyCycles for how many cycles the number of tests cannot vary
   * @param callsAlone whether every positive call needs a positive individual test
   * @param mayOscillate whether pools can form loops
   * @param maySwitch whether the sampler may decode some runs and not others
   */
  public record Method(
      int largestPool,
      double suspects,
      int steadyCycles,
      boolean callsAlone,
      boolean mayOscillate,
      boolean maySwitch) {}

  final Method method;
  final List<Stratum> strata;
  final int people;
  public final int cycles;
  final double risk;

  /** The larger error rates of a single sample and of the largest pool. */
  final double missRate;

  final double alarmRate;

  /** The variance of a sample's chance of detection, under viral loads. */
  final double weakShare;

  /**
   * How many infected people an infected person's household and largest pool hold, that one
   * included.
   */
  final double illAtHome;

  final double illInPool;

  /** Takes the true model from the experiment, and nothing of its policy. */
  public Chances(Experiment experiment, Method method) {
    this.method = method;
    Prior prior = experiment.truth();
    Assay assay = experiment.lab().assay();
    int pool = method.largestPool();
    strata = Stratum.of(experiment);
    people = prior.population();
    cycles = experiment.cycles();
    risk = prior.meanRisk();
    missRate = 1 - Math.min(assay.sensitivity(1), assay.sensitivity(pool));
    alarmRate = 1 - Math.min(assay.specificity(1), assay.specificity(pool));
    ViralLoad load = experiment.lab().viralLoad();
    weakShare =
        load == null
            ? 0
            : new LoadResponse(assay, load, experiment.protocol().maxPoolSize()).strengthVariance();
    Cluster home = Collections.max(prior.clusters(), Comparator.comparingInt(Cluster::size));
    double together = home.size() == 1 ? 0 : CountLaw.secondCaseRisk(home);
    illAtHome = home.size() == people ? 1 : 1 + (home.size() - 1) * together;
    int housemates = Math.min(pool, home.size()) - 1;
    illInPool = 1 + housemates * together + (pool - 1 - housemates) * risk;
  }
}
