package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.InputTable;
import org.poolsweep.input.table.PoolOutcome;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** Reads the names of the positive pools, across or down, under a heading or none. */
record Positives(String file, KnownPools pools) {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)^(positives?([ _]?(pools?|groups?))?|(pools?|groups?)([ _]?(ids?|names?|numbers?))?) *(:|$)");
  private static final Pattern SEPARATOR = Pattern.compile("[;,|\\s]+");

  Readings read(byte[] bytes, ReadOptions options) {
    Map<String, InputRow> listed = new HashMap<>();
    InputTable table = InputTable.read(file, bytes, InputTable.Content.POSITIVES, options);
    for (InputRow row : table.rows()) {
      for (String name : names(row, listed.isEmpty())) {
        add(name, row, listed);
      }
    }
    List<Reading> entries = new ArrayList<>();
    for (String name : pools.names()) {
      InputRow row = listed.get(Names.key(name));
      PoolOutcome outcome = row == null ? PoolOutcome.NEGATIVE : PoolOutcome.POSITIVE;
      String remark = row == null ? "not listed" : "listed";
      String where = row == null ? file : row.where();
      entries.add(new Reading(name, outcome, "", remark, where, OptionalDouble.empty()));
    }
    return new Readings(
        entries,
        List.of(
            "%s%d of the %d pools as positive, and all others as negative"
                .formatted(table.origin(table.rows().get(0)), listed.size(), entries.size())),
        listed.isEmpty()
            ? List.of(file + ": lists no pool, so every pool is negative")
            : List.of());
  }

  private List<String> names(InputRow row, boolean mayBeHeading) {
    List<String> names = new ArrayList<>();
    for (String cell : row.cells()) {
      String text =
          mayBeHeading && names.isEmpty() && !pools.has(cell)
              ? LABEL.matcher(cell).replaceFirst("").strip()
              : cell;
      if (pools.has(text)) {
        names.add(text);
      } else if (!text.equalsIgnoreCase("none")) {
        for (String part : text.split(" *[;,|\\t] *", -1)) {
          List<String> words =
              Arrays.stream(SEPARATOR.split(part, -1)).filter(w -> !w.isEmpty()).toList();
          names.addAll(
              !pools.has(part) && words.stream().allMatch(pools::has) ? words : List.of(part));
        }
      }
    }
    return names;
  }

  private void add(String name, InputRow row, Map<String, InputRow> listed) {
    NamedPool pool = pools.find(name);
    if (pool == null) {
      throw row.problem(
          "unknown pool %s; this file should hold only the names of positive pools, and %s"
              .formatted(Names.quote(name), pools.listed()));
    }
    InputRow earlier = listed.putIfAbsent(Names.key(pool.name()), row);
    if (earlier != null) {
      throw row.problem(
          "pool %s is listed twice (first on line %d); is this a table of results?"
              .formatted(Names.quote(name), earlier.line()));
    }
  }
}
