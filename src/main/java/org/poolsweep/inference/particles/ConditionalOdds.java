package org.poolsweep.inference.particles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Pool;

/**
 * The log-odds of one binary variable given the rest of a particle: a constant plus, for each
 * {@link Factor}, a term that depends on how many of the factor's conditions hold.
 */
final class ConditionalOdds {
  /** Conditions that count alike. Each is "somebody in these rows is infected", or its negation. */
  static final class Factor {
    final List<int[]> conditions = new ArrayList<>();
    final boolean negated;
    final boolean tempered;
    private final double logRatio;
    private final @Nullable Housemates household;

    private Factor(double logRatio, boolean tempered, @Nullable Housemates household) {
      this.logRatio = logRatio;
      this.tempered = tempered;
      this.household = household;
      // Conditions are worded so that each one raises the odds.
      negated = logRatio > 0;
    }

    double term(int holding, double gamma) {
      if (household != null) {
        return household.target().priorLogOdds(household.person(), holding, gamma);
      }
      // A test counts only while nobody else explains it.
      return (negated ? holding : conditions.size() - holding) * logRatio * (tempered ? gamma : 1);
    }
  }

  private record Housemates(Target target, int person) {}

  final List<Factor> factors = new ArrayList<>();
  private double fixed;
  private double tempered;

  private ConditionalOdds() {}

  /**
   * The odds that this person is infected. Under an unknown prevalence they leave out the prior,
   * which is the {@link CountFilter}'s job.
   */
  static ConditionalOdds ofPerson(Target target, PoolCounts counts, int person) {
    ConditionalOdds odds = new ConditionalOdds();
    for (int test : target.testsOf[person]) {
      odds.addTest(target, counts, test, person, 1);
    }
    Cluster cluster = target.prior.clusterOf(person);
    if (cluster.size() == 1) {
      odds.fixed += target.priorLogOdds(person, 0, 0);
      odds.tempered += target.shift(person, 0);
    } else if (!CountFilter.isNeeded(target.prior)) {
      Factor housemates = new Factor(0, false, new Housemates(target, person));
      for (int other = cluster.first(); other < cluster.first() + cluster.size(); other++) {
        if (other != person) {
          housemates.conditions.add(new int[] {BitBlock.row(other)});
        }
      }
      odds.factors.add(housemates);
    }
    return odds;
  }

  /** The odds that the first of two exchangeable people is infected, given that just one is. */
  static ConditionalOdds ofPair(Target target, PoolCounts counts, int first, int second) {
    ConditionalOdds odds = new ConditionalOdds();
    for (int test : target.testsOf[first]) {
      if (!target.tests.get(test).pool().contains(second)) {
        odds.addTest(target, counts, test, first, 1);
      }
    }
    for (int test : target.testsOf[second]) {
      if (!target.tests.get(test).pool().contains(first)) {
        odds.addTest(target, counts, test, second, -1);
      }
    }
    return odds;
  }

  double constant(double gamma) {
    return fixed + gamma * tempered;
  }

  private void addTest(Target target, PoolCounts counts, int test, int person, int sign) {
    double logRatio = sign * target.logRatio[test];
    boolean isNew = test >= target.firstNew;
    Pool pool = target.tests.get(test).pool();
    if (pool.size() == 1) {
      fixed += isNew ? 0 : logRatio;
      tempered += isNew ? logRatio : 0;
      return;
    }
    int[] others = counts.others(test, person);
    for (Factor factor : factors) {
      if (factor.logRatio == logRatio && factor.tempered == isNew) {
        factor.conditions.add(others);
        return;
      }
    }
    Factor factor = new Factor(logRatio, isNew, null);
    factor.conditions.add(others);
    factors.add(factor);
  }
}
