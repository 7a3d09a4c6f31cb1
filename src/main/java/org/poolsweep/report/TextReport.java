package org.poolsweep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Words;

/** The results table for a terminal, in ASCII apart from users' own names. */
final class TextReport {
  static final int MAX_ROWS = 100;
  private static final int MAX_CANDIDATES = 8;

  private TextReport() {}

  /** A suite's standings take the place of its tracks' own tables. */
  static String of(List<Standings> tracks, List<Section> all) {
    List<String> lines = new ArrayList<>(standings(tracks));
    List<Section> sections = new ArrayList<>();
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (Section section : all) {
      if (tracks.stream().anyMatch(track -> track.study().equals(section.study()))) {
        for (String note : section.notes()) {
          notes.computeIfAbsent(note, key -> new ArrayList<>()).add(section.study().experiment());
        }
      } else {
        sections.add(section);
      }
    }
    notes.forEach((note, where) -> lines.add(note + " (" + String.join(", ", where) + ")"));
    for (Section section : sections) {
      lines.add(section.title() + Words.estimator(section.outcomes()));
      lines.add("");
      Choice choice = section.study().choice();
      if (choice != null) {
        choice.answer().forEach(sentence -> lines.add(Words.plain(sentence)));
        lines.add("");
        lines.addAll(aligned(Listings.ranking(choice).first(MAX_CANDIDATES)));
        lines.addAll(
            List.of(
                "",
                Listings.RANKING,
                "export/ranking.csv has all "
                    + choice.ranking().size()
                    + (choice.jobFile() == null ? "." : ", and chosen.conf the winner as a job."),
                ""));
        continue;
      }
      Listing results = Listings.results(section);
      if (!results.rows().isEmpty()) {
        lines.addAll(aligned(results.first(MAX_ROWS)));
      }
      if (results.rows().size() > MAX_ROWS) {
        lines.add(
            Words.plural(results.rows().size() - MAX_ROWS, "more scenario")
                + " in report.html and export/.");
      }
      lines.addAll(section.notes());
      lines.add("");
    }
    if (sections.stream().anyMatch(section -> section.study().choice() == null)) {
      lines.add(Listings.RESULTS);
    }
    return String.join("\n", lines).stripTrailing() + "\n";
  }

  private static List<String> standings(List<Standings> tracks) {
    if (tracks.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(StandingsText.TITLE, ""));
    lines.addAll(aligned(StandingsText.places(tracks)));
    lines.addAll(List.of("", StandingsText.PLACES, ""));
    Listing duels = StandingsText.duels(tracks, 1);
    if (!duels.rows().isEmpty()) {
      lines.addAll(aligned(duels));
      lines.addAll(List.of("", StandingsText.DUELS, ""));
      lines.addAll(StandingsText.verdicts(tracks));
      lines.add("");
    }
    return lines;
  }

  private static List<String> aligned(Listing listing) {
    List<Listing.Row> rows = new ArrayList<>(List.of(new Listing.Row(listing.header())));
    rows.addAll(listing.rows());
    int[] widths = new int[listing.header().size()];
    Arrays.setAll(
        widths,
        i -> rows.stream().mapToInt(row -> row.cells().get(i).length()).max().orElseThrow());
    rows.add(1, new Listing.Row(Arrays.stream(widths).mapToObj("-"::repeat).toList()));

    List<String> lines = new ArrayList<>();
    for (Listing.Row row : rows) {
      if (!row.heading().isEmpty()) {
        lines.addAll(List.of("", row.heading() + ":"));
      }
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.cells().get(i).replace('\n', ' ');
        String padding = " ".repeat(widths[i] - cell.length());
        cells.add(i < listing.keys() ? cell + padding : padding + cell);
      }
      lines.add(String.join("  ", cells));
      if (!row.remark().isEmpty()) {
        lines.add("  ^ " + row.remark());
      }
    }
    return lines;
  }
}
