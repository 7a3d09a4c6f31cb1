package org.poolsweep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/**
 * A plate whose results need not fit the model: a sharp assay, and up to three results that are
 * flipped, as by a mislabelled tube. It has few enough pools for {@link PoolSums}.
 */
public record Mislabelled(Model model, List<TestResult> results) {
  public static Mislabelled draw(Rng rng, int mostPools) {
    int people = 30 + rng.nextInt(67);
    int pools = mostPools - rng.nextInt(4);
    double prevalence = 0.001 * Math.pow(50, rng.nextDouble());
    boolean varied = rng.nextInt(2) == 0;
    double[] risks = new double[people];
    Arrays.setAll(
        risks,
        i ->
            varied
                ? Math.min(0.5, prevalence * Math.pow(100, rng.nextDouble() - 0.5))
                : prevalence);
    Assay assay =
        Assay.of(
            pick(rng, 0.9, 0.95, 0.98, 0.99, 0.999, 0.9999, 1), pick(rng, 0.995, 0.999, 0.9999, 1));

    boolean[][] holds = new boolean[pools][people];
    int weight = 2 + rng.nextInt(3);
    for (int person = 0; person < people; person++) {
      for (int pool : rng.choose(pools, rng.nextInt(4) == 0 ? 1 + rng.nextInt(weight) : weight)) {
        holds[pool][person] = true;
      }
    }
    int[] infected = rng.choose(people, rng.nextInt(5));
    int[] flipped = rng.choose(pools, rng.nextInt(4));
    List<TestResult> results = new ArrayList<>();
    for (int t = 0; t < pools; t++) {
      boolean[] row = holds[t];
      int[] members = IntStream.range(0, people).filter(i -> row[i]).toArray();
      boolean flips = Arrays.stream(flipped).boxed().toList().contains(t);
      if (members.length > 0) {
        results.add(
            new TestResult(
                Pool.of(members), Arrays.stream(infected).anyMatch(i -> row[i]) != flips));
      }
    }
    return new Mislabelled(new Model(Prior.independent(risks), assay), results);
  }

  public double[] exact() {
    return PoolSums.marginal(model, results);
  }

  private static double pick(Rng rng, double... choices) {
    return choices[rng.nextInt(choices.length)];
  }
}
