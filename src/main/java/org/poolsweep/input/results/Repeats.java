package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable.Section;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/**
 * Finds rows that only repeat one test's result: a sheet with a row for each member of a pool, and
 * an export that gives each replicate well the mean of them all.
 */
record Repeats(SignalTable table, Section section, ReadOptions options, KnownPools pools) {
  /** The table's rows, with one for each such test. */
  List<InputRow> once(List<String> notes) {
    InputRow header = section.header();
    int member = memberColumn();
    List<InputRow> rows = section.rows();
    if (member >= 0) {
      // A member's second row belongs to the pool's second test.
      Map<List<Object>, Integer> seen = new HashMap<>();
      rows = merge(row -> seen.merge(List.of(test(row), row.cell(member)), 1, Integer::sum));
    } else if (!table.well(header).isEmpty()
        && table.values().stream().allMatch(column -> ValueColumns.isMean(column.heading()))) {
      rows = merge(this::results);
    }
    if (rows.size() < section.rows().size()) {
      String each = member >= 0 ? "member" : "replicate";
      notes.add(
          "%s: %d rows repeat the result of their pool for each %s, and count as %d"
              .formatted(header.where(), section.rows().size(), each, rows.size()));
    }
    return rows;
  }

  private List<InputRow> merge(Function<InputRow, Object> repetition) {
    Map<List<Object>, InputRow> kept = new LinkedHashMap<>();
    for (InputRow row : section.rows()) {
      Object which = table.name(row).isEmpty() ? row : repetition.apply(row);
      kept.merge(List.of(test(row), which), row, this::agreed);
    }
    return new ArrayList<>(kept.values());
  }

  /** The result may stand on one row only, as a merged cell leaves it. */
  private InputRow agreed(InputRow first, InputRow next) {
    if (isBlank(first) || isBlank(next)) {
      return isBlank(next) ? first : next;
    } else if (!results(first).equals(results(next))) {
      throw next.problem(
          ("pool %s has another result on line %d, for another of its samples; give its members"
                  + " the pool's result, and each sample's own test a pool name of its own")
              .formatted(Names.quote(table.name(next)), first.line()));
    }
    return table.isOmitted(first) ? next : first;
  }

  private boolean isBlank(InputRow row) {
    return table.values().stream().allMatch(column -> column.cell(row).isEmpty());
  }

  private List<String> results(InputRow row) {
    return table.values().stream().map(column -> column.meaning(row)).toList();
  }

  private List<Object> test(InputRow row) {
    return List.of(Names.key(table.name(row)), table.round(row), table.target(row));
  }

  /** The column that lists each pool's members, as against the tubes of its tests; or -1. */
  private int memberColumn() {
    List<Integer> samples = Heading.SAMPLE.columns(section.header(), options);
    return Stream.concat(samples.stream(), Heading.NAME.columns(section.header()).stream())
        .filter(column -> column != table.pool() && listsMembers(column, samples.contains(column)))
        .findFirst()
        .orElse(-1);
  }

  private boolean listsMembers(int column, boolean ofSamples) {
    Map<String, Set<String>> listed = new HashMap<>();
    for (InputRow row : section.rows()) {
      if (!row.cell(column).isEmpty()) {
        listed
            .computeIfAbsent(table.name(row), name -> new HashSet<>())
            .add(Names.key(row.cell(column)));
      }
    }
    boolean several = false;
    boolean members = true;
    boolean asMany = ofSamples;
    for (Map.Entry<String, Set<String>> entry : listed.entrySet()) {
      NamedPool pool = pools.find(entry.getKey());
      if (pool != null) {
        Set<String> keys = Names.keys(pool.samples());
        several |= entry.getValue().size() > 1;
        // One mistyped name among a pool's samples does not make them tubes.
        members &=
            ofSamples
                ? entry.getValue().stream().anyMatch(keys::contains)
                : keys.equals(entry.getValue());
        asMany &= keys.size() == entry.getValue().size();
      }
    }
    return several && (members || asMany);
  }
}
