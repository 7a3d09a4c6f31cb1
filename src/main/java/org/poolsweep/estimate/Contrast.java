package org.poolsweep.estimate;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** What two scenarios are compared by. */
public enum Contrast {
  SENSITIVITY(Estimand.SENSITIVITY),
  SPECIFICITY(Estimand.SPECIFICITY),
  /** (1 - sensitivity) + (1 - specificity), each estimated as in its own column. */
  ERROR(Estimand.SENSITIVITY, Estimand.SPECIFICITY),
  AUC(Estimand.AUC),
  TESTS(Estimand.TESTS),
  ROUNDS(Estimand.CYCLES_USED);

  /** Those of the table {@code paired}, whose rows scripts may count on. */
  public static final List<Contrast> TABULATED = List.copyOf(EnumSet.range(SENSITIVITY, TESTS));

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<Estimand> metrics;

  Contrast(Estimand... metrics) {
    this.metrics = List.of(metrics);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its own among differences that are listed by contrast; missing if there are none. */
  public PairedEstimate in(List<PairedEstimate> differences) {
    return differences.isEmpty()
        ? PairedEstimate.MISSING
        : differences.get(List.of(values()).indexOf(this));
  }
}
