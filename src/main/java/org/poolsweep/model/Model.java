package org.poolsweep.model;

/** What a policy and a decoder believe about the population and the test. */
public record Model(Prior prior, Assay assay) {}
