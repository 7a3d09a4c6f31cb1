package org.poolsweep.job;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.Spelling;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.input.LabFileOptions;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.job.catalogue.Goal;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.model.Limits;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.Names;

/** The keys that belong to a job as a whole, and so to no scenario's id. */
final class JobHeader {
  private static final String SAMPLES = "samples";

  private static final List<String> GOAL =
      List.of(
          "choose.sensitivity",
          "choose.specificity",
          "choose.tests",
          "choose.minimise",
          "choose.candidates");

  static final List<String> KEYS =
      Stream.of(
              List.of(
                  "name",
                  "experiment",
                  "title",
                  "seed",
                  "runs",
                  "thresholds",
                  "threshold",
                  "reference",
                  "estimator",
                  "precision",
                  "share-steps",
                  "at-specificity",
                  "test-price",
                  "version",
                  Tracks.FIXED_POOLS,
                  SAMPLES),
              GOAL,
              LabFileOptions.KEYS)
          .flatMap(List::stream)
          .toList();

  private static final int MAX_RUNS = 10_000_000;
  private static final int MAX_THRESHOLDS = 200;
  private static final String THRESHOLDS =
      "0.001, 0.003, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9";

  /** A race also tries these, since two requirements can leave only a narrow range between them. */
  private static final String FINER = ", 0.015, 0.04, 0.06, 0.085, 0.12, 0.17, 0.25";

  private static final ValueFormat NAME =
      ValueFormat.matching(
          "[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N} ._-]{0,78}[\\p{L}\\p{M}\\p{N}])?",
          "a name of up to 80 letters and digits, with spaces, '.', '_' or '-' between them");
  private static final String RACE_PRECISION = "0.003";
  private static final ValueFormat PRECISION =
      ValueFormat.number("a standard error from 0.00001 to 0.1", x -> x >= 1e-5 && x <= 0.1)
          .orNone();
  private static final ValueFormat TITLE =
      ValueFormat.matching("\\P{Cc}{1,200}", "one line of up to 200 characters");

  private final @Nullable String location;
  private final Map<String, Entry> given;
  private final Problems problems;

  JobHeader(@Nullable String location, Map<String, Entry> given, Problems problems) {
    this.location = location;
    this.given = given;
    this.problems = problems;
  }

  /**
   * Throws the problems found so far, with those of the header, if there are any.
   *
   * @param ofFiles the people in order, if the job's files name them
   */
  Job job(
      List<Scenario> scenarios,
      @Nullable Goal goal,
      List<Candidate> candidates,
      List<String> entrants,
      List<String> ofFiles) {
    String name = read("name", NAME, nameOfFile());
    String experiment = read("experiment", NAME, name);
    String title = read("title", TITLE, experiment);
    long seed = Long.parseLong(read("seed", ValueFormat.whole(0, Long.MAX_VALUE), "1"));
    int likePlain = Objects.requireNonNullElse(problems.attempt(() -> likePlain(goal)), 0);
    int runs =
        Integer.parseInt(
            read("runs", ValueFormat.whole(1, MAX_RUNS), "" + Math.max(5000, likePlain)));
    Double threshold =
        given.containsKey("threshold")
            ? Double.valueOf(read("threshold", ValueFormat.PROBABILITY, "0"))
            : null;
    Set<Double> thresholds = new TreeSet<>();
    ValueFormat list = ValueFormat.listOf(ValueFormat.PROBABILITY, MAX_THRESHOLDS);
    String usual = goal == null ? THRESHOLDS : THRESHOLDS + FINER;
    Arrays.stream(Decimals.list(read("thresholds", list, usual))).forEach(thresholds::add);
    thresholds.addAll(threshold == null ? Job.HEADLINE_THRESHOLDS : List.of(threshold));
    if (goal != null && threshold != null) {
      // A stated threshold is the lab's, and not the race's to choose.
      thresholds.retainAll(List.of(threshold));
    }
    double atSpecificity = number("at-specificity", ValueFormat.FRACTION, Job.DEFAULT_SPECIFICITY);
    double testPrice =
        number(
            "test-price",
            ValueFormat.number("a number from 0 to 1,000", x -> x >= 0 && x <= 1000),
            0);
    String precision =
        precisionBlock() != null
            ? ValueFormat.NONE
            : read("precision", PRECISION, goal == null ? ValueFormat.NONE : RACE_PRECISION);
    boolean fixed = precision.equals(ValueFormat.NONE);
    Estimator estimator =
        choice(
            "estimator",
            "an estimator",
            fixed && likePlain == 0 && goal == null ? Estimator.PLAIN : Estimator.REDUCED);
    boolean sharesSteps = Boolean.parseBoolean(read("share-steps", ValueFormat.FLAG, "true"));
    read(Tracks.FIXED_POOLS, ValueFormat.FLAG, "false");
    Terms terms =
        new Terms(
            version(), entrants, likePlain > 0 ? "{ like-plain = " + likePlain + " }" : precision);
    LabFileOptions.KEYS.forEach(key -> problems.check(() -> checkReadingOption(key)));
    List<String> lab = new ArrayList<>();
    LabFileOptions.KEYS.stream().filter(given::containsKey).map(this::asWritten).forEach(lab::add);
    List<String> samples = samples(ofFiles);
    if (!samples.isEmpty()) {
      lab.add(SAMPLES + " = " + samples.stream().map(ConfigUtil::quoteString).toList());
    }
    problems.throwIfAny();
    return new Job(
        name,
        experiment,
        title,
        seed,
        runs,
        List.copyOf(thresholds),
        threshold,
        reference(scenarios),
        estimator,
        fixed ? null : Double.valueOf(precision),
        likePlain,
        sharesSteps,
        atSpecificity,
        testPrice,
        terms,
        goal,
        candidates,
        List.copyOf(lab),
        scenarios);
  }

