package org.poolsweep.inference;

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
 * People linked by shared pools, renumbered as a problem of their own. Under independent risks the
 * posterior is the product of the components' posteriors, so 400 people in pools of 8 are fifty
 * small problems, not one large one.
 *
 * @param people who the component's people 0, 1, ... are in the whole population
 */
public record Component(List<Integer> people, Model model, List<TestResult> results) {
  /** The components that have results; the whole problem if the prior itself links people. */
  public static List<Component> split(Model model, List<TestResult> results) {
    Prior prior = model.prior();
    int population = prior.population();
    if (!prior.isIndependent()) {
      return results.isEmpty() ? List.of() : List.of(whole(model, results));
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

  /** Everybody, as one problem. */
  public static Component whole(Model model, List<TestResult> results) {
    return new Component(
        IntStream.range(0, model.prior().population()).boxed().toList(), model, results);
  }

  public int size() {
    return people.size();
  }

  /** The sum of the sizes of the tested pools. */
  public long memberships() {
    return results.stream().mapToLong(result -> result.pool().size()).sum();
  }

  /** Whether LBP is exact here: people are independent, and their pools form no loop. */
  public boolean isTree() {
    return model.prior().isIndependent() && memberships() == size() + results.size() - 1L;
  }

  /** Whether LBP may be wrong here, and the {@link Safeguard} would not find out. */
  public boolean isBeyondChecking() {
    return size() > Algorithms.MOST_CHECKED && !isTree();
  }

  /** Copies a value for each of the component's people into an array for the whole population. */
  public void scatter(double[] own, double[] whole) {
    for (int i = 0; i < own.length; i++) {
      whole[people.get(i)] = own[i];
    }
  }

  /** Copies its people's values from one array for the whole population to another. */
  void copy(double[] from, double[] to) {
    people.forEach(person -> to[person] = from[person]);
  }

  /** The largest of the component's people's values, in an array for the whole population. */
  double largest(double[] whole) {
    return people.stream().mapToDouble(person -> whole[person]).max().orElseThrow();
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
      renumbered.add(result.withPool(Pool.of(members)));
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
