package org.poolsweep.estimate.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.ControlVariates;
import org.poolsweep.estimate.LoadResponse;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.estimate.Stratum;
import org.poolsweep.estimate.Visits;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.simulation.Run;

/**
 * Scores a run against every truth that could have given its results.
 *
 * <p>A policy sees only results, so given those, the run's truth is an exact draw from the
 * posterior under the true model. A Markov chain for that posterior that starts at this truth
 * visits only exact draws. The mean score of the run's calls over them is therefore unbiased,
 * however short the chain and whatever the policy assumed. Each cycle has its own chain. Not
 * thread-safe.
 */
public final class TruthChain {
  /** Raised by any change to the scorecards, so that stored ones are made again. */
  public static final int VERSION = 2;

  /** Its random stream, apart from those of {@link Experiment}. */
  private static final int STREAM = 100;

  private static final int SWEEPS_PER_RELOCATION = 3;

  private final Experiment experiment;
  private final PriorOdds prior;
  private final List<Stratum> strata;
  private final List<ControlVariates> controls;
  private final ChainLength length;
  private final boolean readsCt;
  private final @Nullable LoadResponse loads;
  private final Map<Integer, CountLikelihood.Response> responses = new HashMap<>();

  /**
   * Takes the true model from the experiment, and nothing of its policy.
   *
   * @param readsCt whether the policy or the decoder may have read the Ct values
   */
  public TruthChain(Experiment experiment, ChainLength length, boolean readsCt) {
    this.readsCt = readsCt;
    this.experiment = experiment;
    this.length = length;
    prior = new PriorOdds(experiment.truth());
    strata = Stratum.of(experiment);
    controls = strata.stream().map(stratum -> new ControlVariates(stratum.count())).toList();
    ViralLoad viralLoad = experiment.lab().viralLoad();
    loads =
        viralLoad == null
            ? null
            : new LoadResponse(
                experiment.lab().assay(), viralLoad, experiment.protocol().maxPoolSize());
  }

  /** A scorecard for each cycle. The seed and the run's number fix them. */
  public List<Scorecard> score(Run run, long seed, int number) {
    List<TestResult> results = new ArrayList<>();
    run.cycles().forEach(cycle -> results.addAll(cycle.results()));
    double[] ct = experiment.ct(seed, number);
    return Scorecard.of(
        run,
        cycle -> {
          // Whether more tests follow is settled by the results so far, so it may set the length.
          int tests = run.cycles().get(cycle).tests();
          return walk(
              run.truth(),
              number % strata.size(),
              loads == null
                  ? new CountLikelihood(prior.people, results.subList(0, tests), this::response)
                  : new LoadLikelihood(ct, results.subList(0, tests), loads, readsCt),
              Rng.of(seed, number, STREAM, cycle),
              tests == results.size() ? length.last() : length.earlier());
        });
  }

  /** Under enriched sampling the chain stays in its run's half, so an even run's cannot move. */
  private Visits walk(boolean[] truth, int stratum, PoolLikelihood pools, Rng rng, int sweeps) {
    boolean conditioned = strata.get(stratum).conditioned();
    ChainState state = new ChainState(prior, pools, truth, conditioned ? 1 : 0, rng);
    Visits visits = ControlVariates.visits(prior.people);
    boolean still = conditioned && state.count == 0;
    for (int sweep = 1; sweep <= (still ? 1 : sweeps); sweep++) {
      if (!prior.fixedCount && !still) {
        state.sweep();
      }
      if (prior.fixedCount || sweep % SWEEPS_PER_RELOCATION == 0) {
        state.relocate();
      }
      if (loads != null) {
        state.redraw();
      }
      visits.add(state.infected, state.count);
      controls.get(stratum).add(visits.controls, state.count, pools);
    }
    return visits;
  }

  private CountLikelihood.Response response(TestResult result) {
    int size = result.pool().size();
    return responses.computeIfAbsent(
        result.positive() ? size : -size,
        key -> new CountLikelihood.Response(experiment.lab(), size, result.positive()));
  }
}
