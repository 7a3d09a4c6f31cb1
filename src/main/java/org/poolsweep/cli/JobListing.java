package org.poolsweep.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.job.Job;
import org.poolsweep.model.Assay;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.ProgramException;
import org.poolsweep.scenario.Cohort;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Step;
import org.poolsweep.scenario.Values;
import org.poolsweep.simulation.Pilot;
import org.poolsweep.simulation.Pilot.Basis;
import org.poolsweep.simulation.Pilot.Timing;
import org.poolsweep.simulation.RunCost;
import org.poolsweep.study.Words;
import org.poolsweep.text.Aligned;
import org.poolsweep.text.Numbers;

/**
 * What {@code check} prints: a row per scenario, with the settings that tell the rows apart, or for
 * a large grid a row per policy.
 */
final class JobListing {
  private static final String ASSUMED = "assumed_";
  private static final String GUESSED = "~ ";
  private static final String AT_LEAST = "> ";
  private static final int EVERY_SIZE = 10;
  private static final int WIDEST = 60;
  private static final long NOTABLE_BYTES = 100L << 20;
  private static final List<String> ALWAYS = List.of("scenario_id", "policy");

  /** Results are shared between jobs of one folder and seed. */
  private record Work(String name, long seed, Scenario scenario) {}

  private final List<Job> jobs;
  private final Map<Scenario, Timing> timings = new LinkedHashMap<>();
  private final long mostBytes;
  private final ListOption list;

  /** Times a pilot of the jobs' scenarios, for this many seconds at most. */
  JobListing(List<Job> jobs, double pilot, ListOption list) {
    this.list = list;
    this.jobs = jobs;
    Map<Scenario, Long> runs = new LinkedHashMap<>();
    work(jobs).forEach((work, count) -> runs.merge(work.scenario(), (long) count, Long::sum));
    List<Pilot.Subject> subjects = new ArrayList<>();
    runs.forEach(
        (scenario, count) -> {
          RunCost cost = new RunCost(scenario.experiment());
          subjects.add(
              new Pilot.Subject(family(scenario, cost), cost, count, scenario::experiment));
        });
    mostBytes = subjects.stream().mapToLong(subject -> subject.cost().bytes()).max().orElse(0);
    Iterator<Timing> timed =
        Pilot.time(subjects, pilot, PluginScope.current()::programSeconds).iterator();
    runs.keySet().forEach(scenario -> timings.put(scenario, timed.next()));
  }

  String text() {
    StringBuilder text = new StringBuilder(jobs.stream().map(this::of).collect(joining("\n")));
    if (jobs.size() > 1) {
      text.append("\nAll jobs, counting shared scenarios once: ").append(total(jobs)).append('\n');
    }
    if (jobs.stream().anyMatch(Job::stopsEarly)) {
      text.append("That is for the cap on runs; precision and choose mostly stop far earlier\n");
    }
    if (shows(GUESSED)) {
      text.append(
          "~ is a guess, as the pilot was too short or the machine too busy; try a longer --pilot\n");
    }
    if (shows(AT_LEAST)) {
      text.append("> may be far too low, as the pilot ended before the first cycle of a run did\n");
    }
    if (mostBytes >= NOTABLE_BYTES) {
      text.append("A run needs up to %s MiB of heap\n".formatted(Numbers.count(mostBytes >> 20)));
    }
    return text.toString();
  }

  /** A line for each different way in which a run of the pilot failed. */
  List<String> failures() {
    Map<String, Scenario> first = new LinkedHashMap<>();
    timings.forEach(
        (scenario, timing) -> {
          Throwable failure = timing.failure();
          if (failure != null) {
            first.putIfAbsent(
                failure instanceof ProgramException ? failure.getMessage() : failure.toString(),
                scenario);
          }
        });
    return first.entrySet().stream()
        .map(failure -> "a trial run of " + failure.getValue() + " failed: " + failure.getKey())
        .toList();
  }

  /** The settings that decide which code runs, and not just how much of it. */
  private static List<Object> family(Scenario scenario, RunCost cost) {
    Values values = scenario.values();
    return List.of(
        values.steps().stream().map(Step::name).toList(),
        values.text(Setting.DECODER),
        values.text(Setting.KERNEL),
        cost.isGuarded(),
        values.text(Setting.GREEDY),
        values.isDefault(Setting.ANNEALING_STEPS),
        values.isNone(Setting.ASSUMED_INFECTED));
  }

