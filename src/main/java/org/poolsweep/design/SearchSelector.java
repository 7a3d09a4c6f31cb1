package org.poolsweep.design;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;

/** A Bayesian selector. Pools that are still queued count as part of its batch. */
record SearchSelector(Utility utility, Search search) implements Selector {
  @Override
  public List<Pool> select(Situation situation) {
    int wanted = situation.wanted();
    if (wanted > utility.maxBatch()) {
      throw new IllegalArgumentException(
          "this utility takes at most " + utility.maxBatch() + " pools at once, not " + wanted);
    }
    List<Pool> queued = situation.queued();
    queued =
        queued.subList(Math.max(0, queued.size() - (utility.maxBatch() - wanted)), queued.size());
    Scorer scorer =
        utility.scorer(situation.cloud(), situation.assumed().assay(), queued.size() + wanted);
    GreedySearch greedy = new GreedySearch(scorer, search, situation.maxPoolSize());
    List<Pool> batch = new ArrayList<>(queued);
    if (search.greedy()) {
      queued.forEach(scorer::commit);
      for (int i = 0; i < wanted; i++) {
        batch.add(greedy.bestPool().pool());
        if (i + 1 < wanted) {
          scorer.commit(batch.get(batch.size() - 1));
        }
      }
    } else {
      batch.addAll(new RandomPools().select(situation));
    }
    for (int pass = 0; pass < search.refinements(); pass++) {
      for (int i = queued.size(); i < batch.size(); i++) {
        scorer.commitAllBut(batch, i);
        GreedySearch.Scored rebuilt = greedy.bestPool();
        if (rebuilt.utility() > scorer.score(batch.get(i)) + GreedySearch.LEAST_GAIN) {
          batch.set(i, rebuilt.pool());
        }
      }
    }
    if (search.annealingSteps() > 0) {
      batch =
          new Annealing(scorer, search, situation.maxPoolSize(), situation.rng())
              .improve(batch, queued.size());
    }
    return List.copyOf(batch.subList(queued.size(), batch.size()));
  }

  double seconds(Prior prior, int particles, int tests, int maxPoolSize) {
    double steps =
        Math.min(maxPoolSize, prior.population())
            * (search.backward() == 0 ? 0.7 : 0.7 + 0.15 * search.backward());
    double infections = particles * (1 + prior.meanRisk() * prior.population());
    double step = utility.stepSeconds(prior.population(), infections, tests);
    // A refinement or an annealing step always faces the whole batch, which costs k/2 times the
    // mean.
    double passes = (search.greedy() ? 1 : 0) + search.refinements() * Math.max(1, tests / 3.0);
    return step * (steps * tests * passes + 0.5 * search.annealingSteps());
  }
}
