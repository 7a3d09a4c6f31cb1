package org.poolsweep.job;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.Source;
import org.poolsweep.hocon.Spelling;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.scenario.Setting;
import org.poolsweep.text.BadInputException;

/**
 * A job file with {@code tracks} is several jobs of one folder. Each track's block lies over the
 * rest of the file, its grid lists the rivals, and each entrant adds one more cell.
 */
public final class Tracks {
  /** Starts the experiment's name, which is how a results folder knows its tracks. */
  public static final String PREFIX = "track-";

  static final String KEY = "tracks";
  static final String CHOICE = "track";
  static final String ENTRANTS = "entrants";
  static final String FIXED_POOLS = "fixed-pools";

  private static final String EXPERIMENT = "experiment";

  private Tracks() {}

  /**
   * The jobs of a file: its tracks, or those that an override picks, or else the file itself.
   *
   * @throws BadInputException with the problems of them all
   */
  public static List<Job> load(String location, List<String> sets, Source source) {
    ConfigObject root = new JobFiles(source).job(location);
    if (!root.containsKey(KEY)) {
      return List.of(Jobs.load(location, sets, source));
    }
    Entry chosen = null;
    for (String set : sets) {
      if (set.matches("(?s)\\s*" + CHOICE + "\\s*=.*")) {
        chosen = JobFiles.override(set, Entry.OVERRIDE);
      }
    }
    Problems problems = new Problems();
    List<Job> jobs = new ArrayList<>();
    for (String name : names(tracks(root), chosen)) {
      List<String> own = Stream.concat(sets.stream(), Stream.of(CHOICE + "=" + name)).toList();
      problems.check(() -> jobs.add(Jobs.load(location, own, source)));
    }
    problems.throwIfAny();
    return jobs;
  }

  /** The file as the one chosen track sees it. */
  static ConfigObject pick(ConfigObject root, @Nullable Entry chosen) {
    if (!root.containsKey(KEY)) {
      if (chosen != null) {
        throw chosen.refuse("this job has no tracks");
      }
      return root;
    }
    Entry tracks = tracks(root);
    List<String> names = names(tracks, chosen);
    if (names.size() > 1) {
      throw tracks.refuse("this command takes one; choose with --set track=" + names.get(0));
    }
    var track = (ConfigObject) requireNonNull(tracks.fields().get(names.get(0))).value();
    ConfigObject job = track.withFallback(root.withoutKey(KEY));
    Entry stated = new Entry("", job, Entry.FILE).fields().get(EXPERIMENT);
    if (stated != null) {
      throw stated.refuse("each track is an experiment of its own, so leave this out");
    }
    return job.withValue(EXPERIMENT, ConfigValueFactory.fromAnyRef(PREFIX + names.get(0)));
  }

  /**
   * The settings of each entrant. Unless they are stated, every plugin enters by itself. Where the
   * pools are fixed, those that would choose their own stay out.
   */
  static List<Map<String, Entry>> entrants(
      @Nullable Entry stated, Map<String, Entry> job, Problems problems) {
    List<Map<String, Entry>> entrants = new ArrayList<>();
    if (stated == null || stated.isNull()) {
      Stream.concat(Plugins.selectorNames().stream(), Plugins.utilityNames().stream())
          .forEach(name -> entrants.add(plugin(Setting.POLICY, name)));
      Plugins.decoderNames().forEach(name -> entrants.add(plugin(Setting.DECODER, name)));
    } else {
      for (Entry item : stated.isList() ? stated.items() : List.of(stated)) {
        Entry cell =
            new Entry(
                item.isObject() ? Grid.CELLS : Setting.POLICY.key(), item.value(), Entry.GRID);
        entrants.add(Grid.level(cell, problems));
      }
    }
    Entry fixed = job.get(FIXED_POOLS);
    if (fixed != null && "true".equals(problems.attempt(() -> ValueFormat.FLAG.read(fixed)))) {
      entrants.removeIf(entrant -> entrant.containsKey(Setting.POLICY.key()));
    }
    return entrants;
  }

  private static Map<String, Entry> plugin(Setting role, String name) {
    var value = ConfigValueFactory.fromAnyRef(name, "--plugin");
    return Map.of(role.key(), new Entry(role.key(), value, Entry.GRID));
  }

  private static Entry tracks(ConfigObject root) {
    Entry tracks = new Entry(KEY, requireNonNull(root.get(KEY)), Entry.FILE);
    if (tracks.fields().isEmpty()) {
      throw tracks.isNot("a block of tracks such as { rare { truth.prevalence = 0.1% } }");
    }
    tracks
        .fields()
        .forEach(
            (name, track) -> {
              if (!name.matches("[a-z0-9]([a-z0-9-]{0,58}[a-z0-9])?")) {
                throw track.refuse("a track's name is up to 60 lower-case letters, digits and '-'");
              } else if (!track.isObject()) {
                throw track.isNot("a block of settings such as { truth.prevalence = 0.1% }");
              }
            });
    return tracks;
  }

  private static List<String> names(Entry tracks, @Nullable Entry chosen) {
    List<String> all = List.copyOf(tracks.fields().keySet());
    if (chosen == null || chosen.isNull()) {
      return all;
    }
    List<Entry> items = chosen.items().isEmpty() ? List.of(chosen) : chosen.items();
    for (Entry item : items) {
      if (!all.contains(item.word())) {
        throw item.refuse(Spelling.unknown(item.text(), "a track", all));
      }
    }
    return items.stream().map(Entry::word).distinct().toList();
  }
}
