package org.poolsweep.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;

/**
 * One colour and marker per policy for a whole report. The paper's policies take the colours of
 * Okabe and Ito, others those of Paul Tol's muted scheme; both are made for colour-blind readers,
 * and the markers tell policies apart in grey.
 */
public final class Palette {
  public static final Look INDIVIDUAL = new Look(new Color(0xB2182B), Marker.STAR);

  private static final Map<String, Look> BUILT_IN =
      Map.ofEntries(
          Map.entry("g-mimax", new Look(new Color(0x0072B2), Marker.CIRCLE)),
          Map.entry("g-aucmax", new Look(new Color(0xD55E00), Marker.SQUARE)),
          Map.entry("dorfman", new Look(new Color(0x303030), Marker.UP)),
          Map.entry("binary-dorfman", new Look(new Color(0x909090), Marker.DOWN)),
          Map.entry("random", new Look(new Color(0xE69F00), Marker.DIAMOND)),
          Map.entry("random-id", new Look(new Color(0xCC79A7), Marker.PENTAGON)),
          Map.entry("origami-random", new Look(new Color(0x56B4E9), Marker.LEFT)),
          Map.entry("origami-id", new Look(new Color(0x009E73), Marker.RIGHT)),
          Map.entry("individual", new Look(new Color(0x661100), Marker.HEXAGON)),
          Map.entry("array", new Look(new Color(0x999933), Marker.CROSS)),
          Map.entry("balanced-id", new Look(new Color(0x882255), Marker.PLUS)),
          Map.entry("balanced-random", new Look(new Color(0x44AA99), Marker.HEXAGON)),
          Map.entry("g-risk", new Look(new Color(0x117733), Marker.CROSS)),
          Map.entry("mimax-risk", new Look(new Color(0x117733), Marker.DIAMOND)),
          Map.entry("priced-risk", new Look(new Color(0x332288), Marker.PLUS)),
          Map.entry("pairwise-mimax", new Look(new Color(0xAA4499), Marker.PLUS)));

  private static final int[] OTHER_COLOURS = {
    0x332288, 0xCC6677, 0x999933, 0x882255, 0x44AA99, 0xAA4499, 0x117733
  };
  private static final List<Marker> OTHER_MARKERS =
      List.of(Marker.HEXAGON, Marker.PLUS, Marker.UP, Marker.DIAMOND, Marker.DOWN, Marker.PENTAGON);

  /** From light to dark, so that order survives printing in grey. */
  private static final int[] ORDERED = {0xE0A526, 0x5DB863, 0x21918C, 0x3B528B, 0x440154};

  private static final int[] CONTRASTING = {0x3377BB, 0x44AA99, 0xDDAA33, 0xBB5566, 0xAA3377};
  private static final int[] DIVERGING = {0x2166AC, 0x92C5DE, 0xF7F7F7, 0xF4A582, 0xB2182B};

  /** Two colours whose channels differ by less than this, in all, are hard to tell apart. */
  private static final double NEAR = 90;

  private final Map<String, Look> looks = new HashMap<>(BUILT_IN);

  public Palette(List<Section> sections) {
    for (Section section : sections) {
      for (ScenarioResult outcome : section.outcomes()) {
        int i = looks.size() - BUILT_IN.size();
        looks.putIfAbsent(
            outcome.policy(),
            new Look(
                new Color(OTHER_COLOURS[i % OTHER_COLOURS.length]),
                OTHER_MARKERS.get(i % OTHER_MARKERS.size())));
      }
    }
  }

  public Look of(String policy) {
    return looks.getOrDefault(policy, new Look(Color.BLACK, Marker.CIRCLE));
  }

  /** Variants of a policy keep its hue and marker, and differ in shade, dashes and filling. */
  public Look variant(String policy, int variant) {
    Look look = of(policy);
    Color colour =
        switch (variant % 3) {
          case 0 -> look.colour();
          case 1 -> mix(look.colour(), Color.BLACK, 0.55);
          default ->
              isLight(look.colour())
                  ? mix(look.colour(), Color.BLACK, 0.25)
                  : mix(look.colour(), Color.WHITE, 0.3);
        };
    return new Look(colour, look.marker(), variant, variant % 2 == 1);
  }

  /**
   * Looks in which some methods differ by colour alone. Each keeps its policy's, unless an earlier
   * one is near that.
   */
  public List<Look> distinct(List<String> policies) {
    List<Look> chosen = new ArrayList<>();
    for (String policy : policies) {
      ToDoubleFunction<Color> room =
          colour ->
              chosen.stream()
                  .mapToDouble(look -> distance(look.colour(), colour))
                  .min()
                  .orElse(NEAR);
      Look own = of(policy);
      Stream<Color> spare =
          BUILT_IN.values().stream()
              .map(Look::colour)
              .flatMap(c -> Stream.of(c, mix(c, Color.WHITE, 0.55)))
              .sorted(Comparator.comparingInt(Color::getRGB));
      chosen.add(
          room.applyAsDouble(own.colour()) >= NEAR
              ? own
              : new Look(spare.max(Comparator.comparingDouble(room)).orElseThrow(), own.marker()));
    }
    return chosen;
  }

  private static double distance(Color a, Color b) {
    return Math.abs(a.getRed() - b.getRed())
        + Math.abs(a.getGreen() - b.getGreen())
        + Math.abs(a.getBlue() - b.getBlue());
  }

  /** The colour of one of several ordered levels. */
  public static Color level(int index, int levels) {
    return along(ORDERED, levels == 1 ? 1 : index / (levels - 1.0));
  }

  /** The colour of one of several levels that must also stand out from black. */
  public static Color contrast(int index, int levels) {
    return along(CONTRASTING, levels == 1 ? 0 : index / (levels - 1.0));
  }

  /** Blue at -1, through white, to red at 1. */
  static Color diverging(double value) {
    return along(DIVERGING, (Math.max(-1, Math.min(1, value)) + 1) / 2);
  }

  static Color mix(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  static boolean isLight(Color colour) {
    return 0.3 * colour.getRed() + 0.59 * colour.getGreen() + 0.11 * colour.getBlue() > 128;
  }

  private static Color along(int[] stops, double share) {
    double position = share * (stops.length - 1);
    int i = Math.min((int) position, stops.length - 2);
    return mix(new Color(stops[i]), new Color(stops[i + 1]), position - i);
  }
}
