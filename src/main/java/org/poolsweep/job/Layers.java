package org.poolsweep.job;

import com.typesafe.config.ConfigValue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.Spelling;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.BadInputException;

/** Flattens nested blocks to entries by full key, and refuses the keys that do not exist. */
final class Layers {
  static final String POLICIES = "policies";

  private static final List<String> LEAVES =
      Stream.concat(
              Arrays.stream(Setting.values()).filter(s -> s != Setting.SELECTORS).map(Setting::key),
              JobHeader.KEYS.stream())
          .toList();
  private static final List<String> BLOCKS =
      List.of(
          "truth",
          "assumed",
          "smc",
          "search",
          "stop",
          "choose",
          "truth.viral-load",
          "assumed.viral-load",
          "truth.households",
          "assumed.households",
          POLICIES);
  private static final List<String> SUGGESTED =
      Stream.of(LEAVES, BLOCKS, List.of(Grid.KEY, Grid.CELLS)).flatMap(List::stream).toList();

  private Layers() {}

  static boolean isBlock(String key) {
    return key.isEmpty() || BLOCKS.contains(key);
  }

  static boolean isLeaf(String key) {
    return LEAVES.contains(key) || key.startsWith(POLICIES + ".");
  }

  static Map<String, Entry> flatten(Entry entry, Problems problems) {
    Map<String, Entry> flat = new LinkedHashMap<>();
    problems.check(() -> flatten(entry, flat, problems));
    return flat;
  }

  private static void flatten(Entry entry, Map<String, Entry> flat, Problems problems) {
    String key = entry.key();
    if (key.startsWith(POLICIES + ".") && isDottedName(entry)) {
      entry.fields().values().forEach(rest -> flatten(rest, flat, problems));
    } else if (key.startsWith(POLICIES + ".")) {
      flat.put(key.toLowerCase(Locale.ROOT), entry);
    } else if (isLeaf(key)) {
      flat.put(key, entry);
    } else if (!isBlock(key)) {
      flatten(insideLeaf(entry), flat, problems);
    } else if (entry.isObject()) {
      entry.fields().values().forEach(f -> problems.check(() -> flatten(f, flat, problems)));
    } else if (key.endsWith(".households") && (entry.is(ValueFormat.NONE) || entry.is("truth"))) {
      flat.put(key + ".size", entry);
    } else if (key.endsWith(".viral-load") && !entry.isList()) {
      flat.put(key + ".ct", entry);
    } else {
      throw entry.isNot("a block { ... } of " + String.join(", ", inside(key)));
    }
  }

  /** HOCON reads {@code cost-0.5 = [...]} as a block {@code cost-0} with the field {@code 5}. */
  private static boolean isDottedName(Entry policy) {
    return !policy.fields().isEmpty() && policy.fields().values().stream().allMatch(Entry::isList);
  }

  /** Reads {@code truth.risks.file = x} as {@code truth.risks = { file = x }}. */
  private static Entry insideLeaf(Entry entry) {
    String key = entry.key();
    int dot = key.lastIndexOf('.');
    if (dot < 0 || !LEAVES.contains(key.substring(0, dot))) {
      throw unknown(entry);
    }
    ConfigValue object =
        entry.value().atKey(key.substring(dot + 1)).root().withOrigin(entry.value().origin());
    return new Entry(key.substring(0, dot), object, entry.rank());
  }

  static BadInputException unknown(Entry entry) {
    String key = entry.key();
    if (key.equals("assumed.dilution")) {
      return entry.refuse(
          "only the true lab can dilute, so set truth.dilution; policy and decoder can allow for it with assumed.sensitivity = { by-size = [...] }");
    }

    if (key.equals(Grid.CELLS)) {
      return entry.refuse("belongs inside grid { ... }");
    }
    String nearest = Spelling.nearest(key, SUGGESTED);
    if (nearest != null && !nearest.equals(key)) {
      return entry.refuse("unknown key; did you mean " + nearest + "?");
    }
    String block = key.substring(0, Math.max(0, key.lastIndexOf('.')));
    return entry.refuse(
        "unknown key. Allowed: " + String.join(", ", inside(isBlock(block) ? block : "")));
  }

  private static List<String> inside(String block) {
    if (block.equals(POLICIES)) {
      return List.of("names, each with a list of selectors");
    }
    String prefix = block.isEmpty() ? "" : block + ".";
    return Stream.concat(LEAVES.stream(), BLOCKS.stream())
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()).replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }
}
