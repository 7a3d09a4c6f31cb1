package org.poolsweep.study;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.estimate.PairedEstimate;

/**
 * The methods that face the same patients on one track of a suite.
 *
 * @param track its name in the job
 * @param places by rising cost, with those last whose cost is unknown
 */
public record Standings(Study study, String track, List<Place> places) {
  /** What methods are compared by. Less is better. */
  public enum Measure {
    ERROR,
    TESTS,
    ROUNDS,
    SECONDS,
    COST;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One method's results.
   *
   * @param policy with whatever else tells it from the others
   * @param entrant its policy, its decoder or both, whichever use a plugin; empty for a rival
   * @param rank one more than the methods that it is clearly behind; null if it has none
   * @param competes false for an entrant that has changed more than its method
   * @param patientError the error that its cost counts
   * @param duels an entrant's with each rival, in the rivals' order
   */
  public record Place(
      String scenarioId,
      String policy,
      String decoder,
      String entrant,
      @Nullable Integer rank,
      boolean competes,
      int runs,
      Estimate patientError,
      double testsFloor,
      Map<Measure, Estimate> measures,
      List<Duel> duels) {
    public Estimate of(Measure measure) {
      return Objects.requireNonNull(measures.get(measure));
    }

    public boolean isEntrant() {
      return !entrant.isEmpty();
    }

    /** With the rival of least cost. */
    public Optional<Duel> mainDuel() {
      return duels.stream().findFirst();
    }
  }

  /** An entrant minus a rival, on the same patients. */
  public record Duel(Place rival, Map<Measure, PairedEstimate> differences) {
    public PairedEstimate of(Measure measure) {
      return Objects.requireNonNull(differences.get(measure));
    }
  }

  /** Whether another has the same rank. */
  public boolean isTied(Place place) {
    return place.rank != null
        && places.stream().filter(other -> place.rank.equals(other.rank)).count() > 1;
  }

  /** The table {@code standings}. A new column goes at the end. */
  public static ResultTable table(List<Standings> all) {
    List<Map<String, @Nullable Object>> rows =
        all.stream().flatMap(track -> track.places.stream().map(track::row)).toList();
    return new ResultTable(
        List.copyOf(rows.get(0).keySet()),
        rows.stream().<List<@Nullable Object>>map(row -> new ArrayList<>(row.values())).toList());
  }

  private Map<String, @Nullable Object> row(Place place) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("track", track);
    row.put("rank", place.rank);
    row.put("policy", place.policy);
    row.put("decoder", place.decoder);
    row.put("role", place.isEntrant() ? "entrant" : "rival");
    row.put("runs", place.runs);
    Set<Measure> first = EnumSet.range(Measure.ERROR, Measure.SECONDS);
    first.forEach(measure -> put(row, measure.label(), place.of(measure)));
    row.put(Settings.ID, place.scenarioId);
    row.put("rival_id", place.mainDuel().map(duel -> duel.rival.scenarioId).orElse(null));
    for (Measure measure : Measure.values()) {
      PairedEstimate gap = place.mainDuel().map(d -> d.of(measure)).orElse(PairedEstimate.MISSING);
      row.put(measure.label() + "_difference", TableLayout.cell(gap.difference().mean()));
      row.put(measure.label() + "_low", TableLayout.cell(gap.low()));
      row.put(measure.label() + "_high", TableLayout.cell(gap.high()));
    }
    put(row, "cost", place.of(Measure.COST));
    put(row, "patient_error", place.patientError);
    row.put("tests_floor", TableLayout.cell(place.testsFloor));
    row.put("test_price", study.testPrice());
    row.put("version", study.terms().version());
    return row;
  }

  private static void put(Map<String, @Nullable Object> row, String column, Estimate estimate) {
    row.put(column, TableLayout.cell(estimate.mean()));
    row.put(column + "_se", TableLayout.cell(estimate.se()));
  }
}
