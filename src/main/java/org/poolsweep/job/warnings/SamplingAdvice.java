package org.poolsweep.job.warnings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.poolsweep.model.Enrichment;
import org.poolsweep.scenario.Experiments;
import org.poolsweep.scenario.ModelSettings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;

/** Says where enriched sampling is worth having. */
public final class SamplingAdvice {
  /**
   * Enrichment gives half the runs an infection, so it gains once clearly fewer have one anyway.
   */
  private static final double PAYS = 0.4;

  /** Below this share it at least doubles the runs that tell the sensitivity. */
  private static final double WORTH_SAYING = 0.25;

  private SamplingAdvice() {}

  public static boolean pays(Scenario scenario) {
    return shareWithInfection(scenario) < PAYS;
  }

  static Optional<String> of(List<Scenario> scenarios) {
    double least =
        scenarios.stream()
            .filter(scenario -> scenario.values().isDefault(Setting.SAMPLING))
            .mapToDouble(SamplingAdvice::shareWithInfection)
            .min()
            .orElse(1);
    return least >= WORTH_SAYING
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "as few as 1 run in %,.0f has anybody infected, and only those tell the sensitivity; with sampling = enriched every other run has",
                1 / least));
  }

  /** 1 if nobody can be infected, since enrichment cannot change that. */
  private static double shareWithInfection(Scenario scenario) {
    Enrichment halves = new Enrichment(Experiments.prior(scenario.values(), ModelSettings.TRUTH));
    return halves.splits() ? halves.somebody() : 1;
  }
}
