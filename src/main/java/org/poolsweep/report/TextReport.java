package org.poolsweep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poolsweep.study.Choice;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.text.Aligned;
import org.poolsweep.text.Numbers;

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
    boolean lists = false;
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
      Optional<Overview> overview = Overview.of(section);
      if (overview.isPresent()) {
        lines.addAll(overview(overview.get()));
        continue;
      }
      lists = true;
      Listing results = Listings.results(section);
      if (!results.rows().isEmpty()) {
        lines.addAll(aligned(results.first(MAX_ROWS)));
      }
      if (results.rows().size() > MAX_ROWS) {
        lines.add(
            Numbers.plural(results.rows().size() - MAX_ROWS, "more scenario")
                + " in report.html and export/.");
      }
      lines.addAll(section.notes());
      lines.add("");
    }
    if (lists) {
      lines.add(Listings.RESULTS);
    }
    return String.join("\n", lines).stripTrailing() + "\n";
  }

  private static List<String> overview(Overview overview) {
    List<String> lines = new ArrayList<>(overview.sentences());
    for (Listing.Titled table : OverviewText.tables(overview)) {
      lines.addAll(List.of("", (table.heading() + ". " + table.note()).strip(), ""));
      lines.addAll(aligned(table.listing()));
    }
    if (overview.methods().size() > 1 && !overview.factors().isEmpty()) {
      lines.add("");
      lines.addAll(OverviewText.map(overview.map()));
    }
    lines.add("");
    Stream.of(List.of(overview.map().note()), overview.notes(), overview.section().notes())
        .flatMap(List::stream)
        .filter(note -> !note.isEmpty())
        .forEach(lines::add);
    lines.addAll(
        List.of(
            overview.section().size()
                + ". explore.html draws any slice, and export/ has every row.",
            ""));
    return lines;
  }

  private static List<String> standings(List<Standings> tracks) {
    if (tracks.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(StandingsText.title(tracks), ""));
    lines.addAll(StandingsText.verdicts(tracks));
    lines.add("");
    lines.addAll(aligned(StandingsText.places(tracks)));
    lines.addAll(List.of("", StandingsText.PLACES, ""));
    Listing duels = StandingsText.duels(tracks, 1);
    if (!duels.rows().isEmpty()) {
      lines.addAll(aligned(duels));
      lines.addAll(List.of("", StandingsText.DUELS, ""));
    }
    return lines;
  }

  private static List<String> aligned(Listing listing) {
    List<List<String>> cells = new ArrayList<>(List.of(listing.header()));
    listing.rows().forEach(row -> cells.add(row.cells()));
    cells.add(1, Arrays.stream(Aligned.widths(cells)).mapToObj("-"::repeat).toList());
    Iterator<String> aligned = Aligned.lines(cells, column -> column >= listing.keys()).iterator();
    List<String> lines = new ArrayList<>(List.of(aligned.next(), aligned.next()));
    for (Listing.Row row : listing.rows()) {
      if (!row.heading().isEmpty()) {
        lines.addAll(List.of("", row.heading() + ":"));
      }
      lines.add(aligned.next());
      if (!row.remark().isEmpty()) {
        lines.add("  ^ " + row.remark());
      }
    }
    return lines;
  }
}
