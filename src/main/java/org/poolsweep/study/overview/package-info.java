/** Sums a grid up by method: the winner map, regrets, effects and safe assumptions. */
@NullMarked
package org.poolsweep.study.overview;

import org.jspecify.annotations.NullMarked;
