package org.poolsweep.job;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.job.catalogue.Catalogue;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.job.catalogue.Prospect;
import org.poolsweep.job.catalogue.Prospect.Start;
import org.poolsweep.job.warnings.SamplingAdvice;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.BadInputException;

/**
 * Splits a grid into the truths that must be faced and the methods that face them. A lab does not
 * know which truth holds, so where the job states no assumption, every method assumes the middle
 * truth in the order of prevalence.
 */
final class Candidates {
  static final int MOST_SCENARIOS = 2000;

  private final JobFiles files;

  /** The truths' settings, each with a cell that has them. */
  private final Map<Map<String, String>, Map<String, Entry>> truths = new LinkedHashMap<>();

  private final Map<String, Entry> middle;

  /** By its settings other than the name, the first method that has them. */
  private final Map<Map<String, String>, Method> methods = new LinkedHashMap<>();

  private record Method(Scenario scenario, Prospect prospect) {}

  private Candidates(List<Map<String, Entry>> cells, List<Scenario> resolved, JobFiles files) {
    this.files = files;
    for (int i = 0; i < cells.size(); i++) {
      Map<String, String> truth = part(resolved.get(i), Candidates::isTruth);
      if (!cells.get(i).containsKey(Setting.SAMPLING.key())
          && SamplingAdvice.pays(resolved.get(i))) {
        truth.put(Setting.SAMPLING.key(), "enriched");
      }
      truths.putIfAbsent(truth, cells.get(i));
    }
    List<Map<String, String>> sorted = new ArrayList<>(truths.keySet());
    sorted.sort(
        Comparator.comparingDouble(
            truth -> Double.parseDouble(truth.getOrDefault(Setting.PREVALENCE.key(), "0"))));
    middle = Objects.requireNonNull(truths.get(sorted.get(sorted.size() / 2)));
  }

  /**
   * The job's own methods, and then those of the catalogue that fit its limits.
   *
   * @param resolved each cell's scenario
   */
  static List<Candidate> of(
      Goal goal, List<Map<String, Entry>> cells, List<Scenario> resolved, JobFiles files) {
    if (resolved.stream().map(s -> s.values().text(Setting.POPULATION)).distinct().count() > 1) {
      throw new BadInputException(
          "choose: takes one population, and the grid has several; write a job for each");
    }
    Candidates all = new Candidates(cells, resolved, files);
    Map<Map<String, String>, Map<String, Entry>> limits = new LinkedHashMap<>();
    Problems problems = new Problems();
    for (Map<String, Entry> given : cells) {
      Map<String, Entry> cell = all.underMiddleTruth(given);
      boolean takesPart = goal.candidates() == Goal.Field.GRID || hasPolicy(cell);
      Scenario own = all.resolve(takesPart ? cell : withAnyPolicy(cell), problems);
      if (own != null && takesPart) {
        all.add(own, Prospect.UNKNOWN);
      }
      if (own != null) {
        limits.putIfAbsent(part(own, Candidates::isLimit), cell);
      }
    }
    problems.throwIfAny();
    if (goal.candidates() == Goal.Field.CATALOGUE) {
      limits.forEach((key, cell) -> all.addCatalogue(goal, key.toString(), cell));
      all.thin();
    }
    return all.candidates();
  }

  /** Beside the catalogue the default policy is no candidate, so it need not fit the limits. */
  static Map<String, Entry> withAnyPolicy(Map<String, Entry> cell) {
    return hasPolicy(cell) ? cell : with(cell, List.of("policy=random"));
  }

  private static boolean hasPolicy(Map<String, Entry> cell) {
    return cell.containsKey(Setting.POLICY.key());
  }

  private static Map<String, Entry> with(Map<String, Entry> cell, List<String> settings) {
    Map<String, Entry> changed = new LinkedHashMap<>(cell);
    for (String setting : settings) {
      Entry entry = JobFiles.override(setting, Entry.OVERRIDE);
      changed.put(entry.key(), entry);
    }
    return changed;
  }

  /** Candidates are compared on the same patients, so how those are drawn goes with the truth. */
  private static boolean isTruth(String key) {
    return key.startsWith("truth.") || key.equals(Setting.SAMPLING.key());
  }

  private static boolean isLimit(String key) {
    return key.startsWith("assumed.")
        || Stream.of(
                Setting.CYCLES, Setting.TESTS_PER_CYCLE, Setting.MAX_POOL_SIZE, Setting.DECODER)
            .anyMatch(limit -> limit.key().equals(key));
  }

  private Map<String, Entry> underMiddleTruth(Map<String, Entry> given) {
    Map<String, Entry> cell = new LinkedHashMap<>(given);
    cell.keySet().removeIf(Candidates::isTruth);
    middle.forEach(
        (key, entry) -> {
          if (isTruth(key)) {
            cell.put(key, entry);
          }
        });
    // A winner's figures must come from the decoder that a lab then runs.
    return cell.containsKey(Setting.DECODER.key()) ? cell : with(cell, List.of("decoder=auto"));
  }

