package org.poolsweep.lab;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.ct.CtPosterior;
import org.poolsweep.model.Model;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;

/** What a lab's Ct values say: who is infected and how strongly, and which readings do not fit. */
final class CtFindings {
  /** Two readings that differ by this many of their standard deviations do not fit each other. */
  private static final double MISFIT = 3.5;

  /** In cycles. Pipetting alone accounts for this much. */
  private static final double LEAST_MISFIT = 2;

  /** A reading is outside the assumed loads if they make one as strong this rare. */
  private static final double OUTSIDE = 1e-3;

  private static final double SETTLED = 0.02;

  private final Evidence evidence;
  private final ViralLoad assumed;
  private final CtPosterior posterior;

  CtFindings(Model model, Evidence evidence) {
    this.evidence = evidence;
    assumed = Objects.requireNonNull(model.assay().viralLoad());
    posterior = CtPosterior.of(model, evidence.results());
  }

  /** The answer of {@link org.poolsweep.inference.Decoder#CT}, which these findings go with. */
  Decoding answer(Belief belief) {
    return belief.answer("ct", posterior.marginal());
  }

  /** Of the person's undiluted sample, given that they are infected. */
  BigDecimal ct(int person) {
    return BigDecimal.valueOf(posterior.ct(person)).setScale(1, RoundingMode.HALF_EVEN);
  }

  void report(Messages messages) {
    if (posterior.change() > SETTLED) {
      messages.warn(
          "the decoder did not settle on one explanation of the Ct values, so the probabilities are rough");
    }
    warn(
        result -> result.positive() && result.ct().isEmpty(),
        "positive without a Ct, so only the sign counts",
        messages);
    warn(
        result -> result.ct().orElse(0) > assumed.cutoff(),
        "positive with a Ct above the assumed cut-off of %s; set assumed.viral-load.cutoff to the lab's"
            .formatted(Messages.shown(assumed.cutoff())),
        messages);
    warn(
        this::isOutsideTheLoads,
        "stronger than the assumed viral loads allow, which counts as evidence of infection; check that assumed.viral-load.ct holds the lab's range",
        messages);
    Map<Integer, Double> most = mostLoads();
    warn(
        result -> isTooStrong(result, most),
        "too strong for its members' other pools, which may mean a swapped or contaminated well",
        messages);
  }

  private boolean isOutsideTheLoads(TestResult result) {
    return result.ct().stream()
        .map(ct -> assumed.reading(1, result.pool().size() * assumed.load(ct)))
        .anyMatch(undiluted -> assumed.ct().atMost(undiluted, assumed.noise()) < OUTSIDE);
  }

  /** By person, the most virus that all their pools leave room for. */
  private Map<Integer, Double> mostLoads() {
    Map<Integer, Double> most = new HashMap<>();
    for (TestResult result : evidence.results()) {
      double ct = result.positive() ? result.ct().orElse(0) : assumed.cutoff();
      for (int person : result.pool().members()) {
        most.merge(person, result.pool().size() * assumed.load(ct), Math::min);
      }
    }
    return most;
  }

  /** A weak reading needs no member to explain it, since it may be a false alarm. */
  private boolean isTooStrong(TestResult result, Map<Integer, Double> most) {
    if (result.ct().isEmpty() || assumed.mayBeFalseAlarm(result.ct().getAsDouble())) {
      return false;
    }
    double room =
        IntStream.of(result.pool().members())
            .mapToDouble(person -> most.getOrDefault(person, 0.0))
            .sum();
    return assumed.reading(result.pool().size(), room) - result.ct().getAsDouble()
        > Math.max(LEAST_MISFIT, MISFIT * Math.sqrt(2) * assumed.noise());
  }

  private void warn(Predicate<TestResult> test, String what, Messages messages) {
    evidence.warn(entry -> entry.results().stream().anyMatch(test), what, messages);
  }
}
