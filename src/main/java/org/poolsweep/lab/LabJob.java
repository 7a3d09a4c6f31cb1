package org.poolsweep.lab;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Source;
import org.poolsweep.input.LabFileOptions;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Csv;

/** A job file and its overrides as a lab uses them: one scenario, sized to fit the lab's files. */
public final class LabJob {
  private final @Nullable String location;
  private final List<String> sets;
  private final Source source;
  private final Map<String, String> given;
  private @Nullable List<String> samples;

  /** Reads the job at {@code location}, or takes the defaults if that is null. */
  public LabJob(@Nullable String location, List<String> sets, Source source) {
    this.location = location;
    this.sets = List.copyOf(sets);
    this.source = source;
    given = Jobs.given(location, sets, source);
  }

  /** Whether the user set this key, be it to its default. */
  boolean states(String key) {
    return given.containsKey(key);
  }

  /** The job's options for reading the lab's files. */
  Map<String, String> readingOptions() {
    Map<String, String> options = new HashMap<>();
    for (String key : LabFileOptions.KEYS) {
      String text = given.get(key);
      if (text != null) {
        options.put(key, text.startsWith("[") ? line(key, text) : text);
      }
    }
    try {
      LabFileOptions.check(ReadOptions.of(options, key -> where() + ": " + key));
    } catch (BadInputException e) {
      // Loading the job refuses the same value, and knows its line.
      load(List.of("policy=individual"));
      throw e;
    }
    return options;
  }

  private static String line(String key, String list) {
    Entry entry = JobFiles.override(key + "=" + list, Entry.OVERRIDE);
    return Csv.line(entry.items().stream().map(Entry::text).toList()).strip();
  }

  /** The job's file, for a message. */
  String where() {
    return Objects.requireNonNullElse(location, "--set");
  }

  /** The population that the user set, or 0. */
  int statedPopulation() {
    String text = given.getOrDefault("population", "0");
    boolean plain = text.matches("[1-9]\\d{0,8}") || !states("population");
    return plain ? Integer.parseInt(text) : population();
  }

  /** The population of the job as it stands, which may be the default. */
  int population() {
    return load(List.of("policy=individual")).scenarios().get(0).experiment().truth().population();
  }

  /** Whether the command line sets the population, and not only the job's file. */
  boolean overridesPopulation() {
    return !sets.isEmpty() && Jobs.given(null, sets, source).containsKey("population");
  }

  /** Whether it gives people risks of their own. */
  boolean hasRisks() {
    return isOn("truth.risks") || isOn("assumed.risks");
  }

  /** Whether it says how many are infected, which holds only for its own population. */
  boolean hasFixedCount() {
    return isOn("truth.infected") || isOn("assumed.infected");
  }

  /** Whether its policy lists pools, or reads them from a file. */
  boolean hasDesign() {
    String policy = given.getOrDefault("policy", "").strip().toLowerCase(Locale.ROOT);
    String steps = given.getOrDefault("policies." + policy, "");
    return steps.toLowerCase(Locale.ROOT).contains("\"selector\":\"design\"");
  }

  private boolean isOn(String key) {
    return !given.getOrDefault(key, "none").matches("(?i)none|truth");
  }

  /** The job's own people in order, if it names them. */
  List<String> samples() {
    if (samples == null) {
      boolean mayName =
          states("samples") || given.values().stream().anyMatch(v -> v.contains("\"file\""));
      samples = mayName ? Jobs.samples(location, sets, source) : List.of();
    }
    return samples;
  }

  /**
   * The job under further overrides. Its scenarios may differ, but not in a setting that matters.
   */
  Job resolve(List<String> overrides, Predicate<String> matters) {
    if (given.keySet().stream().anyMatch(key -> key.startsWith("choose."))) {
      throw new BadInputException(
          Objects.requireNonNullElse(location, "--set")
              + ": chooses a protocol; run it first, and give --job the chosen.conf that it writes");
    }
    Job job = load(overrides);
    Map<String, String> first = job.scenarios().get(0).settings();
    var differing = new TreeSet<String>();
    for (Scenario scenario : job.scenarios()) {
      Map<String, String> settings = scenario.settings();
      first.forEach(
          (key, value) -> {
            if (matters.test(key) && !value.equals(settings.getOrDefault(key, value))) {
              differing.add(key.equals("selectors") ? "policy" : key);
            }
          });
    }
    if (!differing.isEmpty()) {
      throw new BadInputException(
          "%s: the grid has several values of %s; choose with --set %s=VALUE"
              .formatted(where(), String.join(", ", differing), differing.first()));
    }
    return job;
  }

  private Job load(List<String> overrides) {
    List<String> all = Stream.concat(sets.stream(), overrides.stream()).toList();
    try {
      return Jobs.forLab(location, all, source);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.problems().stream().map(problem -> blame(problem, overrides)).toList());
    }
  }

  /** The user never typed these overrides, so a problem with one names where it came from. */
  private static String blame(String problem, List<String> overrides) {
    for (String override : overrides) {
      String place = "--set " + override + ": ";
      if (problem.startsWith(place)) {
        return (override.startsWith("tests-per-cycle") ? "--tests: " : "these samples: ")
            + problem.substring(place.length());
      }
    }
    return problem;
  }
}
