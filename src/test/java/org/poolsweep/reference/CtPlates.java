package org.poolsweep.reference;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Selectors;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.inference.ct.CtPosterior;
import org.poolsweep.model.Assay;
import org.poolsweep.model.CtDistribution;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.simulation.Run;
import org.poolsweep.simulation.StopRule;

/**
 * Simulated plates of 96 at 5% prevalence, each pooled once by a HYPER design and decoded from its
 * Ct values.
 */
public final class CtPlates {
  public static final ViralLoad LOADS = ViralLoad.of(CtDistribution.sarsCov2(), 37, 1);

  /** One sample, with its probability and its estimated Ct. */
  public record Sample(boolean infected, double ct, double probability, double estimatedCt) {}

  public final List<Sample> samples = new ArrayList<>();
  public int unsettled;
  public double secondsPerPlate;

  public CtPlates(int pools, int weight, int plates, long seed) {
    Assay assay = LOADS.implied(new double[] {0.99}, 96).withViralLoad(LOADS);
    Model model = new Model(Prior.uniform(96, 0.05), assay);
    Protocol protocol =
        new Protocol(
            model,
            Policy.of(Selectors.hyper(pools, weight)),
            Decoder.COMP,
            SmcSettings.DEFAULT,
            pools,
            96,
            StopRule.NEVER);
    Experiment experiment = new Experiment(model.prior(), new Lab(assay, 0, LOADS), protocol, 1);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    for (int number = 1; number <= plates; number++) {
      Run run = experiment.run(seed, number);
      double[] ct = experiment.ct(seed, number);
      long start = clock.getCurrentThreadCpuTime();
      CtPosterior posterior = CtPosterior.of(model, run.cycles().get(0).results());
      secondsPerPlate += (double) (clock.getCurrentThreadCpuTime() - start) / 1e9 / plates;
      unsettled += posterior.change() > 0.02 ? 1 : 0;
      double[] marginal = posterior.marginal();
      for (int i = 0; i < 96; i++) {
        samples.add(new Sample(run.truth()[i], ct[i], marginal[i], posterior.ct(i)));
      }
    }
  }

  /** The share of the infected who rank above all but this share of the healthy. */
  public double found(double falseCalls) {
    double[] healthy =
        samples.stream()
            .filter(s -> !s.infected)
            .mapToDouble(Sample::probability)
            .sorted()
            .toArray();
    double threshold = healthy[(int) ((1 - falseCalls) * healthy.length)];
    return samples.stream()
        .filter(Sample::infected)
        .mapToDouble(s -> s.probability > threshold ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /**
   * Among the samples with a probability in this range: their mean probability, and the share
   * infected.
   */
  public double[] calibration(double above, double upTo) {
    List<Sample> those =
        samples.stream().filter(s -> s.probability > above && s.probability <= upTo).toList();
    return new double[] {
      those.stream().mapToDouble(Sample::probability).average().orElseThrow(),
      (double) those.stream().filter(Sample::infected).count() / those.size()
    };
  }
}
