package org.poolsweep.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The distribution of the number of infected people. */
public final class CountLaw {
  public static final CountLaw NOBODY = new CountLaw(0, new double[] {1});

  private static final double NEGLIGIBLE = 1e-30;

  private final int least;
  private final double[] mass;
  private final double mean;

  /** Each is worked out when it is first needed. Every estimate asks for them. */
  private final double[] beyond = new double[5];

  private CountLaw(int least, double[] mass) {
    this.least = least;
    this.mass = mass;
    mean = moment(0, 1);
    Arrays.fill(beyond, Double.NaN);
  }

  /** Convolves the clusters, in O(people x the law's width). */
  public static CountLaw of(Prior prior) {
    int least = 0;
    double[] mass = {1};
    for (Cluster cluster : prior.clusters()) {
      double[] sum = new double[mass.length + cluster.size()];
      for (int m = 0; m <= cluster.size(); m++) {
        double own = cluster.countMass(m);
        for (int i = 0; i < mass.length; i++) {
          sum[m + i] += own * mass[i];
        }
      }
      int from = 0;
      int to = sum.length;
      while (sum[from] < NEGLIGIBLE) {
        from++;
      }
      while (sum[to - 1] < NEGLIGIBLE) {
        to--;
      }
      least += from;
      mass = Arrays.copyOfRange(sum, from, to);
    }
    return new CountLaw(least, mass);
  }

  /** The law given that somebody is infected. */
  public CountLaw givenSomebody() {
    if (least > 0) {
      return this;
    }
    double somebody = somebody();
    return new CountLaw(
        1, somebody == 0 ? mass : Arrays.stream(mass).skip(1).map(m -> m / somebody).toArray());
  }

  public double somebody() {
    return least > 0 ? 1 : Arrays.stream(mass).skip(1).sum();
  }

  public double mean() {
    return mean;
  }

  /** The mean of (count - centre)^power. */
  public double moment(double centre, int power) {
    return IntStream.range(0, mass.length)
        .mapToDouble(i -> mass[i] * FastMath.pow(least + i - centre, power))
        .sum();
  }

  /** The probability of any count other than this many likeliest ones, up to 4. */
  public synchronized double beyond(int likeliest) {
    if (Double.isNaN(beyond[likeliest])) {
      beyond[likeliest] =
          Arrays.stream(mass).sorted().limit(Math.max(0, mass.length - likeliest)).sum();
    }
    return beyond[likeliest];
  }

  /** The probability that a member of a cluster is infected, given that another is. */
  public static double secondCaseRisk(Cluster cluster) {
    CountLaw law =
        new CountLaw(
            0, IntStream.rangeClosed(0, cluster.size()).mapToDouble(cluster::countMass).toArray());
    return law.mean() == 0 ? 0 : (law.moment(0, 2) / law.mean() - 1) / (cluster.size() - 1);
  }
}
