package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;

/**
 * Keeps long settings, such as a risk for each person, out of the manifest. Each text is written
 * once, to a file named after its hash, and the manifest has {@code "KEY@file": "NAME"}. A release
 * that does not know this refuses the folder, as it does for any setting of a later one.
 */
final class LongSettings {
  static final String DIRECTORY = "long-settings";

  private static final int LONGEST_IN_PLACE = 1000;
  private static final String MARK = "@file";
  private static final Pattern NAME = Pattern.compile(DIRECTORY + "/[0-9a-f]{32}\\.txt");

  private LongSettings() {}

  /**
   * Writes the long texts, and returns the scenarios with names in their place.
   *
   * @param checked whether the files that are there have been checked, by reading a manifest
   */
  static SortedMap<String, SortedMap<String, String>> store(
      Folder folder, SortedMap<String, SortedMap<String, String>> scenarios, boolean checked)
      throws IOException {
    Map<String, String> names = new HashMap<>();
    SortedMap<String, SortedMap<String, String>> shortened = new TreeMap<>();
    for (var scenario : scenarios.entrySet()) {
      SortedMap<String, String> settings = new TreeMap<>();
      for (var setting : scenario.getValue().entrySet()) {
        String text = setting.getValue();
        if (text.length() > LONGEST_IN_PLACE) {
          settings.put(setting.getKey() + MARK, names.computeIfAbsent(text, LongSettings::nameOf));
        } else {
          settings.put(setting.getKey(), text);
        }
      }
      shortened.put(scenario.getKey(), settings);
    }
    if (checked && !names.isEmpty()) {
      Set<String> there = new HashSet<>();
      folder.list(DIRECTORY).forEach(file -> there.add(DIRECTORY + "/" + file.getPath().getName()));
      names.values().removeAll(there);
    }
    Concurrently.map(
        folder,
        names.entrySet(),
        file -> {
          folder.update(file.getValue(), file.getKey().getBytes(UTF_8));
          return file;
        });
    return shortened;
  }

  /**
   * Puts the texts back. Scenarios that share one share its memory.
   *
   * @throws IllegalArgumentException if one is missing or damaged
   */
  static SortedMap<String, SortedMap<String, String>> load(
      Folder folder, SortedMap<String, SortedMap<String, String>> shortened) throws IOException {
    List<String> names =
        shortened.values().stream()
            .flatMap(settings -> settings.entrySet().stream())
            .filter(setting -> setting.getKey().endsWith(MARK))
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    Map<String, String> texts = new HashMap<>();
    Concurrently.map(folder, names, name -> Map.entry(name, read(folder, name)))
        .forEach(file -> texts.put(file.getKey(), file.getValue()));
    SortedMap<String, SortedMap<String, String>> scenarios = new TreeMap<>();
    for (var scenario : shortened.entrySet()) {
      SortedMap<String, String> settings = new TreeMap<>();
      for (var setting : scenario.getValue().entrySet()) {
        String text = setting.getValue();
        settings.put(
            setting.getKey().replace(MARK, ""),
            setting.getKey().endsWith(MARK) ? Objects.requireNonNull(texts.get(text)) : text);
      }
      scenarios.put(scenario.getKey(), settings);
    }
    return scenarios;
  }

  private static String read(Folder folder, String name) throws IOException {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(": names a file that is not of " + DIRECTORY + "/");
    }
    try {
      String text = new String(folder.read(name), UTF_8);
      if (!nameOf(text).equals(name)) {
        throw new IllegalArgumentException(": needs " + name + ", which is damaged");
      }
      return text;
    } catch (FileNotFoundException e) {
      throw new IllegalArgumentException(": needs " + name + ", which is missing", e);
    }
  }

  private static String nameOf(String text) {
    return DIRECTORY + "/" + Draft.hashOf(text.getBytes(UTF_8)) + ".txt";
  }
}
