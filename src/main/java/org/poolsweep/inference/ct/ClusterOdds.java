package org.poolsweep.inference.ct;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Prior;

/** A person's prior odds, given what the tests say of the others whom the prior links to them. */
final class ClusterOdds {
  /** Stands for a risk of 0 or 1, and outweighs any evidence. */
  private static final double CERTAIN = 1e60;

  private ClusterOdds() {}

  /**
   * Households are summed exactly. An unknown prevalence is taken at its mean given the expected
   * number of others infected. Under a fixed count people are taken as independent.
   *
   * @param evidence by person, the likelihood ratio of their own tests
   */
  static double[] of(Prior prior, double[] evidence, double[] marginal) {
    double[] odds = new double[evidence.length];
    double infected = Arrays.stream(marginal).sum();
    for (int person = 0; person < odds.length; person++) {
      Cluster cluster = prior.clusterOf(person);
      double own;
      if (cluster.size() == 1 || prior.hasFixedCount()) {
        own = prior.risk(person) / (1 - prior.risk(person));
      } else if (prior.hasUnknownPrevalence()) {
        own = interpolated(cluster, infected - marginal[person]);
      } else {
        own = atHome(cluster, person, evidence);
      }
      odds[person] = Math.max(1 / CERTAIN, Math.min(CERTAIN, own));
    }
    return odds;
  }

  private static double interpolated(Cluster cluster, double others) {
    int below = (int) Math.max(0, Math.min(cluster.size() - 2, others));
    double low = FastMath.exp(cluster.logOdds(below));
    return low + (others - below) * (FastMath.exp(cluster.logOdds(below + 1)) - low);
  }

  private static double atHome(Cluster home, int person, double[] evidence) {
    double[] byCount = new double[home.size()];
    byCount[0] = 1;
    for (int other = home.first(); other < home.first() + home.size(); other++) {
      double ill = evidence[other] / (1 + evidence[other]);
      double well = 1 / (1 + evidence[other]);
      for (int m = byCount.length - 1; other != person && m >= 0; m--) {
        byCount[m] = well * byCount[m] + (m > 0 ? ill * byCount[m - 1] : 0);
      }
    }
    double with = 0;
    double without = 0;
    for (int m = 0; m < byCount.length; m++) {
      with += byCount[m] * FastMath.exp(home.logMass(m + 1));
      without += byCount[m] * FastMath.exp(home.logMass(m));
    }
    return with / without;
  }
}
