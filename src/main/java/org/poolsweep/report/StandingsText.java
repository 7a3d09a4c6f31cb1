package org.poolsweep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.study.Standings;
import org.poolsweep.study.Standings.Duel;
import org.poolsweep.study.Standings.Measure;
import org.poolsweep.study.Standings.Place;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/** The opening of a suite's report: where each entrant stands on each track. */
final class StandingsText {
  static final String TITLE = "Standings";

  /** How to read {@link #places}. */
  static final String PLACES =
      """
      By rising error, which is (1 - sensitivity) + (1 - specificity) in points, at the track's
      threshold. > marks an entrant. Standard errors are in parentheses. Time is one run's, on
      whatever machine computed it.""";

  /** How to read {@link #duels}. */
  static final String DUELS =
      """
      The entrant minus the rival on the same patients, so below zero is better. Brackets hold 95%
      intervals; * marks one that excludes zero, without correction for multiple comparisons.""";

  private static final List<String> MEASURES = List.of("error", "tests", "rounds", "time, ms");

  private StandingsText() {}

  /** A sentence for each entrant, on its error against each track's best rival. */
  static List<String> verdicts(List<Standings> tracks) {
    List<String> sentences = new ArrayList<>();
    for (String name : entrants(tracks)) {
      List<String> clauses = new ArrayList<>();
      for (Verdict verdict : Verdict.values()) {
        List<String> where =
            tracks.stream()
                .filter(track -> track.places().stream().anyMatch(p -> verdict.holds(p, name)))
                .map(Standings::track)
                .distinct()
                .toList();
        if (!where.isEmpty()) {
          clauses.add(verdict.words + " on " + String.join(", ", where));
        }
      }
      sentences.add(
          "Against each track's best rival, %s has %s."
              .formatted(Words.plain(name), String.join("; ", clauses)));
    }
    return sentences;
  }

  private enum Verdict {
    LESS("less error"),
    UNCLEAR("no clear difference in error"),
    MORE("more error");

    final String words;

    Verdict(String words) {
      this.words = words;
    }

    boolean holds(Place place, String name) {
      return place.entrant().equals(name)
          && place.mainDuel().map(duel -> of(duel.of(Measure.ERROR)) == this).orElse(false);
    }

    static Verdict of(PairedEstimate gap) {
      return !gap.excludesZero() ? UNCLEAR : gap.high() < 0 ? LESS : MORE;
    }
  }

  private static List<String> entrants(List<Standings> tracks) {
    return tracks.stream()
        .flatMap(track -> track.places().stream())
        .filter(place -> !place.duels().isEmpty())
        .map(Place::entrant)
        .distinct()
        .toList();
  }

  static Listing places(List<Standings> tracks) {
    List<List<String>> rows = new ArrayList<>();
    for (Standings track : tracks) {
      for (Place place : track.places()) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    place.equals(track.places().get(0)) ? Words.plain(track.track()) : "",
                    Objects.toString(track.rank(place), Numbers.MISSING)
                        + (place.isEntrant() ? " >" : ""),
                    Words.plain(place.policy()),
                    Words.plain(place.decoder()),
                    Numbers.count(place.runs())));
        for (Measure measure : Measure.values()) {
          row.add(Numbers.withError(place.of(measure).times(scale(measure))));
        }
        rows.add(row);
      }
    }
    return Listing.of(header("track", "rank", "policy", "decoder", "runs"), 4, rows);
  }

  /** Each entrant against this many rivals of each track, those of least error first. */
  static Listing duels(List<Standings> tracks, int rivals) {
    List<List<String>> rows = new ArrayList<>();
    for (Standings track : tracks) {
      for (Place place : track.places()) {
        for (Duel duel : place.duels().stream().limit(rivals).toList()) {
          List<String> row =
              new ArrayList<>(
                  List.of(
                      Words.plain(track.track()),
                      Words.plain(place.entrant()),
                      name(duel.rival(), track)));
          for (Measure measure : Measure.values()) {
            row.add(Listings.interval(scaled(duel.of(measure), scale(measure))));
          }
          rows.add(row);
        }
      }
    }
    return Listing.of(header("track", "entrant", "rival"), 3, rows);
  }

  private static String name(Place rival, Standings track) {
    boolean shared =
        track.places().stream()
                .filter(p -> !p.isEntrant() && p.policy().equals(rival.policy()))
                .count()
            > 1;
    return Words.plain(rival.policy() + (shared ? " with " + rival.decoder() : ""));
  }

  private static List<String> header(String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    header.addAll(MEASURES);
    return header;
  }

  private static double scale(Measure measure) {
    return switch (measure) {
      case ERROR -> 100;
      case TESTS, ROUNDS -> 1;
      case SECONDS -> 1000;
    };
  }

  private static PairedEstimate scaled(PairedEstimate gap, double factor) {
    Estimate difference = gap.difference().times(factor);
    return new PairedEstimate(difference, factor * gap.low(), factor * gap.high(), gap.runs());
  }
}
