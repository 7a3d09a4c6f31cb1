package org.poolsweep.inference;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * Marginals by enumerating all 2^n states, in O(2^n tests / 8) time and O(2^(n/2) tests) memory. A
 * state is split into a low and a high half; the tests it makes positive are the OR of the halves',
 * and their log-likelihood is looked up eight tests at a time.
 */
public final class ExactPosterior {
  public static final int MAX_POPULATION = 25;

  /** States this many nats below the best add under 1e-14 of the total, all together. */
  private static final double NEGLIGIBLE = 50;

  private ExactPosterior() {}

  static double[] marginal(Model model, List<TestResult> results) {
    int people = model.prior().population();
    if (people > MAX_POPULATION) {
      throw new IllegalArgumentException(
          "the exact decoder takes at most " + MAX_POPULATION + " people, not " + people);
    }
    int split = people / 2;
    Half low = new Half(model.prior(), results, 0, split);
    Half high = new Half(model.prior(), results, split, people - split);
    double[][] logLikelihood = logLikelihoodTables(model.assay(), results);
    List<Cluster> straddling =
        model.prior().clusters().stream()
            .filter(c -> c.first() < split && c.first() + c.size() > split)
            .toList();
    double[] row = new double[low.mass.length];
    double best = -Double.MAX_VALUE;
    for (int h = 0; h < high.mass.length; h++) {
      for (int l = 0; l < row.length; l++) {
        row[l] = low.logPrior[l] + high.logPrior[h];
      }
      for (Cluster cluster : straddling) {
        for (int l = 0; l < row.length; l++) {
          row[l] += logMass(cluster, h << split | l);
        }
      }
      for (int group = 0; group < logLikelihood.length; group++) {
        for (int l = 0; l < row.length; l++) {
          row[l] += logLikelihood[group][low.positives[group][l] | high.positives[group][h]];
        }
      }
      for (int l = 0; l < row.length; l++) {
        if (row[l] > best) {
          low.scale(FastMath.exp(best - row[l]));
          high.scale(FastMath.exp(best - row[l]));
          best = row[l];
        }
        if (row[l] > best - NEGLIGIBLE) {
          double mass = FastMath.exp(row[l] - best);
          low.mass[l] += mass;
          high.mass[h] += mass;
        }
      }
    }
    double[] marginal = new double[people];
    low.marginals(marginal);
    high.marginals(marginal);
    return marginal;
  }

  private static double logMass(Cluster cluster, int state) {
    return cluster.logMass(
        Integer.bitCount((state >>> cluster.first()) & ((1 << cluster.size()) - 1)));
  }

  private static double[][] logLikelihoodTables(Assay assay, List<TestResult> results) {
    double[][] tables = new double[(results.size() + 7) / 8][256];
    for (int t = 0; t < results.size(); t++) {
      double logRatio = assay.logRatio(results.get(t));
      for (int pattern = 0; pattern < 256; pattern++) {
        tables[t / 8][pattern] += ((pattern >> (t % 8)) & 1) * logRatio;
      }
    }
    return tables;
  }

  /** All states of the people first..first+count-1. */
  private static final class Half {
    final int first;
    final int count;
    final double[] logPrior;
    final int[][] positives;
    final double[] mass;

    Half(Prior prior, List<TestResult> results, int first, int count) {
      this.first = first;
      this.count = count;
      logPrior = new double[1 << count];
      mass = new double[1 << count];
      positives = new int[(results.size() + 7) / 8][1 << count];
      for (Cluster cluster : prior.clusters()) {
        if (cluster.first() >= first && cluster.first() + cluster.size() <= first + count) {
          for (int state = 0; state < mass.length; state++) {
            logPrior[state] += logMass(cluster, state << first);
          }
        }
      }
      for (int t = 0; t < results.size(); t++) {
        int members = Arrays.stream(results.get(t).pool().members()).map(i -> 1 << i).sum();
        for (int state = 0; state < mass.length; state++) {
          positives[t / 8][state] |= ((state << first) & members) == 0 ? 0 : 1 << (t % 8);
        }
      }
    }

    void scale(double factor) {
      for (int state = 0; state < mass.length; state++) {
        mass[state] *= factor;
      }
    }

    void marginals(double[] marginal) {
      for (int i = 0; i < count; i++) {
        double infected = 0;
        double total = 0;
        for (int state = 0; state < mass.length; state++) {
          infected += ((state >> i) & 1) * mass[state];
          total += mass[state];
        }
        marginal[first + i] = infected / total;
      }
    }
  }
}