  private @Nullable Scenario resolve(Map<String, Entry> cell, Problems problems) {
    return new Resolver(files, problems).resolveForSweep(new Cell(cell, problems));
  }

  /**
   * An entry of the catalogue that a job's checks refuse or warn of does not fit, and is left out.
   * The first stays if the race would otherwise have nobody to start with.
   */
  private void addCatalogue(Goal goal, String heading, Map<String, Entry> cell) {
    Scenario frame = Objects.requireNonNull(resolve(withAnyPolicy(cell), new Problems()));
    List<Method> fitting = new ArrayList<>();
    for (Catalogue.Item item : Catalogue.fitting(goal, frame.values(), underEachTruth(frame))) {
      Problems misfits = new Problems();
      Scenario method = resolve(with(cell, item.settings), misfits);
      if (method != null && misfits.count() == 0) {
        fitting.add(new Method(method, item.prospect(heading, ScenarioChances.leastTests(method))));
      }
    }
    List<Method> sound = fitting.stream().filter(m -> Warnings.isSound(m.scenario)).toList();
    sound.forEach(method -> add(method.scenario, method.prospect));
    if (methods.values().stream().noneMatch(m -> m.prospect.start() == Start.FIRST_HEAT)) {
      fitting.stream().limit(1).forEach(method -> add(method.scenario, method.prospect));
    }
  }

  private void add(Scenario method, Prospect prospect) {
    methods.putIfAbsent(
        part(method, key -> !key.equals(Setting.POLICY.key())), new Method(method, prospect));
  }

  /**
   * Makes room within the limit on scenarios. Reserves go first, and then up to a third of those
   * that may join later, each time those that need the most tests.
   */
  private void thin() {
    Comparator<Method> mostTests = Comparator.comparingDouble(m -> -m.prospect.leastTests());
    for (Start start : List.of(Start.RESERVE, Start.IF_IT_COULD_LEAD)) {
      List<Method> those =
          methods.values().stream()
              .filter(method -> method.prospect.start() == start)
              .sorted(mostTests)
              .toList();
      int excess = Math.max(0, methods.size() - MOST_SCENARIOS / truths.size());
      int spare = start == Start.RESERVE ? those.size() : those.size() / 3;
      methods.values().removeAll(those.subList(0, Math.min(excess, spare)));
    }
  }

  private List<Candidate> candidates() {
    if (methods.size() * truths.size() > MOST_SCENARIOS) {
      throw new BadInputException(
          "choose: %s candidates under %s truths make over %s scenarios; give fewer truths, limits or assumptions"
              .formatted(methods.size(), truths.size(), MOST_SCENARIOS));
    }
    boolean loadsDiffer =
        truths.keySet().stream()
                .map(
                    truth ->
                        Stream.of(
                                Setting.CT, Setting.CT_CUTOFF, Setting.CT_NOISE, Setting.EFFICIENCY)
                            .map(s -> truth.get(s.key()))
                            .toList())
                .distinct()
                .count()
            > 1;
    List<Candidate> candidates = new ArrayList<>();
    for (Method given : methods.values()) {
      Scenario method =
          loadsDiffer ? given.scenario.withAssumedSensitivityStated() : given.scenario;
      candidates.add(
          new Candidate(name(given.scenario), underEachTruth(method), method, given.prospect));
    }
    return candidates;
  }

  private List<Scenario> underEachTruth(Scenario method) {
    List<Scenario> scenarios = new ArrayList<>();
    for (Map<String, String> truth : truths.keySet()) {
      Map<String, String> settings = new HashMap<>(part(method, key -> !isTruth(key)));
      settings.putAll(truth);
      scenarios.add(Scenario.of(settings));
    }
    return scenarios;
  }

  private String name(Scenario method) {
    String policy = method.values().text(Setting.POLICY);
    List<SortedMap<String, String>> namesakes =
        methods.values().stream()
            .map(Method::scenario)
            .filter(other -> other.values().text(Setting.POLICY).equals(policy))
            .map(Scenario::settings)
            .toList();
    String apart =
        method.settings().entrySet().stream()
            .filter(s -> !s.getKey().equals(Setting.SELECTORS.key()))
            .filter(s -> namesakes.stream().anyMatch(o -> !s.getValue().equals(o.get(s.getKey()))))
            .map(s -> s.getKey() + " " + s.getValue())
            .collect(joining(", "));
    return apart.isEmpty() ? policy : policy + " (" + apart + ")";
  }

  private static Map<String, String> part(Scenario scenario, Predicate<String> keys) {
    Map<String, String> part = new TreeMap<>(scenario.settings());
    part.keySet().removeIf(keys.negate());
    return part;
  }
}
