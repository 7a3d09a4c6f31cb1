/**
 * From runs to means and standard errors. Nothing here knows Spark, files or drawing.
 *
 * <p>A {@link org.poolsweep.estimate.Scorecard} scores one cycle of a run, against its truth (the
 * plain estimator) or against every truth that a {@link org.poolsweep.estimate.chain.TruthChain}
 * visits (the reduced one). A {@link org.poolsweep.estimate.RowLayout} turns it into a row of
 * numbers at given thresholds, {@code Moments} adds rows up exactly, and {@code Ratio} gives each
 * {@link org.poolsweep.estimate.Estimand} as a ratio of sums, which {@code Regression} has
 * corrected and for whose error {@code RareEvents} allows. {@link org.poolsweep.estimate.Tally} is
 * the way in to those.
 */
@NullMarked
package org.poolsweep.estimate;

import org.jspecify.annotations.NullMarked;
