package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.poolsweep.chart.Figure;
import org.poolsweep.chart.Fonts;
import org.poolsweep.chart.Palette;
import org.poolsweep.chart.Pdf;
import org.poolsweep.chart.Png;
import org.poolsweep.chart.Sheet;
import org.poolsweep.chart.Svg;
import org.poolsweep.figure.FigurePlan;
import org.poolsweep.study.Section;
import org.poolsweep.study.Words;
import org.poolsweep.study.overview.Overview;

/** The drawn figures of a report. One that several experiments call for is drawn once. */
final class Gallery {
  /**
   * A drawn figure.
   *
   * @param name its file name without folder or extension
   */
  record Picture(String name, Figure figure, int width, int height, String svg) {}

  /**
   * The figures of a section.
   *
   * @param shared those that an earlier section already shows
   */
  record Wall(
      Section section,
      @Nullable Overview overview,
      List<Picture> pictures,
      List<Picture> shared,
      List<String> notes) {}

  private final @Nullable Fonts fonts = Fonts.find().orElse(null);
  private final boolean withPdf;
  private final List<Wall> walls;
  private final Palette palette;
  private final Map<List<Object>, Picture> drawn = new HashMap<>();
  private final SortedMap<String, byte[]> files = new ConcurrentSkipListMap<>();
  private final Set<String> names = new HashSet<>();

  /** Without fonts it has no figures, and a warning says so. */
  Gallery(List<Section> sections, boolean withPdf) {
    this.withPdf = withPdf;
    palette = new Palette(sections);
    walls = sections.stream().map(this::add).toList();
  }

  List<Wall> walls() {
    return walls;
  }

  List<String> warnings() {
    return fonts == null ? List.of(Fonts.ADVICE) : List.of();
  }

  private Wall add(Section section) {
    Overview overview = Overview.of(section).orElse(null);
    if (fonts == null) {
      return new Wall(section, overview, List.of(), List.of(), List.of());
    }
    FigurePlan plan = new FigurePlan(section, overview, palette);
    Map<List<Object>, Map.Entry<String, Figure>> fresh = new LinkedHashMap<>();
    List<Picture> shared = new ArrayList<>();
    for (FigurePlan.Entry entry : plan.entries()) {
      Figure figure = entry.figure();
      List<Object> content = List.of(figure.title(), figure.panels());
      Picture earlier = drawn.get(content);
      if (earlier != null) {
        shared.add(earlier);
      } else {
        fresh.computeIfAbsent(content, key -> Map.entry(name(section, entry), figure));
      }
    }
    List<Picture> pictures =
        List.copyOf(fresh.values()).parallelStream()
            .map(f -> draw(f.getValue(), f.getKey(), fonts))
            .toList();
    Iterator<Picture> each = pictures.iterator();
    fresh.keySet().forEach(content -> drawn.put(content, each.next()));
    return new Wall(section, overview, pictures, shared, plan.notes());
  }

  SortedMap<String, byte[]> files() {
    return files;
  }

  private Picture draw(Figure figure, String name, Fonts fonts) {
    Sheet sheet = new Sheet(figure, fonts);
    byte[] svg = Svg.of(sheet, figure.title(), fonts);
    files.put("figures/" + name + ".svg", svg);
    files.put("figures/" + name + ".png", Png.of(sheet));
    if (withPdf) {
      files.put("figures/" + name + ".pdf", Pdf.of(sheet));
    }
    return new Picture(name, figure, sheet.width(), sheet.height(), new String(svg, UTF_8));
  }

  private String name(Section section, FigurePlan.Entry entry) {
    List<String> parts =
        List.of(
            Words.slug(section.study().experiment()),
            entry.figure().kind(),
            Words.slug(entry.facet().replace(" = ", "")));
    String base = String.join("-", parts.stream().filter(part -> !part.isEmpty()).toList());
    String name = base;
    for (int i = 2; !names.add(name); i++) {
      name = base + "_" + i;
    }
    return name;
  }
}
