package org.poolsweep.estimate;

/** How far a run's results and loads stray from what one state of the population would expect. */
public class Luck {
  /** The sums of (result - its probability) over infected and over clean pools. */
  protected double infectedSurprise;

  protected double cleanSurprise;

  /** Their variances, which are about the expected numbers of the lab's errors. */
  protected double infectedVariance;

  protected double cleanVariance;

  /** Over infected pools, the first sum weighted by the test's number. */
  protected double lateSurprise;

  /** Over the infected, how much easier than average their loads are to detect; or 0. */
  protected double strength;
}
