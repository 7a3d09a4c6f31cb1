package org.poolsweep.design.search;

import static org.poolsweep.design.search.Scorer.entropy;

import org.poolsweep.model.Assay;

/**
 * The information left in a test whose pool's status is partly explained by other results. Those
 * count as the number of tests of this very pool that would explain as much, for which the answer
 * is known exactly. Between whole numbers it is interpolated.
 */
final class Redundancy {
  /** Past this, the information falls linearly to 0. */
  private static final int MOST_REPEATS = 12;

  private final double sensitivity;
  private final double specificity;
  private final double infectedNoise;
  private final double cleanNoise;

  Redundancy(Assay assay, int poolSize) {
    sensitivity = assay.sensitivity(poolSize);
    specificity = assay.specificity(poolSize);
    infectedNoise = entropy(sensitivity);
    cleanNoise = entropy(specificity);
  }

  /**
   * The information in nats.
   *
   * @param chance that the pool is infected
   * @param explained the variance of its status that a linear regression on the others explains
   */
  double information(double chance, double explained) {
    double variance = chance * (1 - chance);
    if (variance <= explained) {
      return 0;
    }
    // Results say more than a linear function of them does. The power 1.5 was chosen by trial;
    // `.ci/benchmark information` compares the result with the exact information.
    double unexplained = (variance - explained) / variance;
    unexplained *= Math.sqrt(unexplained);
    double gap = sensitivity + specificity - 1;
    double noise =
        (chance * sensitivity * (1 - sensitivity) + (1 - chance) * specificity * (1 - specificity))
            / (gap * gap * variance);
    // r tests of the pool leave the share noise / (noise + r) unexplained.
    int repeats = (int) Math.min(MOST_REPEATS, noise * (1 - unexplained) / unexplained);
    double before = repeats == 0 ? 1 : noise / (noise + repeats);
    if (repeats == MOST_REPEATS) {
      return unexplained / before * afterRepeats(chance, repeats);
    }
    double part = (before - unexplained) / (before - noise / (noise + repeats + 1));
    return (1 - part) * afterRepeats(chance, repeats) + part * afterRepeats(chance, repeats + 1);
  }

  private double afterRepeats(double chance, int repeats) {
    double sum = 0;
    double orders = 1;
    for (int positives = 0; positives <= repeats; positives++) {
      double infected = chance;
      double clean = 1 - chance;
      for (int test = 0; test < repeats; test++) {
        infected *= test < positives ? sensitivity : 1 - sensitivity;
        clean *= test < positives ? 1 - specificity : specificity;
      }
      double mass = infected + clean;
      if (mass > 0) {
        sum += orders * mass * entropy((infected * sensitivity + clean * (1 - specificity)) / mass);
      }
      orders *= (repeats - positives) / (positives + 1.0);
    }
    return sum - chance * infectedNoise - (1 - chance) * cleanNoise;
  }
}
