/**
 * What both samplers are made of: {@code Particles}, the {@code Target} that they follow, {@code
 * Tempering} from one exponent to the next, and the Markov chain {@code Move}s. The other classes
 * let a move update a whole {@code BitBlock} of particles at once.
 */
@NullMarked
package org.poolsweep.inference.particles;

import org.jspecify.annotations.NullMarked;
