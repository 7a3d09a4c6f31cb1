package org.poolsweep.store.runs;

import org.poolsweep.simulation.Run;

/**
 * One row of {@code runs/}.
 *
 * @param scenario the id of its scenario
 * @param number its number in that scenario, from 1
 * @param cpuSeconds the processor time that simulating it took
 * @param run what happened
 */
public record StoredRun(String scenario, int number, double cpuSeconds, Run run) {}
