package org.poolsweep.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.text.BadInputException;

/** Reads and writes {@code manifest.json}, which is what makes a folder a results folder. */
public final class ManifestFile {
  private static final String NAME = "manifest.json";

  /** A second copy, on stores that cannot replace a file in one step. */
  private static final String NEXT = "_manifest.next.json";

  /** Beyond this many scenarios, the settings that equal their defaults are left out. */
  private static final int MOST_WITH_DEFAULTS = 2000;

  private static final Set<String> HARMLESS =
      Set.of(
          Folder.LOCK,
          Folder.DRAFTS,
          Folder.SUCCESS,
          LongSettings.DIRECTORY,
          ".DS_Store",
          ".gitignore",
          ".gitkeep",
          "lost+found");

  private ManifestFile() {}

  /** The manifest of a folder that must have one. */
  public static Manifest require(Folder folder) throws IOException {
    folder.requireDirectoryOrNothing();
    Optional<Manifest> manifest = read(folder);
    if (manifest.isEmpty()) {
      throw new BadInputException(
          folder
              + (folder.exists("")
                  ? ": is not a results folder: it has no " + NAME
                  : ": no such folder"));
    }
    return manifest.get();
  }

  /**
   * The manifest of a folder that a sweep is about to write into; empty if it has none yet.
   *
   * @throws BadInputException if the folder holds something else
   */
  public static Optional<Manifest> forWriting(Folder folder) throws IOException {
    folder.requireDirectoryOrNothing();
    // Listed first, or the files of a driver that is just starting would be taken for foreign.
    List<FileStatus> entries = folder.list("");
    Optional<Manifest> manifest = read(folder);
    if (manifest.isEmpty() && !holdsRuns(folder)) {
      for (FileStatus entry : entries) {
        String name = entry.getPath().getName();
        if (!HARMLESS.contains(name)) {
          throw new BadInputException(
              "%s: holds something other than Poolsweep results (%s); give --out a new or empty folder"
                  .formatted(folder, name));
        }
      }
    }
    return manifest;
  }

  /** Whether an executor sees the folder that the driver has set up. */
  public static boolean isVisible(Folder folder) throws IOException {
    return folder.exists(NAME) || folder.exists(NEXT);
  }

  /** Replaces the manifest. The caller holds the lock. */
  public static void write(Folder folder, Manifest manifest) throws IOException {
    SortedMap<String, SortedMap<String, String>> settings = new TreeMap<>();
    boolean few = manifest.scenarios().size() <= MOST_WITH_DEFAULTS;
    manifest
        .scenarios()
        .forEach((id, each) -> settings.put(id, few ? each.settings() : each.stated()));
    byte[] bytes =
        ManifestJson.of(manifest, LongSettings.store(folder, settings, isVisible(folder)));
    if (folder.isLocal()) {
      folder.update(NAME, bytes);
      folder.delete(NEXT);
    } else {
      // Neither copy is replaced unless the other is there.
      for (String name : folder.exists(NAME) ? List.of(NEXT, NAME) : List.of(NAME, NEXT)) {
        folder.update(name, bytes);
      }
    }
  }

  /** Writes the manifest if an interruption has left only its copy. The caller holds the lock. */
  public static void restore(Folder folder, Manifest manifest) throws IOException {
    if (!folder.exists(NAME)) {
      write(folder, manifest);
    }
  }

  private static boolean holdsRuns(Folder folder) throws IOException {
    return folder.list(Folder.RUNS).stream()
        .anyMatch(entry -> RunFile.isName(entry.getPath().getName()));
  }

  private static Optional<Manifest> read(Folder folder) throws IOException {
    for (String name : List.of(NAME, NEXT, NAME)) {
      try {
        return Optional.of(parse(folder, folder.describe(name), folder.read(name)));
      } catch (FileNotFoundException e) {
        // Absent, or being replaced just now: try the next name.
      }
    }
    return Optional.empty();
  }

  private static Manifest parse(Folder folder, String file, byte[] bytes) throws IOException {
    try {
      return ManifestJson.parse(file, bytes, written -> LongSettings.load(folder, written));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file
              + e.getMessage()
              + "; if this is a results folder, delete that file and run its jobs again, which keeps the stored runs");
    }
  }
}
