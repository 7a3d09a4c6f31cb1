package org.poolsweep.job;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.scenario.Setting;

/** Turns the cells of one job into scenarios. */
final class Resolver {
  private static final List<Setting> READ_ELSEWHERE =
      List.of(
          Setting.RISKS, Setting.ASSUMED_RISKS, Setting.CT, Setting.ASSUMED_CT, Setting.SELECTORS);

  /** By entry, its canonical text. A grid's cells share their entries. */
  private final IdentityHashMap<Entry, String> texts = new IdentityHashMap<>();

  private final Problems problems;
  private final PriorResolver priors;
  private final ViralLoadResolver viralLoads;
  private final PolicyResolver policies;

  Resolver(JobFiles files, Problems problems) {
    this.problems = problems;
    priors = new PriorResolver(files);
    viralLoads = new ViralLoadResolver(files);
    policies = new PolicyResolver(files, problems);
  }

  /** The cell's scenario, or null after noting its problems. */
  @Nullable Scenario resolve(Cell cell) {
    int before = problems.count();

    for (Setting setting : Setting.values()) {
      if (!READ_ELSEWHERE.contains(setting)) {
        cell.read(setting, entry -> texts.computeIfAbsent(entry, same -> read(setting, entry)));
      }
    }
    priors.resolve(cell);
    viralLoads.resolve(cell);
    Rules.checkSettings(cell);
    policies.resolve(cell);
    if (problems.count() > before) {
      return null;
    }
    return new Scenario(cell.values());
  }

  /** The same for a sweep, whose runs must also fit a core's share of the heap. */
  @Nullable Scenario resolveForSweep(Cell cell) {
    Scenario scenario = resolve(cell);
    if (scenario != null) {
      Rules.checkMemory(cell, scenario.experiment().estimatedBytes());
    }
    return scenario;
  }

  private static String read(Setting setting, Entry entry) {
    if (entry.isList()
        && setting != Setting.HOUSEHOLD_SIZE
        && setting != Setting.ASSUMED_HOUSEHOLD_SIZE) {
      throw entry.refuse(
          "takes one value; to try several, write grid."
              + setting.key()
              + " = [...]"
              + (setting == Setting.POLICY ? ", or name a list of selectors under policies" : "")
              + (setting == Setting.TESTS_PER_CYCLE
                  ? ", or { by-cycle = [...] } for one per cycle"
                  : "")
              + (setting.format().equals(ValueFormat.ACCURACY)
                  ? ", or { by-size = [...] } for one per pool size"
                  : ""));
    }
    if (setting == Setting.POLICY && entry.isObject()) {
      return PolicyResolver.nameOf(StepReader.read(entry));
    }
    return setting == Setting.DECODER ? StepReader.decoder(entry) : setting.format().read(entry);
  }
}
