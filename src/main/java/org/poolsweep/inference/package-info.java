/**
 * From test results to a probability of infection per person. {@link
 * org.poolsweep.inference.Belief} is the way in. Behind it are enumeration, the trellis, loopy
 * belief propagation (LBP) and two sequential Monte Carlo samplers. {@code Algorithms} chooses
 * among them, and {@link org.poolsweep.inference.Safeguard} says where the paper's choice is not
 * enough.
 */
@NullMarked
package org.poolsweep.inference;

import org.jspecify.annotations.NullMarked;
