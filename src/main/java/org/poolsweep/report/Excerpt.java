package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Words;
import org.poolsweep.text.Csv;

/** Material for a paper: figures in three formats, and tables for LaTeX. */
public final class Excerpt {
  private Excerpt() {}

  /** The files by their paths. Without fonts there are no figures, and a warning says so. */
  public static Report.Output render(Results results) {
    Gallery gallery = new Gallery(results.sections(), true);
    SortedMap<String, byte[]> files = gallery.files();
    List<String> warnings = new ArrayList<>(gallery.warnings());
    for (Gallery.Wall wall : gallery.walls()) {
      warnings.addAll(wall.notes());
      String name = Words.slug(wall.section().study().experiment());
      while (files.containsKey("tables/" + name + "-settings.tex")) {
        name += "_";
      }
      for (Listing.Titled table : Listings.all(wall.section(), wall.overview())) {
        add(files, name + "-" + Words.slug(table.heading()), table.listing(), table.note());
      }
    }
    if (!results.standings().isEmpty()) {
      add(
          files,
          "standings",
          StandingsText.places(results.standings()),
          StandingsText.title(results.standings()) + "\n" + StandingsText.PLACES);
      ResultTable table = Standings.table(results.standings());
      files.put("tables/standings.csv", Csv.table(table.columns(), table.rows()).getBytes(UTF_8));
    }
    return new Report.Output(files, warnings);
  }

  private static void add(Map<String, byte[]> files, String name, Listing table, String note) {
    files.put("tables/" + name + ".tex", Latex.of(table, note).getBytes(UTF_8));
  }
}
