package org.poolsweep.inference.particles;

import java.util.BitSet;
import org.poolsweep.model.Cluster;

/**
 * One state of the population under a {@link Target} whose tests are all new. It counts the
 * infected per test and per cluster, so a flip or a person's odds cost only that person's tests.
 */
public final class ScoredState {
  private final Target target;
  private final BitSet infected = new BitSet();
  private final int[] inTest;

  /** At the index of each cluster's first member. */
  private final int[] inCluster;

  public ScoredState(Target target) {
    this.target = target;
    inTest = new int[target.tests.size()];
    inCluster = new int[target.prior.population()];
  }

  public void set(BitSet state) {
    BitSet changes = (BitSet) state.clone();
    changes.xor(infected);
    for (int i = changes.nextSetBit(0); i >= 0; i = changes.nextSetBit(i + 1)) {
      flip(i);
    }
  }

  boolean isInfected(int person) {
    return infected.get(person);
  }

  /** Flips a person, and returns the gain in log(prior x likelihood / start). */
  double flip(int person) {
    int own = infected.get(person) ? 1 : 0;
    int sign = 1 - 2 * own;
    int first = target.prior.clusterOf(person).first();
    double gain = target.shift(person, inCluster[first] - own) + evidence(person, own);
    infected.flip(person);
    inCluster[first] += sign;
    for (int test : target.testsOf[person]) {
      inTest[test] += sign;
    }
    return sign * gain;
  }

  /** The posterior log-odds that this person is infected, given everybody else. */
  public double logOdds(int person) {
    int own = infected.get(person) ? 1 : 0;
    Cluster cluster = target.prior.clusterOf(person);
    return cluster.logOdds(inCluster[cluster.first()] - own) + evidence(person, own);
  }

  /** The state's log posterior mass, up to a constant. */
  public double logMass() {
    double sum = 0;
    for (Cluster cluster : target.prior.clusters()) {
      sum += cluster.logMass(inCluster[cluster.first()]);
    }
    for (int test = 0; test < inTest.length; test++) {
      sum += inTest[test] > 0 ? target.logRatio[test] : 0;
    }
    return sum;
  }

  /** A test counts only while nobody else explains it. */
  private double evidence(int person, int own) {
    double sum = 0;
    for (int test : target.testsOf[person]) {
      // The factor is 1 or 0, without a branch to mispredict.
      sum += ((inTest[test] - own - 1) >>> 31) * target.logRatio[test];
    }
    return sum;
  }
}
