package org.poolsweep.job;

import java.util.Arrays;
import java.util.Optional;
import org.poolsweep.design.Selectors;
import org.poolsweep.design.fixed.Outline;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.ExactPosterior;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.ModelSettings;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Step;
import org.poolsweep.scenario.Values;
import org.poolsweep.text.Numbers;

/** The checks that concern several settings at once. */
public final class Rules {
  private static final long MAX_BYTES_PER_RUN = 1L << 30;
  private static final double LEAST_SPECIFICITY = 0.01;

  private Rules() {}

  static void checkSettings(Cell cell) {
    Values values = cell.values();
    checkAssay(cell, ModelSettings.TRUTH);
    boolean ownAssay =
        !values.isDefault(Setting.ASSUMED_SENSITIVITY)
            || !values.isDefault(Setting.ASSUMED_SPECIFICITY);
    if (ownAssay && cell.accepted(Setting.SENSITIVITY, Setting.SPECIFICITY)) {
      checkAssay(cell, ModelSettings.ASSUMED);
    }
    int population = values.whole(Setting.POPULATION);
    if (DecoderChoice.has(values, DecoderTrait.ENUMERATES)
        && population > ExactPosterior.MAX_POPULATION) {
      cell.conflict(
          "the exact decoder takes a population of up to %d, not %d; use smc"
              .formatted(ExactPosterior.MAX_POPULATION, population),
          Setting.DECODER,
          Setting.POPULATION);
    }
    checkSearch(values, cell::conflict);
  }

  /** Takes a conflict and the settings that make it. */
  interface Complaint {
    void about(String cause, Setting... settings);
  }

  static void checkSearch(Values values, Complaint complaint) {
    int forward = values.whole(Setting.FORWARD);
    int backward = values.whole(Setting.BACKWARD);
    if (forward <= backward) {
      complaint.about(
          "forward (%d) must exceed backward (%d)".formatted(forward, backward),
          Setting.FORWARD,
          Setting.BACKWARD);
    }
    if (values.text(Setting.GREEDY).equals("false") && values.number(Setting.PRICE) > 0) {
      complaint.about("a price needs greedy = true", Setting.PRICE, Setting.GREEDY);
    }
    if (values.text(Setting.GREEDY).equals("false") && values.whole(Setting.ANNEALING_STEPS) == 0) {
      complaint.about(
          "with greedy = false, annealing-steps must be 1 or more",
          Setting.GREEDY,
          Setting.ANNEALING_STEPS);
    }
  }

  private static void checkAssay(Cell cell, ModelSettings side) {
    double[] specificity = cell.values().numbers(side.specificity());
    if (cell.values().isNone(side.sensitivity())) {
      if (Arrays.stream(specificity).anyMatch(sigma -> sigma < LEAST_SPECIFICITY)) {
        cell.conflict("under viral loads, the specificity must be at least 1%", side.specificity());
      }
      return;
    }
    double[] sensitivity = cell.values().numbers(side.sensitivity());
    int sizes = Math.max(sensitivity.length, specificity.length);
    for (int size = 1; size <= sizes; size++) {
      double s = sensitivity[Math.min(size, sensitivity.length) - 1];
      double sigma = specificity[Math.min(size, specificity.length) - 1];
      if (s + sigma <= 1) {
        cell.conflict(
            "sensitivity + specificity must exceed 1, but is %s + %s%s"
                .formatted(s, sigma, sizes > 1 ? " at pool size " + size : ""),
            side.sensitivity(),
            side.specificity());
        return;
      }
    }
  }

  /** Whether a selector can work in this cell, where it may be asked for this many pools. */
  static void checkFit(Cell cell, Step step, int tests, Complaint complaint) {
    Values values = cell.values();
    int population = values.whole(Setting.POPULATION);
    if (tests > step.maxBatch()) {
      complaint.about(
          "%s takes tests-per-cycle up to %d, not %d, as its cost doubles with each test; pairwise-mimax has no such limit"
              .formatted(step.name(), step.maxBatch(), tests),
          Setting.TESTS_PER_CYCLE);
    }
    if (step.is(BuiltInSelector.ORIGAMI)
        && !step.isWithin()
        && population != Selectors.ORIGAMI_POPULATION) {
      complaint.about(
          "the Origami design needs population = %d, not %d; balanced-id and balanced-random fit any population"
              .formatted(Selectors.ORIGAMI_POPULATION, population),
          Setting.POPULATION);
    }
    int limit = values.whole(Setting.MAX_POOL_SIZE);
    if (step.is(BuiltInSelector.BALANCED) && !step.isWithin()) {
      int weight = step.whole(BuiltInSelector.Option.POOLS_PER_SAMPLE);
      int pools = step.whole(BuiltInSelector.Option.POOLS);
      int most = BuiltInSelector.Option.MOST_POOLS;
      if (pools == 0 && population * weight > most * limit) {
        complaint.about(
            "balanced can have %s pools, too few for this population and max-pool-size"
                .formatted(Numbers.count(most)),
            Setting.POPULATION,
            Setting.MAX_POOL_SIZE);
      }
    }
    int largest = 0;
    try {
      largest = step.outline(values).map(Outline::largest).orElse(0);
      step.outlineInside(values, Math.min(population, limit));
      step.checkOptions();

    } catch (IllegalArgumentException e) {
      complaint.about(step.name() + " " + e.getMessage());
    }
    if (largest > limit) {
      complaint.about(
          "%s has pools of %d, but max-pool-size is %d".formatted(step.name(), largest, limit),
          Setting.MAX_POOL_SIZE,
          Setting.POPULATION);
    }
  }

  static void checkMemory(Cell cell, long bytes) {
    excess(bytes)
        .ifPresent(
            excess ->
                cell.conflict(
                    "one run "
                        + excess
                        + "; lower smc.particles, population, tests-per-cycle or cycles",
                    Setting.PARTICLES,
                    Setting.POPULATION,
                    Setting.TESTS_PER_CYCLE,
                    Setting.CYCLES));
  }

  /** What to say of something that takes this much heap, if that is over the limit. */
  public static Optional<String> excess(long bytes) {
    return bytes <= MAX_BYTES_PER_RUN
        ? Optional.empty()
        : Optional.of(
            "would need about %s MiB, and the limit is %s"
                .formatted(Numbers.count(bytes >> 20), Numbers.count(MAX_BYTES_PER_RUN >> 20)));
  }
}
