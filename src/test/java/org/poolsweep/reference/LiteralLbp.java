package org.poolsweep.reference;

import java.util.Arrays;
import java.util.List;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.Decoding;
import org.poolsweep.model.Model;
import org.poolsweep.model.TestResult;

/** The paper's message passing in its logarithmic form, always for 1000 iterations. */
public final class LiteralLbp {
  private LiteralLbp() {}

  public static Decoding decode(Model model, List<TestResult> results) {
    int people = model.prior().population();
    double[][] beta = new double[results.size()][people];
    double[] logOddsHealthy = new double[people];
    double[] marginal = new double[people];
    Arrays.setAll(logOddsHealthy, i -> Math.log(1 / model.prior().risk(i) - 1));
    double[] prior = logOddsHealthy.clone();
    double change = 0;
    for (int iteration = 0; iteration < 1000; iteration++) {
      double[] next = prior.clone();
      for (int t = 0; t < results.size(); t++) {
        int[] members = results.get(t).pool().members();
        double[] alpha = new double[members.length];
        for (int m = 0; m < members.length; m++) {
          alpha[m] = -Math.log1p(Math.exp(beta[t][members[m]] - logOddsHealthy[members[m]]));
        }
        double sum = Arrays.stream(alpha).sum();
        double sensitivity = model.assay().sensitivity(members.length);
        double rho = sensitivity + model.assay().specificity(members.length) - 1;
        double factor = results.get(t).positive() ? -rho / sensitivity : rho / (1 - sensitivity);
        for (int m = 0; m < members.length; m++) {
          beta[t][members[m]] = Math.log1p(factor * Math.exp(sum - alpha[m]));
          next[members[m]] += beta[t][members[m]];
        }
      }
      logOddsHealthy = next;
      change = 0;
      for (int i = 0; i < people; i++) {
        double updated = 1 / (1 + Math.exp(next[i]));
        change = Math.max(change, Math.abs(updated - marginal[i]));
        marginal[i] = updated;
      }
    }
    return new Decoding(marginal, Decoder.LBP, change);
  }
}
