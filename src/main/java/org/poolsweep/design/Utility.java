package org.poolsweep.design;

import java.util.List;
import org.poolsweep.inference.Cloud;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Pool;

/** The worth of a batch of pools under a particle cloud. {@link Utilities} makes them. */
public final class Utility {
  /** What the work and the memory grow with. */
  enum Growth {
    OUTCOMES,
    MARGINALS,
    RANKS,
    PARTICLES,
    PAIRS
  }

  interface ScorerFactory {
    Scorer create(Cloud cloud, Assay assay, int maxPools);
  }

  private final ScorerFactory factory;
  private final Growth growth;

  Utility(ScorerFactory factory, Growth growth) {
    this.factory = factory;
    this.growth = growth;
  }

  /** The utility of a non-empty batch. */
  public double of(List<Pool> batch, Cloud cloud, Assay assay) {
    if (batch.isEmpty() || batch.size() > maxBatch()) {
      throw new IllegalArgumentException("a batch holds 1.." + maxBatch() + " pools");
    }
    Scorer scorer = scorer(cloud, assay, batch.size());
    scorer.commitAllBut(batch, batch.size() - 1);
    return scorer.score(batch.get(batch.size() - 1));
  }

  int maxBatch() {
    return growth == Growth.PAIRS ? Integer.MAX_VALUE : Utilities.MAX_BATCH;
  }

  Scorer scorer(Cloud cloud, Assay assay, int maxPools) {
    return factory.create(cloud, assay, maxPools);
  }

  /** The mean cost of scoring all additions to one pool of a batch. */
  double stepSeconds(int people, double infections, int tests) {
    double outcomes = 2 * Math.pow(2, Math.min(tests, Utilities.MAX_BATCH)) / tests;
    return 1e-9
        * switch (growth) {
          case OUTCOMES -> 0.4 * infections + 2.5 * outcomes * people;
          case MARGINALS -> 3 * infections + 0.6 * outcomes * people * people;
          case RANKS -> 3 * infections + 0.7 * outcomes * people * people * Math.log(people + 1.0);
          case PARTICLES -> outcomes * people * infections;
          case PAIRS -> 0.03 * infections * (tests + 10) + (20.0 + tests) * people;
        };
  }

  long bytes(int people, int particles, int tests) {
    long patterns = 1L << (Math.min(tests, Utilities.MAX_BATCH) - 1);
    return switch (growth) {
      case OUTCOMES -> 16 * patterns * (people + 8);
      case MARGINALS, RANKS -> (4L << 20) + 120 * patterns * (people + 8);
      case PARTICLES -> 16L * particles;
      case PAIRS -> 8L * tests * (particles + people);
    };
  }
}
