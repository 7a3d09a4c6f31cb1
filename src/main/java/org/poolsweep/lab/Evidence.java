package org.poolsweep.lab;

import static org.poolsweep.text.Numbers.plural;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.results.Reading;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Every pool so far, with whatever results it has. */
record Evidence(List<Entry> pools) {
  /** A pool and its tests in the results files. */
  record Entry(String name, Pool pool, List<Reading> readings) {
    boolean has(PoolOutcome outcome) {
      return readings.stream().anyMatch(reading -> reading.outcome() == outcome);
    }

    List<TestResult> results() {
      return readings.stream()
          .filter(r -> r.outcome() == PoolOutcome.POSITIVE || r.outcome() == PoolOutcome.NEGATIVE)
          .map(r -> new TestResult(pool, r.outcome() == PoolOutcome.POSITIVE, r.ct()))
          .toList();
    }

    /** A blank row is one that a later row may fill; an invalid one is over. */
    boolean isPending() {
      return readings.isEmpty()
          || readings.get(readings.size() - 1).outcome() == PoolOutcome.PENDING;
    }
  }

  static Evidence of(List<NamedPool> design, List<Reading> readings, Roster roster) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    Map<String, String> origins = new HashMap<>();
    for (NamedPool named : design) {
      String key = Names.key(named.name());
      Pool pool = Pool.of(named.samples().stream().mapToInt(roster::person).toArray());
      Entry earlier = entries.putIfAbsent(key, new Entry(named.name(), pool, new ArrayList<>()));
      origins.putIfAbsent(key, named.where());
      if (earlier != null && !earlier.pool().equals(pool)) {
        throw new BadInputException(
            "%s: pool %s has other samples at %s; give each pool its own name"
                .formatted(named.where(), Names.quote(named.name()), origins.get(key)));
      }
    }
    List<Entry> pools = new ArrayList<>(entries.values());
    List<String> names = pools.stream().map(Entry::name).toList();
    for (Reading reading : readings) {
      Objects.requireNonNull(entries.get(Names.key(reading.pool()))).readings().add(reading);
    }
    // Numbers give the order of testing even when a shell puts round10.csv before round2.csv.
    if (Numbering.of(names) != null) {
      pools.sort(Comparator.comparing(Entry::name, Names.ORDER));
    }
    return new Evidence(pools);
  }

  /** The usable results in the order of their pools, however the results files are sorted. */
  List<TestResult> results() {
    return pools.stream().flatMap(entry -> entry.results().stream()).toList();
  }

  List<Pool> pending() {
    return pools.stream().filter(Entry::isPending).map(Entry::pool).toList();
  }

  /** Says what was read, and names every pool that is left out or counted more than once. */
  void report(int samples, Messages messages) {
    List<TestResult> results = results();
    messages.note(
        "%s, %s, %s (%d positive)"
            .formatted(
                plural(samples, "sample"),
                plural(pools.size(), "pool"),
                plural(results.size(), "result"),
                results.stream().filter(TestResult::positive).count()));
    List<String> waiting = new ArrayList<>();
    List<String> repeated = new ArrayList<>();
    for (Entry entry : pools) {
      for (Reading reading : entry.readings()) {
        if (reading.outcome() == PoolOutcome.INVALID || reading.outcome() == PoolOutcome.PENDING) {
          messages.warn(
              "%s: left out the result of pool %s, which is %s"
                  .formatted(reading.where(), Names.quote(entry.name()), reading.remark()));
        }
      }
      if (entry.readings().isEmpty()) {
        waiting.add(entry.name());
      } else if (entry.results().size() > 1) {
        repeated.add(entry.name());
      }
    }
    if (!waiting.isEmpty()) {
      messages.warn(
          "no result yet for " + plural(waiting.size(), "pool") + ": " + Names.list(waiting));
    }
    if (!repeated.isEmpty()) {
      messages.note(
          "%s tested more than once, and each result counts: %s"
              .formatted(plural(repeated.size(), "pool"), Names.list(repeated)));
    }
  }

  /** Names the pools of which something is true, if there are any. */
  void warn(Predicate<Entry> test, String what, Messages messages) {
    List<String> names = pools.stream().filter(test).map(Entry::name).toList();
    if (!names.isEmpty()) {
      messages.warn(what + ": " + (names.size() == 1 ? "pool " : "pools ") + Names.list(names));
    }
  }
}
