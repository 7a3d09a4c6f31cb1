package org.poolsweep.job;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;

/**
 * A validated job.
 *
 * @param name names the results folder, which jobs of the same name share
 * @param experiment tells the job apart from others in its folder
 * @param thresholds ascending, with every scenario's headline threshold among them
 * @param threshold the headline threshold, if the job states one
 * @param reference the policy that paired differences are taken against
 * @param precision the standard error at which a scenario has enough runs; {@code runs} is then a
 *     cap
 * @param likePlain unless 0, the same for the errors that the plain estimator has at this many runs
 * @param sharesSteps whether scenarios compute once what they have in common
 * @param atSpecificity where sensitivities are compared at equal specificity
 * @param testPrice what one test per sample adds to the cost
 * @param terms what its folder remembers besides
 * @param goal what to choose a protocol for, if that is the job
 * @param candidates those of the race; the scenarios are then theirs
 * @param readingOptions how its lab's files are read and whom they name, as lines of a job file
 * @param scenarios distinct, in the order of the grid
 */
public record Job(
    String name,
    String experiment,
    String title,
    long seed,
    int runs,
    List<Double> thresholds,
    @Nullable Double threshold,
    @Nullable String reference,
    Estimator estimator,
    @Nullable Double precision,
    int likePlain,
    boolean sharesSteps,
    double atSpecificity,
    double testPrice,
    Terms terms,
    @Nullable Goal goal,
    List<Candidate> candidates,
    List<String> readingOptions,
    List<Scenario> scenarios) {
  public static final int MOST_SCENARIOS = 100_000;

  /** The runs in each truth that every candidate of a race gets. */
  public static final int FIRST_HEAT = 50;

  public static final double DEFAULT_SPECIFICITY = 0.99;

  /** The paper's thresholds. The first serves up to a prevalence of the same value. */
  public static final List<Double> HEADLINE_THRESHOLDS = List.of(0.03, 0.1);

  public Job {
    thresholds = List.copyOf(thresholds);
    scenarios = List.copyOf(scenarios);
  }

  /** Whether a rule decides each scenario's runs, so that {@code runs} is a cap. */
  public boolean stopsEarly() {
    return precision != null || likePlain > 0 || goal != null;
  }

  /** The ids of the scenarios that may share no steps. */
  public static Set<String> loners(List<Job> jobs) {
    return jobs.stream()
        .filter(job -> !job.sharesSteps)
        .flatMap(job -> job.scenarios.stream())
        .map(Scenario::id)
        .collect(Collectors.toSet());
  }

  /** The job's threshold, or else the default for the scenario's true prevalence. */
  public double headlineThreshold(Scenario scenario) {
    return threshold != null
        ? threshold
        : defaultThreshold(scenario.values().number(Setting.PREVALENCE));
  }

  /** The paper's thresholds: 3% up to a prevalence of 3%, and 10% above. */
  public static double defaultThreshold(double prevalence) {
    return HEADLINE_THRESHOLDS.get(prevalence <= HEADLINE_THRESHOLDS.get(0) ? 0 : 1);
  }
}
