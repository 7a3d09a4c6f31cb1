package org.poolsweep.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.model.Assay;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** One fully resolved combination of settings. Immutable; equal when the settings are. */
public final class Scenario {
  /** The names of {@link #columns} in order, each with its type: String, Integer or Double. */
  public static final Map<String, Class<?>> COLUMNS = Columns.types();

  private final Values values;
  private final String id;

  public Scenario(Values resolved) {
    values = Canonical.form(resolved);
    id = Canonical.id(values);
  }

  /**
   * The scenario whose {@link #settings} these are. A missing setting takes its default, so what an
   * earlier release stored keeps its id.
   *
   * @throws BadInputException for a key that this release does not know
   */
  public static Scenario of(Map<String, String> settings) {
    Values values = new Values();
    settings.forEach(
        (key, text) -> {
          Setting setting = Setting.withKey(key);
          if (setting == null) {
            throw new BadInputException(
                "the stored setting " + Names.quote(key) + " needs a later release of Poolsweep");
          }
          values.put(setting, text.intern());
        });
    return new Scenario(values);
  }

  /** The same, with a sensitivity that viral loads imply written out for the pools allowed. */
  public Scenario withAssumedSensitivityStated() {
    if (!values.isNone(Setting.ASSUMED_SENSITIVITY)) {
      return this;
    }
    int sizes = values.largestPool();
    Assay assay = Experiments.assay(values, ModelSettings.ASSUMED, sizes);
    Values stated = values.copy();
    stated.put(
        Setting.ASSUMED_SENSITIVITY,
        IntStream.rangeClosed(1, sizes)
            .mapToObj(
                size ->
                    Decimals.text(
                        BigDecimal.valueOf(assay.sensitivity(size)).setScale(6, RoundingMode.UP)))
            .collect(Collectors.joining(", ")));
    return new Scenario(stated);
  }

  /** A hash of the settings that differ from their defaults. */
  public String id() {
    return id;
  }

  /** Every setting that applies, as canonical text that refers to no file. */
  public SortedMap<String, String> settings() {
    return Collections.unmodifiableSortedMap(values.byKey());
  }

  /** Those of them that differ from their defaults, which are enough for {@link #of}. */
  public SortedMap<String, String> stated() {
    return values.stated();
  }

  /**
   * Builds the experiment. Plugins are looked up now, through the thread's context class loader.
   *
   * @throws BadInputException if a plugin is missing
   */
  public Experiment experiment() {
    return Experiments.build(values);
  }

  /** Whether its calls or pools may depend on Ct values, as any plugin's may. */
  public boolean readsCt() {
    return DecoderChoice.of(values).traits().readsCt()
        || values.steps().stream().anyMatch(step -> step.kind() == Step.Kind.PLUGIN);
  }

  /** Equal for scenarios whose policy and decoder do the same, given the same results. */
  public List<String> protocolKey() {
    // A sensitivity that is implied, and by no assumed loads, is implied by the true ones.
    boolean borrowsLoads =
        values.isNone(Setting.ASSUMED_SENSITIVITY) && values.isNone(Setting.ASSUMED_CT);
    return key(
        setting ->
            setting.isTruth()
                ? borrowsLoads && setting.key().startsWith("truth.viral-load")
                : setting != Setting.CYCLES && setting != Setting.POLICY);
  }

  /** Equal for scenarios with the same patients, lab and cycles. */
  public List<String> truthKey() {
    return key(
        setting -> setting.isTruth() || setting == Setting.POPULATION || setting == Setting.CYCLES);
  }

  /** Equal for scenarios that differ only in their method. */
  public List<String> cellKey() {
    return key(setting -> !setting.isMethod());
  }

  private List<String> key(Predicate<Setting> counts) {
    return Setting.ALL.stream().filter(counts).map(values::text).toList();
  }

  /** The probabilities that one run stores. */
  public long marginals() {
    return (long) values.whole(Setting.POPULATION) * values.whole(Setting.CYCLES);
  }

  /** An experiment with the same patients and lab, which needs none of the plugins. */
  public Experiment withoutMethod() {
    Values plain = values.copy();
    plain.put(Setting.SELECTORS, "[random]");
    plain.remove(Setting.DECODER);
    return Experiments.build(plain);
  }

  /** The true lab's accuracy for pools of up to this size; under viral loads, the implied one. */
  public Assay trueAssay(int sizes) {
    return Experiments.assay(values, ModelSettings.TRUTH, sizes);
  }

  /**
   * The id and the settings in the order of {@link #COLUMNS}; null where a setting does not apply.
   */
  public Map<String, @Nullable Object> columns() {
    return Columns.cells(id, values);
  }

  public Values values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenario scenario && id.equals(scenario.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return id + " " + values.text(Setting.POLICY);
  }
}
