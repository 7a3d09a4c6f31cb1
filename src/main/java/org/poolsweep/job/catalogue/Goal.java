package org.poolsweep.job.catalogue;

/**
 * What a job's {@code choose} block asks for. The limits must hold in every truth.
 *
 * @param sensitivity per patient, at least; 0 if anything will do
 * @param tests the mean number, at most; infinite if anything will do
 */
public record Goal(
    double sensitivity, double specificity, double tests, Objective minimise, Field candidates) {

  /** What the winner has least of, on average over the truths. */
  public enum Objective {
    TESTS,
    ERROR
  }

  /** Who takes part. */
  public enum Field {
    CATALOGUE,
    GRID
  }
}
