package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.pooling.StatedControl;
import org.poolsweep.input.pooling.StatedControl.Kind;
import org.poolsweep.input.results.Signal.Call;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** Tells the wells that are no pools, and checks that each control did what it should. */
final class ControlWells {

  private final KnownPools pools;
  private final List<StatedControl> byName = new ArrayList<>();
  private final List<StatedControl> byPlace = new ArrayList<>();

  /** A stated word is a place only if no well has it for a name, since both may be numbers. */
  ControlWells(List<Well> wells, ReadOptions options, KnownPools pools) {
    this.pools = pools;
    for (StatedControl stated : StatedControl.of(options)) {
      (wells.stream().anyMatch(well -> stated.isName(well.name())) ? byName : byPlace).add(stated);
    }
  }

  /** The kind of control that a well is; null if it is none. */
  @Nullable Kind kind(Well well) {
    StatedControl stated = stated(well);
    if (stated != null && stated.kind() != Kind.UNSTATED) {
      return stated.kind();
    }
    for (Signal signal : well.signals()) {
      Kind kind = Kind.of(signal.table().role(signal.row()));
      if (kind != null) {
        return kind;
      }
    }
    Kind named = Kind.of(well.name());
    if (stated == null) {
      return pools.has(well.name()) ? null : named;
    }
    Kind hinted =
        Word.NEGATIVE_HINT.matches(well.name())
            ? Kind.NEGATIVE
            : Word.POSITIVE_HINT.matches(well.name()) ? Kind.POSITIVE : Kind.UNSTATED;
    return Objects.requireNonNullElse(named, hinted);
  }

  /** The stated controls that are not among these wells, and so check nothing. */
  List<String> absent(List<Well> wells) {
    return byPlace.stream()
        .filter(stated -> wells.stream().noneMatch(well -> isAt(stated, well)))
        .map(StatedControl::name)
        .toList();
  }

  private @Nullable StatedControl stated(Well well) {
    return Stream.concat(
            byName.stream().filter(stated -> stated.isName(well.name())),
            byPlace.stream().filter(stated -> isAt(stated, well)))
        .findFirst()
        .orElse(null);
  }

  private static boolean isAt(StatedControl stated, Well well) {
    return well.places().stream().anyMatch(stated::isPlace);
  }

  /**
   * Warns of a control that failed. Only the targets that mean infection count, since an internal
   * control is often added to the negative control too.
   */
  void check(Well well, Kind kind, Targets targets, List<String> notes, List<String> warnings) {
    String start = well.row().where() + ": ";
    String name = Names.quote(well.shown());
    if (pools.has(well.name())) {
      warnings.add(start + "set aside " + name + " as a control, though a pool has that name");
    }
    List<String> amplified = new ArrayList<>();
    List<String> flat = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (Signal signal : well.signals()) {
      Call call = signal.callIfClear();
      if (targets.meansInfection(signal)
          && (call == null || !call.cause().equals(Signal.OMITTED))) {
        String remark = call == null ? Names.quote(signal.cell()) : call.remark();
        PoolOutcome outcome = call == null ? PoolOutcome.INVALID : call.outcome();
        (outcome == PoolOutcome.POSITIVE
                ? amplified
                : outcome == PoolOutcome.NEGATIVE ? flat : unclear)
            .add(signal.ofTarget(remark));
      }
    }
    BiConsumer<String, List<String>> warn =
        (text, remarks) -> warnings.add(start + text.formatted(name, String.join(", ", remarks)));
    if (kind == Kind.NEGATIVE && !amplified.isEmpty()) {
      warn.accept(
          "CONTROL FAILED: the negative control %s amplified (%s), so positive pools may be contaminated",
          amplified);
    } else if (kind == Kind.POSITIVE && amplified.isEmpty() && flat.size() + unclear.size() > 0) {
      flat.addAll(unclear);
      warn.accept(
          "CONTROL FAILED: the positive control %s did not amplify (%s), so negative pools may be false",
          flat);
    } else if (kind == Kind.POSITIVE && !flat.isEmpty()) {
      warn.accept("the positive control %s amplified only in part (%s)", flat);
    } else if (kind == Kind.NEGATIVE && !unclear.isEmpty()) {
      warn.accept("the negative control %s has no clear result (%s)", unclear);
    } else if (kind == Kind.UNSTATED && !amplified.isEmpty()) {
      warn.accept(
          "%s amplified (%s), and is not known as a positive control; add =positive or =negative to its name in the option",
          amplified);
    } else if (kind == Kind.UNSTATED && !flat.isEmpty()) {
      notes.add("%s%s, which is no pool, did not amplify".formatted(start, name));
    }
  }
}
