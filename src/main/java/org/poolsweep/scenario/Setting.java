package org.poolsweep.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Limits;
import org.poolsweep.simulation.Sampling;

/**
 * The settings of a scenario, in the order of their columns.
 *
 * <p>Ids leave out whatever equals its default. So a setting can be added, with a default that
 * keeps the old behaviour, but no key or default may ever change.
 */
public enum Setting {
  POLICY("policy", "policy", ValueFormat.TEXT, "g-mimax"),
  DECODER("decoder", "decoder", ValueFormat.TEXT, "hybrid"),
  POPULATION("population", "population", ValueFormat.whole(1, Limits.PEOPLE), "70"),
  PREVALENCE("truth.prevalence", "prevalence", ValueFormat.PROBABILITY, "0.05"),
  ASSUMED_PREVALENCE(PREVALENCE),
  TESTS_PER_CYCLE(
      "tests-per-cycle",
      "tests_per_cycle",
      ValueFormat.whole(1, Limits.POOLS).orList("by-cycle", 1000),
      "8"),
  CYCLES("cycles", "cycles", ValueFormat.whole(1, 1000), "5"),
  MAX_POOL_SIZE("max-pool-size", "max_pool_size", ValueFormat.whole(1, Limits.PEOPLE), "10"),
  SENSITIVITY("truth.sensitivity", "test_sensitivity", ValueFormat.ACCURACY, "0.85"),
  ASSUMED_SENSITIVITY(SENSITIVITY),
  SPECIFICITY("truth.specificity", "test_specificity", ValueFormat.ACCURACY, "0.97"),
  ASSUMED_SPECIFICITY(SPECIFICITY),
  DILUTION(
      "truth.dilution",
      "dilution",
      ValueFormat.number("a number from 0 to 1", x -> x >= 0 && x <= 1),
      "0"),
  CT("truth.viral-load.ct", "viral_load_ct", ValueFormat.TEXT, ValueFormat.NONE),
  CT_CUTOFF("truth.viral-load.cutoff", "viral_load_cutoff", CtValues.CT, "37"),
  CT_NOISE("truth.viral-load.noise", "viral_load_noise", CtValues.SPREAD, "1"),
  PREVALENCE_SD(
      "truth.prevalence-sd",
      "prevalence_sd",
      ValueFormat.number(
          "a number from 0 to below 0.5, or 0% to below 50%", x -> x >= 0 && x < 0.5),
      "0"),
  ASSUMED_PREVALENCE_SD(PREVALENCE_SD),
  RISKS("truth.risks", "risks", ValueFormat.TEXT, ValueFormat.NONE),
  ASSUMED_RISKS(RISKS),
  INFECTED(
      "truth.infected", "infected", ValueFormat.whole(0, Limits.PEOPLE).orNone(), ValueFormat.NONE),
  ASSUMED_INFECTED(INFECTED),
  HOUSEHOLD_SIZE(
      "truth.households.size",
      "household_size",
      ValueFormat.listOf(ValueFormat.whole(1, 20), Limits.PEOPLE).orNone(),
      ValueFormat.NONE),
  ASSUMED_HOUSEHOLD_SIZE(HOUSEHOLD_SIZE),
  ATTACK_RATE(
      "truth.households.attack-rate",
      "attack_rate",
      ValueFormat.number("a probability from 0 to 0.99, or 0% to 99%", x -> x >= 0 && x <= 0.99),
      ValueFormat.NONE),
  ASSUMED_ATTACK_RATE(ATTACK_RATE),
  PARTICLES("smc.particles", "particles", ValueFormat.whole(1, 1_000_000), "10000"),
  KERNEL("smc.kernel", "kernel", ValueFormat.choice("a kernel", SmcSettings.Kernel.class), "liu"),
  SWEEPS("smc.sweeps", "sweeps", ValueFormat.whole(1, 1000), "4"),
  TARGET_ESS(
      "smc.target-ess",
      "target_ess",
      ValueFormat.number("a number from 0.01 to 0.999", x -> x >= 0.01 && x <= 0.999),
      "0.9"),
  GREEDY("search.greedy", "greedy", ValueFormat.FLAG, "true"),
  FORWARD("search.forward", "forward", ValueFormat.whole(1, 100), "3"),
  BACKWARD("search.backward", "backward", ValueFormat.whole(0, 99), "2"),
  REFINEMENTS("search.refinements", "refinements", ValueFormat.whole(0, 100), "0"),
  ANNEALING_STEPS(
      "search.annealing-steps", "annealing_steps", ValueFormat.whole(0, 1_000_000), "0"),
  TEMPERATURE(
      "search.temperature",
      "temperature",
      ValueFormat.number("a number above 0", x -> x > 0),
      "0.001"),
  MISS_COST("search.miss-cost", "miss_cost", ValueFormat.FRACTION, "0.9"),
  STOP_COST(
      "stop.cost", "stop_cost", ValueFormat.number("a number of 0 or more", x -> x >= 0), "0"),
  STOP_MISS_COST("stop.miss-cost", "stop_miss_cost", ValueFormat.FRACTION, "0.9"),
  PRICE("search.price", "price", ValueFormat.number("a number of 0 or more", x -> x >= 0), "0"),
  /** What the policy's name stands for. Job files give it under {@code policies}. */
  SELECTORS("selectors", "selectors", ValueFormat.TEXT, ValueFormat.NONE),
  SAMPLING(
      "sampling", "sampling", ValueFormat.choice("a way of sampling", Sampling.class), "natural"),
  EFFICIENCY(
      "truth.viral-load.efficiency",
      "viral_load_efficiency",
      ValueFormat.number("a share from 50% to 100%", x -> x >= 0.5 && x <= 1),
      "1"),
  ASSUMED_CT(CT),
  ASSUMED_CT_CUTOFF(CT_CUTOFF),
  ASSUMED_CT_NOISE(CT_NOISE),
  ASSUMED_EFFICIENCY(EFFICIENCY);

