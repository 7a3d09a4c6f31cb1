package org.poolsweep.job;

import java.util.List;
import org.poolsweep.job.catalogue.Prospect;
import org.poolsweep.scenario.Scenario;

/**
 * One thing that a lab can do: a policy, a decoder and one assumed model, whatever the truth.
 *
 * @param name its policy, with what sets it apart from others of that policy
 * @param scenarios one for each of the job's truths, in the same order for every candidate
 * @param typical the one whose truth it assumes unless the job says otherwise
 */
public record Candidate(
    String name, List<Scenario> scenarios, Scenario typical, Prospect prospect) {
  /** Whether it runs in the first heat. The others get runs only if the race asks for them. */
  public boolean opens() {
    return prospect.start() == Prospect.Start.FIRST_HEAT;
  }
}
