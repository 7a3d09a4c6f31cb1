package org.poolsweep.job.catalogue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.job.catalogue.HierarchyForm.Figures;
import org.poolsweep.job.catalogue.HierarchyForm.Group;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Budget;
import org.poolsweep.model.Prior;
import org.poolsweep.scenario.Experiments;
import org.poolsweep.scenario.ModelSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Values;

/**
 * Finds the best hierarchies for a job by their {@link HierarchyForm}: every even one, and by
 * dynamic programming the best cuts of people in the order of their risks. Where people or tests
 * are not independent, the form is only a guide to where the race should start.
 */
final class Hierarchies {
  /** No deeper level is searched once it would take more evaluations than this. */
  private static final int MOST_EVALUATIONS = 300_000;

  /** The most pools that the cuts by risk of one depth may evaluate. */
  private static final long MOST_POOLS = 5_000_000;

  /** In tests. Cuts at higher prices serve stricter requirements on specificity. */
  private static final double[] FALSE_CALL_PRICES = {0, 8, 64};

  /** A race can confirm a candidate that makes this share of the errors allowed. */
  private static final double COMFORTABLE = 0.8;

  private static final int PICKS = 3;

  /** A hierarchy's objective, and the largest share of an allowance that it uses in any truth. */
  private record Rated(Hierarchy hierarchy, double objective, double load) {}

  /** A truth's forms: for people in their own order, by assumed risk, and all at the mean risk. */
  private record Forms(HierarchyForm plain, HierarchyForm byRisk, HierarchyForm mean) {}

  private final Goal goal;
  private final int people;
  private final int largest;
  private final int cycles;
  private final Budget budget;
  private final boolean risksDiffer;
  private final List<Forms> forms = new ArrayList<>();
  private boolean exact;

  Hierarchies(Goal goal, Values limits, List<Scenario> truths) {
    this.goal = goal;
    people = limits.whole(Setting.POPULATION);
    largest = limits.largestPool();
    cycles = limits.whole(Setting.CYCLES);
    budget = limits.budget();
    Prior assumed = Experiments.prior(limits, ModelSettings.ASSUMED);
    List<Integer> order =
        IntStream.range(0, people).boxed().sorted(Comparator.comparing(assumed::risk)).toList();
    risksDiffer = assumed.risk(order.get(0)) < assumed.risk(order.get(people - 1));
    exact = limits.number(Setting.STOP_COST) == 0;
    for (Scenario truth : truths) {
      Values values = truth.values();
      Prior prior = Experiments.prior(values, ModelSettings.TRUTH);
      Assay assay = truth.trueAssay(largest);
      double mean = prior.meanRisk();
      forms.add(
          new Forms(
              new HierarchyForm(
                  IntStream.range(0, people).mapToDouble(prior::risk).toArray(), assay),
              new HierarchyForm(order.stream().mapToDouble(prior::risk).toArray(), assay),
              new HierarchyForm(order.stream().mapToDouble(i -> mean).toArray(), assay)));
      exact &=
          prior.isIndependent()
              && values.number(Setting.DILUTION) == 0
              && values.isNone(Setting.CT);
    }
  }

  /** Its mean tests over the truths, if the form holds and no stage can outgrow its cycle. */
  OptionalDouble exactTests(Hierarchy hierarchy) {
    boolean onTime =
        hierarchy.topPools() <= budget.testsIn(0)
            && IntStream.rangeClosed(1, hierarchy.levels().size())
                .allMatch(cycle -> budget.testsIn(cycle) >= people);
    return exact && onTime
        ? forms.stream()
            .map(truth -> hierarchy.byRisk() ? truth.byRisk : truth.plain)
            .mapToDouble(form -> form.of(hierarchy).tests())
            .average()
        : OptionalDouble.empty();
  }

  /**
   * The best of one depth.
   *
   * @param picks the best that meet the requirements, the best with room to spare, and the best
   *     regardless, since a decoder may do better than the classical call
   * @param ranked all of them, those that meet the requirements first
   */
  record Shortlist(List<Hierarchy> picks, List<Hierarchy> ranked) {}

  /** One for each depth that the cycles allow, from Dorfman's on. */
  List<Shortlist> shortlists() {
    List<Shortlist> lists = new ArrayList<>();
    List<Hierarchy> even = List.of(Hierarchy.even(people));
    for (int depth = 1; depth < cycles; depth++) {
      long most = depth <= 2 ? Integer.MAX_VALUE : MOST_EVALUATIONS / forms.size();
      even = even.stream().flatMap(h -> h.deeper(largest).stream()).limit(most + 1).toList();
      if (even.isEmpty() || even.size() > most) {
        break;
      }
      lists.add(shortlist(Stream.concat(even.stream(), byRisk(depth).stream())));
    }
    return lists;
  }

