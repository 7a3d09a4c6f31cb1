package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.poolsweep.input.results.Signal.Call;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.text.Names;

/**
 * One test of one pool: a well or, where targets have wells of their own, one well of each.
 *
 * <p>It is positive if any target is. It is negative if every target is and the internal control
 * amplified. Anything else tells nothing.
 */
record PoolAssay(List<Well> wells, Targets targets) {
  /** A pool's n-th well of each target belongs to its n-th test. */
  static List<PoolAssay> of(List<Well> wells, Targets targets) {
    Map<List<Object>, Integer> counts = new HashMap<>();
    Map<List<Object>, PoolAssay> tests = new LinkedHashMap<>();
    for (Well well : wells) {
      List<Object> pool = List.of(Names.key(well.name()), well.round());
      boolean forInfection = well.signals().stream().anyMatch(targets::meansInfection);
      List<List<Object>> keys =
          well.signals().stream()
              .filter(forInfection ? targets::meansInfection : targets::isControl)
              .map(signal -> List.<Object>of(pool, signal.key()))
              .toList();
      int nth = 1 + keys.stream().mapToInt(key -> counts.getOrDefault(key, 0)).max().orElse(0);
      keys.forEach(key -> counts.put(key, nth));
      tests
          .computeIfAbsent(List.of(pool, nth), key -> new PoolAssay(new ArrayList<>(), targets))
          .wells
          .add(well);
    }
    return List.copyOf(tests.values());
  }

  Well first() {
    return wells.get(0);
  }

  /** The signals of the targets that mean infection. */
  List<Signal> signals() {
    return all().filter(targets::meansInfection).toList();
  }

  /** The cell of the first target that amplified or, failing that, of the first target. */
  String text() {
    List<Signal> signals = signals();
    return Stream.concat(signals.stream().filter(Signal::amplified), signals.stream())
        .map(Signal::cell)
        .findFirst()
        .orElse("");
  }

  /** The lowest Ct among the targets that amplified. */
  OptionalDouble ct() {
    return signals().stream()
        .filter(Signal::amplified)
        .flatMapToDouble(s -> s.table().cts(s))
        .min();
  }

  /**
   * The one result.
   *
   * @param everyTarget whether the run tests each pool for all targets, so that one can be missing
   */
  Call call(boolean everyTarget) {
    List<Signal> signals = signals();
    List<Call> calls = signals.stream().map(signal -> signal.call(false)).toList();
    for (Call call : calls) {
      if (call.is(PoolOutcome.POSITIVE)) {
        return call;
      }
    }
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      if (!call.is(PoolOutcome.NEGATIVE)) {
        boolean which = calls.size() > 1 && !call.cause().equals(Signal.OMITTED);
        String target = which ? " for " + Names.quote(signals.get(i).label()) : "";
        return new Call(call.outcome(), call.remark() + target, call.cause());
      }
    }
    List<String> missing =
        targets.infection().stream().filter(k -> all().noneMatch(s -> s.key().equals(k))).toList();
    if (calls.isEmpty() || (everyTarget && !missing.isEmpty())) {
      return new Call(
          PoolOutcome.INVALID, "missing for " + targets.shown(missing), "without a target");
    }
    return checked(calls.get(0), signals.get(0).column());
  }

  /** A strong positive can crowd out the internal control, so only a negative depends on it. */
  private Call checked(Call negative, ResultColumn column) {

    for (Signal signal : all().filter(targets::isControl).map(Signal::asControl).toList()) {
      // Beside the lab's own verdict, a Ct that nobody filled in is no failure.
      if (signal.cell().isEmpty() && signal.column().holdsCt() && !column.holdsCt()) {
        continue;
      }
      Call control = signal.call(true);
      if (!control.is(PoolOutcome.POSITIVE)) {
        return uncontrolled(Names.quote(signal.label()) + " failed (" + control.remark() + ")");
      }
    }
    if (targets.controls().isEmpty() || all().anyMatch(targets::isControl)) {
      return negative;
    }
    return uncontrolled(targets.shown(targets.controls()) + " is missing");
  }

  private static Call uncontrolled(String fault) {
    String remark = "not negative, since its internal control " + fault;
    return new Call(PoolOutcome.INVALID, remark, "with a failed internal control");
  }

  private Stream<Signal> all() {
    return wells.stream().flatMap(well -> well.signals().stream());
  }
}
