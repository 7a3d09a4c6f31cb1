package org.poolsweep.job.warnings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.simulation.Protocol;

/** What {@link Safeguard#warnings} says of a job's scenarios. */
final class SamplerWarnings {
  /** Each scenario's priors must be built, so a larger grid is checked at even steps. */
  private static final double MOST_PEOPLE = 500_000;

  private SamplerWarnings() {}

  static List<String> of(List<Scenario> scenarios) {
    double people = scenarios.stream().mapToDouble(s -> s.values().whole(Setting.POPULATION)).sum();
    int checked = (int) Math.ceil(scenarios.size() * Math.min(1, MOST_PEOPLE / people));
    Map<String, Scenario> first = new LinkedHashMap<>();
    for (int i = 0; i < checked; i++) {
      Scenario scenario = scenarios.get(i * (scenarios.size() - 1) / Math.max(1, checked - 1));
      Protocol lab = scenario.experiment().protocol();
      Safeguard.warnings(
              lab.assumed(), lab.smc(), lab.rule(), lab.policy().searches(), lab.maxPoolSize())
          .forEach(warning -> first.putIfAbsent(warning, scenario));
    }
    List<String> lines = new ArrayList<>();
    first.forEach(
        (warning, scenario) ->
            lines.add(scenarios.size() == 1 ? warning : warning + " (first in " + scenario + ")"));
    return lines;
  }
}
