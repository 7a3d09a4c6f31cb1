package org.poolsweep.design;

import java.util.List;
import org.poolsweep.design.search.Scorer;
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

  /** The utility of the pools that are queued. With none, that of a test which says nothing. */
  double before(List<Pool> queued, Cloud cloud, Assay assay) {
    return queued.isEmpty()
        ? of(List.of(Pool.of(0)), cloud, Assay.of(0.5, 0.5001))
        : of(queued, cloud, assay);
  }

  int maxBatch() {
    return growth == Growth.PAIRS ? Integer.MAX_VALUE : Utilities.MAX_BATCH;
  }

  Scorer scorer(Cloud cloud, Assay assay, int maxPools) {
    return factory.create(cloud, assay, maxPools);
  }

  /** Equal only for utilities that score alike. */
  Object key() {
    return factory;
  }

  Growth growth() {
    return growth;
  }
}
