package org.poolsweep.design;

import org.poolsweep.design.search.AucScorer;
import org.poolsweep.design.search.FunctionalScorer;
import org.poolsweep.design.search.InformationScorer;
import org.poolsweep.design.search.MarginalFunctionalScorer;
import org.poolsweep.design.search.MisclassificationScorer;
import org.poolsweep.design.search.PairwiseScorer;
import org.poolsweep.design.search.Scorer;
import org.poolsweep.inference.Cloud;
import org.poolsweep.model.Assay;

/** The built-in utilities. All but {@link #pairwiseInformation} cost 2^k for a batch of k. */
public final class Utilities {
  /** The largest batch of a utility that enumerates outcomes. */
  public static final int MAX_BATCH = 14;

  private Utilities() {}

  /** The mutual information, in nats, between the batch's results and the population's state. */
  public static Utility information() {
    return new Utility(InformationScorer::new, Utility.Growth.OUTCOMES);
  }

  /** An approximation of {@link #information} from pairwise covariances, polynomial in k. */
  public static Utility pairwiseInformation() {
    return new Utility(PairwiseScorer::new, Utility.Growth.PAIRS);
  }

  /** The expected AUC of the marginals once the batch's results are in. */
  public static Utility auc() {
    return new Utility(AucScorer::new, Utility.Growth.RANKS);
  }

  /**
   * Minus the expected sum over people of ab / (a + b), with a = missCost p and b = (1 - missCost)
   * (1 - p): a smooth form of min(a, b), the cost of the best call.
   */
  public static Utility misclassification(double missCost) {
    if (!(missCost > 0 && missCost < 1)) {
      throw new IllegalArgumentException("the cost of a miss must be between 0 and 1");
    }
    record Scorers(double missCost) implements Utility.ScorerFactory {
      @Override
      public Scorer create(Cloud cloud, Assay assay, int pools) {
        return new MisclassificationScorer(cloud, assay, pools, missCost);
      }
    }
    return new Utility(new Scorers(missCost), Utility.Growth.MARGINALS);
  }

  /** The paper's Algorithm 1: the expectation of a functional over the batch's outcomes. */
  public static Utility expected(Functional functional) {
    if (functional instanceof MarginalFunctional marginal) {
      return new Utility(
          (cloud, assay, pools) ->
              new MarginalFunctionalScorer(cloud, assay, pools, marginal::score),
          Utility.Growth.RANKS);
    }
    return new Utility(
        (cloud, assay, pools) -> new FunctionalScorer(cloud, assay, functional::score),
        Utility.Growth.PARTICLES);
  }
}
