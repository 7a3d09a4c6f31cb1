package org.poolsweep.job.warnings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;

/** Policies that run as written, and are surely not what was meant. */
public final class Warnings {
  private Warnings() {}

  /**
   * A line for each mistake, for what the sampler cannot do and for wasted runs, to be shown after
   * "warning: ".
   */
  public static List<String> of(List<Scenario> scenarios) {
    return Stream.of(
            ofPolicies(scenarios).stream(),
            SamplerWarnings.of(scenarios).stream(),
            SamplingAdvice.of(scenarios).stream())
        .flatMap(lines -> lines)
        .toList();
  }

  public static List<String> ofPolicies(List<Scenario> scenarios) {
    Map<String, List<Scenario>> found = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      for (String mistake : new StageWarnings(scenario).all()) {
        found
            .computeIfAbsent(
                "the policy " + policy(scenario) + " " + mistake, key -> new ArrayList<>())
            .add(scenario);
      }
    }
    List<String> lines = new ArrayList<>();
    found.forEach(
        (line, where) -> {
          long all = scenarios.stream().filter(s -> policy(s).equals(policy(where.get(0)))).count();
          lines.add(
              where.size() == all
                  ? line
                  : "%s (in %d of its %d scenarios, such as %s)"
                      .formatted(line, where.size(), all, where.get(0).id()));
        });
    return lines;
  }

  /**
   * The reference of a job that states none: G-MIMAX, or the first that never pools everybody
   * twice.
   */
  public static String defaultReference(List<Scenario> scenarios) {
    Map<String, List<Scenario>> byPolicy = new LinkedHashMap<>();
    scenarios.forEach(s -> byPolicy.computeIfAbsent(policy(s), key -> new ArrayList<>()).add(s));
    if (byPolicy.containsKey("g-mimax") || byPolicy.size() == 1) {
      return byPolicy.size() == 1 ? policy(scenarios.get(0)) : "g-mimax";
    }
    return byPolicy.entrySet().stream()
        .filter(
            policy ->
                policy.getValue().stream()
                    .allMatch(s -> new StageWarnings(s).poolsEverybodyAgain().isEmpty()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(policy(scenarios.get(0)));
  }

  private static String policy(Scenario scenario) {
    return scenario.values().text(Setting.POLICY);
  }

  public static boolean isSound(Scenario scenario) {
    return new StageWarnings(scenario).all().isEmpty();
  }
}
