package org.poolsweep.inference;

/**
 * What a built-in decoder does, beyond what any {@link DecodingRule} can say of itself. A plugin
 * has none of these, which is always the cautious answer.
 */
public enum DecoderTrait {
  /** Its probabilities follow from Bayes' rule under the assumed model, at least roughly. */
  BAYESIAN,
  /** One algorithm gives all its answers. */
  ONE_ALGORITHM,
  /** It sums over all states, and so takes few people. */
  ENUMERATES,
  /** It passes messages, and gives its answer whether or not they have settled. */
  PROPAGATES,
  /** It makes no use of an unknown prevalence. */
  IGNORES_SPREAD,
  /** It calls nobody without a positive test of their own. */
  CALLS_ALONE,
  /** It needs viral loads to assume. */
  NEEDS_LOADS,
  /** It always tries the trellis, and adds particles until its samplers agree. */
  CHOOSES_EFFORT,
  /** Where a sweep runs one sampler, a lab runs several, so that it can state their error. */
  SAMPLES_MORE_IN_A_LAB;

  public boolean isOf(DecodingRule rule) {
    return rule instanceof Decoder builtIn && builtIn.has(this);
  }
}
