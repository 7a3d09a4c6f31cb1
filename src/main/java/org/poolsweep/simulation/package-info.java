/**
 * One run of the paper's Algorithm 2 and its scores. {@link org.poolsweep.simulation.Experiment}
 * plays a {@link org.poolsweep.simulation.Protocol} against a simulated lab; {@link
 * org.poolsweep.simulation.Suggestion} plays it against a real one.
 */
@NullMarked
package org.poolsweep.simulation;

import org.jspecify.annotations.NullMarked;
