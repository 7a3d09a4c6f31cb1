package org.poolsweep.simulation;

/** The labels of a run's random streams. Stored runs depend on them. */
final class Streams {
  static final int PATIENTS = 1;
  static final int LAB_NOISE = 2;
  static final int SELECTORS = 3;
  static final int SAMPLER = 4;
  static final int VIRAL_LOADS = 5;

  private Streams() {}
}
