package org.poolsweep.benchmark;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.poolsweep.race.DorfmanRaces;
import org.poolsweep.reference.IntervalTrials;
import org.poolsweep.reference.IntervalTrials.Trial;

/**
 * How often 95% intervals hold the true value, and races pick the best, over random settings:
 * {@code [SETTINGS [SEED]]}.
 */
public final class IntervalCoverage {
  private static final int LEAST_IN_REGION = 100;

  private IntervalCoverage() {}

  public static void main(String[] args) {
    int settings = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 2004;
    IntervalTrials all = new IntervalTrials(seed);
    for (int i = 0; i < settings; i++) {
      int runs = i % 4 == 0 ? 1000 : i % 4 == 1 ? 100 : 300;
      all.addDorfman(runs);
      all.addEnumerated(runs);
      if (i % 5 == 0) {
        all.addFewFalseCalls(300);
      }
    }
    print(all.trials(), trial -> "all");
    print(
        all.trials(), trial -> trial.family() + ", " + trial.estimator() + ", " + trial.sampling());
    print(all.trials(), trial -> trial.column() + ", " + trial.estimator());
    // An average can hide a hole. Of so many regions, the worst is also a few points unlucky.
    Function<Trial, String> region =
        trial -> trial.column() + ", " + trial.estimator() + ", " + trial.region();
    List<Trial> worst =
        all.trials().stream().collect(Collectors.groupingBy(region)).values().stream()
            .filter(
                own -> own.stream().filter(trial -> !trial.isWithheld()).count() >= LEAST_IN_REGION)
            .sorted(Comparator.comparingDouble(IntervalTrials::coverage))
            .limit(5)
            .flatMap(List::stream)
            .toList();
    System.out.print("\nThe worst regions:");
    print(worst, region);
    all.trials().stream().filter(Trial::isFarOff).forEach(System.out::println);
    DorfmanRaces races = new DorfmanRaces();
    Random random = new Random(seed);
    while (races.races < settings / 2) {
      races.run(random);
    }
    System.out.println("\n" + races);
  }

  private static void print(List<Trial> trials, Function<Trial, String> group) {
    System.out.printf(
        "%n%-80s %9s %8s %7s %8s %10s%n",
        "", "intervals", "withheld", "cover", "over 5", "median |z|");
    new TreeMap<>(trials.stream().collect(Collectors.groupingBy(group)))
        .forEach(
            (name, own) -> {
              double[] errors =
                  own.stream()
                      .filter(t -> !t.isWithheld())
                      .mapToDouble(t -> Math.abs(t.errors()))
                      .sorted()
                      .toArray();
              System.out.printf(
                  "%-80s %9d %8d %6.1f%% %8d %10.2f%n",
                  name.toLowerCase(Locale.ROOT),
                  errors.length,
                  own.size() - errors.length,
                  100 * IntervalTrials.coverage(own),
                  own.stream().filter(Trial::isFarOff).count(),
                  errors[errors.length / 2]);
            });
  }
}
