package org.poolsweep.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.poolsweep.scenario.JobText;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.folder.FormatVersion;
import org.poolsweep.study.Methods;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.Results;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Study;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** Writes {@code methods.md}, in the order of ADEMP, and the job files that it names. */
final class MethodsText {
  /** A job file holds 1 MiB at most. */
  private static final int MOST_JOB_BYTES = 1 << 20;

  private final Manifest manifest;
  private final Results results;
  private final Map<String, byte[]> files = new TreeMap<>();
  private final StringBuilder text = new StringBuilder();

  private MethodsText(Manifest manifest, Results results) {
    this.manifest = manifest;
    this.results = results;
  }

  /** The files by their paths. */
  static Map<String, byte[]> of(Manifest manifest, Results results) {
    MethodsText methods = new MethodsText(manifest, results);
    methods.say(
        """
        # Methods

        The simulations were made with Poolsweep %s, which implements the model and the policies of Cuturi, Teboul,
        Berthet, Doucet and Vert (2020, arXiv:2004.12508). They are described in the order of ADEMP (Morris, White and
        Crowther).""",
        FormatVersion.toolVersion());
    results.sections().stream()
        .filter(section -> !section.outcomes().isEmpty())
        .forEach(methods::describe);
    results.notes().forEach(note -> methods.say("%s", plain(note)));
    methods.files.put(
        "methods.md", methods.text.toString().stripTrailing().concat("\n").getBytes(UTF_8));
    return methods.files;
  }

  private void describe(Section section) {
    Study study = section.study();
    List<ScenarioResult> outcomes = section.outcomes();
    Methods methods = new Methods(section);
    List<String> names =
        outcomes.stream().map(methods::name).distinct().map(MethodsText::plain).toList();
    List<String> axes = methods.cellAxes().stream().map(Words::name).toList();
    say(
        "## %s\n\n### Aims\n\nTo compare the accuracy and the tests of %s of group testing%s, in %s.",
        plain(section.title()),
        Numbers.plural(names.size(), "method"),
        axes.isEmpty() ? "" : " as " + Words.list(axes) + (axes.size() > 1 ? " vary" : " varies"),
        Numbers.plural(outcomes.size(), "scenario"));
    say(
        """
        ### Data-generating mechanisms

        In each run, who is infected is drawn from the true prior. A pool tests positive with the true sensitivity if
        it holds an infected sample, and negative with the true specificity if not, independently of other tests.%s
        Runs of one number share their random numbers in all scenarios. The seed is %s.

        %s""",
        outcomes.stream().anyMatch(o -> o.get("viral_load_ct") != null)
            ? "\nWhere viral loads are given, a pool is instead detected if its diluted Ct value, with noise, is within the cut-off."
            : "",
        study.seed(),
        settings(section, section.settings()::isTruth));
    say(
        "### Estimands\n\nEach method's sensitivity, specificity and expected number of tests after its last cycle. A person is called\npositive if their probability of infection exceeds %s.",
        outcomes.stream()
            .map(ScenarioResult::threshold)
            .distinct()
            .sorted()
            .map(Numbers::percent)
            .collect(joining(" or ")));
    say(
        "### Methods\n\n%s. A method sees the results so far and the assumed model, never the truth.\n\n%s",
        Words.list(names), settings(section, column -> !section.settings().isTruth(column)));
    say(
        """
        ### Performance measures

        Sensitivity and specificity are given as means over runs, and per patient. The cost is (1 - sensitivity) +
        (1 - specificity) per patient, plus %s times the tests per sample. Regret is the cost less the least among these
        methods in the same setting. Each estimate has its Monte Carlo standard error, and differences are paired by run.

        There are %s per scenario. %s""",
        Numbers.brief(study.testPrice()),
        Words.runs(outcomes.stream().mapToInt(ScenarioResult::runs)),
        outcomes.stream().anyMatch(o -> o.last().reduced())
            ? "The estimator is the reduced one: each run is scored against states drawn from the true\nposterior given its results, and adjusted with control variates."
            : "The estimator is the plain one: each run is scored against its own truth.");
    repeat(manifest.entry(study.experiment()));
  }

  private void repeat(Manifest.Entry entry) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "name = %s, experiment = %s, title = %s"
            .formatted(
                ConfigUtil.quoteString(manifest.name()),
                ConfigUtil.quoteString(entry.experiment()),
                ConfigUtil.quoteString(entry.title())));
    lines.add(
        "seed = %s, runs = %s, precision = %s, estimator = %s"
            .formatted(
                manifest.seed(),
                entry.runs(),
                entry.terms().precision(),
                entry.estimator().label()));
    lines.add("thresholds = %s, threshold = %s".formatted(entry.thresholds(), entry.threshold()));
    lines.add(
        "test-price = %s, at-specificity = %s".formatted(entry.testPrice(), entry.atSpecificity()));
    lines.add(
        "reference = "
            + (entry.reference() == null ? null : ConfigUtil.quoteString(entry.reference())));
    lines.add("grid.cells = [");
    long bytes = 0;
    for (String id : entry.scenarioIds()) {
      String cell =
          "  {\n    " + String.join("\n    ", JobText.of(manifest.scenario(id))) + "\n  }";
      bytes += cell.getBytes(UTF_8).length;
      if (bytes > 0.9 * MOST_JOB_BYTES) {
        say(
            "### To repeat it\n\nThese scenarios are too many for a job file of their own, so run the job that made the results folder.");
        return;
      }
      lines.add(cell);
    }
    String file = "jobs/%s-%s.conf".formatted(files.size() + 1, Words.slug(entry.experiment()));
    files.put(file, (String.join("\n", lines) + "\n]\n").getBytes(UTF_8));
    boolean hasPlugins =
        ResultRow.of(results.table(Results.SUMMARY)).stream()
            .anyMatch(row -> row.text("revision").contains("-"));
    say("### To repeat it\n\n    poolsweep run %s%s", file, hasPlugins ? " --plugin FILE" : "");
  }

  private static String settings(Section section, Predicate<String> chosen) {
    List<String> items = new ArrayList<>();
    for (String column : section.settings().columns().stream().filter(chosen).toList()) {
      List<String> values =
          Settings.levels(section.outcomes(), column).stream()
              .map(value -> Words.fullValue(column, value))
              .toList();
      if (Settings.isAssumption(column)
          && section.outcomes().stream().allMatch(o -> section.settings().holds(o, column))
          && values.size() > 1) {
        items.add("- %s: the truth".formatted(Words.name(column)));
      } else if (!List.of("none", "0").containsAll(values)) {
        items.add(
            "- %s: %s"
                .formatted(
                    Words.name(column), plain(Words.shorten(String.join("; ", values), 2000))));
      }
    }
    return String.join("\n", items);
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private void say(String paragraphs, Object... values) {
    text.append(paragraphs.formatted(values)).append("\n\n");
  }

  /** Users' text, which Markdown must not act on. */
  private static String plain(String text) {
    return Words.plain(text).replaceAll("[\\\\`*_\\[\\]<>#|~&$]", "\\\\$0");
  }
}
