package org.poolsweep.study.overview;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.ResultRow;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Section;
import org.poolsweep.study.Words;

/**
 * One method over a grid.
 *
 * @param totals its row of the table {@code overview}
 * @param scores those of its scenarios whose cost is not withheld
 */
public record Entrant(String name, String policy, ResultRow totals, List<Score> scores) {
  /**
   * One scenario.
   *
   * @param index its place in the section, by which a {@link Factor} has its level
   * @param row of the table {@code regret}
   */
  public record Score(int index, ResultRow row, Estimate cost, Estimate regret) {}

  /** A section's methods, by rising mean regret. */
  static List<Entrant> of(Section section) {
    Map<String, List<Score>> scores = new HashMap<>();
    Map<String, String> policies = new HashMap<>();
    for (int i = 0; i < section.outcomes().size(); i++) {
      ScenarioResult outcome = section.outcomes().get(i);
      ResultRow row = Objects.requireNonNull(section.regrets().get(outcome.id()));
      policies.put(row.text("method"), outcome.policy());
      if (row.get("verdict") != null) {
        scores
            .computeIfAbsent(row.text("method"), name -> new ArrayList<>())
            .add(new Score(i, row, row.estimate("cost"), row.estimate("regret")));
      }
    }
    return section.methods().stream()
        .sorted(
            comparingDouble((ResultRow row) -> row.number("mean_regret"))
                .thenComparing(row -> row.text("method")))
        .map(
            row -> {
              String method = row.text("method");
              String policy = policies.getOrDefault(method, "");
              return new Entrant(
                  Words.policy(policy)
                      + Words.shorten(method.substring(policy.length()).replace('_', ' '), 60),
                  policy,
                  row,
                  scores.getOrDefault(method, List.of()));
            })
        .toList();
  }

  /**
   * By level, the mean of a measure over the other settings; missing where it has no score. The
   * standard errors are averaged too, which is safe however the cells are correlated.
   */
  public List<Estimate> means(Factor factor, Function<Score, Estimate> measure) {
    List<Mean> means = Stream.generate(Mean::new).limit(factor.levels().size()).toList();
    scores.forEach(score -> means.get(factor.of()[score.index]).add(measure.apply(score)));
    return means.stream().map(Mean::estimate).toList();
  }

  /** How far a setting moves the mean of a measure, and from which level to which. */
  public record Effect(double size, int least, int most) {}

  public Effect effect(Factor factor, Function<Score, Estimate> measure) {
    List<Estimate> means = means(factor, measure);
    List<Integer> rising =
        IntStream.range(0, means.size())
            .filter(i -> means.get(i).known())
            .boxed()
            .sorted(comparingDouble(i -> means.get(i).mean()))
            .toList();
    if (rising.isEmpty()) {
      return new Effect(0, 0, 0);
    }
    int most = rising.get(rising.size() - 1);
    return new Effect(
        means.get(most).mean() - means.get(rising.get(0)).mean(), rising.get(0), most);
  }

  /**
   * The assumptions whose worst loss over the truths is least.
   *
   * @param loss how far they are then behind the best assumptions for that truth
   * @param worst the scenario in which that is so
   */
  public record Safest(double loss, int worst) {}

  /** Empty unless it has several assumptions that are each tried against every truth. */
  Optional<Safest> safest(List<Factor> assumed, List<Factor> others) {
    Map<List<Integer>, Double> least = new HashMap<>();
    Map<List<Integer>, List<Score>> byAssumption = new LinkedHashMap<>();
    for (Score score : scores) {
      least.merge(Factor.key(others, score.index), score.cost.mean(), Math::min);
      // Nobody can assume the truth without knowing it.
      if (assumed.stream()
          .noneMatch(f -> Factor.TRUTH.equals(f.levels().get(f.of()[score.index])))) {
        byAssumption
            .computeIfAbsent(Factor.key(assumed, score.index), key -> new ArrayList<>())
            .add(score);
      }
    }
    return byAssumption.values().stream()
        .filter(tried -> tried.size() >= least.size() && tried.size() < scores.size())
        .flatMap(
            tried ->
                tried.stream()
                    .map(
                        s ->
                            new Safest(
                                s.cost.mean()
                                    - least.getOrDefault(Factor.key(others, s.index), 0.0),
                                s.index))
                    .max(comparingDouble(Safest::loss))
                    .stream())
        .min(comparingDouble(Safest::loss));
  }
}
