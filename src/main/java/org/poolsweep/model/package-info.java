/**
 * People, pools, priors and test noise. People are numbered from 0. A state of the population is a
 * bit set, person {@code i} at bit {@code i % 64} of word {@code i / 64}.
 */
@NullMarked
package org.poolsweep.model;

import org.jspecify.annotations.NullMarked;
