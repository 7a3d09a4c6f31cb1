package org.poolsweep.spark;

import java.util.List;
import org.poolsweep.store.runs.Slice;

/**
 * The runs that one Spark task simulates, in order. Each slice is of one of the {@link Teams}.
 *
 * @param seconds their estimated cost
 */
record Task(List<Slice> slices, double seconds) {}
