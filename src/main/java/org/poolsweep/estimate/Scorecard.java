package org.poolsweep.estimate;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.poolsweep.simulation.Cycle;
import org.poolsweep.simulation.Run;

/**
 * One cycle of one run, scored against one or many truths, for any threshold. People with the same
 * marginal are called alike, so they share a <em>level</em>.
 */
public final class Scorecard {
  /** Marginals have 12 decimals, so a stated 0 or 1 is scored as this far from certain. */
  private static final double LEAST_PROBABILITY = 1e-12;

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
    boolean[] truth = run.truth();
    int[] infected = IntStream.range(0, truth.length).filter(i -> truth[i]).toArray();
    Visits visits = new Visits(truth.length, 0);
    visits.add(infected, infected.length);
    return of(run, cycle -> visits);
  }

  /** Scores each cycle against the states that are given for its index. */
  public static List<Scorecard> of(Run run, IntFunction<Visits> states) {
    boolean hadInfection = IntStream.range(0, run.truth().length).anyMatch(i -> run.truth()[i]);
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
    double[] levels = cycle.decoding().marginal().clone();
    Arrays.sort(levels);
    int count = 0;
    for (double level : levels) {
      if (count == 0 || level != levels[count - 1]) {
        levels[count++] = level;
      }
    }
    Scorecard card = new Scorecard(Math.min(visits.controls.length, ControlVariates.COUNT), count);
    System.arraycopy(levels, 0, card.marginal, 0, count);
    Arrays.setAll(card.controls, c -> visits.controls[c] / visits.states);
    for (int c = card.controls.length; c < visits.controls.length; c++) {
      card.set(
          ControlVariates.EVENTS.get(c - card.controls.length), visits.controls[c] / visits.states);
    }
    card.set(Variable.ONE, 1);
    card.set(Variable.TESTS, cycle.tests());
    card.set(Variable.OSCILLATING, cycle.decoding().oscillating() ? 1 : 0);
    card.set(Variable.SAMPLED, cycle.decoding().decoder().equals("smc") ? 1 : 0);
    card.set(Variable.POPULATION, levels.length);
    card.score(cycle.decoding().marginal(), visits);
    return card;
  }

  private void score(double[] byPerson, Visits visits) {
    double[] perPair = new double[marginal.length];
    for (int person = 0; person < byPerson.length; person++) {
      int level = Arrays.binarySearch(marginal, byPerson[person]);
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
      logLoss += loss(infected[level], p) + loss(healthy, 1 - p);
    }
    set(Variable.MIXED, (double) visits.mixedStates / visits.states);
    set(Variable.AUC, ranks / visits.states);
    set(Variable.BRIER, brier / below);
    set(Variable.LOG_LOSS, logLoss / below);
  }

  private static double loss(double weight, double probability) {
    return weight == 0 ? 0 : -weight * FastMath.log(Math.max(LEAST_PROBABILITY, probability));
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
