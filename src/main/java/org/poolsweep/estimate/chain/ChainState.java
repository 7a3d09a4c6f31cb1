package org.poolsweep.estimate.chain;

import org.poolsweep.model.Rng;

/**
 * One state of the population, and moves that leave the true posterior invariant: a Metropolis
 * proposal to flip each person in turn, and a Gibbs step that hands one infection to anybody
 * healthy. A sweep costs a multiplication per person, and then only what its few flips cost.
 */
final class ChainState {
  private final PriorOdds prior;
  private final PoolLikelihood pools;
  private final Rng rng;

  /** No state has fewer infected. */
  private final int least;

  /** By the first member of a cluster, how many of it are infected. */
  private final int[] inCluster;

  private final int[] place;
  private final double[] cumulative;

  /** The first {@link #count} entries are the infected, in no order. */
  final int[] infected;

  int count;

  ChainState(PriorOdds prior, PoolLikelihood pools, boolean[] start, int least, Rng rng) {
    this.least = least;
    this.prior = prior;
    this.pools = pools;
    this.rng = rng;
    inCluster = new int[start.length];
    place = new int[start.length];
    cumulative = new double[start.length];
    infected = new int[start.length];
    for (int person = 0; person < start.length; person++) {
      if (start[person]) {
        flip(person);
      }
    }
  }

  /** One random number serves until the chance that nobody has flipped falls below it. */
  void sweep() {
    double bar = rng.nextDouble();
    double unmoved = 1;
    for (int person = 0; person < place.length; person++) {
      double odds = odds(person);
      unmoved *= 1 - (pools.state[person] == 0 ? odds : count > least ? 1 / odds : 0);
      if (unmoved <= bar) {
        flip(person);
        bar = rng.nextDouble();
        unmoved = 1;
      }
    }
  }

  /** Moves between rival explanations of a positive pool, which single flips seldom do. */
  void relocate() {
    if (count == 0) {
      return;
    }
    flip(infected[rng.nextInt(count)]);
    double total = 0;
    for (int person = 0; person < place.length; person++) {
      total += pools.state[person] == 0 ? odds(person) : 0;
      cumulative[person] = total;
    }
    double bar = total * rng.nextDouble();
    int chosen = 0;
    while (cumulative[chosen] <= bar && cumulative[chosen] < total) {
      chosen++;
    }
    flip(chosen);
  }

  /** Offers one of the infected, and one of everybody, another viral load. */
  void redraw() {
    if (count > 0) {
      pools.redraw(infected[rng.nextInt(count)], rng);
    }
    pools.redraw(rng.nextInt(place.length), rng);
  }

  private double odds(int person) {
    int first = prior.first[person];
    return pools.odds[person] * prior.odds[first + inCluster[first] - pools.state[person]];
  }

  private void flip(int person) {
    if (pools.state[person] == 0) {
      place[person] = count;
      infected[count++] = person;
      inCluster[prior.first[person]]++;
    } else {
      int last = infected[--count];
      infected[place[person]] = last;
      place[last] = place[person];
      inCluster[prior.first[person]]--;
    }
    pools.flip(person);
  }
}
