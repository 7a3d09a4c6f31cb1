package org.poolsweep.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.poolsweep.analysis.Backend;
import org.poolsweep.analysis.FolderUpdate;
import org.poolsweep.report.Excerpt;
import org.poolsweep.report.Report;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ManifestFile;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.study.Results;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;

/**
 * Takes some scenarios from a results folder, which it only reads. Their tables are built afresh in
 * a scratch folder, so that regrets and references are those among the scenarios that are left.
 */
public final class Excerpts {
  private static final String SCRATCH = Folder.DRAFTS + "/scratch";

  /** Names the files of an excerpt, and so marks its folder as one. */
  private static final String LIST = ".poolsweep-excerpt";

  private Excerpts() {}

  /**
   * Replaces any earlier excerpt in the target.
   *
   * @param conditions as given to {@code --where}
   */
  public static Results write(
      Folder source,
      List<String> conditions,
      Folder target,
      Backend backend,
      Consumer<String> notes)
      throws IOException {
    Manifest all = ManifestFile.require(source);
    Manifest chosen = Selection.of(all, conditions);
    requireRoom(source, target);
    Folder scratch = Folder.at(target.child(SCRATCH).uri(), target.conf());
    try {
      Results results = FolderUpdate.tabulate(source, all, chosen, scratch, backend, notes);
      Report.Output excerpt = Excerpt.render(results);
      Map<String, byte[]> files = new TreeMap<>(excerpt.files());
      for (FileStatus table : scratch.list("export")) {
        String name = table.getPath().getName();
        files.put("tables/" + name, scratch.read("export/" + name));
      }
      files.putAll(MethodsText.of(chosen, results));
      // Only what an earlier excerpt wrote is deleted, and none of the user's own files.
      for (String old :
          target.exists(LIST)
              ? new String(target.read(LIST), UTF_8).lines().toList()
              : List.<String>of()) {
        if (!files.containsKey(old) && old.matches("(figures|tables|jobs)/[^/]+")) {
          target.delete(old);
        }
      }
      target.write(LIST, String.join("\n", files.keySet()).getBytes(UTF_8));
      for (var file : files.entrySet()) {
        target.write(file.getKey(), file.getValue());
      }
      excerpt.warnings().forEach(notes);
      notes.accept(
          "The excerpt of %s is in %s"
              .formatted(Numbers.plural(chosen.wanted().size(), "scenario"), target));
      return results;
    } finally {

      target.discardDrafts();
    }
  }

  private static void requireRoom(Folder source, Folder target) throws IOException {
    target.requireDirectoryOrNothing();

    if ((target.uri() + "/").startsWith(source.uri() + "/")) {
      throw new BadInputException(
          target
              + ": lies in the results folder, which an excerpt never changes; give --to another");
    } else if (!target.exists(LIST)
        && target.list("").stream()
            .anyMatch(entry -> !entry.getPath().getName().matches("[._].*"))) {
      throw new BadInputException(
          target + ": holds something other than an excerpt; give --to a new or empty folder");
    }
  }
}
