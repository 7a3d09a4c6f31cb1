package org.poolsweep.simulation;

import java.util.List;
import org.poolsweep.design.Policy;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Model;

/**
 * Everything that a lab decides and believes. It knows nothing of the truth.
 *
 * @param testsByCycle the most tests of each cycle; the last entry repeats
 */
public record Protocol(
    Model assumed,
    Policy policy,
    DecodingRule rule,
    SmcSettings smc,
    List<Integer> testsByCycle,
    int maxPoolSize,
    StopRule stop) {
  public Protocol {
    testsByCycle = List.copyOf(testsByCycle);
    if (testsByCycle.isEmpty() || testsByCycle.stream().anyMatch(k -> k < 1) || maxPoolSize < 1) {
      throw new IllegalArgumentException("tests per cycle and the pool size must be positive");
    }
  }

  /** A protocol with a built-in decoder. */
  public Protocol(
      Model assumed,
      Policy policy,
      Decoder decoder,
      SmcSettings smc,
      List<Integer> testsByCycle,
      int maxPoolSize,
      StopRule stop) {
    this(assumed, policy, (DecodingRule) decoder, smc, testsByCycle, maxPoolSize, stop);
  }

  /** A protocol with equally many tests in every cycle. */
  public Protocol(
      Model assumed,
      Policy policy,
      Decoder decoder,
      SmcSettings smc,
      int testsPerCycle,
      int maxPoolSize,
      StopRule stop) {
    this(assumed, policy, decoder, smc, List.of(testsPerCycle), maxPoolSize, stop);
  }

  /**
   * The {@link #rule} as a built-in decoder.
   *
   * @throws ClassCastException if it is a plugin's
   */
  public Decoder decoder() {
    return (Decoder) rule;
  }

  /** The most tests of the first cycle. */
  public int testsPerCycle() {
    return testsByCycle.get(0);
  }
}
