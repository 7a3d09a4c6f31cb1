package org.poolsweep.estimate;

import java.util.List;
import org.poolsweep.model.CountLaw;
import org.poolsweep.model.Enrichment;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Sampling;

/**
 * Runs whose patients are drawn alike: all of them, or under enriched sampling the even or the odd
 * ones.
 *
 * @param share the probability that it stands for
 * @param conditioned whether its runs are drawn given that somebody, or that nobody, is infected
 */
public record Stratum(double share, CountLaw count, boolean conditioned) {
  /** A run belongs to the one at its number modulo their number. */
  public static List<Stratum> of(Experiment experiment) {
    CountLaw count = CountLaw.of(experiment.truth());
    Enrichment halves = new Enrichment(experiment.truth());
    return experiment.sampling() == Sampling.NATURAL || !halves.splits()
        ? List.of(new Stratum(1, count, false))
        : List.of(
            new Stratum(halves.weight(0) / 2, CountLaw.NOBODY, true),
            new Stratum(halves.weight(1) / 2, count.givenSomebody(), true));
  }
}