  /** A suite that an override has changed is not the one that others cite. */
  private String version() {
    String version = read("version", NAME, "");
    boolean changed =
        given.values().stream()
            .anyMatch(
                e -> e.isOverride() && !e.key().matches("name|title|share-steps|policies\\..*"));
    return changed && !version.isEmpty() ? version + ", with overrides" : version;
  }

  private @Nullable Entry precisionBlock() {
    Entry entry = given.get("precision");
    return entry != null && !entry.fields().isEmpty() ? entry : null;
  }

  private int likePlain(@Nullable Goal goal) {
    Entry block = precisionBlock();
    if (block == null) {
      return 0;
    } else if (goal != null) {
      throw block.refuse("a race takes a standard error, such as " + RACE_PRECISION);
    }
    Entry runs = Objects.requireNonNull(block.fields(List.of("like-plain")).get("like-plain"));
    return Integer.parseInt(ValueFormat.whole(1, MAX_RUNS).read(runs));
  }

  /** Null for a job that chooses nothing, and after noting the block's problems. */
  @Nullable Goal goal() {
    Entry first = GOAL.stream().filter(given::containsKey).map(given::get).findFirst().orElse(null);
    if (first == null) {
      return null;
    }
    int before = problems.count();
    ValueFormat share = ValueFormat.number("a share from 0 to below 100%", x -> x >= 0 && x < 1);
    Goal goal =
        new Goal(
            number("choose.sensitivity", share, 0),
            number("choose.specificity", share, 0),
            number(
                "choose.tests",
                ValueFormat.number("a number above 0", x -> x > 0),
                Double.POSITIVE_INFINITY),
            choice("choose.minimise", "something to minimise", Goal.Objective.TESTS),
            choice("choose.candidates", "a set of candidates", Goal.Field.CATALOGUE));
    if (problems.count() == before
        && goal.minimise() == Goal.Objective.TESTS
        && (goal.sensitivity() == 0 || goal.specificity() == 0)) {
      problems.add(
          first.refuse(
              "to minimise tests, give both choose.sensitivity and choose.specificity; calling everybody alike meets either one without testing"));
    }
    return problems.count() == before ? goal : null;
  }

  private double number(String key, ValueFormat format, double fallback) {
    return Double.parseDouble(read(key, format, "" + fallback));
  }

  /** The people's names in order: those of the job's files, or else those that it lists. */
  List<String> samples(List<String> ofFiles) {
    Entry entry = given.get(SAMPLES);
    if (entry == null) {
      return ofFiles;
    }
    List<String> names = entry.items().stream().map(item -> item.text().strip()).toList();
    if (names.isEmpty()
        || names.size() > Limits.PEOPLE
        || names.contains("")
        || entry.items().stream().anyMatch(item -> item.isList() || item.isObject())
        || Names.keys(names).size() < names.size()) {
      problems.add(entry.isNot("a list of 1 to " + Limits.PEOPLE + " different names"));
    }
    return ofFiles.isEmpty() ? names : ofFiles;
  }

  private <E extends Enum<E>> E choice(String key, String what, E fallback) {
    Class<E> type = fallback.getDeclaringClass();
    String name = read(key, ValueFormat.choice(what, type), fallback.name());
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
  }

  private String asWritten(String key) {
    return key
        + " = "
        + Objects.requireNonNull(given.get(key)).value().render(ConfigRenderOptions.concise());
  }

  private String read(String key, ValueFormat format, String fallback) {
    Entry entry = given.get(key);
    String text = entry == null ? null : problems.attempt(() -> format.read(entry));
    return text == null ? fallback : text;
  }

  /** Only {@code decode} and {@code suggest} use these, but every command checks them. */
  private void checkReadingOption(String key) {
    Entry entry = given.get(key);
    if (entry != null) {
      String text = ValueFormat.listOf(ValueFormat.TEXT, Limits.POOLS).read(entry);
      LabFileOptions.check(
          ReadOptions.of(Map.of(key, text), name -> name)
              .refusing((name, cause) -> entry.refuse(cause)));
    }
  }

  private String nameOfFile() {
    String file = location == null ? "" : location.substring(JobFiles.folder(location).length());
    String stem = file.replaceFirst("\\.[^.]*$", "").replaceAll("[^\\p{L}\\p{M}\\p{N}._-]+", "-");
    stem = stem.replaceAll("^[._-]+|[._-]+$", "");
    return stem.isEmpty() ? "job" : stem;
  }

  private String reference(List<Scenario> scenarios) {
    List<String> policies =
        scenarios.stream().map(s -> s.values().text(Setting.POLICY)).distinct().toList();
    Entry entry = given.get("reference");
    if (entry != null && policies.contains(entry.word())) {
      return entry.word();
    }
    // Narrowing the policies with --set may leave the file's reference out, which is no mistake.
    Entry policy = given.get(Setting.POLICY.key());
    if (entry != null && (entry.isOverride() || policy == null || !policy.isOverride())) {
      throw entry.refuse(Spelling.unknown(entry.word(), "a policy of this job", policies));
    }
    return Warnings.defaultReference(scenarios);
  }
}
