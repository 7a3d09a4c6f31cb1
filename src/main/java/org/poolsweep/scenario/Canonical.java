package org.poolsweep.scenario;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.design.Traits;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.text.Sha256;

/**
 * The one form that all spellings of a scenario share, and its id. Stored results depend on both.
 */
final class Canonical {
  private static final int ID_DIGITS = 12;

  private Canonical() {}

  /** Writes out the defaults, and drops the settings that cannot change a run. */
  static Values form(Values resolved) {
    Values values = resolved.complete();
    List<Step> steps =
        values.isNone(Setting.SELECTORS)
            ? BuiltInPolicies.steps(values.text(Setting.POLICY))
            : values.steps();
    values.put(Setting.SELECTORS, Step.text(shareSearchSettings(steps, values)));
    if (!maySample(steps, values)) {
      List.of(Setting.PARTICLES, Setting.KERNEL, Setting.SWEEPS, Setting.TARGET_ESS)
          .forEach(values::remove);
    }
    if (values.number(Setting.STOP_COST) == 0) {
      values.remove(Setting.STOP_MISS_COST);
    }
    for (ModelSettings side : List.of(ModelSettings.ASSUMED, ModelSettings.TRUTH)) {
      if (values.isNone(side.ct())) {
        side.ofLoads().forEach(values::remove);
      }
    }
    // A race moves a candidate's assumptions from truth to truth, so those that it decodes by stay.
    boolean decodesLoads =
        !values.isNone(Setting.ASSUMED_CT) && DecoderChoice.of(values).traits().readsCt();
    for (Setting setting : Setting.STORED_IF_SET) {
      if (values.isDefault(setting) && !(decodesLoads && setting.isAssumption())) {
        values.remove(setting);
      }
    }
    return values;
  }

  /** Under a decoder that gives only calls, whatever reads the marginal gets the hybrid one. */
  private static boolean maySample(List<Step> steps, Values values) {
    DecodingRule decoder = DecoderChoice.of(values).traits();
    List<Traits.Reads> reads = steps.stream().map(step -> step.traits().reads()).toList();
    boolean readsMarginal =
        values.number(Setting.STOP_COST) > 0 || reads.contains(Traits.Reads.MARGINAL);
    return decoder.samples() != DecodingRule.Sampling.NEVER
        || (decoder.givesOnlyCalls() && readsMarginal)
        || reads.contains(Traits.Reads.PARTICLES);
  }

  /** It starts with a letter, so that no spreadsheet or schema inference takes it for a number. */
  static String id(Values canonical) {
    StringBuilder lines = new StringBuilder();
    canonical
        .stated()
        .forEach((key, text) -> lines.append(key).append('=').append(text).append('\n'));
    return "s" + Sha256.of(lines.toString()).substring(0, ID_DIGITS);
  }

  /**
   * A search setting on which all the selectors that use it agree becomes the scenario's. Any other
   * stays with the selectors, as an option of those where it is not the default.
   */
  private static List<Step> shareSearchSettings(List<Step> steps, Values values) {
    List<Values> searches = steps.stream().map(step -> step.search(values)).toList();
    List<Step> shared = new ArrayList<>(steps);
    for (Setting setting : BuiltInSelector.G_RISK.searchSettings()) {
      List<String> used =
          searches.stream()
              .filter(s -> s.has(setting))
              .map(s -> s.text(setting))
              .distinct()
              .toList();
      values.remove(setting);
      if (used.size() == 1) {
        values.put(setting, used.get(0));
      }
      for (int i = 0; i < steps.size(); i++) {
        if (steps.get(i).searchSettings().contains(setting)) {
          Values search = searches.get(i);
          boolean own = used.size() > 1 && !search.isDefault(setting);
          shared.set(i, shared.get(i).with(setting.option(), own ? search.text(setting) : null));
        }
      }
    }
    return shared;
  }
}
