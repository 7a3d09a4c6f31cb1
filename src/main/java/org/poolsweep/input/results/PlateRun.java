package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.poolsweep.input.pooling.StatedControl;
import org.poolsweep.input.results.Signal.Call;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * Turns the signals of one run into a result for each test of a pool, and accounts for the rest.
 */
final class PlateRun {
  private static final int MOST_PROBLEMS = 10; // A judgement: enough to show a pattern.
  private static final int MOST_SUGGESTED = 384; // The wells of a large plate.
  private static final int USUAL_CUTOFF = 35; // An example in a message, never applied.

  private final List<Signal> signals;
  private final ReadOptions options;
  private final KnownPools pools;
  private final List<String> notes;
  private final List<String> warnings;
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final SignalTable table;
  private final String where;

  PlateRun(
      List<Signal> signals,
      ReadOptions options,
      KnownPools pools,
      List<String> notes,
      List<String> warnings) {
    this.signals = signals;
    this.options = options;
    this.pools = pools;
    this.notes = notes;
    this.warnings = warnings;
    table = signals.get(0).table();
    where = table.header().where();
  }

  List<Reading> read() {
    List<Well> wells = Well.of(signals);
    ControlWells controls = new ControlWells(wells, options, pools);
    Map<Well, StatedControl.Kind> aside = new LinkedHashMap<>();
    List<Well> unnamed = new ArrayList<>();
    List<Well> named = new ArrayList<>();
    for (Well well : wells) {
      StatedControl.Kind kind = controls.kind(well);
      if (kind != null) {
        aside.put(well, kind);
      } else {
        (well.name().isEmpty() ? unnamed : named).add(well);
      }
    }
    checkPoolColumn(named, unnamed);
    Targets targets =
        new Targets(named.stream().flatMap(w -> w.signals().stream()).toList(), options);
    List<Well> tested = named.stream().filter(well -> isOurs(well, targets)).toList();
    checkKnown(tested.stream().filter(well -> !isOmitted(well)).toList());
    targets.report(where, notes, warnings);
    aside.forEach((well, kind) -> controls.check(well, kind, targets, notes, warnings));
    List<String> absent = controls.absent(wells);
    if (!absent.isEmpty()) {
      notes.add(where + ": there is no control well " + Names.list(absent));
    }
    checkUnnamed(unnamed, targets);

    leaveOut(
        aside.size(),
        (aside.size() == 1 ? "control (" : "controls (") + shown(aside.keySet().stream()) + ")");
    leaveOut(unnamed.size(), "unnamed");
    leaveOut(named.size() - tested.size(), "for other targets");
    List<Well> known =
        tested.stream().filter(w -> !pools.areKnown() || pools.has(w.name())).toList();
    leaveOut(tested.size() - known.size(), Signal.OMITTED);
    List<Reading> readings = results(PoolAssay.of(known, targets));
    int left = leftOut.values().stream().mapToInt(Integer::intValue).sum();
    String causes =
        leftOut.entrySet().stream()
            .map(cause -> cause.getValue() + " " + cause.getKey())
            .collect(Collectors.joining(", ", left == 0 ? "" : "; left out ", ""));
    String all = wells.size() + (wells.size() == 1 ? " well" : " wells");
    notes.add("%s: used %d of %s%s".formatted(where, wells.size() - left, all, causes));
    return readings;
  }

  private List<Reading> results(List<PoolAssay> assays) {
    boolean everyTarget = assays.stream().anyMatch(assay -> assay.signals().size() > 1);
    List<Reading> readings = new ArrayList<>();
    List<String> partly = new ArrayList<>();
    boolean blankCt = false;
    for (PoolAssay assay : assays) {
      Call call = assay.call(everyTarget);
      Well well = assay.first();
      String place = well.row().where();
      readings.add(
          new Reading(well.name(), call.outcome(), assay.text(), call.remark(), place, assay.ct()));
      if (call.is(PoolOutcome.POSITIVE)) {
        assay.signals().stream().filter(s -> s.column().isLate(s.row())).forEach(this::noteLate);
        if (assay.signals().stream().anyMatch(s -> s.call(false).is(PoolOutcome.NEGATIVE))) {
          partly.add(well.name());
        }
      } else if (!call.is(PoolOutcome.NEGATIVE)) {
        leaveOut(assay.wells().size(), call.cause());
        blankCt |=
            call.is(PoolOutcome.PENDING)
                && assay.signals().stream()
                    .anyMatch(s -> s.column().holdsCt() && s.cell().isEmpty());
      }
    }
    if (!partly.isEmpty()) {
      notes.add(where + ": positive for only some of the targets: " + Names.list(partly));
    }
    if (blankCt) {
      notes.add(
          "%s: if a blank Ct means that nothing amplified, give %s"
              .formatted(where, options.typed("no-ct", List.of("negative"))));
    }
    checkCutOff(readings, assays);
    return readings;
  }

