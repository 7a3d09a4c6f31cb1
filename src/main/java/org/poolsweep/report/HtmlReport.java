package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.poolsweep.store.folder.FormatVersion;
import org.poolsweep.study.Findings;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.text.Numbers;

/** Fills {@code report.mustache}, which escapes every value. The page loads nothing else. */
final class HtmlReport {
  static final int MAX_ROWS = 1000;

  /** Longer tables start folded. */
  private static final int MOST_OPEN_ROWS = 26;

  private HtmlReport() {}

  static byte[] of(Results results, Gallery gallery) {
    List<Map<String, Object>> parts = new ArrayList<>();
    if (!results.standings().isEmpty()) {
      parts.add(standings(results.standings()));
    }
    for (int i = 0; i < gallery.walls().size(); i++) {
      parts.add(section(i + 1, gallery.walls().get(i)));
    }
    Map<String, Object> page =
        Map.of(
            "name",
            Words.plain(results.name()),
            "warnings",
            Stream.concat(gallery.warnings().stream(), results.notes().stream()).toList(),
            "version",
            FormatVersion.toolVersion(),
            "several",
            parts.size() > 1,
            "sections",
            parts);
    return Templates.fill("report.mustache", page);
  }

  private static Map<String, Object> standings(List<Standings> tracks) {
    List<Map<String, Object>> tables = new ArrayList<>();
    Listing best = StandingsText.duels(tracks, 1);
    addTable(tables, "Against the rival of least cost", StandingsText.DUELS, best, true);
    addTable(tables, "Every method", StandingsText.PLACES, StandingsText.places(tracks), true);
    Listing every = StandingsText.duels(tracks, Integer.MAX_VALUE);
    addTable(tables, "Against every rival", StandingsText.DUELS, every, false);
    return Map.of(
        "anchor",
        "standings",
        "title",
        StandingsText.title(tracks),
        "size",
        "Each track has a section of its own below. standings.csv has these numbers.",
        "findings",
        StandingsText.verdicts(tracks),
        "tables",
        tables);
  }

  private static Map<String, Object> section(int number, Gallery.Wall wall) {
    Section section = wall.section();
    List<Map<String, Object>> tables = new ArrayList<>();
    Optional<Overview> overview = Optional.ofNullable(wall.overview());
    for (Listing.Titled table : Listings.all(section, wall.overview())) {
      boolean open = tables.isEmpty() && section.study().choice() != null;
      open |=
          table.listing().rows().size() <= MOST_OPEN_ROWS
              && !table.heading().equals(Listings.SETTINGS);
      addTable(tables, table.heading(), table.note(), table.listing(), open);
    }
    return Map.of(
        "anchor", "experiment_" + number,
        "title", section.title(),
        "size", section.size(),
        "notes",
            Stream.of(
                    overview.map(Overview::notes).orElse(List.of()), section.notes(), wall.notes())
                .flatMap(List::stream)
                .toList(),
        "tables", tables,
        "findings", overview.map(Overview::sentences).orElseGet(() -> Findings.of(section)),
        "lead", wall.pictures().stream().limit(1).map(HtmlReport::figure).toList(),
        "figures", wall.pictures().stream().skip(1).map(HtmlReport::figure).toList(),
        "shares", !wall.shared().isEmpty(),
        "shared", wall.shared().stream().map(Gallery.Picture::name).toList());
  }

  private static void addTable(
      List<Map<String, Object>> tables, String heading, String note, Listing table, boolean open) {
    int hidden = table.rows().size() - MAX_ROWS;
    if (!table.rows().isEmpty()) {
      tables.add(
          Map.of(
              "heading",
              heading,
              "note",
              note + (hidden > 0 ? " " + Numbers.plural(hidden, "more row") + " in export/." : ""),
              "open",
              open,
              "header",
              row(new Listing.Row(table.header()), table.keys()),
              "rows",
              table.first(MAX_ROWS).rows().stream().map(row -> row(row, table.keys())).toList()));
    }
  }

  private static Map<String, Object> row(Listing.Row row, int keys) {
    List<String> cells = row.cells();
    return Map.of(
        "headings",
        unlessEmpty(row.heading()),
        "keys",
        cells.subList(0, keys),
        "numbers",
        cells.subList(keys, cells.size()),
        "remarks",
        unlessEmpty(row.remark()),
        "width",
        cells.size());
  }

  private static List<String> unlessEmpty(String text) {
    return text.isEmpty() ? List.of() : List.of(text);
  }

  private static Map<String, Object> figure(Gallery.Picture picture) {
    return Map.of(
        "file", picture.name(),
        "description", picture.figure().title() + ": " + picture.figure().subtitle(),
        "width", picture.width(),
        "height", picture.height(),
        "base64", Base64.getEncoder().encodeToString(picture.svg().getBytes(UTF_8)));
  }
}
