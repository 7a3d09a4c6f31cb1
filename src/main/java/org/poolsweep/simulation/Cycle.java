package org.poolsweep.simulation;

import java.util.List;
import org.poolsweep.inference.Decoding;
import org.poolsweep.model.TestResult;

/**
 * One cycle of a run.
 *
 * @param results this cycle's tests; none if the policy had nothing to ask or had stopped
 * @param tests the number of tests so far
 */
public record Cycle(List<TestResult> results, int tests, Decoding decoding) {}
