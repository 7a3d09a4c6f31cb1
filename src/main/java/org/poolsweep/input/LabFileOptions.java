package org.poolsweep.input;

import java.util.List;
import org.poolsweep.input.pooling.DesignLayout;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.input.results.Readings;
import org.poolsweep.input.table.ReadOptions;

/** The options of all the readers together. */
public final class LabFileOptions {
  /**
   * The options for a lab's files, on the command line or in a job. A reader of one file takes the
   * sheet's name as {@code sheet}.
   */
  public static final List<String> KEYS =
      List.of(
          "pool-column",
          "sample-column",
          "result-column",
          "targets",
          "control-target",
          "control-wells",
          "ct-cutoff",
          "no-ct",
          "layout",
          "risk-column",
          "risk-scale",
          "encoding",
          "pools-sheet",
          "results-sheet",
          "samples-sheet",
          "risks-sheet");

  private LabFileOptions() {}

  /** Refuses a value that is wrong whatever the file. */
  public static void check(ReadOptions options) {
    Readings.checkOptions(options);
    options.choice("layout", DesignLayout.BY_NAME);
    options.choice("risk-scale", Risks.IS_PERCENT);
    options.encoding();
    List.of("targets", "control-target", "control-wells").forEach(options::list);
  }
}
