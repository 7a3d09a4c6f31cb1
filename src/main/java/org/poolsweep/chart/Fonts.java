package org.poolsweep.chart;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.poolsweep.study.Words;

/** The typeface of the figures. */
public record Fonts(String family) {
  public static final String ADVICE =
      "No figures were drawn, because Java cannot load a font here. Install fontconfig and a"
          + " font (apt-get install fontconfig fonts-dejavu-core, or dnf install fontconfig"
          + " dejavu-sans-fonts), then run `poolsweep report` on the results folder.";

  private static final List<String> PREFERRED = List.of("DejaVu Sans", "Liberation Sans", "Arial");

  /** A sans-serif face in which text can be measured; empty if this Java cannot draw text. */
  public static Optional<Fonts> find() {
    // A stale DISPLAY, as after ssh -X, would otherwise send Java looking for an X server.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      List<String> installed =
          List.of(
              GraphicsEnvironment.getLocalGraphicsEnvironment()
                  .getAvailableFontFamilyNames(Locale.ROOT));
      Fonts fonts =
          new Fonts(
              PREFERRED.stream().filter(installed::contains).findFirst().orElse(Font.SANS_SERIF));
      return width("Poolsweep", fonts.plain(12)) > 0 ? Optional.of(fonts) : Optional.empty();
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these is thrown depends on the JDK, and on whether fonts or libraries are missing.
      return Optional.empty();
    }
  }

  Font plain(int size) {
    return new Font(family, Font.PLAIN, size);
  }

  Font bold(int size) {
    return new Font(family, Font.BOLD, size);
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** The text, shortened in the middle until it fits. */
  static String fit(String text, Font font, double width) {
    String fitted = text;
    for (int length = text.length(); length > 5 && width(fitted, font) > width; length--) {
      fitted = Words.shorten(text, length);
    }
    return fitted;
  }

  /** The text broken into lines at spaces. */
  static List<String> wrap(String text, Font font, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split(" ", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (!line.isEmpty() && width(longer, font) > width) {
        lines.add(fit(line, font, width));
        line = word;
      } else {
        line = longer;
      }
    }
    if (!line.isEmpty()) {
      lines.add(fit(line, font, width));
    }
    return lines;
  }
}
