package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Run;

/**
 * One cycle of one run, scored against one or many truths, for any threshold. People with the same
 * marginal are called alike, so they share a <em>level</em>.
 */
public final class Scorecard {

  /** By {@link Variable}, those that need no threshold. */
  final double[] overall;

  final double[] controls;

  /** By level, rising: its marginal, its size, and its sums of x, x/P and (1 - x)/H. */
  final double[] marginal;

  final double[] people;
  final double[] infected;
  final double[] ofInfected;
  final double[] ofHealthy;

  private Scorecard(int controlCount, int levels) {
    overall = new double[Variable.OVERALL];
    controls = new double[controlCount];
    marginal = new double[levels];
    people = new double[levels];
    infected = new double[levels];
    ofInfected = new double[levels];
    ofHealthy = new double[levels];
  }

  /** The plain scores of a run, by cycle: against its own truth. Its pools are not needed. */
  public static List<Scorecard> of(Run run) {
    return of(run, ownTruth(run));
  }

  /** The last of those. */
  public static Scorecard last(Run run) {
    List<Cycle> cycles = run.cycles();
    Run end = new Run(run.truth(), cycles.subList(cycles.size() - 1, cycles.size()));
    Scorecard card = of(end).get(0);
    card.set(
        Variable.CYCLES_USED,
        (double)
            cycles.stream().mapToInt(Cycle::tests).filter(tests -> tests > 0).distinct().count());
    return card;
  }

  private static IntFunction<Visits> ownTruth(Run run) {
    boolean[] truth = run.truth();
    int[] infected = new int[truth.length];
    int count = 0;
    for (int person = 0; person < truth.length; person++) {
      infected[count] = person;
      count += truth[person] ? 1 : 0;
    }
    Visits visits = new Visits(truth.length, 0);
    visits.add(infected, count);
    return cycle -> visits;
  }

  /** Scores each cycle against the states that are given for its index. */
  public static List<Scorecard> of(Run run, IntFunction<Visits> states) {
    boolean hadInfection = false;
    for (boolean infected : run.truth()) {
      hadInfection |= infected;
    }
    List<Scorecard> cards = new ArrayList<>();
    int tests = 0;
    int used = 0;
    for (Cycle cycle : run.cycles()) {
      if (cycle.tests() == tests && !cards.isEmpty()) {
        // Without new results, nothing has changed.
        cards.add(cards.get(cards.size() - 1));
      } else {
        used += cycle.tests() > tests ? 1 : 0;
        tests = cycle.tests();
        Scorecard card = of(cycle, states.apply(cards.size()));
        card.set(Variable.CYCLES_USED, used);
        card.set(Variable.HAD_INFECTION, hadInfection ? 1 : 0);
        cards.add(card);
      }
    }
    return cards;
  }

  private static Scorecard of(Cycle cycle, Visits visits) {
    Levels levels = Levels.of(cycle.decoding().marginal());
    Scorecard card =
        new Scorecard(
            Math.min(visits.controls.length, ControlVariates.COUNT), levels.values.length);
    System.arraycopy(levels.values, 0, card.marginal, 0, levels.values.length);
    Arrays.setAll(card.controls, c -> visits.controls[c] / visits.states);
    for (int c = card.controls.length; c < visits.controls.length; c++) {
      card.set(
          ControlVariates.EVENTS.get(c - card.controls.length), visits.controls[c] / visits.states);
    }
    card.set(Variable.ONE, 1);
    card.set(Variable.TESTS, cycle.tests());
    card.set(Variable.OSCILLATING, cycle.decoding().oscillating() ? 1 : 0);
    card.set(Variable.SAMPLED, cycle.decoding().decoder().equals("smc") ? 1 : 0);
    card.set(Variable.POPULATION, levels.ofPerson.length);
    card.score(levels, visits);
    return card;
  }

  private void score(Levels levels, Visits visits) {
    double[] perPair = new double[marginal.length];
    for (int person = 0; person < levels.ofPerson.length; person++) {
      int level = levels.ofPerson[person];
      people[level]++;
      infected[level] += visits.infected[person];
      ofInfected[level] += visits.perInfected[person];
      ofHealthy[level] += visits.anyoneHealthy - visits.perHealthy[person];
      perPair[level] += visits.perPair[person];
    }
    double below = 0;
    double ranks = -visits.ownRanks;
    double brier = 0;
    double logLoss = 0;
    for (int level = 0; level < marginal.length; level++) {
      infected[level] /= visits.states;
      ofInfected[level] /= visits.states;
      ofHealthy[level] /= visits.states;
      ranks += perPair[level] * (below + (people[level] + 1) / 2);
      below += people[level];
      double p = marginal[level];
      double healthy = people[level] - infected[level];
      brier += infected[level] * (1 - p) * (1 - p) + healthy * p * p;
      logLoss += levels.loss(infected[level], level, true) + levels.loss(healthy, level, false);
    }
    set(Variable.MIXED, (double) visits.mixedStates / visits.states);
    set(Variable.AUC, ranks / visits.states);
    set(Variable.BRIER, brier / below);
    set(Variable.LOG_LOSS, logLoss / below);
  }

  private void set(Variable variable, double value) {
    overall[variable.place()] = value;
  }

  /** Its stored form. The levels' sums are floats, whose rounding is far below a chain's noise. */
  public byte[] toBytes() {
    ByteBuffer out =
        ByteBuffer.allocate(8 + 8 * (overall.length + controls.length) + 24 * marginal.length);
    out.putInt(controls.length).putInt(marginal.length);
    for (double[] values : new double[][] {overall, controls, marginal}) {
      for (double value : values) {
        out.putDouble(value);
      }
    }
    for (double[] values : new double[][] {people, infected, ofInfected, ofHealthy}) {
      for (double value : values) {
        out.putFloat((float) value);
      }
    }
    return out.array();
  }

  /** The inverse of {@link #toBytes}. */
  public static Scorecard fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Scorecard card = new Scorecard(in.getInt(), in.getInt());
    for (double[] values : new double[][] {card.overall, card.controls, card.marginal}) {
      Arrays.setAll(values, i -> in.getDouble());
    }
    for (double[] values :
        new double[][] {card.people, card.infected, card.ofInfected, card.ofHealthy}) {
      Arrays.setAll(values, i -> in.getFloat());
    }
    return card;
  }
}
