package org.poolsweep.input.pooling;

import java.util.Collection;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Heading;

/** The two kinds of thing in a design. */
enum DesignSide {
  POOL,
  SAMPLE;

  // P1 could be a pool or a patient, so it counts for neither.
  private static final Pattern POOL_NAME = Pattern.compile("(?i)(pool|group)(?!\\p{L}{2}).+");
  private static final Pattern SAMPLE_NAME =
      Pattern.compile(
          "(?i)(sample|specimen|patient|person|individual|subject|donor)(?!\\p{L}{2}).+|s[ _-]?\\d+");

  String noun() {
    return this == POOL ? "pool" : "sample";
  }

  DesignSide other() {
    return this == POOL ? SAMPLE : POOL;
  }

  static @Nullable DesignSide ofHeading(String cell) {
    return Heading.POOL.matches(cell) ? POOL : Heading.SAMPLE.matches(cell) ? SAMPLE : null;
  }

  /** The side that all of these names claim, as {@code sample_1} does. */
  static @Nullable DesignSide ofNames(Collection<String> names) {
    if (names.isEmpty()) {
      return null;
    } else if (names.stream().allMatch(POOL_NAME.asMatchPredicate())) {
      return POOL;
    }
    return names.stream().allMatch(SAMPLE_NAME.asMatchPredicate()) ? SAMPLE : null;
  }
}
