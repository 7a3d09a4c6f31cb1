package org.poolsweep.study.overview;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.poolsweep.estimate.Estimate;
import org.poolsweep.study.Caveats;
import org.poolsweep.study.Section;
import org.poolsweep.study.Settings;
import org.poolsweep.study.Study;
import org.poolsweep.study.Words;
import org.poolsweep.text.Numbers;

/**
 * What a grid shows as a whole: which method wins where, which is never far behind, and what a
 * wrong assumption costs. It rests on the tables {@code regret} and {@code overview}.
 *
 * @param methods by rising mean regret
 * @param factors the settings of the cells, by their mean effect on the cost, largest first
 */
public record Overview(
    Section section, long cells, List<Entrant> methods, List<Factor> factors, WinnerMap map) {
  /** A judgement: up to this many cells, their list says more. */
  private static final int FEW_CELLS = 6;

  /** Empty for a race, a track, and a list of a few cells. */
  public static Optional<Overview> of(Section section) {
    long cells = section.regrets().values().stream().map(row -> row.get("cell")).distinct().count();
    Study study = section.study();
    if (study.choice() != null
        || study.isTrack()
        || cells == 0
        || (cells <= FEW_CELLS && section.isListed())) {
      return Optional.empty();
    }
    List<Entrant> methods = Entrant.of(section);
    List<Factor> byCost = ranked(Factor.ofCells(section), methods, Entrant.Score::cost);
    // What matters to the map is what changes the winner, and not what is hard for all alike.
    return Optional.of(
        new Overview(
            section,
            cells,
            methods,
            byCost,
            WinnerMap.of(ranked(byCost, methods, Entrant.Score::regret), methods)));
  }

  private static List<Factor> ranked(
      List<Factor> factors, List<Entrant> methods, Function<Entrant.Score, Estimate> measure) {
    return factors.stream()
        .map(factor -> Map.entry(factor, meanEffect(factor, methods, measure)))
        .sorted(comparingDouble(entry -> -entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static double meanEffect(
      Factor factor, List<Entrant> methods, Function<Entrant.Score, Estimate> measure) {
    return methods.stream().mapToDouble(m -> m.effect(factor, measure).size()).average().orElse(0);
  }

  /** Two or three sentences that say it all. */
  public List<String> sentences() {
    List<Entrant> judged = methods.stream().filter(method -> !method.scores().isEmpty()).toList();
    if (judged.isEmpty()) {
      return List.of(
          "Every cost is withheld, as the runs hold too few infected or healthy people; "
              + Caveats.MORE_INFECTIONS
              + ".");
    }
    List<String> sentences = new ArrayList<>();
    Entrant first = judged.get(0);
    if (judged.size() > 1) {
      Entrant oftenest = Collections.max(judged, comparingInt(m -> m.totals().count("best")));
      Entrant safest =
          Collections.min(judged, comparingDouble(m -> m.totals().number("worst_regret")));
      sentences.add(
          "%s is best most often, in %s of %s. %s has the least mean regret, %s points, and %s is the safest: never more than %s points behind."
              .formatted(
                  oftenest.name(),
                  Numbers.count(oftenest.totals().count("best")),
                  Numbers.plural(cells, "cell"),
                  first.name().equals(oftenest.name()) ? "It also" : first.name(),
                  points(first.totals().number("mean_regret")),
                  safest.name().equals(first.name()) ? "it" : safest.name(),
                  points(safest.totals().number("worst_regret"))));
    }
    if (!factors.isEmpty()) {
      sentences.add(
          "The cost depends most on %s."
              .formatted(
                  Words.list(
                      factors.stream()
                          .limit(3)
                          .map(
                              f ->
                                  "%s (%s points)"
                                      .formatted(
                                          f.name(),
                                          points(meanEffect(f, judged, Entrant.Score::cost))))
                          .toList())));
    }
    safest(first).ifPresent(safe -> sentences.add(advice(first, safe)));
    return sentences;
  }

  private String advice(Entrant method, Entrant.Safest safe) {
    return safe.loss() == 0
        ? "With %s, no assumption does better than %s.".formatted(method.name(), assumption(safe))
        : "With %s, the safest choice across the truths is %s, which costs at most %s points more than the best assumption would."
            .formatted(method.name(), assumption(safe), points(safe.loss()));
  }

  /** What a reader must know of its numbers. */
  public List<String> notes() {
    double price = section.study().testPrice();
    List<String> notes = new ArrayList<>();
    notes.add(
        "Cost is (1 - sensitivity) + (1 - specificity) per patient, in points"
            + (price == 0
                ? ". Tests are not counted, since test-price is 0."
                : ", plus %s points for one test per sample.".formatted(Numbers.brief(100 * price)))
            + " Regret is the cost less the least in its cell. That least is a lucky one, so regrets are a little too high.");
    int withheld = methods.stream().mapToInt(method -> method.totals().count("withheld")).sum();
    if (withheld > 0) {
      notes.add(
          "The cost is withheld in %s, which win nothing and count in no mean."
              .formatted(Numbers.plural(withheld, "scenario")));
    }
    if (methods.stream().anyMatch(method -> method.totals().count("cells") < cells)) {
      notes.add("Some methods lack some cells, so their means are over different ones.");
    }
    return notes;
  }

  public Optional<Entrant.Safest> safest(Entrant method) {
    return factors(true).isEmpty()
        ? Optional.empty()
        : method.safest(factors(true), factors(false));
  }

  public String assumption(Entrant.Safest safest) {
    return Factor.place(factors(true), safest.worst());
  }

  /** The truth and the limits under which that costs most. */
  public String worstTruth(Entrant.Safest safest) {
    return Factor.place(factors(false), safest.worst());
  }

  private List<Factor> factors(boolean assumed) {
    return factors.stream().filter(f -> Settings.isAssumption(f.column()) == assumed).toList();
  }

  public String whereWorst(Entrant method) {
    return method.scores().stream()
        .max(comparingDouble(score -> score.regret().mean()))
        .filter(score -> score.regret().mean() > 0)
        .map(score -> Factor.place(factors, score.index()))
        .orElse("");
  }

  /** The ranges that hold all the cells in which it is best, where those leave something out. */
  public String whereBest(Entrant method) {
    List<Entrant.Score> won =
        method.scores().stream().filter(score -> score.regret().mean() == 0).toList();
    List<String> ranges = new ArrayList<>();
    for (Factor factor : won.isEmpty() ? List.<Factor>of() : factors) {
      IntSummaryStatistics levels =
          won.stream().mapToInt(s -> factor.of()[s.index()]).summaryStatistics();
      if (levels.getMax() - levels.getMin() + 1 < factor.levels().size()) {
        ranges.add(factor.name() + " " + factor.label(levels.getMin(), levels.getMax()));
      }
    }
    return won.isEmpty()
        ? "nowhere"
        : won.size() == cells
            ? "everywhere"
            : ranges.isEmpty() ? "all across the grid" : String.join(", ", ranges);
  }

  /** A share in points, with one decimal or else two digits. */
  public static String points(double share) {
    return share > 0 && share < 0.001
        ? Numbers.significant(100 * share, 2)
        : Numbers.fixed(100 * share, 1);
  }
}
