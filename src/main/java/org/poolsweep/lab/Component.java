package org.poolsweep.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/**
 * Samples linked by shared pools, renumbered as a problem of their own. Under independent risks the
 * posterior is the product of the components' posteriors, so 400 samples in pools of 8 are fifty
 * small problems, not one large one.
 *
 * @param people who the component's people 0, 1, ... are in the whole population
 */
record Component(List<Integer> people, Model model, List<TestResult> results) {
  /** The components that have results; the whole problem if the prior itself links people. */
  static List<Component> split(Model model, List<TestResult> results) {
    Prior prior = model.prior();
    int population = prior.population();
    if (prior.clusters().size() < population) {
      return List.of(
          new Component(IntStream.range(0, population).boxed().toList(), model, results));
    }
    int[] parent = IntStream.range(0, population).toArray();
    for (TestResult result : results) {
      for (int member : result.pool().members()) {
        parent[root(parent, member)] = root(parent, result.pool().member(0));
      }
    }
    Map<Integer, List<TestResult>> groups = new LinkedHashMap<>();
    for (TestResult result : results) {
      groups
          .computeIfAbsent(root(parent, result.pool().member(0)), root -> new ArrayList<>())
          .add(result);
    }
    return groups.values().stream().map(group -> of(model, group)).toList();
  }

  int size() {
    return people.size();
  }

  private static Component of(Model model, List<TestResult> results) {
    int[] people =
        results.stream()
            .flatMapToInt(r -> IntStream.of(r.pool().members()))
            .distinct()
            .sorted()
            .toArray();
    List<TestResult> renumbered = new ArrayList<>();
    for (TestResult result : results) {
      int[] members =
          IntStream.of(result.pool().members()).map(i -> Arrays.binarySearch(people, i)).toArray();
      renumbered.add(new TestResult(Pool.of(members), result.positive()));
    }
    Prior prior =
        Prior.independent(IntStream.of(people).mapToDouble(model.prior()::risk).toArray());
    return new Component(
        IntStream.of(people).boxed().toList(), new Model(prior, model.assay()), renumbered);
  }

  private static int root(int[] parent, int person) {
    int root = person;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
