package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Prior;
import org.poolsweep.scenario.JobText;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Values;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * Fits a job's risks, households and designs, which are for its own people, to the samples at hand.
 * Whoever the job names keeps what it says of them. Anything else goes by position, and says so.
 */
final class Seating {
  private final LabJob job;
  private final Roster roster;
  private final Messages messages;
  private final int places;

  /** Each sample's number in the job, or -1 if the job does not name it. */
  private final int[] place;

  private final boolean byName;

  /** Whether the samples are other than the job's people, or fewer. */
  private final boolean differs;

  Seating(LabJob job, Roster roster, Messages messages) {
    List<String> names = job.samples();
    this.job = job;
    this.roster = roster;
    this.messages = messages;
    Map<String, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(Names.key(name), numbers.size()));
    place = new int[roster.size()];
    Arrays.setAll(place, person -> numbers.getOrDefault(Names.key(roster.name(person)), -1));
    byName = IntStream.of(place).allMatch(number -> number >= 0);
    places = names.isEmpty() ? job.statedPopulation() : names.size();
    differs = (places > 0 && places != roster.size()) || (!names.isEmpty() && !byName);
  }

  /**
   * The settings under which the job's model is one of these samples. Their risks come afterwards.
   *
   * @param ownRisks whether the lab gives risks by name
   */
  List<String> model(boolean ownRisks) {
    List<String> sets = new ArrayList<>();
    if (job.statedPopulation() != roster.size()) {
      sets.add("population=" + roster.size());
    }
    if (differs && job.hasRisks() && (ownRisks || !job.samples().isEmpty())) {
      Values own = own("policy=individual").values();
      sets.add("truth.prevalence=" + own.text(Setting.PREVALENCE));
      sets.add("assumed.prevalence=" + own.text(Setting.ASSUMED_PREVALENCE));
    }
    if (differs && byName && ownPrior().largestHousehold() > 1) {
      int[] present = new int[places];
      Prior prior = ownPrior();
      IntStream.of(place).forEach(number -> present[prior.clusterOf(number).first()]++);
      int[] sizes = IntStream.of(present).filter(size -> size > 0).toArray();
      sets.add("assumed.households.size=" + Arrays.toString(sizes));
    }
    return sets;
  }

  /** The setting under which the policy's own designs hold these samples, if it has any. */
  List<String> designs() {
    if (!job.hasDesign()) {
      return List.of();
    }
    if (!byName && !roster.isPlainlyNumbered()) {
      messages.warn("the job's design does not name these samples, so " + byPosition());
    }
    if (!differs) {
      return List.of();
    }
    int[] person = new int[places];
    Arrays.setAll(person, number -> !byName && number < roster.size() ? number : -1);
    for (int i = 0; byName && i < place.length; i++) {
      person[place[i]] = i;
    }
    return List.of(JobText.policy(own("cycles=1"), number -> person[number]));
  }

  /**
   * Each sample's risk by the job; NaN where it has risks for other people only.
   *
   * @param prior the job's, under {@link #model}
   */
  double[] risks(Prior prior) {
    if (!differs || !job.hasRisks()) {
      return IntStream.range(0, roster.size()).mapToDouble(prior::risk).toArray();
    }
    Prior own = ownPrior();
    return IntStream.of(place)
        .mapToDouble(
            number -> number >= 0 ? own.risk(number) : varies(own) ? Double.NaN : own.risk(0))
        .toArray();
  }

  /**
   * Says what goes by position.
   *
   * @param jobRisksApply whether any sample takes its risk from the job
   * @param unnamed where the lab gives risks without names, if it does
   * @throws BadInputException if the samples have no evident order
   */
  void explain(Prior prior, boolean jobRisksApply, @Nullable String unnamed) {
    boolean risks = unnamed != null || (!byName && jobRisksApply && varies(prior));
    if (!risks && (byName || prior.largestHousehold() == 1)) {
      return;
    }
    if (!roster.hasEvidentOrder()) {
      throw new BadInputException(
          "the risks or households go by position, but the samples are not numbered in a row; list"
              + " them in order with --samples, or give --risks a sample column");
    } else if (roster.isPlainlyNumbered()) {
      return;
    }
    if (risks) {
      messages.warn(
          "%s risks name no samples, so %s; a risk column in --samples goes by name"
              .formatted(unnamed == null ? "the job's" : unnamed + ": the", byPosition()));
    } else {
      messages.note(
          "%s of neighbours, so %s"
              .formatted(plural(prior.clusters().size(), "household"), byPosition()));
    }
  }

  private String byPosition() {
    List<String> first =
        IntStream.range(0, Math.min(3, roster.size())).mapToObj(roster::name).toList();
    return "samples go by position, starting with " + Names.list(first);
  }

  private Prior ownPrior() {
    return own("policy=individual").experiment().protocol().assumed().prior();
  }

  /** The job for its own people. */
  private Scenario own(String set) {
    return job.resolve(List.of(set, "population=" + places), key -> false).scenarios().get(0);
  }

  private static boolean varies(Prior prior) {
    return IntStream.range(0, prior.population()).anyMatch(i -> prior.risk(i) != prior.risk(0));
  }
}
