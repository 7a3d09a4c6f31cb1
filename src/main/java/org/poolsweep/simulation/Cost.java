package org.poolsweep.simulation;

import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Prior;

/** Estimates of a run's time and memory, with constants fitted to the benchmarks. */
final class Cost {
  private Cost() {}

  static double seconds(Experiment experiment) {
    Protocol protocol = experiment.protocol();
    Prior prior = protocol.assumed().prior();
    int tests = protocol.testsPerCycle();
    int particles = protocol.smc().particles();
    double seconds = 2e-5;
    for (int cycle = 1; cycle <= experiment.cycles(); cycle++) {
      double memberships =
          (double) cycle * tests * Math.min(protocol.maxPoolSize(), prior.population());
      seconds += 3e-7 * (memberships + prior.population());
      double search =
          protocol
              .policy()
              .searchSeconds(cycle - 1, prior, particles, tests, protocol.maxPoolSize());
      double sampled =
          search > 0 || protocol.decoder() == Decoder.SMC
              ? 1
              : protocol.decoder() == Decoder.HYBRID ? protocol.policy().unsettledShare() : 0;
      seconds += search + sampled * update(protocol, memberships);
      if (protocol.decoder() == Decoder.EXACT) {
        seconds += 1e-9 * Math.pow(2, prior.population()) * (8 + cycle * tests / 8.0);
      }
    }
    return seconds;
  }

  private static double update(Protocol protocol, double memberships) {
    Prior prior = protocol.assumed().prior();
    SmcSettings smc = protocol.smc();
    double steps = 0.8 * Math.sqrt(protocol.testsPerCycle() / (1 / smc.targetEss() - 1));
    double slowdown =
        prior.hasFixedCount() ? 8 : smc.kernel() == SmcSettings.Kernel.INDEPENDENT ? 12 : 1;
    double sweep = 0.12 * prior.population() + 0.05 * memberships;
    return 1e-9 * steps * Math.max(smc.particles(), 2048) * (10 + slowdown * smc.sweeps() * sweep);
  }

  static long bytes(Experiment experiment) {
    Protocol protocol = experiment.protocol();
    Prior prior = protocol.assumed().prior();
    int people = prior.population();
    int particles = protocol.smc().particles();
    long bytes =
        (1L << 20)
            + experiment.cycles()
                * (8L * people
                    + 40L * protocol.testsPerCycle() * Math.min(people, protocol.maxPoolSize()));
    boolean searches = protocol.policy().searches();
    if (searches || protocol.decoder() == Decoder.SMC || protocol.decoder() == Decoder.HYBRID) {
      bytes += particles * (100L + people / 4) + 2000L * people;
    }
    if (searches) {
      bytes += (long) (particles * (80 + 8 * prior.meanRisk() * people));
    }
    return bytes + protocol.policy().searchBytes(people, particles, protocol.testsPerCycle());
  }
}
