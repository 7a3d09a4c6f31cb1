package org.poolsweep.model;

/** What the lab reported for one pool. */
public record TestResult(Pool pool, boolean positive) {}
