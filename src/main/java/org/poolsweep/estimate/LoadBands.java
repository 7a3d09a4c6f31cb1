package org.poolsweep.estimate;

import java.util.ArrayList;
import java.util.List;
import org.poolsweep.simulation.Run;

/** Whom a protocol misses: infected people grouped by the Ct of their undiluted sample. */
public final class LoadBands {
  /** Band b holds the Ct values above limit b - 1, up to limit b. The outer two are open. */
  public static final List<Double> LIMITS = List.of(25.0, 30.0, 32.0, 34.0, 36.0);

  private LoadBands() {}

  /** For each band, the last cycle's plain scorecard as if only its people had been infected. */
  public static List<Scorecard> of(Run run, double[] ct) {
    boolean[][] truths = new boolean[LIMITS.size() + 1][ct.length];
    for (int person = 0; person < ct.length; person++) {
      int band = 0;
      while (band < LIMITS.size() && ct[person] > LIMITS.get(band)) {
        band++;
      }
      truths[band][person] = run.truth()[person];
    }
    List<Scorecard> cards = new ArrayList<>();
    for (boolean[] truth : truths) {
      cards.add(Scorecard.last(new Run(truth, run.cycles())));
    }
    return cards;
  }
}
