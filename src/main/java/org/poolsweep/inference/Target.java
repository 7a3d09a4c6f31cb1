package org.poolsweep.inference;

import java.util.Arrays;
import java.util.List;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/** The sampler's target during one update: prior x earlier tests x new tests^gamma. */
final class Target {
  final Prior prior;
  final List<TestResult> tests;

  /** Tests from this index on are the new ones. */
  final int firstNew;

  final double[] logRatio;
  final int[][] testsOf;

  Target(Model model, List<TestResult> tests, int firstNew) {
    this.prior = model.prior();
    this.tests = tests;
    this.firstNew = firstNew;
    logRatio = tests.stream().mapToDouble(model.assay()::logRatio).toArray();
    int[] degree = new int[prior.population()];
    for (TestResult test : tests) {
      for (int person : test.pool().members()) {
        degree[person]++;
      }
    }
    testsOf = new int[degree.length][];
    Arrays.setAll(testsOf, i -> new int[degree[i]]);
    for (int t = tests.size() - 1; t >= 0; t--) {
      for (int person : tests.get(t).pool().members()) {
        testsOf[person][--degree[person]] = t;
      }
    }
  }
}
