package org.poolsweep.scenario;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.text.BadInputException;

/** Writes a scenario as the lines of a job file that gives it back, and names no other file. */
public final class JobText {
  /** Stated even at their defaults, since a lab will want to read them. */
  private static final Set<Setting> ALWAYS =
      Set.of(
          Setting.POPULATION,
          Setting.PREVALENCE,
          Setting.TESTS_PER_CYCLE,
          Setting.CYCLES,
          Setting.MAX_POOL_SIZE,
          Setting.SENSITIVITY,
          Setting.SPECIFICITY);

  private JobText() {}

  public static List<String> of(Scenario scenario) {
    Values values = scenario.values();
    String policy = ConfigUtil.quoteString(values.text(Setting.POLICY));
    List<String> lines = new ArrayList<>();
    if (policy.endsWith(")\"")) {
      // No defined policy has such a name, so it was written in place.
      lines.add("policy = " + block(values.steps().get(0)));
    } else {
      lines.addAll(List.of("policy = " + policy, "policies." + policy + " = ["));
      values.steps().forEach(step -> lines.add("  " + step(step)));
      lines.add("]");
    }
    for (Setting setting : Setting.values()) {
      if (isStated(setting, values)) {
        lines.add(setting.key() + " = " + value(setting, values.text(setting)));
      }
    }
    return lines;
  }

  /**
   * The policy's definition, as an override, with the people of its designs renumbered. Those who
   * become -1 are left out, and so is a pool that has nobody left.
   */
  public static String policy(Scenario scenario, IntUnaryOperator renumber) {
    Values values = scenario.values();
    StringJoiner steps = new StringJoiner(", ", "[", "]");
    for (Step step : values.steps()) {
      if (step.is(BuiltInSelector.DESIGN) && !step.isWithin()) {
        List<int[]> pools =
            DesignText.pools(step).stream()
                .map(p -> Arrays.stream(p.members()).map(renumber).filter(i -> i >= 0).toArray())
                .filter(members -> members.length > 0)
                .toList();
        if (pools.isEmpty()) {
          throw new BadInputException("the job's design pools none of these samples");
        }
        steps.add(step(step.with(DesignText.POOLS, DesignText.of(pools))));
      } else {
        steps.add(step(step));
      }
    }
    return "policies={ %s = %s }"
        .formatted(ConfigUtil.quoteString(values.text(Setting.POLICY)), steps);
  }

  private static boolean isStated(Setting setting, Values values) {
    if (setting == Setting.POLICY
        || setting == Setting.SELECTORS
        || (values.isNone(setting) && setting != Setting.ASSUMED_HOUSEHOLD_SIZE)) {
      return false;
    }
    // Prevalence, risks and a number infected are three ways to say one thing.
    for (ModelSettings side : List.of(ModelSettings.TRUTH, ModelSettings.ASSUMED)) {
      List<Setting> ways = List.of(side.risks(), side.infected(), side.prevalence());
      if (ways.contains(setting)) {
        return setting == ways.stream().filter(way -> !values.isNone(way)).findFirst().orElseThrow()
            && (side.equals(ModelSettings.TRUTH) || !ways.stream().allMatch(values::isDefault));
      }
    }
    return !values.isDefault(setting) || ALWAYS.contains(setting);
  }

  private static String value(Setting setting, String text) {
    if (setting == Setting.RISKS || setting == Setting.ASSUMED_RISKS) {
      return Arrays.toString(NumberRuns.expand(text));
    } else if (setting == Setting.CT || setting == Setting.ASSUMED_CT) {
      return CtValues.asWritten(text);
    } else if (setting == Setting.DECODER && text.startsWith("[")) {
      return step(Step.parse(text).get(0));
    } else if (!text.contains(",")) {
      return text;
    } else if (setting == Setting.TESTS_PER_CYCLE) {
      return "{ by-cycle = [" + text + "] }";
    }
    return setting.format().equals(ValueFormat.ACCURACY)
        ? "{ by-size = [" + text + "] }"
        : "[" + text + "]";
  }

  private static String step(Step step) {
    return step.kind() == Step.Kind.SELECTOR && step.options().isEmpty()
        ? step.name()
        : block(step);
  }

  private static String block(Step step) {
    StringJoiner fields = new StringJoiner(", ", "{ ", " }");
    fields.add(
        (step.kind() == Step.Kind.PLUGIN ? "selector" : step.kind().key())
            + " = "
            + word(step.name()));
    step.options()
        .forEach((option, value) -> fields.add(word(option) + " = " + option(step, option, value)));
    return fields.toString();
  }

  private static String option(Step step, String option, String value) {
    if (step.is(BuiltInSelector.DESIGN) && option.equals(DesignText.POOLS)) {
      return "[[" + value.replace("; ", "],[").replace(" ", ", ") + "]]";
    }
    boolean list =
        step.kind() == Step.Kind.SELECTOR && option.equals(BuiltInSelector.Option.SIZES.name());
    return list ? "[" + value + "]" : word(value);
  }

  private static String word(String text) {
    return text.matches("(?!null|include)[a-z][a-z0-9-]*|\\d+(\\.\\d+)?")
        ? text
        : ConfigUtil.quoteString(text);
  }
}
