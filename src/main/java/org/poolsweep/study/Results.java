package org.poolsweep.study;

import java.util.List;
import java.util.Map;
import org.poolsweep.estimate.Estimate;

/**
 * What the report shows of a results folder. Columns are found by name, and rows may come in any
 * order. Scenarios without rows, absent tables, absent columns and null cells are reported as
 * missing.
 *
 * @param name the name of the sweep
 * @param studies its experiments
 * @param tables by name, as in docs/tables.md. Of a study that is not {@link Study#isListed
 *     listed}, they may have only the last cycle at the headline threshold.
 * @param sections the same by experiment and scenario, in the order of the report
 * @param standings those of the experiments that are tracks of a suite
 * @param notes what a reader must know about the folder as a whole
 */
public record Results(
    String name,
    List<Study> studies,
    Map<String, ResultTable> tables,
    List<Section> sections,
    List<Standings> standings,
    List<String> notes) {
  public static final String SCENARIOS = "scenarios";
  public static final String FRONTIER = "frontier";
  public static final String SUMMARY = "summary";
  public static final String PAIRED = "paired";
  public static final String MATCHED = "matched";
  public static final String LOADS = "loads";
  public static final String REGRET = "regret";
  public static final String OVERVIEW = "overview";

  /** The tables that a folder has as Parquet. */
  public static final List<String> TABLES =
      List.of(SCENARIOS, FRONTIER, SUMMARY, PAIRED, MATCHED, LOADS, REGRET, OVERVIEW);

  // The verdicts of the table regret.
  public static final String BEST = "best";
  public static final String TIE = "tie";
  public static final String BEHIND = "behind";

  /** Up to this many scenarios times thresholds, every scenario has its last frontier. */
  public static final int MOST_FRONTIER_POINTS = 80_000;

  /**
   * Whether a method that trails by this much is behind. Under 2.5 standard errors it ties, as in a
   * race.
   */
  public static boolean isBehind(Estimate gap) {
    return gap.mean() > 0 && gap.mean() >= 2.5 * gap.se();
  }

  public ResultTable table(String table) {
    return tables.getOrDefault(table, ResultTable.EMPTY);
  }

  /** The same tables, with only these experiments to show. */
  public Results only(List<String> experiments) {
    List<Study> shown = studies.stream().filter(s -> experiments.contains(s.experiment())).toList();
    List<Standings> theirs = standings.stream().filter(s -> shown.contains(s.study())).toList();
    return new Results(
        name,
        shown,
        tables,
        sections.stream().filter(s -> shown.contains(s.study())).toList(),
        theirs,
        notes);
  }
}
