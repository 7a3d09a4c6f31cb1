package org.poolsweep.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.LoadBands;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.study.Caveats;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Difference;
import org.poolsweep.study.Matched;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.text.Numbers;

/** The tables of a section. */
final class Listings {
  /** How to read {@link #results}. */
  static final String RESULTS =
      """
      After the last cycle, with standard errors in parentheses. Sensitivity is a mean over runs,
      as in the paper; per patient is the share of all infected people who were found; "sens. at"
      is the sensitivity at that specificity, interpolated between thresholds.""";

  /** How to read {@link #ranking}. */
  static final String RANKING =
      """
      Tests and rounds are means over the truths. Sensitivity and specificity are per patient and,
      like the 95th percentile of tests, those of the worst truth. Standard errors are in parentheses.""";

  static final String SETTINGS = "Settings";

  private Listings() {}

  /** Those that have any rows, in the order of the report. The last is that of the settings. */
  static List<Listing.Titled> all(Section section, @Nullable Overview overview) {
    List<Listing.Titled> tables =
        new ArrayList<>(overview == null ? List.of() : OverviewText.tables(overview));
    Choice choice = section.study().choice();
    if (choice != null) {
      tables.add(new Listing.Titled("Ranking", RANKING, ranking(choice)));
    }
    if (section.isListed()) {
      tables.add(
          new Listing.Titled(
              "Results",
              RESULTS
                  + " A person is called positive when their probability exceeds the threshold.",
              results(section)));
      tables.add(
          new Listing.Titled(
              "Paired differences",
              "Each scenario minus its reference, and each wrong assumption minus the right one, on the same patients, with 95% intervals; * marks one that excludes zero, without correction for multiple comparisons. Error is (1 - sensitivity) + (1 - specificity).",
              differences(section)));
      tables.add(
          new Listing.Titled(
              "Who is missed",
              "Sensitivity per patient by the Ct of the undiluted sample, with the plain estimator. A higher Ct is a weaker sample.",
              loads(section)));
    }
    tables.add(new Listing.Titled(SETTINGS, "", settings(section)));
    tables.removeIf(table -> table.listing().rows().isEmpty());
    return tables;
  }

  /** Each scenario after its last cycle, at the headline threshold. */
  static Listing results(Section section) {
    double specificity = section.study().atSpecificity();
    var table = new ScenarioListing(section);
    for (ScenarioResult outcome : byTruth(section)) {
      table.add(
          outcome,
          List.of(
              Numbers.count(outcome.runs()),
              Numbers.percent(outcome.threshold()),
              Numbers.withError(outcome.last().tests()),
              Numbers.withError(outcome.headline().sensitivity()),
              Numbers.withError(outcome.headline().patientSensitivity()),
              Numbers.withError(outcome.headline().specificity()),
              Numbers.withError(Matched.sensitivity(outcome.last(), specificity)),
              Numbers.withError(outcome.last().auc())),
          String.join("; ", Caveats.of(outcome)));
    }
    return table.finish(
        List.of(
            "runs",
            "threshold",
            "tests",
            "sensitivity",
            "per patient",
            "specificity",
            "sens. at " + Numbers.percent(specificity),
            "AUC"),
        0);
  }

  /** The candidates of a race, best first. */
  static Listing ranking(Choice choice) {
    List<List<String>> rows = new ArrayList<>();
    for (Choice.Ranked r : choice.ranking()) {
      rows.add(
          List.of(
              (rows.size() + 1) + (r.role().equals("tie") ? " (tie)" : ""),
              Words.shorten(r.name(), 60),
              r.meets(),
              Numbers.percent(r.threshold()),
              Numbers.withError(r.tests()),
              Numbers.count(r.testsP95()),
              Numbers.fixed(r.rounds(), 1),
              Numbers.withError(r.sensitivity()),
              Numbers.withError(r.specificity()),
              Numbers.count(r.runs())));
    }
    return Listing.of(
        List.of(
            "rank",
            "candidate",
            "meets",
            "threshold",
            "tests",
            "p95",
            "rounds",
            "sensitivity",
            "specificity",
            "runs"),
        3,
        rows);
  }

  /** Sensitivity per patient by band of Ct values, at the headline threshold. */
  static Listing loads(Section section) {
    List<String> header = new ArrayList<>();
    LoadBands.LIMITS.forEach(limit -> header.add("Ct to " + Numbers.brief(limit)));
    header.add("above");
    var table = new ScenarioListing(section);
    for (ScenarioResult outcome : byTruth(section)) {
      List<String> bands =
          section.loads().getOrDefault(outcome.id(), List.of()).stream()
              .filter(band -> band.number("threshold") == outcome.threshold())
              .map(
                  band ->
                      Numbers.withError(band.estimate("patient_sensitivity"))
                          + "\nof "
                          + Numbers.count(band.count("patients")))
              .toList();
      if (bands.size() == header.size()) {
        table.add(outcome, bands, "");
      }
    }
    return table.finish(header, 0);
  }

  /** Each scenario minus its reference. A star marks an interval that excludes zero. */
  static Listing differences(Section section) {
    var table = new ScenarioListing(section);
    for (Difference difference : section.differences()) {
      List<String> row = new ArrayList<>();
      row.add(reference(section, difference));
      row.add(Numbers.count(difference.runs()));
      row.add(Numbers.percent(difference.outcome().threshold()));
      for (String metric : List.of("error", "sensitivity", "specificity", "auc", "tests")) {
        row.add(interval(difference.of(metric)));
      }
      table.add(difference.outcome(), row, String.join(" ", Caveats.of(difference)));
    }
    return table.finish(
        List.of(
            "minus", "runs", "threshold", "error", "sensitivity", "specificity", "AUC", "tests"),
        1);
  }

  /** Every setting with the values it takes. */
  static Listing settings(Section section) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("seed", Long.toString(section.study().seed())));
    for (String column : section.settings().columns()) {
      List<String> values = new ArrayList<>();
      Settings.levels(section.outcomes(), column)
          .forEach(value -> values.add(Words.fullValue(column, value)));
      if (!values.isEmpty() && !values.equals(List.of("none"))) {
        rows.add(List.of(Words.plain(column), Words.shorten(String.join("; ", values), 2000)));
      }
    }
    return Listing.of(List.of("setting", "values"), 2, rows);
  }

  /** Rows that can be compared stand together. */
  private static List<ScenarioResult> byTruth(Section section) {
    return Settings.groups(section.outcomes(), section.settings().truth()).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static String reference(Section section, Difference difference) {
    ScenarioResult reference = difference.reference();
    List<String> apart = section.settings().varying(List.of(difference.outcome(), reference));
    return Words.plain(reference.policy())
        + (apart.isEmpty() ? "" : " (" + Words.settings(reference, apart) + ")");
  }

  static String interval(PairedEstimate interval) {
    int decimals =
        Numbers.decimals(
            new Estimate(interval.difference().mean(), (interval.high() - interval.low()) / 4));
    if (!Double.isFinite(interval.low())) {
      return Numbers.signed(interval.difference().mean(), decimals);
    }
    return Numbers.signed(interval.difference().mean(), decimals)
        + (interval.excludesZero() ? "*\n[" : "\n[")
        + Numbers.signed(interval.low(), decimals)
        + ", "
        + Numbers.signed(interval.high(), decimals)
        + "]";
  }
}
