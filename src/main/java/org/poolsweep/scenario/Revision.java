package org.poolsweep.scenario;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Sha256;

/**
 * Names the code that computes a scenario's runs. Runs of one scenario, seed and revision have the
 * same bits, and runs of two revisions are never averaged.
 *
 * <p>A revision is that of Poolsweep's own algorithms, followed by a hyphen and a hash if the
 * scenario uses plugins. It is also the name of a folder, so it holds only letters, digits, dots
 * and that hyphen.
 */
public final class Revision {
  /** The first release, which did not record the code of its plugins. */
  public static final String FIRST = "1";

  private static final int HASH_DIGITS = 12;

  private Revision() {}

  /**
   * What would compute the scenario's runs today.
   *
   * @throws BadInputException if a plugin is missing
   */
  public static String of(Scenario scenario) {
    List<Step> plugins = plugins(scenario);
    if (plugins.isEmpty()) {
      return algorithms(scenario);
    }
    String code = plugins.stream().map(Plugins::code).collect(joining(" "));
    DecoderChoice decoder = DecoderChoice.of(scenario.values());
    code += decoder.plugin() == null ? "" : " " + decoder.rule().revision();
    return algorithms(scenario) + "-" + Sha256.of(code).substring(0, HASH_DIGITS);
  }

  /**
   * Whether runs of a stored revision are not those of today's code. A missing plugin gets the
   * benefit of the doubt, if its code was recorded.
   */
  public static boolean isOutdated(Scenario scenario, String stored) {
    try {
      return !stored.equals(of(scenario));
    } catch (BadInputException missingPlugin) {
      return !stored.startsWith(algorithms(scenario) + "-");
    }
  }

  private static String algorithms(Scenario scenario) {
    int decoder = DecoderChoice.of(scenario.values()).traits().revision();
    return new RevisionRules(scenario.values()).latest() + (decoder == 1 ? "" : ".d" + decoder);
  }

  private static List<Step> plugins(Scenario scenario) {
    Values values = scenario.values();
    return Stream.concat(
            values.steps().stream(), Stream.ofNullable(DecoderChoice.of(values).plugin()))
        .filter(step -> step.kind() != Step.Kind.SELECTOR)
        .toList();
  }
}
