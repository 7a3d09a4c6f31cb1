package org.poolsweep.analysis;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.poolsweep.estimate.BatchedEstimate;
import org.poolsweep.estimate.Contrast;
import org.poolsweep.estimate.Estimand;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.job.Tracks;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.Step;
import org.poolsweep.scenario.Values;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.CycleResult;
import org.poolsweep.study.Results;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Standings.Duel;
import org.poolsweep.study.Standings.Measure;
import org.poolsweep.study.Standings.Place;
import org.poolsweep.study.Study;
import org.poolsweep.study.TableLayout;
import org.poolsweep.study.Words;

/**
 * Ranks the methods of each track by their cost, and compares each entrant with its rivals.
 *
 * @param wanted by scenario, its runs
 * @param estimates by scenario
 * @param times by scenario and run number, the processor time; NaN for a missing run
 */
record TrackScoring(
    Manifest manifest,
    Map<String, Slice> wanted,
    Map<String, TableLayout.Listed> estimates,
    Regrets regrets,
    Map<String, double[]> times) {
  private static final String DECODER = "decoder";

  /**
   * The scenarios of one cell of a track, by rising cost.
   *
   * @param competes false for a cell that only entrants have, since they changed more than a method
   */
  private record Field(Section section, List<ScenarioResult> members, boolean competes) {}

  List<Standings> standings(List<Section> tracks, Estimates stored) throws IOException {
    List<Field> fields = new ArrayList<>();
    for (Section track : tracks) {
      Set<List<String>> own =
          track.study().scenarioIds().stream()
              .filter(id -> !isEntrant(id, track))
              .map(id -> manifest.scenario(id).cellKey())
              .collect(Collectors.toSet());
      Map<List<String>, List<ScenarioResult>> cells =
          track.outcomes().stream()
              .collect(
                  groupingBy(
                      o -> manifest.scenario(o.id()).cellKey(),
                      LinkedHashMap::new,
                      Collectors.toList()));
      cells.forEach(
          (cell, members) ->
              fields.add(
                  new Field(
                      track,
                      members.stream()
                          .sorted(
                              comparingDouble(
                                  o -> regrets.cost(o, track.study()).estimate().mean()))
                          .toList(),
                      own.isEmpty() || own.contains(cell))));
    }
    List<Query> pairs = new ArrayList<>();
    for (Field field : fields) {
      field.members().forEach(m -> rivals(m, field).forEach(r -> pairs.add(sides(m, r, field))));
    }
    List<List<PairedEstimate>> differences = stored.answers(pairs, PairedEstimate::read);
    Map<Query, List<PairedEstimate>> paired = new HashMap<>();
    IntStream.range(0, pairs.size()).forEach(i -> paired.put(pairs.get(i), differences.get(i)));
    return fields.stream().map(field -> standings(field, paired)).toList();
  }

  private Standings standings(Field field, Map<Query, List<PairedEstimate>> paired) {
    List<Place> places = new ArrayList<>();
    for (ScenarioResult member : field.members()) {
      List<Duel> duels = new ArrayList<>();
      for (ScenarioResult rival : rivals(member, field)) {
        List<PairedEstimate> differences = requireNonNull(paired.get(sides(member, rival, field)));
        int runs = Math.min(member.runs(), rival.runs());
        duels.add(
            new Duel(
                place(rival, field, List.of()),
                Map.of(
                    Measure.COST,
                    PairedEstimate.of(
                        gap(member, rival, field), runs, Math.min(runs, BatchedEstimate.BATCHES)),
                    Measure.ERROR,
                    Contrast.ERROR.in(differences),
                    Measure.TESTS,
                    Contrast.TESTS.in(differences),
                    Measure.ROUNDS,
                    Contrast.ROUNDS.in(differences),
                    Measure.SECONDS,
                    difference(seconds(member), seconds(rival)))));
      }
      places.add(place(member, field, duels));
    }
    var study = field.section().study();
    return new Standings(study, study.experiment().substring(Tracks.PREFIX.length()), places);
  }

  private Place place(ScenarioResult outcome, Field field, List<Duel> duels) {
    List<ScenarioResult> namesakes =
        (field.competes ? field.members : field.section().outcomes())
            .stream()
                .filter(
                    o -> o.policy().equals(outcome.policy()) && decoder(o).equals(decoder(outcome)))
                .toList();
    List<String> apart = field.section().settings().varying(namesakes);
    String variant = apart.isEmpty() ? "" : " (" + Words.settings(outcome, apart) + ")";
    Estimate cost = regrets.cost(outcome, field.section().study()).estimate();
    return new Place(
        outcome.id(),
        outcome.policy() + variant,
        decoder(outcome),
        isEntrant(outcome.id(), field.section()) ? entrant(outcome) + variant : "",
        field.competes && cost.known()
            ? 1
                + (int)
                    field.members.stream()
                        .filter(other -> Results.isBehind(gap(outcome, other, field)))
                        .count()
            : null,
        field.competes,
        outcome.runs(),
        regrets.error(outcome).estimate(),
        regrets.floor(outcome),
        Map.of(
            Measure.COST,
            cost,
            Measure.ERROR,
            error(outcome),
            Measure.TESTS,
            outcome.last().tests(),
            Measure.ROUNDS,
            rounds(outcome),
            Measure.SECONDS,
            mean(Arrays.stream(seconds(outcome)).filter(Double::isFinite).toArray())),
        duels);
  }

  private Estimator estimator(Field field) {
    return manifest.entry(field.section().study().experiment()).estimator();
  }

  private Estimate rounds(ScenarioResult outcome) {
    return requireNonNull(estimates.get(outcome.id())).last().of(Estimand.CYCLES_USED, 0);
  }

  private Estimate gap(ScenarioResult own, ScenarioResult other, Field field) {
    Study study = field.section().study();
    return regrets.cost(own, study).plus(-1, regrets.cost(other, study)).estimate();
  }

  /**
   * An entrant's rivals; a rival has none. A decoder meets those that are given its pools, if any
   * are.
   */
  private List<ScenarioResult> rivals(ScenarioResult member, Field field) {
    Section track = field.section();
    List<ScenarioResult> rivals =
        field.members().stream()
            .filter(other -> isEntrant(member.id(), track) && !isEntrant(other.id(), track))
            .toList();
    List<ScenarioResult> alike =
        rivals.stream().filter(rival -> rival.policy().equals(member.policy())).toList();
    return alike.isEmpty() ? rivals : alike;
  }

  private boolean isEntrant(String id, Section track) {
    Values values = manifest.scenario(id).values();
    return track.study().terms().entrants().contains(id)
        || hasOwnPolicy(values)
        || DecoderChoice.of(values).plugin() != null;
  }

  private static boolean hasOwnPolicy(Values values) {
    return values.steps().stream().anyMatch(step -> step.kind() != Step.Kind.SELECTOR);
  }

  /** A decoder keeps its name from track to track, although each gives it another policy. */
  private String entrant(ScenarioResult outcome) {
    Values values = manifest.scenario(outcome.id()).values();
    if (DecoderChoice.of(values).plugin() == null) {
      return outcome.policy();
    }
    return (hasOwnPolicy(values) ? outcome.policy() + " with " : "") + decoder(outcome);
  }

  private Query sides(ScenarioResult entrant, ScenarioResult rival, Field field) {
    return new Query(
        new Query.Form(Query.Kind.PAIR, estimator(field), List.of(entrant.threshold())),
        List.of(requireNonNull(wanted.get(entrant.id())), requireNonNull(wanted.get(rival.id()))));
  }

  private double[] seconds(ScenarioResult outcome) {
    return requireNonNull(times.get(outcome.id()));
  }

  private static String decoder(ScenarioResult outcome) {
    return outcome.settings().text(DECODER);
  }

  /** The two standard errors are added, which is safe however the two are correlated. */
  private static Estimate error(ScenarioResult outcome) {
    CycleResult.Call call = outcome.headline();
    return new Estimate(call.error(), call.sensitivity().se() + call.specificity().se()).rounded();
  }

  /** Over the runs that both have, with a 95% t interval. */
  static PairedEstimate difference(double[] own, double[] other) {
    double[] gaps =
        IntStream.range(0, Math.min(own.length, other.length))
            .mapToDouble(run -> own[run] - other[run])
            .filter(Double::isFinite)
            .toArray();
    return PairedEstimate.of(mean(gaps), gaps.length, gaps.length);
  }

  private static Estimate mean(double[] values) {
    double se =
        values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
    return new Estimate(StatUtils.mean(values), se).rounded();
  }
}
