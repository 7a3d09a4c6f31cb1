package org.poolsweep.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.design.Search;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Pool;

/** The paper's Algorithms 1, 3 and 4 and its AUC, as printed. */
public final class LiteralUtilities {
  private LiteralUtilities() {}

  /** The table B: the probability of each outcome (row) under each particle (column). */
  public static double[][] outcomeTable(List<Pool> batch, Weighted cloud, Assay assay) {
    double[][] table = new double[1 << batch.size()][cloud.states().length];
    for (double[] row : table) {
      Arrays.fill(row, 1);
    }
    for (int t = 0; t < batch.size(); t++) {
      double[] positive = positives(batch.get(t), cloud, assay);
      for (int y = 0; y < table.length; y++) {
        for (int p = 0; p < positive.length; p++) {
          table[y][p] *= ((y >> t) & 1) == 1 ? positive[p] : 1 - positive[p];
        }
      }
    }
    return table;
  }

  /** Algorithm 1. */
  public static double expected(
      List<Pool> batch, Weighted cloud, Assay assay, ToDoubleFunction<Weighted> functional) {
    double utility = 0;
    for (double[] row : outcomeTable(batch, cloud, assay)) {
      double mass = 0;
      for (int p = 0; p < row.length; p++) {
        row[p] *= cloud.weights()[p];
        mass += row[p];
      }
      if (mass > 0) {
        for (int p = 0; p < row.length; p++) {
          row[p] /= mass;
        }
        utility += mass * functional.applyAsDouble(new Weighted(cloud.states(), row));
      }
    }
    return utility;
  }

  public static double information(List<Pool> batch, Weighted cloud, Assay assay) {
    List<Pool> earlier = batch.subList(0, batch.size() - 1);
    double noise = earlier.stream().mapToDouble(pool -> noiseEntropy(pool, cloud, assay)).sum();
    return informationWith(
        batch.get(earlier.size()), outcomeTable(earlier, cloud, assay), noise, cloud, assay);
  }

  /**
   * Algorithm 4's score of one candidate, given the table and conditional entropy of the earlier
   * pools.
   */
  public static double informationWith(
      Pool candidate, double[][] earlier, double earlierNoise, Weighted cloud, Assay assay) {
    double[] positive = positives(candidate, cloud, assay);
    double[] weights = cloud.weights();
    double entropy = 0;
    for (double[] row : earlier) {
      double yes = 0;
      double no = 0;
      for (int p = 0; p < row.length; p++) {
        yes += row[p] * positive[p] * weights[p];
        no += row[p] * (1 - positive[p]) * weights[p];
      }
      entropy -= timesLog(yes) + timesLog(no);
    }
    return entropy - earlierNoise - noiseEntropy(candidate, cloud, assay);
  }

  /**
   * The expected AUC of the marginal decoder: one sort, then O(n) per particle, as the paper costs
   * it.
   */
  public static double auc(Weighted cloud) {
    double[] marginal = cloud.marginal();
    int[] order =
        IntStream.range(0, marginal.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> marginal[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] midRank = new double[order.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && marginal[order[to]] - marginal[order[from]] < 1e-14) {
        to++;
      }
      for (int i = from; i < to; i++) {
        midRank[order[i]] = (from + to - 1) / 2.0;
      }
    }
    double expected = 0;
    for (int p = 0; p < cloud.states().length; p++) {
      double infected = 0;
      double ranks = 0;
      for (int i = 0; i < order.length; i++) {
        if (cloud.states()[p][i]) {
          infected++;
          ranks += midRank[i];
        }
      }
      if (infected > 0 && infected < order.length) {
        expected +=
            cloud.weights()[p]
                * (ranks - infected * (infected - 1) / 2)
                / (infected * (order.length - infected));
      }
    }
    return expected;
  }

  /** The forward-backward search, scoring every candidate of every step afresh. */
  public static List<Pool> greedy(
      List<Pool> queued,
      int wanted,
      int people,
      int maxPoolSize,
      Search search,
      ToDoubleFunction<List<Pool>> utility) {
    List<Pool> batch = new ArrayList<>(queued);
    for (int j = 0; j < wanted; j++) {
      BitSet group = new BitSet();
      Pool kept = null;
      double keptUtility = Double.NEGATIVE_INFINITY;
      while (group.cardinality() + search.forward() - search.backward() <= maxPoolSize) {
        double value = 0;
        for (int step = 0; step < search.forward() + search.backward(); step++) {
          value = flipBest(group, step < search.forward(), people, batch, utility);
        }
        if (value <= keptUtility + 1e-6) {
          break;
        }
        kept = Pool.of(group.stream().toArray());
        keptUtility = value;
      }
      batch.add(kept);
    }
    return batch.subList(queued.size(), batch.size());
  }

  private static double flipBest(
      BitSet group,
      boolean add,
      int people,
      List<Pool> batch,
      ToDoubleFunction<List<Pool>> utility) {
    int best = -1;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int person = 0; person < people; person++) {
      if (group.get(person) != add) {
        group.flip(person);
        double value =
            utility.applyAsDouble(
                Stream.concat(batch.stream(), Stream.of(Pool.of(group.stream().toArray())))
                    .toList());
        group.flip(person);
        if (value > bestValue) {
          best = person;
          bestValue = value;
        }
      }
    }
    group.flip(best);
    return bestValue;
  }

  private static double[] positives(Pool pool, Weighted cloud, Assay assay) {
    return Arrays.stream(cloud.states())
        .mapToDouble(state -> Weighted.positive(pool, state, assay))
        .toArray();
  }

  private static double noiseEntropy(Pool pool, Weighted cloud, Assay assay) {
    double infected = 0;
    for (int p = 0; p < cloud.states().length; p++) {
      infected += Weighted.status(pool, cloud.states()[p]) ? cloud.weights()[p] : 0;
    }
    return infected * entropy(assay.sensitivity(pool.size()))
        + (1 - infected) * entropy(assay.specificity(pool.size()));
  }

  private static double entropy(double p) {
    return -timesLog(p) - timesLog(1 - p);
  }

  public static double timesLog(double x) {
    return x > 0 ? x * Math.log(x) : 0;
  }
}
