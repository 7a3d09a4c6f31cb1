package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.model.Prior;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Gives the right risk to the right sample. */
final class Priors {
  private Priors() {}

  /**
   * The job's prior, under the risks of a file if there is one.
   *
   * @param pooled the keys of the samples that other files name
   */
  static Prior of(
      Prior job,
      @Nullable Risks file,
      Seating seating,
      Roster roster,
      Set<String> pooled,
      Messages messages) {
    double[] risks = seating.risks(job);
    if (file == null) {
      seating.explain(job, true, null);
      return job.isIndependent() ? completed(risks, job, roster, messages) : job;
    }
    List<Risks.Entry> entries = file.entries();
    String where = entries.get(entries.size() - 1).sample().where();
    if (!job.isIndependent()) {
      throw new BadInputException(
          where
              + ": risks per sample cannot go with the job's "
              + (job.hasUnknownPrevalence() ? "prevalence-sd" : "households or number infected"));
    }
    if (!file.named()) {
      if (entries.size() != roster.size()) {
        throw new BadInputException(
            "%s: %s for %s; add a sample column"
                .formatted(where, plural(entries.size(), "risk"), plural(roster.size(), "sample")));
      }
      seating.explain(job, false, entries.get(0).sample().where());
      return Prior.independent(file.values());
    }
    Set<Integer> covered = new HashSet<>();
    for (Risks.Entry entry : entries) {
      int person = roster.person(entry.sample().name());
      risks[person] = entry.risk();
      covered.add(person);
    }
    List<String> missing =
        IntStream.range(0, risks.length)
            .filter(i -> !covered.contains(i))
            .mapToObj(roster::name)
            .toList();
    // A name on each side that the other lacks is most likely one name, misspelled.
    if (missing.stream().map(Names::key).anyMatch(pooled::contains)) {
      for (Risks.Entry entry : entries) {
        if (!pooled.contains(Names.key(entry.sample().name()))) {
          throw new BadInputException(
              "%s: sample %s is in no pool, and there is no risk for %s; mend the name, or give every sample a risk"
                  .formatted(
                      entry.sample().where(),
                      Names.quote(entry.sample().name()),
                      Names.list(missing)));
        }
      }
    }
    seating.explain(job, !missing.isEmpty(), null);
    List<String> fromJob =
        missing.stream().filter(name -> !Double.isNaN(risks[roster.person(name)])).toList();
    if (!fromJob.isEmpty()) {
      messages.warn(
          "no risk given for %s, so the job's applies: %s"
              .formatted(plural(fromJob.size(), "sample"), Names.list(fromJob)));
    }
    return completed(risks, job, roster, messages);
  }

  /** Nobody gets another person's risk. */
  private static Prior completed(double[] risks, Prior job, Roster roster, Messages messages) {
    List<String> strangers = new ArrayList<>();
    for (int person = 0; person < risks.length; person++) {
      if (Double.isNaN(risks[person])) {
        risks[person] = job.meanRisk();
        strangers.add(roster.name(person));
      }
    }
    if (!strangers.isEmpty()) {
      messages.warn(
          "the job has no risk for %s, so its mean of %s applies; give --samples a risk column: %s"
              .formatted(
                  plural(strangers.size(), "sample"),
                  Messages.shown(job.meanRisk()),
                  Names.list(strangers)));
    }
    return Prior.independent(risks);
  }
}
