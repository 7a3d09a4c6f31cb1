package org.poolsweep.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.poolsweep.memo.Memo;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;

/**
 * The scenarios of a sweep, broadcast as their settings. Those are self-contained text, so an
 * executor needs no file of the driver's, and a plugin's classes need not be serializable.
 */
final class ShippedScenarios implements Serializable {
  private static final long serialVersionUID = 1;

  /** A protocol may hold a design that is slow to build, so the latest stay built. */
  private static final int MOST_BUILT = 2000;

  record Contents(Map<String, Map<String, String>> settings, List<Teams.Team> teams) {}

  private final Packed<Contents> contents;
  private transient @Nullable Memo<String, Experiment> experiments;
  private transient boolean used;

  ShippedScenarios(Map<String, ? extends Map<String, String>> settings, List<Teams.Team> teams) {
    contents = new Packed<>(new Contents(Collections.unmodifiableMap(settings), teams));
  }

  Teams.Team team(String name) {
    return contents.get(Contents.class).teams().get(Integer.parseInt(name));
  }

  Scenario scenario(String id) {
    return Scenario.of(Objects.requireNonNull(contents.get(Contents.class).settings().get(id), id));
  }

  /** Its plugins must be in force. */
  Experiment experiment(String scenario) {
    return experiments().get(scenario, id -> scenario(id).experiment());
  }

  private synchronized Memo<String, Experiment> experiments() {
    if (experiments == null) {
      experiments = new Memo<>(MOST_BUILT);
    }
    return experiments;
  }

  /** True once per executor. */
  synchronized boolean isFirstUse() {
    boolean first = !used;
    used = true;
    return first;
  }
}
