package org.poolsweep.simulation;

import java.util.List;

/** Who was infected, and what each cycle found. */
@SuppressWarnings("ArrayRecordComponent") // Carries the array; never compared or hashed.
public record Run(boolean[] truth, List<Cycle> cycles) {}
