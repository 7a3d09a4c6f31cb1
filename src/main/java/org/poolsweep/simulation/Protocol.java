package org.poolsweep.simulation;

import org.poolsweep.design.Policy;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Model;

/** Everything that a lab decides and believes. It knows nothing of the truth. */
public record Protocol(
    Model assumed,
    Policy policy,
    Decoder decoder,
    SmcSettings smc,
    int testsPerCycle,
    int maxPoolSize,
    StopRule stop) {
  public Protocol {
    if (testsPerCycle < 1 || maxPoolSize < 1) {
      throw new IllegalArgumentException("tests per cycle and the pool size must be positive");
    }
  }
}
