/**
 * One run of the paper's Algorithm 2 and its scores. A {@link org.poolsweep.simulation.Play} steps
 * a {@link org.poolsweep.simulation.Protocol} through its cycles, and {@code Patients} answer its
 * tests. {@link org.poolsweep.simulation.Experiment} loops over the two, and {@link
 * org.poolsweep.simulation.Suggestion} plays the protocol against a real lab.
 */
@NullMarked
package org.poolsweep.simulation;

import org.jspecify.annotations.NullMarked;
