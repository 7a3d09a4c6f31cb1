package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.poolsweep.input.pooling.StatedControl;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.text.Names;

/** The signals of one run: a table, or a table for each target, perhaps in files of their own. */
record RunSignals(
    TableFinder.Found first, List<Signal> signals, Set<Object> pools, Set<String> targets) {
  static RunSignals of(TableFinder.Found found, List<Signal> signals, KnownPools known) {
    RunSignals run =
        new RunSignals(found, new ArrayList<>(signals), new HashSet<>(), new HashSet<>());
    for (Signal signal : signals) {
      String name = signal.name();
      if (known.areKnown()
          ? known.has(name)
          : !name.isEmpty() && StatedControl.Kind.of(name) == null) {
        run.pools.add(List.of(Names.key(name), signal.table().round(signal.row())));
        run.targets.add(signal.key());
      }
    }
    return run;
  }

  /** Takes in a later table, if it holds more of this run. Asks where it may as well not. */
  boolean absorbs(RunSignals next) {
    boolean sameRun = first.title().run().equals(next.first.title().run());
    boolean named = sameRun && !first.title().run().isEmpty();
    boolean sameFile = header().file().equals(next.header().file());
    boolean shared = !Collections.disjoint(pools, next.pools);
    boolean unnamed = targets.contains("") || next.targets.contains("");
    boolean otherTargets = !unnamed && Collections.disjoint(targets, next.targets);
    if (shared
        && (named || sameFile)
        && (unnamed ? !isContinuedBy(next) : sameRun && isTitled() && !otherTargets)) {
      throw next.header()
          .problem(
              "this table names the same pools as that at "
                  + header().where()
                  + "; if each is for one target, write a line such as 'Target: N1' above each,"
                  + " and if they are repeat tests, put them under one header");
    }
    if (named
        || (sameRun && shared && otherTargets && (sameFile || (isTitled() && next.isTitled())))) {
      signals.addAll(next.signals);
      pools.addAll(next.pools);
      targets.addAll(next.targets);
      return true;
    }
    return false;
  }

  private InputRow header() {
    return first.section().header();
  }

  private boolean isTitled() {
    return !first.title().target().isEmpty();
  }

  /** A lab's own tables, joined end to end, may test some of their pools again. */
  private boolean isContinuedBy(RunSignals next) {
    return next.first.joined() && Heading.POOL.isIn(next.header()) && !pools.equals(next.pools);
  }
}
