/**
 * From test results to a probability of infection per person. {@link
 * org.poolsweep.inference.Belief} is the way in; behind it are loopy belief propagation, a
 * sequential Monte Carlo sampler with its kernels, and exact enumeration.
 */
@NullMarked
package org.poolsweep.inference;

import org.jspecify.annotations.NullMarked;
