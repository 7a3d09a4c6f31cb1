package org.poolsweep.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Traits;
import org.poolsweep.design.Traits.Reads;
import org.poolsweep.design.Traits.Workload;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.inference.DecodingRule.Sampling;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Budget;
import org.poolsweep.model.Prior;

/**
 * What a run should cost, from its sizes alone. The times rank scenarios against each other; only a
 * timed pilot says what they are on a machine. The coefficients here and in the selectors' traits
 * are fitted to timed runs on one AVX-512 core, and those of the heap are counted from the arrays.
 */
public final class RunCost {
  /** Room for the garbage collector to work in, as a multiple of what is live. */
  private static final double HEADROOM = 1.25;

  /** The sampler's tables of conditional odds have this many cases per person, and in all. */
  private static final int CASES_PER_PERSON = 2048;

  private static final int CASES = 1 << 19;

  /** For a pool up to this size, the sampler lists the other members for each member. */
  private static final int LISTED_POOL = 48;

  /** What a trellis usually takes of the time of the sampler that it replaces. */
  private static final double TRELLIS_SHARE = 0.2;

  private final Policy policy;
  private final List<Traits> selectors;
  private final DecodingRule decoder;
  private final Prior prior;
  private final Assay assay;
  private final SmcSettings smc;
  private final List<Integer> tests;
  private final int people;
  private final int maxPoolSize;
  private final int largestPool;

  private final boolean guarded;
  private final boolean trellis;

  /**
   * How often the decoder samples, or the one that stands in for it where a selector needs that.
   */
  private final Sampling sampling;

  /** How many people a particle may come to infect. */
  private final double infected;

  private final Workload work;

  public RunCost(Experiment experiment) {
    Protocol protocol = experiment.protocol();
    policy = protocol.policy();
    selectors = policy.selectors().stream().map(Traits::of).toList();
    decoder = protocol.rule();
    prior = protocol.assumed().prior();
    assay = protocol.assumed().assay();
    smc = protocol.smc();
    Budget budget = new Budget(protocol.testsByCycle());
    tests = IntStream.range(0, experiment.cycles()).mapToObj(budget::testsIn).toList();
    people = prior.population();
    maxPoolSize = Math.min(people, protocol.maxPoolSize());
    work =
        new Workload(people, prior.meanRisk(), assay, smc.particles(), tests.get(0), maxPoolSize);
    largestPool = selectors.stream().mapToInt(s -> s.largestPool(work)).reduce(1, Math::max);

    trellis = Safeguard.triesTrellis(protocol.assumed());
    guarded = Safeguard.acts(protocol.assumed(), smc);
    boolean readsMarginal =
        protocol.stop().cost() > 0 || selectors.stream().anyMatch(s -> s.reads() == Reads.MARGINAL);
    sampling = (decoder.givesOnlyCalls() && readsMarginal ? Decoder.HYBRID : decoder).samples();
    Prior truth = experiment.truth();
    double spread = Math.max(prior.prevalenceSd(), truth.prevalenceSd());
    infected = people * Math.min(1, Math.max(work.risk(), truth.meanRisk()) + 5 * spread);
  }

  /** Whether the {@link Safeguard} acts. */
  public boolean isGuarded() {
    return guarded;
  }

  /** Core-seconds on a warm AVX-512 core; usually within a factor of 3, at times of 40. */
  public double seconds() {
    return seconds(tests.size());
  }

  /** The part of {@link #seconds()} that the first cycles take. */
  public double seconds(int cycles) {
    // Without loops, LBP needs only a few iterations.
    double perMembership = policy.unsettledShare() == 0 ? 2e-8 : 3e-7;
    double seconds = 1e-5;
    double done = 0;

    for (int cycle = 0; cycle < cycles; cycle++) {
      int batch = tests.get(cycle);
      done += batch;
      double memberships = done * maxPoolSize;
      seconds += perMembership * (memberships + people);
      double search = policy.searchSeconds(cycle, prior, smc.particles(), batch, maxPoolSize);
      double sampled =
          search > 0 || sampling == Sampling.ALWAYS
              ? 1
              : sampling == Sampling.NEVER ? 0 : policy.unsettledShare();
      sampled *= trellis && sampling != Sampling.ALWAYS ? TRELLIS_SHARE : 1;
      seconds += search + sampled * updateSeconds(guarded ? done : batch, memberships);
      seconds += decoder.seconds(people, (int) done);
    }
    return seconds;
  }

