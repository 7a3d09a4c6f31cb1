package org.poolsweep.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.CycleEstimates;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.simulation.Sampling;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.Matched;

/** Sweeps at random settings whose true values are known, and how their intervals fared. */
public final class IntervalTrials {
  /**
   * One interval.
   *
   * @param errors how many standard errors the estimate is off; NaN if it was withheld
   */
  public record Trial(
      String family,
      String column,
      Estimator estimator,
      Sampling sampling,
      double errors,
      double se,
      String settings) {
    public boolean isWithheld() {
      return Double.isNaN(errors);
    }

    public boolean covers() {
      return Math.abs(errors) <= Estimate.NORMAL_975;
    }

    /** Its prevalence and its assay's false alarms, each to within a factor of about ten. */
    public String region() {
      double prevalence = setting("prevalence");
      double alarms = 1 - setting("specificity");
      return (prevalence < 0.001 ? "under 0.1%" : prevalence < 0.01 ? "0.1% to 1%" : "over 1%")
          + " infected, "
          + (alarms < 3e-4
              ? "under 0.03%"
              : alarms < 0.003 ? "0.03% to 0.3%" : alarms < 0.03 ? "0.3% to 3%" : "over 3%")
          + " false alarms";
    }

    private double setting(String name) {
      return Double.parseDouble(settings.replaceFirst(".*?truth\\." + name + "=([^;]*).*", "$1"));
    }

    public boolean isFarOff() {
      return Math.abs(errors) > 5;
    }
  }

  private static final double[] THRESHOLDS = {0.003, 0.03, 0.15, 0.6};

  private final Random random;
  private final List<Trial> trials = new ArrayList<>();

  public IntervalTrials(long seed) {
    random = new Random(seed);
  }

  public List<Trial> trials() {
    return trials;
  }

  /** The share of the intervals that were given which hold the true value. */
  public static double coverage(List<Trial> trials) {
    return (double) trials.stream().filter(Trial::covers).count()
        / trials.stream().filter(trial -> !trial.isWithheld()).count();
  }

  /** From 0.01% to 20%, with assays from 80% and 90% up to perfect. */
  public void addDorfman(int runs) {
    addDorfman(runs, logUniform(1e-4, 0.2), accuracy(0.2, 1e-3), accuracy(0.1, 1e-5));
  }

  /** Where a sweep expects a handful of false calls: 0.2% to 0.7%, with assays near 99%. */
  public void addFewFalseCalls(int runs) {
    addDorfman(
        runs, logUniform(0.002, 0.007), 1 - logUniform(0.005, 0.02), 1 - logUniform(0.005, 0.02));
  }

  private void addDorfman(int runs, double prevalence, double sensitivity, double specificity) {
    int size = pick(2, 3, 4, 6, 8, 12, 24);
    int people = 24 * pick(1, 2, 4);
    var form = new DorfmanForm(size, prevalence, sensitivity, specificity);
    var other =
        new DorfmanForm(
            size == 4 ? 6 : 4, form.prevalence(), form.sensitivity(), form.specificity());
    String lab =
        "population=%d; tests-per-cycle=96; max-pool-size=24; %s; policy=d; "
            .formatted(people, truth(form.prevalence(), form.sensitivity(), form.specificity()));
    String policy = "policies.d=[{selector=dorfman,pool-size=%d},split-individuals]; ";
    for (Sampling sampling : Sampling.values()) {
      long seed = random.nextLong();
      String common = lab + "sampling=" + sampling + "; " + policy;
      String settings = common.formatted(size) + "cycles=2; decoder=classical";
      LocalSweep sweep = LocalSweep.of(settings, seed);
      LocalSweep rival =
          LocalSweep.of(common.formatted(other.size()) + "cycles=2; decoder=classical", seed);
      LocalSweep pools = LocalSweep.of(common.formatted(size) + "cycles=1; decoder=comp", seed);
      for (Estimator estimator : Estimator.values()) {
        Judge judge = new Judge("closed forms", estimator, sampling, runs + " runs; " + settings);
        CycleEstimates estimates = sweep.estimates(estimator, 1, runs, 0.5);
        judge.add("tests", estimates.of(Estimand.TESTS, 0), people * form.testsPerPerson());
        judge.add("sensitivity", estimates.of(Estimand.SENSITIVITY, 0), form.found());
        judge.add(
            "patient_sensitivity", estimates.of(Estimand.PATIENT_SENSITIVITY, 0), form.found());
        judge.add(
            "patient_specificity", estimates.of(Estimand.PATIENT_SPECIFICITY, 0), form.cleared());
        judge.add(
            "specificity of pools",
            pools.estimates(estimator, 1, runs, 0.5).of(Estimand.PATIENT_SPECIFICITY, 0),
            form.clearedByPool());
        List<PairedEstimate> differences = sweep.minus(rival, estimator, runs, 0.5);
        judge.add(
            "paired tests",
            Contrast.TESTS.in(differences).difference(),
            people * (form.testsPerPerson() - other.testsPerPerson()));
        judge.add("paired sensitivity", Contrast.SENSITIVITY.in(differences).difference(), 0);
      }
    }
  }

