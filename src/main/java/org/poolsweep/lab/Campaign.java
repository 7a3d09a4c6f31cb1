package org.poolsweep.lab;

import static java.util.stream.Collectors.toSet;
import static org.poolsweep.lab.Messages.shown;
import static org.poolsweep.text.Numbers.plural;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.Safeguard;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.input.pooling.Sample;
import org.poolsweep.input.results.Reading;
import org.poolsweep.job.Job;
import org.poolsweep.job.Rules;
import org.poolsweep.model.Limits;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.simulation.Protocol;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Csv;
import org.poolsweep.text.Names;

/** A lab's samples, pools and results so far. */
public final class Campaign {
  private static final int DECIMALS = 6;

  private final LabJob job;
  private final Messages messages;
  private final @Nullable Risks risks;
  private final Set<String> named;
  private final boolean risksAreAsked;
  private final Roster roster;
  private final Seating seating;
  private final Evidence evidence;

  /**
   * Reads the files and matches their names.
   *
   * @throws BadInputException if a file is unclear or the files do not fit together
   */
  public Campaign(LabFiles files, LabJob job, Messages messages) {
    this.job = job;
    this.messages = messages;
    List<Sample> list = files.readSamples();
    List<Sample> ofJob = job.samples().stream().map(name -> new Sample(name, job.where())).toList();
    risks = files.readRisks();
    risksAreAsked = files.hasRiskFile();
    List<Sample> atRisk =
        risks == null || !risks.named()
            ? List.of()
            : risks.entries().stream().map(Risks.Entry::sample).toList();
    int stated = job.statedPopulation();
    List<Sample> expected = list.isEmpty() ? ofJob : list;
    List<Design> designs =
        files.readPools(
            expected.isEmpty() ? stated : expected.size(),
            Stream.concat(expected.stream(), atRisk.stream()).map(Sample::name).collect(toSet()),
            messages);
    List<Reading> readings = files.readResults(designs, messages);

    List<Sample> pooled = designs.stream().flatMap(design -> design.samples().stream()).toList();
    List<Sample> mentioned = Stream.concat(pooled.stream(), atRisk.stream()).toList();
    List<Sample> order = order(list, ofJob, mentioned);
    named = keys(Stream.concat(order.stream(), pooled.stream()).toList());

    // A job's file is for every plate, but what it says by position needs all its places filled.
    boolean needsAll =
        job.overridesPopulation()
            || job.hasFixedCount()
            || (ofJob.isEmpty() && (list.isEmpty() || (job.hasRisks() && atRisk.isEmpty())));
    int atLeast =
        Math.max(
            needsAll ? stated : 0,
            risks == null || risks.named() || !order.isEmpty() ? 0 : risks.entries().size());
    if (atLeast == 0 && named.isEmpty() && atRisk.isEmpty()) {
      atLeast = job.population();
    }
    roster = Roster.of(order, mentioned, atLeast);
    seating = new Seating(job, roster, messages);
    if (stated > roster.size()) {
      messages.note("the job is for %s samples, and these are %s".formatted(stated, roster.size()));
    }
    if (stated > 0 && stated < roster.size()) {
      messages.warn(
          "population is "
              + stated
              + ", but the files name "
              + roster.size()
              + " samples; all count");
    }
    evidence =
        Evidence.of(
            designs.stream().flatMap(design -> design.pools().stream()).toList(), readings, roster);
    evidence.report(roster.size(), messages);
  }

  /** CSV of each sample's probability and call, most likely first. */
  public String decode() {
    // The policy plays no part, and its demands on the population should not either.
    Job resolved =
        job.resolve(
            overrides(List.of("policy=individual")),
            key -> key.startsWith("assumed.") || key.startsWith("smc.") || key.equals("decoder"));
    Protocol protocol = protocol(resolved);
    Prior prior = protocol.assumed().prior();
    var posterior =
        new Posterior(
            protocol.assumed(),
            evidence.results(),
            protocol.smc(),
            resolved.seed(),
            bytes(resolved),
            messages);
    CtFindings loads =
        DecoderTrait.NEEDS_LOADS.isOf(protocol.rule())
            ? new CtFindings(protocol.assumed(), evidence)
            : null;
    double[] probability =
        job.states("decoder")
            ? posterior.by(loads == null ? protocol.rule() : loads::answer)
            : posterior.auto();
    Contradictions.report(evidence, prior, probability, messages);

    double threshold =
        Objects.requireNonNullElse(resolved.threshold(), Job.defaultThreshold(prior.meanRisk()));
    var calls =
        new Calls(
            evidence,
            prior,
            probability,
            () -> protocol.rule().givesOnlyCalls() ? posterior.unannounced() : probability,
            threshold);

    if (loads != null) {
      loads.report(messages);
    } else if (!job.states("decoder")
        && protocol.assumed().assay().viralLoad() != null
        && evidence.results().stream().anyMatch(result -> result.ct().isPresent())) {
      messages.note("only the signs of the Ct values count; --set decoder=ct reads the values");
    }
    calls.report(messages);
    return table(probability, calls, loads);
  }

