package org.poolsweep.excerpt;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Spelling;
import org.poolsweep.scenario.Setting;
import org.poolsweep.store.Manifest;
import org.poolsweep.study.Words;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** The scenarios that some {@code --where KEY=VALUE} arguments choose: those that meet them all. */
final class Selection {
  private static final String EXPERIMENT = "experiment";

  private Selection() {}

  static Manifest of(Manifest all, List<String> conditions) {
    Manifest chosen = all;
    for (String condition : conditions) {
      chosen = narrowed(chosen, condition);
    }
    return chosen;
  }

  private static Manifest narrowed(Manifest manifest, String condition) {
    String place = "--where " + Names.quote(condition);
    Set<String> wanted = new HashSet<>();
    BiFunction<Manifest.Entry, String, String> value;
    try {
      Entry given = JobFiles.override(condition, Entry.OVERRIDE);
      Setting setting = Setting.withKey(given.key());
      if (setting == null && !given.key().equals(EXPERIMENT)) {
        throw given.refuse(
            Spelling.unknown(
                given.key(),
                "a key of a scenario",
                Stream.concat(Stream.of(EXPERIMENT), Stream.of(Setting.values()).map(Setting::key))
                    .toList()));
      }
      boolean isName = setting == null || setting == Setting.POLICY || setting == Setting.DECODER;
      for (Entry item : given.isList() ? given.items() : List.of(given)) {
        wanted.add(isName ? item.word() : Objects.requireNonNull(setting).format().read(item));
      }
      value =
          (entry, id) ->
              setting == null
                  ? entry.experiment()
                  : setting == Setting.DECODER
                      ? "" + manifest.scenario(id).columns().get("decoder")
                      : manifest.scenario(id).values().text(setting);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.problems().stream().map(problem -> problem.replaceFirst("^--set", "--where")).toList());
    }
    Set<String> present = new LinkedHashSet<>();
    manifest
        .experiments()
        .forEach(
            entry ->
                entry
                    .scenarioIds()
                    .forEach(id -> present.add(value.apply(entry, id).toLowerCase(Locale.ROOT))));
    for (String text : wanted) {
      if (!present.contains(text)) {
        throw new BadInputException(
            "%s: no scenario that is left has %s. They have %s"
                .formatted(
                    place, Names.quote(text), Words.shorten(String.join(", ", present), 300)));
      }
    }
    if (wanted.isEmpty()) {
      throw new BadInputException(place + ": the list is empty");
    }
    return manifest.where(
        (entry, id) -> wanted.contains(value.apply(entry, id).toLowerCase(Locale.ROOT)));
  }
}
