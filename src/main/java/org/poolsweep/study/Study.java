package org.poolsweep.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.job.Job;
import org.poolsweep.job.Terms;
import org.poolsweep.job.Tracks;

/**
 * One experiment of a results folder, which gets one section of the report.
 *
 * @param experiment the key of the experiment; it starts the file names of its figures
 * @param title the heading of its section
 * @param seed the seed of its runs
 * @param scenarioIds its scenarios, in job order
 * @param threshold the headline threshold; when null, 3% up to a true prevalence of 3%, else 10%
 * @param reference the policy that paired differences are taken against, if the job names one
 * @param atSpecificity where sensitivities are compared at equal specificity
 * @param testPrice what one test per sample adds to the cost
 * @param choice the outcome of its race, if it has one that has ended
 */
public record Study(
    String experiment,
    String title,
    long seed,
    List<String> scenarioIds,
    @Nullable Double threshold,
    @Nullable String reference,
    double atSpecificity,
    double testPrice,
    Terms terms,
    @Nullable Choice choice) {
  // Judgements: up to these, a figure for each truth and a row for each scenario can be read.
  private static final int MOST_LISTED = 200;
  private static final int MOST_TRUTHS = 6;

  public boolean isTrack() {
    return experiment.startsWith(Tracks.PREFIX);
  }

  /** Whether it is small enough to be listed, if it has few truths. */
  public boolean mayBeListed() {
    return scenarioIds.size() <= MOST_LISTED || choice != null || isTrack();
  }

  /**
   * Whether the report lists its scenarios, and draws them truth by truth.
   *
   * @param members the settings of all its scenarios
   */
  public boolean isListed(Settings settings, List<ResultRow> members) {
    List<String> truth = settings.truth();
    return mayBeListed()
        && (choice != null
            || isTrack()
            || members.stream().map(member -> member.key(truth)).distinct().count() <= MOST_TRUTHS);
  }

  /** Copies the list. */
  public Study {
    scenarioIds = List.copyOf(scenarioIds);
  }

  /** The headline threshold of a scenario with these settings. */
  public double thresholdOf(ResultRow scenario) {
    return threshold != null ? threshold : Job.defaultThreshold(scenario.number("prevalence"));
  }
}
