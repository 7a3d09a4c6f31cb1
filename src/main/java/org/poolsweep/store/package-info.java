/**
 * The results folder, without Spark: the {@link org.poolsweep.store.Manifest} of what is asked for,
 * the upkeep of the stored runs, and what is derived from them.
 *
 * <p>The stored format is a promise to users. The Java types are internal to Poolsweep.
 */
@NullMarked
package org.poolsweep.store;

import org.jspecify.annotations.NullMarked;
