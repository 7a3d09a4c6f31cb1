package org.poolsweep.design;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Cloud;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.inference.Recall;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;

/** What a selector may know: the evidence and the assumed model, never the truth. */
public final class Situation {
  private final Belief belief;
  private final DecodingRule decoder;
  private final List<Pool> queued;
  private final int wanted;
  private final int maxPoolSize;
  private final Rng rng;
  private final Set<Pool> superseded;

  public Situation(
      Belief belief,
      Decoder decoder,
      Collection<Pool> queued,
      int wanted,
      int maxPoolSize,
      Rng rng) {
    this(belief, (DecodingRule) decoder, queued, wanted, maxPoolSize, rng);
  }

  public Situation(
      Belief belief,
      DecodingRule decoder,
      Collection<Pool> queued,
      int wanted,
      int maxPoolSize,
      Rng rng) {
    this(belief, decoder, queued, wanted, maxPoolSize, rng, Set.of());
  }

  private Situation(
      Belief belief,
      DecodingRule decoder,
      Collection<Pool> queued,
      int wanted,
      int maxPoolSize,
      Rng rng,
      Set<Pool> superseded) {
    this.superseded = superseded;
    this.belief = belief;
    this.decoder = decoder;
    this.queued = List.copyOf(queued);
    this.wanted = wanted;
    this.maxPoolSize = Math.min(maxPoolSize, belief.assumed().prior().population());
    this.rng = rng;
  }

  public int population() {
    return assumed().prior().population();
  }

  /** The largest pool allowed; at most the population. */
  public int maxPoolSize() {
    return maxPoolSize;
  }

  /** How many pools would fill the coming cycle. */
  public int wanted() {
    return wanted;
  }

  public Model assumed() {
    return belief.assumed();
  }

  /** All results so far, in order. */
  public List<TestResult> results() {
    return belief.results();
  }

  /** Pools that are chosen already and have no result yet. */
  public List<Pool> queued() {
    return queued;
  }

  /** The decoder's latest marginal; LBP's or SMC's where the decoder gives only calls. */
  public double[] marginal() {
    return marginalAfter(results().size());
  }

  /** The same as it was after this many results. */
  double[] marginalAfter(int count) {
    Belief then = count == results().size() ? belief : belief.before(count);
    return then.decode(decoder.givesOnlyCalls() ? Decoder.HYBRID : decoder).marginal().clone();
  }

  /** The posterior as particles. Asking for it runs the sampler. */
  public Cloud cloud() {
    return belief.cloud();
  }

  public Rng rng() {
    return rng;
  }

  /** As {@link Recall#answer}, for what also depends on the queue and the limits. */
  <T> T recalled(Object question, Predicate<T> willDo, Supplier<T> work) {
    return Recall.answer(belief, List.of(question, queued, wanted, maxPoolSize), willDo, work);
  }

  FixedDesign.Frame frame() {
    return new FixedDesign.Frame(population(), assumed().prior().meanRisk(), maxPoolSize);
  }

  /** The situation once these pools have joined the queue. */
  Situation after(List<Pool> chosen) {
    List<Pool> longer = new ArrayList<>(queued);
    longer.addAll(chosen);
    return new Situation(
        belief, decoder, longer, wanted - chosen.size(), maxPoolSize, rng, superseded);
  }

  /** The situation once a {@link FollowUp} has dealt with these pools. */
  Situation past(Set<Pool> pools) {
    return new Situation(belief, decoder, queued, wanted, maxPoolSize, rng, pools);
  }

  boolean isSuperseded(Pool pool) {
    return superseded.contains(pool);
  }

  /** The pools tested from this result on, and then the queued ones. */
  List<Pool> poolsFrom(int result) {
    List<Pool> pools = new ArrayList<>();
    results().subList(result, results().size()).forEach(r -> pools.add(r.pool()));
    pools.addAll(queued);
    return pools;
  }
}
