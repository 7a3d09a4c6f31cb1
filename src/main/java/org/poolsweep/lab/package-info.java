/**
 * Real pooled tests, on the same library as the simulator.
 *
 * <p>A {@link org.poolsweep.lab.Campaign} joins a lab's files with a model: it numbers the samples
 * and matches results to pools. From it come each sample's probability and call, and the next pools
 * to test, both under the lab's own names. Whatever was inferred, left out or looks wrong goes to a
 * {@link org.poolsweep.lab.Messages}.
 */
@NullMarked
package org.poolsweep.lab;

import org.jspecify.annotations.NullMarked;
