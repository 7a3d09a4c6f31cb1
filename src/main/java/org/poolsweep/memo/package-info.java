/** Remembers what is slow to make. Every other package may use it. */
@NullMarked
package org.poolsweep.memo;

import org.jspecify.annotations.NullMarked;
