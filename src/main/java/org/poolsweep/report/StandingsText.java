package org.poolsweep.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Standings.Duel;
import org.poolsweep.study.Standings.Measure;
import org.poolsweep.study.Standings.Place;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** The opening of a suite's report: where each entrant stands on each track. */
final class StandingsText {
  /** How to read {@link #places}. */
  static final String PLACES =
      """
      By rising cost, in points: the error per patient plus the track's price for one test per sample.
      A rank counts the methods that are clearly better, and = marks a tie. > marks an entrant, and
      "out" one that changed more than its method. No method could make the same calls on fewer tests
      than the floor. Standard errors are in parentheses. Time is one run's, warm-up included.""";

  /** How to read {@link #duels}. */
  static final String DUELS =
      """
      The entrant minus the rival on the same patients, so below zero is better. A decoder meets the
      rivals that have its pools. Brackets hold 95% intervals; * marks one that excludes zero, without
      correction for multiple comparisons.""";

  private StandingsText() {}

  static String title(List<Standings> tracks) {
    String versions =
        tracks.stream()
            .map(track -> track.study().terms().version())
            .filter(v -> !v.isEmpty())
            .distinct()
            .collect(joining("; "));
    return "Standings" + (versions.isEmpty() ? "" : " (suite version " + versions + ")");
  }

  /** A line across the tracks for each entrant, or without any, one on who leads. */
  static List<String> verdicts(List<Standings> tracks) {
    Map<String, Map<String, Set<String>>> entrants = new LinkedHashMap<>();
    Map<String, Set<String>> leaders = new LinkedHashMap<>();
    for (Standings track : tracks) {
      leaders
          .computeIfAbsent(name(track.places().get(0), track), key -> new LinkedHashSet<>())
          .add(track.track());
      for (Place place : track.places()) {
        verdict(place)
            .ifPresent(
                words ->
                    entrants
                        .computeIfAbsent(place.entrant(), key -> new TreeMap<>())
                        .computeIfAbsent(words, key -> new LinkedHashSet<>())
                        .add(track.track()));
      }
    }
    List<String> lines = new ArrayList<>();
    entrants.forEach(
        (name, verdicts) ->
            lines.add(
                "Against each track's best rival, %s %s."
                    .formatted(Words.plain(name), clauses(verdicts))));
    return lines.isEmpty() ? List.of("The least cost is that of " + clauses(leaders) + ".") : lines;
  }

  private static Optional<String> verdict(Place place) {
    return !place.competes()
        ? Optional.of("is out of competition")
        : place
            .mainDuel()
            .map(duel -> duel.of(Measure.COST))
            .map(
                gap ->
                    !gap.excludesZero()
                        ? "has no clearly different cost"
                        : gap.high() < 0 ? "costs less" : "costs more");
  }

  private static String clauses(Map<String, Set<String>> tracks) {
    return tracks.entrySet().stream()
        .map(e -> e.getKey() + " on " + String.join(", ", e.getValue()))
        .collect(joining("; "));
  }

  static Listing places(List<Standings> tracks) {
    List<List<String>> rows = new ArrayList<>();
    for (Standings track : tracks) {
      for (Place place : track.places()) {
        boolean opens = place.equals(track.places().get(0));
        rows.add(
            List.of(
                opens ? Words.plain(track.track()) : "",
                opens ? Numbers.brief(100 * track.study().testPrice()) : "",
                (place.competes() ? Objects.toString(place.rank(), Numbers.MISSING) : "out")
                    + (track.isTied(place) ? "=" : "")
                    + (place.isEntrant() ? " >" : ""),
                Words.plain(place.policy()),
                Words.plain(place.decoder()),
                Numbers.count(place.runs()),
                Numbers.withError(place.of(Measure.COST).times(100)),
                Numbers.withError(place.patientError().times(100)),
                Numbers.withError(place.of(Measure.TESTS)),
                Numbers.fixed(place.testsFloor(), 1),
                Numbers.withError(place.of(Measure.ROUNDS)),
                Numbers.significant(1000 * place.of(Measure.SECONDS).mean(), 2)));
      }
    }
    return Listing.of(
        List.of(
            "track",
            "price",
            "rank",
            "policy",
            "decoder",
            "runs",
            "cost",
            "error",
            "tests",
            "floor",
            "rounds",
            "time, ms"),
        5,
        rows);
  }

  /** Each entrant against this many rivals of each track, those of least cost first. */
  static Listing duels(List<Standings> tracks, int rivals) {
    List<List<String>> rows = new ArrayList<>();
    for (Standings track : tracks) {
      for (Place place : track.places()) {
        for (Duel duel : place.duels().stream().limit(rivals).toList()) {
          PairedEstimate cost = duel.of(Measure.COST);
          rows.add(
              List.of(
                  Words.plain(track.track()),
                  Words.plain(place.entrant()),
                  name(duel.rival(), track),
                  Listings.interval(
                      new PairedEstimate(
                          cost.difference().times(100),
                          100 * cost.low(),
                          100 * cost.high(),
                          cost.runs())),
                  Listings.interval(duel.of(Measure.TESTS)),
                  Listings.interval(duel.of(Measure.ROUNDS))));
        }
      }
    }
    return Listing.of(List.of("track", "entrant", "rival", "cost", "tests", "rounds"), 3, rows);
  }

  private static String name(Place rival, Standings track) {
    boolean shared =
        track.places().stream()
                .filter(p -> !p.isEntrant() && p.policy().equals(rival.policy()))
                .count()
            > 1;
    return Words.plain(rival.policy() + (shared ? " with " + rival.decoder() : ""));
  }
}
