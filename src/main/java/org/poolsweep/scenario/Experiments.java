package org.poolsweep.scenario;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Search;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.memo.Memo;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.simulation.Sampling;
import org.poolsweep.simulation.StopRule;

/** Builds the library's objects from a scenario's settings. */
public final class Experiments {

  /** What an assumed model can depend on. */
  private static final List<Setting> MODEL =
      Setting.ALL.stream()
          .filter(s -> s.key().matches("population|assumed\\..*|truth\\.viral-load.*"))
          .toList();

  /** The parts that a grid's cells share, and that take long to build for many people. */
  private static final Memo<List<String>, Object> REMEMBERED = new Memo<>(256);

  private Experiments() {}

  static Experiment build(Values values) {
    // A real lab's own pools can exceed the limit on those that the policy makes.
    int sizes = values.whole(Setting.POPULATION);
    Protocol protocol =
        new Protocol(
            assumed(values),
            policy(values),
            DecoderChoice.of(values).rule(),
            smc(values),
            values.budget().byCycle(),
            values.whole(Setting.MAX_POOL_SIZE),
            new StopRule(values.number(Setting.STOP_COST), values.number(Setting.STOP_MISS_COST)));
    return new Experiment(
        prior(values, ModelSettings.TRUTH),
        new Lab(
            assay(values, ModelSettings.TRUTH, sizes),
            values.number(Setting.DILUTION),
            values.isNone(Setting.CT) ? null : viralLoad(values, ModelSettings.TRUTH)),
        protocol,
        values.whole(Setting.CYCLES),
        values.choice(Setting.SAMPLING, Sampling.class));
  }

  private static Policy policy(Values values) {
    return new Policy(values.steps().stream().map(s -> s.selector(values)).toList());
  }

  public static Model assumed(Values values) {
    ModelSettings side = ModelSettings.ASSUMED;
    // Scenarios with one model get one object, by which a Recall knows them.
    return remembered(
        Model.class,
        values,
        MODEL,
        () ->
            new Model(prior(values, side), assay(values, side, values.whole(Setting.POPULATION))));
  }

  public static SmcSettings smc(Values values) {
    return new SmcSettings(
        values.whole(Setting.PARTICLES),
        values.choice(Setting.KERNEL, SmcSettings.Kernel.class),
        values.whole(Setting.SWEEPS),
        values.number(Setting.TARGET_ESS));
  }

  static Search search(Values values) {
    return new Search(
        Boolean.parseBoolean(values.text(Setting.GREEDY)),
        values.whole(Setting.FORWARD),
        values.whole(Setting.BACKWARD),
        values.whole(Setting.REFINEMENTS),
        values.whole(Setting.ANNEALING_STEPS),
        values.number(Setting.TEMPERATURE),
        values.number(Setting.PRICE));
  }

  /** A sensitivity of none is the one that viral loads imply, given for pools up to this size. */
  static Assay assay(Values values, ModelSettings side, int sizes) {
    double[] specificity = values.numbers(side.specificity());
    boolean hasLoads = !values.isNone(side.ct());
    Assay rates =
        values.isNone(side.sensitivity())
            ? viralLoad(values, hasLoads ? side : ModelSettings.TRUTH).implied(specificity, sizes)
            : Assay.bySize(values.numbers(side.sensitivity()), specificity);
    return hasLoads ? rates.withViralLoad(viralLoad(values, side)) : rates;
  }

  private static ViralLoad viralLoad(Values values, ModelSettings side) {
    return remembered(
        ViralLoad.class,
        values,
        List.of(side.ct(), side.cutoff(), side.noise(), side.efficiency()),
        () ->
            ViralLoad.of(
                CtValues.distribution(values.text(side.ct())),
                values.number(side.cutoff()),
                values.number(side.noise()),
                values.number(side.efficiency())));
  }

  private static <T> T remembered(
      Class<T> type, Values values, List<Setting> key, Supplier<T> maker) {

    return type.cast(REMEMBERED.get(key.stream().map(values::text).toList(), texts -> maker.get()));
  }

  public static Prior prior(Values values, ModelSettings side) {
    List<Setting> key =
        List.of(
            Setting.POPULATION,
            side.prevalence(),
            side.prevalenceSd(),
            side.risks(),
            side.infected(),
            side.householdSize(),
            side.attackRate());
    return remembered(Prior.class, values, key, () -> newPrior(values, side));
  }

  private static Prior newPrior(Values values, ModelSettings side) {
    int population = values.whole(Setting.POPULATION);
    if (!values.isNone(side.risks())) {
      return Prior.independent(NumberRuns.expand(values.text(side.risks())));
    }
    if (!values.isNone(side.infected())) {
      return Prior.fixedCount(population, values.whole(side.infected()));
    }
    double prevalence = values.number(side.prevalence());
    return values.isNone(side.householdSize())
        ? Prior.betaPrevalence(population, prevalence, values.number(side.prevalenceSd()))
        : Prior.households(
            households(values.numbers(side.householdSize()), population),
            prevalence,
            values.number(side.attackRate()));
  }

  /** Repeats the sizes until everybody has a household; the last may be smaller. */
  public static int[] households(double[] sizes, int population) {
    IntStream.Builder households = IntStream.builder();
    int left = population;
    for (int i = 0; left > 0; i++) {
      int size = Math.min(left, (int) sizes[i % sizes.length]);
      households.add(size);
      left -= size;
    }
    return households.build().toArray();
  }
}
