/**
 * The reduced estimator's Markov chain over the truths that fit a run's results. {@link
 * org.poolsweep.estimate.chain.TruthChain} is the way in. A {@code ChainState} moves under the
 * {@code PriorOdds} and a {@code PoolLikelihood}, which is by count or by viral load.
 */
@NullMarked
package org.poolsweep.estimate.chain;

import org.jspecify.annotations.NullMarked;
