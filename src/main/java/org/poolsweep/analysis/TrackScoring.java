package org.poolsweep.analysis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Standings.Duel;
import org.poolsweep.study.Standings.Measure;
import org.poolsweep.study.Standings.Place;
import org.poolsweep.study.TableLayout;
import org.poolsweep.study.Words;

/**
 * Ranks the methods of each track, and compares each entrant with each rival.
 *
 * @param wanted by scenario, its runs
 * @param estimates by scenario
 * @param times by scenario and run number, the processor time; NaN for a missing run
 */
record TrackScoring(
    Manifest manifest,
    Map<String, Slice> wanted,
    Map<String, TableLayout.Listed> estimates,
    Map<String, double[]> times) {
  private static final String DECODER = "decoder";

  /** Scenarios of one track and one truth, by rising error. */
  private record Field(Section section, List<ScenarioResult> members) {}

  List<Standings> standings(List<Section> tracks, Estimates stored) throws IOException {
    List<Field> fields = new ArrayList<>();
    for (Section track : tracks) {
      List<ScenarioResult> ranked =
          track.outcomes().stream()
              .sorted(Comparator.comparingDouble(outcome -> error(outcome).mean()))
              .toList();
      Settings.groups(ranked, track.settings().truth())
          .forEach(members -> fields.add(new Field(track, members)));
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
        duels.add(
            new Duel(
                place(rival, field, List.of()),
                Map.of(
                    Measure.ERROR, Contrast.ERROR.in(differences),
                    Measure.TESTS, Contrast.TESTS.in(differences),
                    Measure.ROUNDS, Contrast.ROUNDS.in(differences),
                    Measure.SECONDS, difference(seconds(member), seconds(rival)))));
      }
      places.add(place(member, field, duels));
    }
    var study = field.section().study();
    return new Standings(study, study.experiment().substring(Tracks.PREFIX.length()), places);
  }

  private Place place(ScenarioResult outcome, Field field, List<Duel> duels) {
    List<ScenarioResult> namesakes =
        field.section().outcomes().stream()
            .filter(o -> o.policy().equals(outcome.policy()) && decoder(o).equals(decoder(outcome)))
            .toList();
    List<String> apart = field.section().settings().varying(namesakes);
    String variant = apart.isEmpty() ? "" : " (" + Words.settings(outcome, apart) + ")";
    return new Place(
        outcome.id(),
        outcome.policy() + variant,
        decoder(outcome),
        isEntrant(outcome) ? entrant(outcome) + variant : "",
        outcome.runs(),
        Map.of(
            Measure.ERROR, error(outcome),
            Measure.TESTS, outcome.last().tests(),
            Measure.ROUNDS, rounds(outcome),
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

  /** An entrant's rivals; a rival has none. */
  private List<ScenarioResult> rivals(ScenarioResult member, Field field) {
    return isEntrant(member)
        ? field.members().stream().filter(other -> !isEntrant(other)).toList()
        : List.of();
  }

  private boolean isEntrant(ScenarioResult outcome) {
    return !entrant(outcome).isEmpty();
  }

  /** A decoder keeps its name from track to track, although each gives it another policy. */
  private String entrant(ScenarioResult outcome) {
    Values values = manifest.scenario(outcome.id()).values();
    List<String> parts = new ArrayList<>();
    if (values.steps().stream().anyMatch(step -> step.kind() != Step.Kind.SELECTOR)) {
      parts.add(outcome.policy());
    }
    if (DecoderChoice.of(values).plugin() != null) {
      parts.add(decoder(outcome));
    }
    return String.join(" with ", parts);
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
