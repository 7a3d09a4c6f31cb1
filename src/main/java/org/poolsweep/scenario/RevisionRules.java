package org.poolsweep.scenario;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.poolsweep.design.Traits;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;

/**
 * Which scenarios each revision of Poolsweep's algorithms moved. Stored runs are classified by
 * these rules, so they keep their own copies of the limits of their day, and are never edited. A
 * change that moves bits, as moving a limit of the safeguard does, adds a rule.
 */
final class RevisionRules {
  private final Values values;
  private final List<Step> steps;
  private final Model assumed;
  private final Prior prior;

  RevisionRules(Values values) {
    this.values = values;
    steps = values.steps();
    assumed = Experiments.assumed(values);
    prior = assumed.prior();
  }

  /** The latest revision that may have moved the scenario's bits. */
  int latest() {
    return fifth() ? 5 : fourth() ? 4 : third() ? 3 : second() ? 2 : 1;
  }

  /** It added the safeguard, and mended a stop before any test and large balanced designs. */
  private boolean second() {
    return priorIsSure() || hasLargeBalancedDesign() || (maySample() && isGuarded());
  }

  /** It gave the safeguard the trellis, and a wider start under a wide unknown prevalence. */
  private boolean third() {
    return maySample() && (hasWidePrevalence() || safeguardAsksTrellis());
  }

  /** It pruned the trellis more cautiously, and made every follow-up before the last one wait. */
  private boolean fourth() {
    boolean auto = values.text(Setting.DECODER).equals("auto") && suitsTrellis() && hasLoops();
    return auto
        || (maySample() && safeguardAsksTrellis())
        || steps.stream()
            .limit(steps.size() - 1)
            .anyMatch(step -> step.traits().turn() == Traits.Turn.FOLLOWS_AND_REPEATS);
  }

  /** It made {@code hybrid} keep LBP only within 0.01 of the sampler, in groups of over 18. */
  private boolean fifth() {
    return maySample()
        && asksHybrid()
        && hasLoops()
        && isExtreme()
        && prior.population() > 18
        && !prior.hasFixedCount()
        && !prior.hasUnknownPrevalence();
  }

  private boolean asksHybrid() {
    return !List.of("smc", "auto").contains(values.text(Setting.DECODER));
  }

  private boolean safeguardAsksTrellis() {
    boolean searches =
        steps.stream().anyMatch(step -> step.traits().reads() == Traits.Reads.PARTICLES);
    return (searches || (asksHybrid() && hasLoops())) && isExtreme() && suitsTrellis();
  }

  /** A scenario that never samples has no sampler settings. */
  private boolean maySample() {
    return values.has(Setting.PARTICLES);
  }

  boolean isGuarded() {
    return isExtreme() || anyRisk(risk -> risk * values.whole(Setting.PARTICLES) < 50);
  }

  private boolean isExtreme() {
    Assay assay = assumed.assay();
    return prior.hasUnknownPrevalence()
        || anyRisk(risk -> risk < 0.01 || risk > 0.2)
        || (prior.largestHousehold() > 1
            && prior.clusters().stream()
                .anyMatch(
                    c ->
                        c.size() > 1 && c.logOdds(0) < StrictMath.log(0.1 * prior.risk(c.first()))))
        || IntStream.rangeClosed(1, prior.population())
            .anyMatch(
                size ->
                    assay.sensitivity(size) > 100 * (1 - assay.specificity(size))
                        || assay.specificity(size) > 100 * (1 - assay.sensitivity(size)));
  }

  private boolean anyRisk(DoublePredicate test) {
    return IntStream.range(0, prior.population())
        .mapToDouble(prior::risk)
        .anyMatch(risk -> risk > 0 && risk < 1 && test.test(risk));
  }

  private boolean suitsTrellis() {
    return !prior.hasFixedCount() && prior.largestHousehold() <= 12;
  }

  private boolean hasWidePrevalence() {
    double mean = prior.meanRisk();
    return prior.hasUnknownPrevalence()
        && 1 / (1 + Math.max(1, (1 - mean) * prior.concentration()))
            > Math.max(1.0 / 32, Math.min(0.5, mean));
  }

  /** The first release then tested nobody. The margin covers the order of the sum. */
  private boolean priorIsSure() {
    double miss = values.number(Setting.STOP_MISS_COST);
    double cost =
        IntStream.range(0, prior.population())
            .mapToDouble(prior::risk)
            .map(p -> Math.min(miss * p, (1 - miss) * (1 - p)))
            .sum();
    return cost < values.number(Setting.STOP_COST) * (1 + 1e-9);
  }

  private boolean hasLargeBalancedDesign() {
    return steps.stream()
        .filter(step -> step.is(BuiltInSelector.BALANCED))
        .mapToInt(step -> step.whole(BuiltInSelector.Option.POOLS_PER_SAMPLE))
        .anyMatch(weight -> prior.population() * weight * weight > 100_000);
  }

  /** Only independent people in one round of separate pools, and then tested alone, have none. */
  private boolean hasLoops() {
    return !prior.isIndependent()
        || steps.get(0).traits().loops() != Traits.Loops.NONE
        || !steps.stream().skip(steps.size() == 1 ? 0 : 1).allMatch(RevisionRules::poolsNobody);
  }

  private static boolean poolsNobody(Step step) {
    return step.is(BuiltInSelector.INDIVIDUAL)
        || step.is(BuiltInSelector.SPLIT_INDIVIDUALS)
        || step.is(BuiltInSelector.STOP)
        || (step.is(BuiltInSelector.SPLIT) && step.options().isEmpty());
  }
}
