package org.poolsweep.job;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.input.Design;

/**
 * The settings of a scenario, in the order of their columns.
 *
 * <p>Ids leave out whatever equals its default. So a setting can be added, with a default that
 * keeps the old behaviour, but no key or default may ever change.
 */
enum Setting {
  POLICY("policy", "policy", Format.TEXT, "g-mimax"),
  DECODER("decoder", "decoder", Format.choice("a decoder", Decoder.class), "hybrid"),
  POPULATION("population", "population", Format.whole(1, Format.MAX_PEOPLE), "70"),
  PREVALENCE("truth.prevalence", "prevalence", Format.PROBABILITY, "0.05"),
  ASSUMED_PREVALENCE(PREVALENCE),
  TESTS_PER_CYCLE("tests-per-cycle", "tests_per_cycle", Format.whole(1, Design.MAX_POOLS), "8"),
  CYCLES("cycles", "cycles", Format.whole(1, 1000), "5"),
  MAX_POOL_SIZE("max-pool-size", "max_pool_size", Format.whole(1, Format.MAX_PEOPLE), "10"),
  SENSITIVITY("truth.sensitivity", "test_sensitivity", Format.ACCURACY, "0.85"),
  ASSUMED_SENSITIVITY(SENSITIVITY),
  SPECIFICITY("truth.specificity", "test_specificity", Format.ACCURACY, "0.97"),
  ASSUMED_SPECIFICITY(SPECIFICITY),
  DILUTION(
      "truth.dilution",
      "dilution",
      Format.number("a number from 0 to 1", x -> x >= 0 && x <= 1),
      "0"),
  RISKS("truth.risks", "risks", Format.TEXT, Format.NONE),
  ASSUMED_RISKS(RISKS),
  INFECTED("truth.infected", "infected", Format.whole(0, Format.MAX_PEOPLE).orNone(), Format.NONE),
  ASSUMED_INFECTED(INFECTED),
  HOUSEHOLD_SIZE(
      "truth.households.size",
      "household_size",
      Format.listOf(Format.whole(1, 20), Format.MAX_PEOPLE).orNone(),
      Format.NONE),
  ASSUMED_HOUSEHOLD_SIZE(HOUSEHOLD_SIZE),
  ATTACK_RATE(
      "truth.households.attack-rate",
      "attack_rate",
      Format.number("a probability from 0 to 0.99, or 0% to 99%", x -> x >= 0 && x <= 0.99),
      Format.NONE),
  ASSUMED_ATTACK_RATE(ATTACK_RATE),
  PARTICLES("smc.particles", "particles", Format.whole(1, 1_000_000), "10000"),
  KERNEL("smc.kernel", "kernel", Format.choice("a kernel", SmcSettings.Kernel.class), "liu"),
  SWEEPS("smc.sweeps", "sweeps", Format.whole(1, 1000), "4"),
  TARGET_ESS(
      "smc.target-ess",
      "target_ess",
      Format.number("a number from 0.01 to 0.999", x -> x >= 0.01 && x <= 0.999),
      "0.9"),
  GREEDY("search.greedy", "greedy", Format.FLAG, "true"),
  FORWARD("search.forward", "forward", Format.whole(1, 100), "3"),
  BACKWARD("search.backward", "backward", Format.whole(0, 99), "2"),
  REFINEMENTS("search.refinements", "refinements", Format.whole(0, 100), "0"),
  ANNEALING_STEPS("search.annealing-steps", "annealing_steps", Format.whole(0, 1_000_000), "0"),
  TEMPERATURE(
      "search.temperature", "temperature", Format.number("a number above 0", x -> x > 0), "0.001"),
  MISS_COST("search.miss-cost", "miss_cost", Format.FRACTION, "0.9"),
  STOP_COST("stop.cost", "stop_cost", Format.number("a number of 0 or more", x -> x >= 0), "0"),
  STOP_MISS_COST("stop.miss-cost", "stop_miss_cost", Format.FRACTION, "0.9"),
  /** What the policy's name stands for. Job files give it under {@code policies}. */
  SELECTORS("selectors", "selectors", Format.TEXT, Format.NONE);

  /** The settings of every search, which a selector may also take as options. */
  static final List<Setting> SEARCH =
      List.of(GREEDY, FORWARD, BACKWARD, REFINEMENTS, ANNEALING_STEPS, TEMPERATURE);

  private final String key;
  private final String column;

  @SuppressWarnings("ImmutableEnumChecker") // A format's parser holds no state.
  private final Format format;

  private final String fallback;
  private final @Nullable Setting truth;

  Setting(String key, String column, Format format, String fallback) {
    this.key = key;
    this.column = column;
    this.format = format;
    this.fallback = fallback;
    this.truth = null;
  }

  Setting(Setting truth) {
    this.key = truth.key.replace("truth.", "assumed.");
    this.column = "assumed_" + truth.column;
    this.format = truth.format;
    this.fallback = truth.fallback;
    this.truth = truth;
  }

  static @Nullable Setting withKey(String key) {
    return Arrays.stream(values()).filter(s -> s.key.equals(key)).findFirst().orElse(null);
  }

  String key() {
    return key;
  }

  /** The name of a search setting as a selector's option. */
  String option() {
    return key.substring(key.indexOf('.') + 1);
  }

  String column() {
    return column;
  }

  Format format() {
    return format;
  }

  boolean isAssumption() {
    return truth != null;
  }

  /** The default among these values: for an assumption, the truth. */
  String fallback(Values values) {
    return truth == null ? fallback : values.text(truth);
  }
}
