/**
 * Choosing pools. A {@link org.poolsweep.design.Policy} is a list of {@link
 * org.poolsweep.design.Selector}s, made by {@link org.poolsweep.design.Selectors}. The Bayesian
 * ones run a {@link org.poolsweep.design.Search} for the batch with the best {@link
 * org.poolsweep.design.Utility} under the particle cloud.
 */
@NullMarked
package org.poolsweep.design;

import org.jspecify.annotations.NullMarked;
