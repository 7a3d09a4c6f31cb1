package org.poolsweep.inference.particles;

import java.util.List;
import org.poolsweep.model.Incidence;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * The sampler's target during one update: start^(1 - gamma) x prior^gamma x earlier tests x new
 * tests^gamma. In the paper's sampler the start is the prior itself.
 */
public final class Target {
  public final Prior prior;

  /** It has the same clusters as the prior. */
  public final Prior start;

  final List<TestResult> tests;

  /** Tests from this index on are the new ones. */
  final int firstNew;

  final double[] logRatio;
  final int[][] testsOf;

  public Target(Model model, List<TestResult> tests, int firstNew) {
    this(model, model.prior(), tests, firstNew);
  }

  public Target(Model model, Prior start, List<TestResult> tests, int firstNew) {
    this.start = start;
    this.prior = model.prior();
    this.tests = tests;
    this.firstNew = firstNew;
    logRatio = tests.stream().mapToDouble(model.assay()::logRatio).toArray();
    testsOf = Incidence.transpose(Incidence.members(tests), prior.population());
  }

  /** A person's log-odds before any test, given how many others of their cluster are infected. */
  double priorLogOdds(int person, int others, double gamma) {
    return start.clusterOf(person).logOdds(others) + gamma * shift(person, others);
  }

  /** What {@link #priorLogOdds} gains from gamma = 0 to 1. */
  double shift(int person, int others) {
    double from = start.clusterOf(person).logOdds(others);
    double to = prior.clusterOf(person).logOdds(others);
    // A risk of 0 or 1 has the same infinite log-odds at both ends.
    return Double.isFinite(to - from) ? to - from : 0;
  }
}