  /** The heap that one run needs, besides the JVM's own and whatever a plugin allocates. */
  public long bytes() {
    double n = people;
    double results = tests.stream().mapToDouble(batch -> batch).sum();
    double memberships = results * largestPool;
    double kept = 400 * n + tests.size() * (8 * n + 200) + 80 * results + 4 * memberships;
    // These follow each other, so the largest counts.
    double passing =
        Math.max(decoder.bytes(people, (int) results), 36 * memberships + 20 * results);
    for (Traits selector : selectors) {
      passing = Math.max(passing, selector.bytes(work));
    }
    boolean asksForCloud = selectors.stream().anyMatch(s -> s.reads() == Reads.PARTICLES);
    if (asksForCloud || sampling != Sampling.NEVER) {
      // The safeguard keeps a cloud, to which it adds up to a state per particle and per person.

      double states = guarded ? 2.0 * smc.particles() + n : smc.particles();
      kept += (smc.particles() + BitRows.LANES) * (104 + n / 8);
      double listing = guarded ? states * (250 + n / 4 + 8 * infected) : 0;
      passing = Math.max(passing, moveBytes(results) + listing);
      if (trellis || DecoderTrait.CHOOSES_EFFORT.isOf(decoder)) {
        kept += TrellisPosterior.bytes(people, memberships);
      }
      passing = Math.max(passing, asksForCloud ? searchBytes(states) : 0);
    }
    return (long) ((1 << 20) + HEADROOM * (kept + passing));
  }

  private double updateSeconds(double absorbed, double memberships) {
    double steps = Math.max(guarded ? 8 : 0, 0.8 * Math.sqrt(absorbed / (1 / smc.targetEss() - 1)));
    double slowdown =
        prior.hasFixedCount() ? 8 : smc.kernel() == SmcSettings.Kernel.INDEPENDENT ? 12 : 1;
    double sweep = 0.12 * people + 0.05 * memberships;
    double nanos = 10 + slowdown * smc.sweeps() * sweep;
    double averaging = guarded ? 15.0 * smc.particles() * people : 0;
    return 1e-9 * (steps * Math.max(smc.particles(), BitRows.LANES) * nanos + averaging);
  }

  /** A person's tests fall into classes: positive or negative, old or new, and maybe by size. */
  private double moveBytes(double results) {
    double n = people;
    int size = largestPool;
    int listed = Math.min(size, LISTED_POOL);
    double perTest = Math.max(listed * (4 * listed + 40), size > listed ? 24 * size + 7200 : 0);
    double classes = Math.min(results * size, 4 * n * (variesWithSize() ? size : 1));
    double housemates = prior.hasFixedCount() ? 0 : 40 * n * prior.largestHousehold();
    double proposal =
        smc.kernel() == SmcSettings.Kernel.INDEPENDENT ? n * (6500 + smc.particles() / 8.0) : 0;
    return results * perTest
        + 220 * classes
        + housemates
        + proposal
        + 1200 * n
        + 48 * Math.min(CASES, n * CASES_PER_PERSON);
  }

  private boolean variesWithSize() {
    for (int size = 3; size <= maxPoolSize; size++) {
      if (assay.sensitivity(size) != assay.sensitivity(2)
          || assay.specificity(size) != assay.specificity(2)) {
        return true;
      }
    }
    return false;
  }

  /** The cloud and a scorer list each particle's infected people up to four times over. */
  private double searchBytes(double states) {
    long before = selectors.stream().takeWhile(s -> s.reads() != Reads.PARTICLES).count();
    int batch = new Budget(tests).mostFrom((int) before);
    double remembered = 5.0 * maxPoolSize * (120 + people / 8.0);
    return states * (80 + 16 * infected)
        + remembered
        + policy.searchBytes(people, (int) states, batch);
  }
}
