package org.poolsweep.design;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.design.search.Annealing;
import org.poolsweep.design.search.GreedySearch;
import org.poolsweep.design.search.Scorer;
import org.poolsweep.model.Pool;

/** A Bayesian selector. Pools that are still queued count as part of its batch. */
record SearchSelector(Utility utility, Search search) implements Selector, Traits {
  /** A pool that does not pay alone may do so with the next, so this many are tried in vain. */
  private static final int PATIENCE = 2;

  /**
   * The start of a greedy search, which is the same at any price.
   *
   * @param before the utility without a new pool
   */
  private record Steps(double before, List<GreedySearch.Scored> made) {
    /** With a price, the first j pools for the j that maximises utility - price j. It may be 0. */
    List<Pool> worth(double price) {
      double best = before;
      int kept = 0;
      for (int j = 1; j <= made.size() && j <= kept + PATIENCE; j++) {
        double net = made.get(j - 1).utility() - price * j;
        if (price == 0 || net > best) {
          best = net;
          kept = j;
        }
      }
      return made.stream().limit(kept).map(GreedySearch.Scored::pool).toList();
    }

    /** Whether a search at this price would make a further step. */
    boolean goOn(double price, int wanted) {
      return made.size() < Math.min(wanted, worth(price).size() + PATIENCE);
    }
  }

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
    if (search.greedy() && search.refinements() == 0 && search.annealingSteps() == 0) {
      List<Pool> before = queued;
      return situation
          .recalled(
              List.of(utility.key(), search.forward(), search.backward(), search.price() > 0),
              (Steps steps) -> !steps.goOn(search.price(), wanted),
              () -> greedySteps(situation, before, scorer(situation, before)))
          .worth(search.price());
    }
    Scorer scorer = scorer(situation, queued);
    List<Pool> batch = new ArrayList<>(queued);
    if (search.greedy()) {
      batch.addAll(greedySteps(situation, queued, scorer).worth(search.price()));
      if (batch.size() == queued.size()) {
        return List.of();
      }
    } else {
      batch.addAll(new RandomPools().select(situation));
    }
    for (int pass = 0; pass < search.refinements(); pass++) {
      for (int i = queued.size(); i < batch.size(); i++) {
        scorer.commitAllBut(batch, i);
        GreedySearch.Scored rebuilt = greedy(situation, scorer).bestPool();
        if (rebuilt.utility() > scorer.score(batch.get(i)) + GreedySearch.LEAST_GAIN) {
          batch.set(i, rebuilt.pool());
        }
      }
    }
    if (search.annealingSteps() > 0) {
      batch =
          new Annealing(
                  scorer,
                  search.annealingSteps(),
                  search.temperature(),
                  situation.maxPoolSize(),
                  situation.rng())
              .improve(batch, queued.size());
    }
    return List.copyOf(batch.subList(queued.size(), batch.size()));
  }

  private Scorer scorer(Situation situation, List<Pool> queued) {
    return utility.scorer(
        situation.cloud(), situation.assumed().assay(), queued.size() + situation.wanted());
  }

  private GreedySearch greedy(Situation situation, Scorer scorer) {
    return new GreedySearch(scorer, search.forward(), search.backward(), situation.maxPoolSize());
  }

  private Steps greedySteps(Situation situation, List<Pool> queued, Scorer scorer) {
    queued.forEach(scorer::commit);
    GreedySearch greedy = greedy(situation, scorer);
    double before =
        search.price() > 0
            ? utility.before(queued, situation.cloud(), situation.assumed().assay())
            : 0;
    Steps steps = new Steps(before, new ArrayList<>());
    while (steps.goOn(search.price(), situation.wanted())) {
      if (!steps.made.isEmpty()) {
        scorer.commit(steps.made.get(steps.made.size() - 1).pool());
      }
      steps.made.add(greedy.bestPool());
    }
    return steps;
  }

  @Override
  public Turn turn() {
    return Turn.FILLS_CYCLE;
  }

  @Override
  public int searchEffort() {
    return utility.growth() == Utility.Growth.OUTCOMES ? 1 : 4;
  }

  @Override
  public double seconds(Workload work) {
    int people = work.people();
    int tests = work.tests();
    double steps = work.maxPoolSize() * (0.7 + 0.15 * search.backward());
    double infections = work.particles() * (1 + work.risk() * people);
    double outcomes = 2 * Math.pow(2, Math.min(tests, Utilities.MAX_BATCH)) / tests;
    // The mean cost of scoring all additions to one pool of a batch.
    double nanos =
        switch (utility.growth()) {
          case OUTCOMES -> 0.4 * infections + 2.5 * outcomes * people;
          case MARGINALS -> 3 * infections + 0.6 * outcomes * people * people;
          case RANKS -> 3 * infections + 0.7 * outcomes * people * people * Math.log(people + 1.0);
          case PARTICLES -> outcomes * people * infections;
          case PAIRS -> 0.03 * infections * (tests + 10) + (20.0 + tests) * people;
        };
    // A refinement or an annealing step faces the whole batch, which costs k/2 times the mean.
    double passes = (search.greedy() ? 1 : 0) + search.refinements() * Math.max(1, tests / 3.0);
    return 1e-9 * nanos * (steps * tests * passes + 0.5 * search.annealingSteps());
  }

  @Override
  public double bytes(Workload work) {
    double patterns = 1L << (Math.min(work.tests(), Utilities.MAX_BATCH) - 1);
    return switch (utility.growth()) {
      case OUTCOMES -> 16 * patterns * (work.people() + 16);
      case MARGINALS, RANKS -> (4 << 20) + 112 * patterns * (work.people() + 16);
      case PARTICLES -> 16.0 * work.particles();
      case PAIRS -> (8.0 * work.tests() + 24) * (work.particles() + work.people());
    };
  }
}