  /** Adaptive policies on six people, under any true model and at times a wrong assumption. */
  public void addEnumerated(int runs) {
    String family = pick("adaptive", "households", "viral loads");
    double q = logUniform(1e-4, 0.2);
    String model =
        switch (family) {
          case "households" ->
              truth(q, accuracy(0.2, 1e-3), accuracy(0.1, 1e-5))
                  + "; truth.households={size=%d,attack-rate=%s}"
                      .formatted(pick(2, 3, 6), pick(0.2, 0.6, 0.9));
          case "viral loads" ->
              "truth.prevalence=%s; truth.specificity=%s; truth.viral-load={ct=[%d,35.5],noise=%s}"
                  .formatted(q, accuracy(0.1, 1e-5), pick(20, 33), pick(0.3, 1.0));
          default ->
              truth(q, accuracy(0.2, 1e-3), accuracy(0.1, 1e-5))
                  + pick("", "; assumed.prevalence=5%", "; truth.prevalence-sd=" + (float) q);
        };
    String common =
        "population=6; max-pool-size=6; tests-per-cycle=3; cycles=3; decoder=%s; policy=p; %s"
            .formatted(pick("exact", "lbp"), model);
    List<String> policies =
        new ArrayList<>(
            List.of(
                "[{selector=dorfman,pool-size=3},split-halves]",
                "[{selector=dorfman,pool-size=6},{selector=split,pool-size=2},split]",
                "[{selector=design,pools=[[1,2,4],[2,3,5],[1,3,6]]},retest]"));
    Collections.shuffle(policies, random);
    int t = random.nextInt(THRESHOLDS.length);
    double target = pick(0.9, 0.99, 0.999);
    IntFunction<String> settings = i -> common + "; policies.p=" + policies.get(i);
    double[] cts =
        family.equals("viral loads")
            ? new double[] {model.contains("[20") ? 20 : 33, 35.5}
            : new double[] {0};
    List<Map<String, Double>> exact =
        EnumeratedStudy.of(
            LocalSweep.of(settings.apply(0), 0).scenario().experiment(), 3, THRESHOLDS, cts);
    Map<String, Double> exactRival =
        EnumeratedStudy.of(
                LocalSweep.of(settings.apply(1), 0).scenario().experiment(), 3, THRESHOLDS, cts)
            .get(t);
    for (Sampling sampling : Sampling.values()) {
      long seed = random.nextLong();
      LocalSweep sweep = LocalSweep.of(settings.apply(0) + "; sampling=" + sampling, seed);
      LocalSweep rival = LocalSweep.of(settings.apply(1) + "; sampling=" + sampling, seed);
      for (Estimator estimator : Estimator.values()) {
        Judge judge =
            new Judge(
                family,
                estimator,
                sampling,
                "%d runs at %s; %s".formatted(runs, THRESHOLDS[t], settings.apply(0)));
        CycleEstimates estimates = sweep.estimates(estimator, 1, runs, THRESHOLDS);
        for (Estimand estimand : EnumeratedStudy.ESTIMANDS) {
          judge.add(
              estimand.column(), estimates.of(estimand, t), exact.get(t).get(estimand.column()));
        }
        double error =
            Stream.of("sensitivity", "specificity")
                .mapToDouble(c -> exactRival.get(c) - exact.get(t).get(c))
                .sum();
        judge.add(
            "paired error",
            Contrast.ERROR.in(sweep.minus(rival, estimator, runs, THRESHOLDS[t])).difference(),
            error);
        judge.add(
            "matched",
            matched(
                i -> estimates.of(Estimand.SENSITIVITY, i),
                i -> estimates.of(Estimand.SPECIFICITY, i),
                target),
            matched(
                    i -> new Estimate(exact.get(i).get("sensitivity"), 0),
                    i -> new Estimate(exact.get(i).get("specificity"), 0),
                    target)
                .mean());
        if (cts.length > 1 && estimator == Estimator.PLAIN) {
          judge.add(
              "loads",
              sweep.band(4, runs, THRESHOLDS[t]).of(Estimand.PATIENT_SENSITIVITY, 0),
              exact.get(t).get(EnumeratedStudy.WEAKEST));
        }
      }
    }
  }

  private static Estimate matched(
      IntFunction<Estimate> found, IntFunction<Estimate> cleared, double target) {
    List<CycleResult.Call> calls =
        IntStream.range(0, THRESHOLDS.length)
            .mapToObj(
                i ->
                    new CycleResult.Call(
                        THRESHOLDS[i],
                        found.apply(i),
                        cleared.apply(i),
                        found.apply(i),
                        cleared.apply(i),
                        0))
            .toList();
    return Matched.sensitivity(
        new CycleResult(
            1, 0, Estimate.MISSING, Estimate.MISSING, Estimate.MISSING, false, "", calls),
        target);
  }

  private final class Judge {
    private final Trial kind;

    Judge(String family, Estimator estimator, Sampling sampling, String settings) {
      kind = new Trial(family, "", estimator, sampling, 0, 0, settings);
    }

    /** The tables have ten decimals, and an estimate that agrees in all is not off. */
    void add(String column, Estimate estimate, double truth) {
      double off = estimate.mean() - truth;
      if (!Double.isNaN(truth)) {
        trials.add(
            new Trial(
                kind.family,
                column,
                kind.estimator,
                kind.sampling,
                Math.abs(off) < 1e-9 ? 0 : off / estimate.se(),
                estimate.se(),
                kind.settings));
      }
    }
  }

  private static String truth(double prevalence, double sensitivity, double specificity) {
    return "truth.prevalence=%s; truth.sensitivity=%s; truth.specificity=%s"
        .formatted(prevalence, sensitivity, specificity);
  }

  /** One assay in six is perfect. */
  private double accuracy(double mostError, double leastError) {
    return random.nextInt(6) == 0
        ? 1
        : Math.rint(1e8 * (1 - logUniform(leastError, mostError))) / 1e8;
  }

  private double logUniform(double least, double most) {
    return Math.rint(1e8 * least * Math.pow(most / least, random.nextDouble())) / 1e8;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