  private void noteLate(Signal signal) {
    notes.add(
        "%s: a Ct of %s counts as positive, since there is no cut-off"
            .formatted(signal.row().where(), Names.quote(signal.cell())));
  }

  /** Some software gives every well a Ct, and leaves it to the lab to discard the high ones. */
  private void checkCutOff(List<Reading> readings, List<PoolAssay> assays) {
    if (options.get("ct-cutoff") == null
        && readings.stream().filter(r -> r.outcome() == PoolOutcome.POSITIVE).count() > 1
        && readings.stream()
            .allMatch(
                r -> r.outcome() != PoolOutcome.NEGATIVE && r.outcome() != PoolOutcome.PENDING)
        && assays.stream().flatMap(a -> a.signals().stream()).allMatch(s -> s.column().holdsCt())) {
      warnings.add(
          "%s: every Ct counts as positive; if high ones mean no signal, give your assay's cut-off, such as %s"
              .formatted(
                  where, options.typed("ct-cutoff", List.of(Integer.toString(USUAL_CUTOFF)))));
    }
  }

  /** A well of another assay on the same plate may share our internal control. */
  private static boolean isOurs(Well well, Targets targets) {
    return well.signals().stream().anyMatch(targets::meansInfection)
        || well.signals().stream().allMatch(targets::isControl);
  }

  private static boolean isOmitted(Well well) {
    return well.signals().stream().allMatch(signal -> signal.table().isOmitted(signal.row()));
  }

  /** Where no well has a pool's name, the pools may be named in another column. */
  private void checkPoolColumn(List<Well> named, List<Well> unnamed) {
    if (!pools.areKnown()
        || named.size() + unnamed.size() == 0
        || named.stream().anyMatch(well -> pools.has(well.name()))) {
      return;
    }
    String better = table.betterPoolColumn();
    String problem =
        "%s: column %s names no pool; %s"
            .formatted(where, Names.quote(table.header().cell(table.pool())), pools.listed());
    if (better != null && !options.list("pool-column").equals(List.of(better))) {
      throw new Question(List.of(problem), "; try ", Map.of("pool-column", List.of(better)));
    } else if (named.isEmpty()) {
      throw new BadInputException(problem);
    }
  }

  private void checkKnown(List<Well> wells) {
    List<Well> unknown = wells.stream().filter(well -> !pools.has(well.name())).toList();
    if (!pools.areKnown() || unknown.isEmpty()) {
      return;
    }
    List<String> problems = new ArrayList<>();
    unknown.stream()
        .limit(MOST_PROBLEMS)
        .forEach(w -> problems.add(w.row().where() + ": unknown pool " + Names.quote(w.name())));
    problems.add(
        "%d %s cannot be matched; %s"
            .formatted(unknown.size(), unknown.size() == 1 ? "result" : "results", pools.listed()));
    List<String> names =
        Stream.concat(options.list(StatedControl.OPTION).stream(), unknown.stream().map(Well::name))
            .distinct()
            .toList();
    if (unknown.size() < wells.size() && names.size() <= MOST_SUGGESTED) {
      String lead = "\nto set aside wells that are no pools, give ";
      throw new Question(problems, lead, Map.of(StatedControl.OPTION, names));
    }
    throw new BadInputException(problems);
  }

  private void checkUnnamed(List<Well> unnamed, Targets targets) {
    List<Well> amplified =
        unnamed.stream()
            .filter(
                w -> w.signals().stream().anyMatch(s -> targets.meansInfection(s) && s.amplified()))
            .toList();
    if (!amplified.isEmpty()) {
      warnings.add(
          "%s: left out wells that amplified but have no name: %s"
              .formatted(amplified.get(0).row().where(), shown(amplified.stream())));
    }
  }

  private void leaveOut(int wells, String cause) {
    if (wells > 0) {
      leftOut.merge(cause, wells, Integer::sum);
    }
  }

  private static String shown(Stream<Well> wells) {
    return Names.list(wells.map(Well::shown).distinct().toList());
  }
}
