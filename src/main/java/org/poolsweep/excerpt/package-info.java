/** Material for a paper, from some scenarios of a results folder. */
@NullMarked
package org.poolsweep.excerpt;

import org.jspecify.annotations.NullMarked;
