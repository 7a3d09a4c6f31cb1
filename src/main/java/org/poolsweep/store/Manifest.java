package org.poolsweep.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Checkpoints;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Candidate;
import org.poolsweep.job.Job;
import org.poolsweep.job.Terms;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Study;

/**
 * What a folder has been asked to hold. It says nothing of what is done: see {@link Inventory}.
 *
 * @param name the name of the sweep
 * @param seed the seed of all its runs
 * @param experiments the latest job given under each experiment name
 * @param scenarios every scenario ever asked for, by the id that it is stored under
 */
public record Manifest(
    String name, long seed, List<Entry> experiments, SortedMap<String, Scenario> scenarios) {

  /**
   * One job, with its scenarios by id. The components are those of {@link Job}.
   *
   * @param quotas for the scenarios whose runs a rule decides; the others get {@code runs}
   * @param choice the outcome of its race, once that has ended
   */
  public record Entry(
      String experiment,
      String title,
      int runs,
      List<Double> thresholds,
      @Nullable Double threshold,
      @Nullable String reference,
      Estimator estimator,
      List<String> scenarioIds,
      Map<String, Quota> quotas,
      double atSpecificity,
      double testPrice,
      Terms terms,
      @Nullable Choice choice) {
    static Entry of(Job job) {
      Stream<Scenario> opening =
          job.goal() == null
              ? job.scenarios().stream()
              : job.candidates().stream()
                  .filter(Candidate::opens)
                  .flatMap(c -> c.scenarios().stream());
      List<String> ids = opening.map(Scenario::id).toList();
      Map<String, Quota> quotas = new TreeMap<>();
      if (job.stopsEarly()) {
        int first = job.goal() != null ? Job.FIRST_HEAT : Checkpoints.FIRST;
        ids.forEach(id -> quotas.put(id, new Quota(Math.min(first, job.runs()), null)));
      }
      return new Entry(
          job.experiment(),
          job.title(),
          job.runs(),
          job.thresholds(),
          job.threshold(),
          job.reference(),
          job.estimator(),
          ids,
          quotas,
          job.atSpecificity(),
          job.testPrice(),
          job.terms(),
          null);
    }

    public Entry with(Map<String, Quota> others) {
      return with(scenarioIds, others, null);
    }

    /**
     * A race lists just the scenarios that have entered it, and its first becomes the reference.
     *
     * @param entered in job order
     */
    public Entry raced(Map<String, Quota> entered, @Nullable Choice outcome) {
      return with(List.copyOf(entered.keySet()), new TreeMap<>(entered), outcome);
    }

    private Entry with(List<String> ids, Map<String, Quota> others, @Nullable Choice outcome) {
      String first = outcome == null ? reference : outcome.ranking().get(0).policy();
      return new Entry(
          experiment,
          title,
          runs,
          thresholds,
          threshold,
          first,
          estimator,
          ids,
          others,
          atSpecificity,
          testPrice,
          terms,
          outcome);
    }

    Entry with(Estimator other) {
      return new Entry(
          experiment,
          title,
          runs,
          thresholds,
          threshold,
          reference,
          other,
          scenarioIds,
          quotas,
          atSpecificity,
          testPrice,
          terms,
          choice);
    }

    private Quota quota(String id) {
      return quotas.getOrDefault(id, new Quota(runs, null));
    }
  }

  /** The manifest of a new folder. */
  public static Manifest empty(String name, long seed) {
    return new Manifest(name, seed, List.of(), new TreeMap<>());
  }

  /** Adds jobs of this seed, each replacing the entry of its experiment. */
  public Manifest with(List<Job> jobs) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    experiments.forEach(entry -> entries.put(entry.experiment(), entry));
    SortedMap<String, Scenario> known = new TreeMap<>(scenarios);
    for (Job job : jobs) {
      if (job.seed() != seed) {
        throw new IllegalArgumentException("seed " + job.seed() + " in a folder of seed " + seed);
      }
      entries.put(job.experiment(), Entry.of(job));
      job.scenarios().forEach(scenario -> known.put(scenario.id(), scenario));
    }
    return new Manifest(name, seed, List.copyOf(entries.values()), known);
  }

  /** Replaces the entry of an experiment that is there. */
  public Manifest with(Entry changed) {
    List<Entry> entries = new ArrayList<>(experiments);
    entries.set(entries.indexOf(entry(changed.experiment())), changed);
    return new Manifest(name, seed, List.copyOf(entries), scenarios);
  }

  /** The same with one estimator for all its experiments. */
  public Manifest with(Estimator estimator) {
    return new Manifest(
        name, seed, experiments.stream().map(entry -> entry.with(estimator)).toList(), scenarios);
  }

  /** The same with only some scenarios of each experiment, and without those that have none. */
  public Manifest where(BiPredicate<Entry, String> chosen) {
    List<Entry> kept = new ArrayList<>();
    for (Entry e : experiments) {
      List<String> ids = e.scenarioIds.stream().filter(id -> chosen.test(e, id)).toList();
      boolean hasReference =
          ids.stream()
              .anyMatch(id -> scenario(id).values().text(Setting.POLICY).equals(e.reference));
      if (!ids.isEmpty()) {
        kept.add(
            new Entry(
                e.experiment,
                e.title,
                e.runs,
                e.thresholds,
                e.threshold,
                hasReference ? e.reference : null,
                e.estimator,
                ids,
                e.quotas,
                e.atSpecificity,
                e.testPrice,
                e.terms,
                ids.size() == e.scenarioIds.size() ? e.choice : null));
      }
    }
    return new Manifest(name, seed, kept, scenarios);
  }

  /** The same with only the experiments of these jobs. */
  public Manifest only(List<Job> jobs) {
    return new Manifest(
        name, seed, jobs.stream().map(job -> entry(job.experiment())).toList(), scenarios);
  }

  /** The experiments as the report takes them. */
  public List<Study> studies() {
    return experiments.stream()
        .map(
            e ->
                new Study(
                    e.experiment,
                    e.title,
                    seed,
                    e.scenarioIds,
                    e.threshold,
                    e.reference,
                    e.atSpecificity,
                    e.testPrice,
                    e.terms,
                    e.choice))
        .toList();
  }

  public Entry entry(String experiment) {
    return experiments.stream()
        .filter(entry -> entry.experiment().equals(experiment))
        .findFirst()
        .orElseThrow();
  }

  /** By scenario: reduced if any of its experiments asks for that. */
  public Map<String, Estimator> estimators() {
    Map<String, Estimator> estimators = new HashMap<>();
    for (Entry entry : experiments) {
      for (String id : entry.scenarioIds()) {
        estimators.merge(id, entry.estimator(), (a, b) -> a == Estimator.REDUCED ? a : b);
      }
    }
    return estimators;
  }

  /** By scenario, the quota of the experiment that asks most of it. */
  public Map<String, Quota> quotas() {
    Map<String, Quota> quotas = new HashMap<>();
    for (Entry entry :
        experiments.stream().sorted(Comparator.comparing(Entry::experiment)).toList()) {
      for (String id : entry.scenarioIds()) {
        quotas.merge(id, entry.quota(id), (a, b) -> a.runs() > b.runs() ? a : b);
      }
    }
    return quotas;
  }

  /** Whether no race or precision may yet ask for more runs. */
  public boolean isDecided() {
    return experiments.stream()
        .flatMap(entry -> entry.quotas.values().stream())
        .noneMatch(Quota::isOpen);
  }

  /** For each scenario of an experiment, in job order, the most runs that any asks of it. */
  public List<Slice> wanted() {
    Map<String, Integer> runs = new LinkedHashMap<>();
    for (Entry entry : experiments) {
      entry.scenarioIds().forEach(id -> runs.merge(id, entry.quota(id).runs(), Math::max));
    }
    List<Slice> wanted = new ArrayList<>();
    runs.forEach((id, count) -> wanted.add(new Slice(id, 1, count)));
    return wanted;
  }

  /** The scenario stored under an id. */
  public Scenario scenario(String id) {
    return Objects.requireNonNull(scenarios.get(id), id);
  }
}
