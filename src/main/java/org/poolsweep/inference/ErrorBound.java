package org.poolsweep.inference;

import java.util.List;
import org.poolsweep.inference.trellis.TrellisPosterior;
import org.poolsweep.model.Model;
import org.poolsweep.model.TestResult;

/**
 * A proven limit to the error of some probabilities, from a strict trellis. An algorithm's own
 * estimate of its error knows nothing of an explanation that it has never visited.
 *
 * @param most no probability is further than this from the posterior's, among those who were
 *     checked
 * @param unchecked how many people are in groups that the trellis gave up
 */
public record ErrorBound(double most, int unchecked) {
  /** Checks an answer, which takes up to seconds. */
  public static ErrorBound of(Model model, List<TestResult> results, double[] probability) {
    TrellisPosterior strict = TrellisPosterior.strict(model, results);
    double most = 0;
    int unchecked = 0;
    for (int i = 0; i < probability.length; i++) {
      if (Double.isFinite(strict.error[i])) {
        // What was dropped may be wrong once by its absence, and once by the guess made in its
        // place.
        most = Math.max(most, Math.abs(probability[i] - strict.marginal[i]) + 2 * strict.error[i]);
      } else {
        unchecked++;
      }
    }
    return new ErrorBound(most, unchecked);
  }
}