  /**
   * Releases that do not know a stored key refuse its scenario, so these are stored only where they
   * matter.
   */
  static final List<Setting> STORED_IF_SET =
      List.of(
          SAMPLING,
          EFFICIENCY,
          ASSUMED_CT,
          ASSUMED_CT_CUTOFF,
          ASSUMED_CT_NOISE,
          ASSUMED_EFFICIENCY);

  static final List<Setting> ALL = List.of(values());

  private static final Map<String, Setting> BY_KEY =
      ALL.stream().collect(Collectors.toMap(Setting::key, setting -> setting));

  /** The settings of every search, which a selector may also take as options. */
  static final List<Setting> SEARCH =
      List.of(GREEDY, FORWARD, BACKWARD, REFINEMENTS, ANNEALING_STEPS, TEMPERATURE);

  private final String key;
  private final String column;

  @SuppressWarnings("ImmutableEnumChecker") // A format's parser holds no state.
  private final ValueFormat format;

  private final String fallback;
  private final @Nullable Setting truth;

  Setting(String key, String column, ValueFormat format, String fallback) {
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

  public static @Nullable Setting withKey(String key) {
    return BY_KEY.get(key);
  }

  public String key() {
    return key;
  }

  /** The name of a search setting as a selector's option. */
  public String option() {
    return key.substring(key.indexOf('.') + 1);
  }

  public String column() {
    return column;
  }

  public ValueFormat format() {
    return format;
  }

  /** Whether it describes the patients or the lab, and how they are drawn. No method sees these. */
  public boolean isTruth() {
    return this == SAMPLING || key.startsWith("truth.");
  }

  /** Whether it is part of a policy or a decoder. All others say what those are up against. */
  public boolean isMethod() {
    return this == POLICY
        || this == DECODER
        || this == SELECTORS
        || key.startsWith("smc.")
        || key.startsWith("search.")
        || key.startsWith("stop.");
  }

  public boolean isAssumption() {
    return truth != null;
  }

  /** The default among these values: for an assumption, the truth. */
  String fallback(Values values) {
    return truth == null ? fallback : values.text(truth);
  }
}
