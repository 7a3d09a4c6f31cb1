package org.poolsweep.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.text.Numbers;

/** What an experiment shows, in a few sentences for the top of its report. */
public final class Findings {
  private static final int MOST_TRUTHS = 4;

  private Findings() {}

  /** A race's answer; or for each truth, who finds the most at equal specificity. */
  public static List<String> of(Section section) {
    Choice choice = section.study().choice();
    if (choice != null) {
      return choice.answer().stream().map(Words::plain).toList();
    }
    List<String> sentences = new ArrayList<>();
    Settings settings = section.settings();
    List<String> truthAxes = section.axes().stream().filter(settings::isTruth).toList();
    double specificity = section.study().atSpecificity();
    for (List<ScenarioResult> world : Settings.groups(section.outcomes(), settings.truth())) {
      List<ScenarioResult> ranked =
          world.stream()
              .filter(r -> found(r, specificity).known())
              .sorted(Comparator.comparingDouble(r -> -found(r, specificity).mean()))
              .toList();
      if (!ranked.isEmpty() && sentences.size() < MOST_TRUTHS) {
        List<String> apart = settings.varying(world);
        String where = truthAxes.isEmpty() ? "" : " and " + Words.settings(world.get(0), truthAxes);
        sentences.add(
            "At a specificity of %s%s, %s%s."
                .formatted(
                    Numbers.percent(specificity),
                    where,
                    clause(
                        ranked.get(0),
                        apart,
                        specificity,
                        ranked.size() > 1
                            ? " has the highest sensitivity, "
                            : " has a sensitivity of "),
                    ranked.size() > 1 ? "; " + runnerUp(ranked, apart, specificity) : ""));
      }
    }
    return sentences;
  }

  private static String runnerUp(
      List<ScenarioResult> ranked, List<String> apart, double specificity) {
    Estimate first = found(ranked.get(0), specificity);
    Estimate second = found(ranked.get(1), specificity);
    boolean behind = first.mean() - second.mean() > Math.hypot(first.margin(), second.margin());
    return clause(
        ranked.get(1), apart, specificity, behind ? " follows with " : " may be as good, with ");
  }

  private static String clause(
      ScenarioResult result, List<String> apart, double specificity, String verb) {
    List<String> own = apart.stream().filter(column -> result.get(column) != null).toList();
    return Words.policy(result.policy())
        + (own.isEmpty() ? "" : " (" + Words.settings(result, own) + ")")
        + verb
        + Numbers.percentWithInterval(found(result, specificity))
        + " on "
        + Numbers.mean(result.last().tests())
        + " tests";
  }

  private static Estimate found(ScenarioResult result, double specificity) {
    return Matched.sensitivity(result.last(), specificity);
  }
}