  private boolean shows(String mark) {
    return jobs.stream()
        .anyMatch(job -> job.scenarios().stream().anyMatch(s -> mark(job, s).equals(mark)));
  }

  private Timing timing(Scenario scenario) {
    return requireNonNull(timings.get(scenario));
  }

  private String of(Job job) {
    boolean lists = list.lists(job.scenarios().size());
    return "%s: %s each, seed %s\n%s%s%s\n"
        .formatted(
            job.title(),
            plural(job.runs(), "run"),
            job.seed(),
            aligned(lists ? byScenario(job) : byPolicy(job)),
            lists ? impliedSensitivities(job) : "",
            total(List.of(job)));
  }

  private List<List<String>> byPolicy(Job job) {
    Map<String, DoubleSummaryStatistics> policies = new LinkedHashMap<>();
    Map<String, String> marks = new HashMap<>();
    for (Scenario scenario : job.scenarios()) {
      String policy = scenario.values().text(Setting.POLICY);
      policies
          .computeIfAbsent(policy, key -> new DoubleSummaryStatistics())
          .accept(job.runs() * timing(scenario).seconds());
      marks.merge(policy, mark(job, scenario), (a, b) -> a.isEmpty() ? b : a);
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("policy", "scenarios", "core-time")));
    policies.forEach(
        (policy, times) ->
            rows.add(
                List.of(
                    text(policy),
                    Numbers.count(times.getCount()),
                    marks.get(policy) + duration(times.getSum()))));
    return rows;
  }

  private List<List<String>> byScenario(Job job) {
    List<Map<String, @Nullable Object>> cells = new ArrayList<>();
    job.scenarios().forEach(scenario -> cells.add(scenario.columns()));
    List<String> columns =
        Scenario.COLUMNS.keySet().stream()
            .filter(c -> shown(c, cells) && !isImplied(c, job))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(columns.stream(), Stream.of("core-time")).toList());
    for (int i = 0; i < cells.size(); i++) {
      Stream<String> settings = columns.stream().map(cells.get(i)::get).map(JobListing::text);
      Timing timing = timing(job.scenarios().get(i));
      String time = mark(job, job.scenarios().get(i)) + duration(job.runs() * timing.seconds());
      rows.add(Stream.concat(settings, Stream.of(time)).toList());
    }
    return rows;
  }

  /** A sensitivity that viral loads imply has a table of its own. */
  private static boolean isImplied(String column, Job job) {
    Setting setting =
        column.startsWith(ASSUMED) ? Setting.ASSUMED_SENSITIVITY : Setting.SENSITIVITY;
    return column.contains("test_sensitivity")
        && job.scenarios().stream().allMatch(s -> s.values().isNone(setting));
  }

  /** A row for each true lab with viral loads, and a column for each of some pool sizes. */
  private static String impliedSensitivities(Job job) {
    List<String> keys =
        List.of(
            "viral_load_ct",
            "viral_load_cutoff",
            "viral_load_noise",
            "viral_load_efficiency",
            "test_specificity");
    List<Scenario> viral =
        job.scenarios().stream().filter(s -> !s.values().isNone(Setting.CT)).toList();
    int largest =
        viral.stream().map(Scenario::values).mapToInt(v -> v.largestPool()).max().orElse(0);
    List<Integer> sizes =
        IntStream.rangeClosed(1, largest)
            .filter(size -> size <= EVERY_SIZE || size == largest || Integer.bitCount(size) == 1)
            .boxed()
            .toList();
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    rows.put(
        keys,
        Stream.concat(
                Stream.of("ct", "cutoff", "noise", "efficiency", "specificity"),
                sizes.stream().map(String::valueOf))
            .toList());
    for (Scenario scenario : viral) {
      rows.computeIfAbsent(
          keys.stream().map(scenario.columns()::get).map(JobListing::text).toList(),
          lab -> {
            Assay assay = scenario.trueAssay(largest);
            return Stream.concat(
                    lab.stream(),
                    sizes.stream()
                        .map(g -> String.format(Locale.ROOT, "%.3f", assay.sensitivity(g))))
                .toList();
          });
    }
    return viral.isEmpty()
        ? ""
        : "Implied sensitivity with one infected member, by pool size:\n"
            + aligned(List.copyOf(rows.values()));
  }

  private static Map<Work, Integer> work(List<Job> jobs) {
    Map<Work, Integer> runs = new LinkedHashMap<>();
    for (Job job : jobs) {
      job.scenarios()
          .forEach(s -> runs.merge(new Work(job.name(), job.seed(), s), job.runs(), Math::max));
    }
    return runs;
  }

  private String total(List<Job> some) {
    Map<Work, Integer> runs = work(some);
    double seconds =
        runs.entrySet().stream()
            .mapToDouble(e -> e.getValue() * timing(e.getKey().scenario()).seconds())
            .sum();
    boolean open =
        runs.keySet().stream().anyMatch(w -> timing(w.scenario()).basis() == Basis.AT_LEAST);
    double shared = sharedSeconds(some, runs);
    return "%s, %s, %s %s of core-time%s"
        .formatted(
            plural(runs.size(), "scenario"),
            plural(runs.values().stream().mapToLong(n -> n).sum(), "run"),
            open ? "perhaps far more than" : "roughly",
            duration(shared),
            seconds > 1.1 * shared && seconds >= 1
                ? " with their steps shared, in place of " + duration(seconds)
                : "");
  }

  /** Where steps are shared, storing the runs can be most of what is left. */
  private double sharedSeconds(List<Job> some, Map<Work, Integer> runs) {
    Set<String> loners = Job.loners(some);
    Map<List<Object>, Map<Scenario, Integer>> folders = new HashMap<>();
    runs.forEach(
        (work, count) ->
            folders
                .computeIfAbsent(List.of(work.name, work.seed), key -> new LinkedHashMap<>())
                .put(work.scenario, count));
    double seconds = 0;
    for (Map<Scenario, Integer> counts : folders.values()) {
      for (Cohort cohort :
          Cohort.of(counts.keySet(), scenario -> !loners.contains(scenario.id()))) {
        double alone =
            cohort.members().stream()
                .mapToDouble(s -> counts.getOrDefault(s, 0) * timing(s).seconds())
                .sum();
        seconds +=
            Math.min(
                alone,
                cohort.share() * alone
                    + counts.getOrDefault(cohort.longest(), 0) * cohort.storingSeconds());
      }
    }
    return seconds;
  }

  private String mark(Job job, Scenario scenario) {
    Timing timing = timing(scenario);
    return switch (timing.basis()) {
      case TIMED -> "";
      case GUESSED -> job.runs() * timing.seconds() < 1 ? "" : GUESSED;
      case AT_LEAST -> AT_LEAST;
    };
  }

  /** Leaves out what only follows from the policy, and an assumption that is always the truth. */
  private static boolean shown(String column, List<Map<String, @Nullable Object>> cells) {
    if (ALWAYS.contains(column)) {
      return true;
    }
    if (column.startsWith(ASSUMED)
        && cells.stream()
            .allMatch(
                c -> Objects.equals(c.get(column), c.get(column.substring(ASSUMED.length()))))) {
      return false;
    }
    long values =
        cells.stream().map(c -> c.get(column)).filter(Objects::nonNull).distinct().count();
    long pairs =
        cells.stream().map(c -> Arrays.asList(c.get("policy"), c.get(column))).distinct().count();
    boolean followsPolicy = pairs == cells.stream().map(c -> c.get("policy")).distinct().count();
    return !followsPolicy || (values > 1 && !column.equals("selectors"));
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Numbers.brief(number);
    }
    return cell == null ? Numbers.MISSING : Words.shorten(cell.toString(), WIDEST);
  }

  private static String aligned(List<List<String>> rows) {
    return Aligned.lines(rows, column -> column == rows.get(0).size() - 1).stream()
        .map(line -> "  " + line + "\n")
        .collect(joining());
  }

  private static String duration(double seconds) {
    if (seconds < 99.5) {
      return seconds < 1 ? "<1 s" : Math.round(seconds) + " s";
    }
    return seconds < 99.5 * 60
        ? Math.round(seconds / 60) + " min"
        : String.format(Locale.ROOT, "%,.1f h", seconds / 3600);
  }
}