  private Shortlist shortlist(Stream<Hierarchy> all) {
    List<Rated> rated = new ArrayList<>();
    all.filter(this::finishes)
        .map(this::rate)
        .sorted(Comparator.comparingDouble(Rated::objective))
        .forEachOrdered(
            next -> {
              // A cut by risk that gains nothing is an even one under another name.
              if (rated.isEmpty()
                  || !next.hierarchy.byRisk()
                  || next.objective > rated.get(rated.size() - 1).objective) {
                rated.add(next);
              }
            });
    Stream<Rated> picks =
        Stream.of(
                rated.stream().filter(r -> r.load <= 1).limit(PICKS),
                rated.stream().filter(r -> r.load <= COMFORTABLE).limit(1),
                rated.stream().limit(1))
            .flatMap(some -> some);
    return new Shortlist(
        picks.map(Rated::hierarchy).distinct().toList(),
        rated.stream()
            .sorted(Comparator.comparing(r -> r.load > 1))
            .map(Rated::hierarchy)
            .toList());
  }

  /** Whether its top pools leave a cycle for each later stage. */
  private boolean finishes(Hierarchy hierarchy) {
    return hierarchy.topPools() <= budget.total(cycles - hierarchy.levels().size());
  }

  private Rated rate(Hierarchy hierarchy) {
    double objective = 0;
    double load = 0;
    for (Forms truth : forms) {
      HierarchyForm form = hierarchy.byRisk() ? truth.byRisk : truth.mean;
      Figures figures = form.of(hierarchy);
      double misses = form.missRate(figures);
      double falseCalls = form.falseCallRate(figures);
      // Among equal errors, as under a perfect assay, fewer tests are better.
      objective +=
          goal.minimise() == Goal.Objective.TESTS
              ? figures.tests()
              : 1e3 * (misses + falseCalls) + 1e-3 * figures.tests();
      load = Math.max(load, figures.tests() / goal.tests());
      load = Math.max(load, misses / (1 - goal.sensitivity()));
      load = Math.max(load, falseCalls / (1 - goal.specificity()));
    }
    return new Rated(hierarchy, Math.rint(objective * 1e8), load);
  }

  /** The best top pools for each size of middle pool, and the best cut of one pool of everybody. */
  private List<Hierarchy> byRisk(int depth) {
    List<Hierarchy> found = new ArrayList<>();
    long pools = (long) people * largest * forms.size() * FALSE_CALL_PRICES.length;
    if (depth > 2 || pools > MOST_POOLS) {
      return found;
    }
    List<Integer> whole = List.of(people);
    for (double price : FALSE_CALL_PRICES) {
      if (depth == 1) {
        found.add(bestCut(List.of(whole), 0, HierarchyForm::everybody, price));
        continue;
      }
      if (people == largest) {
        found.add(bestCut(List.of(whole, whole), 1, f -> f.positive(f.everybody()), price));
      }
      long left = MOST_POOLS;
      for (int middle = 2; risksDiffer && middle < largest; middle += 1 + middle / 6) {
        left -= pools * (1 + largest / (2 * middle));
        if (left >= 0) {
          found.add(bestCut(List.of(whole, List.of(middle)), 0, HierarchyForm::everybody, price));
        }
      }
    }
    // A level that cuts nothing leaves a hierarchy of a lesser depth.
    found.removeIf(
        h -> depth == 2 && h.levels().get(1).get(0) >= Collections.max(h.levels().get(0)));
    return found;
  }

  /** The hierarchy with the sizes of one level, which cuts everybody, replaced by the best. */
  private Hierarchy bestCut(
      List<List<Integer>> levels, int level, Function<HierarchyForm, Group> parent, double price) {
    Hierarchy rest = new Hierarchy(people, true, levels);
    double[] cost = new double[people + 1];
    int[] first = new int[people];
    for (int from = people - 1; from >= 0; from--) {
      cost[from] = Double.POSITIVE_INFINITY;
      for (int to = from + 1; to <= Math.min(people, from + largest); to++) {
        double total = cost[to];
        for (Forms truth : forms) {
          Figures pool = truth.byRisk.pool(rest, level, parent.apply(truth.byRisk), from, to);
          total += pool.tests() + price * pool.falseCalls();
        }
        if (total < cost[from] + 1e-10) {
          cost[from] = total;
          first[from] = to - from;
        }
      }
    }
    List<Integer> sizes = new ArrayList<>();
    for (int from = 0; from < people; from += first[from]) {
      sizes.add(first[from]);
    }
    List<List<Integer>> best = new ArrayList<>(levels);
    best.set(level, sizes);
    return new Hierarchy(people, true, best);
  }
}