  private String table(double[] probability, Calls calls, @Nullable CtFindings loads) {
    List<Integer> likeliest =
        IntStream.range(0, roster.size())
            .boxed()
            .sorted(Comparator.comparingDouble(person -> -probability[person]))
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int person : likeliest) {
      List<Object> row = new ArrayList<>();
      row.add(roster.name(person));
      row.add(BigDecimal.valueOf(probability[person]).setScale(DECIMALS, RoundingMode.HALF_EVEN));
      row.add(calls.of(person));
      if (loads != null) {
        row.add(calls.isPositive(person) ? loads.ct(person) : "");
      }
      rows.add(row);
    }
    return Csv.table(
        List.of("sample", "probability", "call", "ct").subList(0, loads == null ? 3 : 4), rows);
  }

  /** CSV of up to this many new pools, which reads back as a file of pools. */
  public String suggest(int tests) {
    if (tests < 1 || tests > Limits.POOLS) {
      throw new BadInputException("--tests: " + tests + " is not between 1 and " + Limits.POOLS);
    }
    List<String> sets = new ArrayList<>(seating.designs());
    if (!job.states("tests-per-cycle")) {
      sets.add("tests-per-cycle=" + tests);
    }
    Job resolved = job.resolve(overrides(sets), key -> !key.startsWith("truth."));
    Rules.excess(bytes(resolved))
        .ifPresent(
            excess -> {
              throw new BadInputException(
                  "choosing pools for %s %s; lower smc.particles or --tests"
                      .formatted(plural(roster.size(), "sample"), excess));
            });
    Protocol protocol = protocol(resolved);
    messages.note(
        "policy: %s, pools of up to %d"
            .formatted(
                resolved.scenarios().get(0).settings().get("policy"), protocol.maxPoolSize()));
    Safeguard.warnings(
            protocol.assumed(),
            protocol.smc(),
            protocol.rule(),
            protocol.policy().searches(),
            protocol.maxPoolSize())
        .forEach(messages::warn);
    return Csv.table(
        List.of("pool", "sample"),
        new NextPools(protocol, resolved.seed(), roster, evidence, messages).rows(tests));
  }

  private static long bytes(Job resolved) {
    return resolved.scenarios().get(0).experiment().estimatedBytes();
  }

  /**
   * The samples in order, if anything lists them. The job's own people keep its order, which its
   * risks and designs follow. Without a list they are all there, unless the files name none of
   * them.
   */
  private static List<Sample> order(List<Sample> list, List<Sample> ofJob, List<Sample> mentioned) {
    Set<String> known = keys(ofJob);
    if (list.isEmpty()) {
      return mentioned.isEmpty() || !Collections.disjoint(known, keys(mentioned)) ? ofJob : list;
    } else if (!known.containsAll(keys(list))) {
      return list;
    }
    Set<String> present = keys(Stream.concat(list.stream(), mentioned.stream()).toList());
    return ofJob.stream().filter(sample -> present.contains(Names.key(sample.name()))).toList();
  }

  private static Set<String> keys(List<Sample> samples) {
    return Names.keys(samples.stream().map(Sample::name).toList());
  }

  private List<String> overrides(List<String> more) {
    List<String> overrides = new ArrayList<>(more);
    overrides.add("cycles=1");
    overrides.addAll(seating.model(risks != null && risks.named()));
    return overrides;
  }

  /** The job's protocol with this lab's risks. The model is shown, since defaults fill its gaps. */
  private Protocol protocol(Job resolved) {
    Protocol protocol = resolved.scenarios().get(0).experiment().protocol();
    Prior ofJob = protocol.assumed().prior();
    Risks own = risksAreAsked || ofJob.isIndependent() ? risks : null;
    if (own == null && risks != null) {
      messages.warn(
          "left out the sample list's risks, which cannot go with households, a number infected or"
              + " prevalence-sd");
    }
    Prior prior = Priors.of(ofJob, own, seating, roster, named, messages);
    var assay = protocol.assumed().assay();
    messages.note(
        "model: %s %s, sensitivity %s, specificity %s"
            .formatted(
                own == null ? "prevalence" : "mean risk",
                shown(prior.meanRisk())
                    + (prior.hasUnknownPrevalence()
                        ? " (sd " + shown(prior.prevalenceSd()) + ")"
                        : ""),
                bySize(assay::sensitivity),
                bySize(assay::specificity)));
    return new Protocol(
        new Model(prior, assay),
        protocol.policy(),
        protocol.rule(),
        protocol.smc(),
        protocol.testsByCycle(),
        protocol.maxPoolSize(),
        protocol.stop());
  }

  private String bySize(IntToDoubleFunction accuracy) {
    var range = IntStream.rangeClosed(1, roster.size()).mapToDouble(accuracy).summaryStatistics();
    return shown(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + shown(range.getMax()) : "");
  }
}
