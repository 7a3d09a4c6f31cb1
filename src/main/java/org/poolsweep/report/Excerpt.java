package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.poolsweep.chart.Fonts;
import org.poolsweep.chart.Pdf;
import org.poolsweep.chart.Sheet;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;
import org.poolsweep.text.Csv;

/** Material for a paper: figures in three formats, and tables for LaTeX. */
public final class Excerpt {
  private Excerpt() {}

  /** The files by their paths. Without fonts there are no figures, and a warning says so. */
  public static Report.Output render(Results results) {
    List<Section> sections = Section.of(results);
    SortedMap<String, byte[]> files = new TreeMap<>();
    List<String> warnings = new ArrayList<>();
    try {
      Fonts fonts = Fonts.find();
      Gallery gallery = new Gallery(sections, fonts);
      for (Section section : sections) {
        Gallery.Wall wall = gallery.add(section);
        wall.pictures()
            .forEach(
                picture ->
                    files.put(
                        "figures/" + picture.name() + ".pdf",
                        Pdf.of(new Sheet(picture.figure(), fonts))));
        warnings.addAll(wall.notes());
      }
      files.putAll(gallery.files());
    } catch (Fonts.MissingException e) {
      warnings.add(Fonts.ADVICE);
    }
    for (Section section : sections) {
      String name = Words.slug(section.study().experiment());
      while (files.containsKey("tables/" + name + "-settings.tex")) {
        name += "_";
      }
      for (Listing.Titled table : Listings.all(section, Overview.of(section).orElse(null))) {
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
