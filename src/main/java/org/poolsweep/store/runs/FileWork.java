package org.poolsweep.store.runs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;

/**
 * What looking after a folder takes, apart from the decisions. By default this process does it all.
 * A cluster may do any item twice, at once or late.
 */
public interface FileWork {
  FileWork HERE = new FileWork() {};

  default FolderLock lock(Folder folder, Consumer<String> notes) throws IOException {
    return FolderLock.acquire(folder, notes);
  }

  /** Reads footers somewhere else. What it leaves out, for whatever reason, is read here. */
  default List<RunFile> footers(Folder folder, List<Inventory.Entry> entries) {
    return List.of();
  }

  /** Those of some files of {@code runs/} whose bytes no longer match their names. */
  default List<String> damaged(Folder folder, List<String> names) throws IOException {
    return RunFile.damaged(folder, names);
  }

  /** Writes the steps' new files, and returns their names. */
  default List<String> publish(List<Rewrite> steps, Folder from, Folder to) throws IOException {
    List<String> names = new ArrayList<>();
    for (Rewrite step : steps) {
      Stream.ofNullable(step.publish(from, to)).forEach(names::add);
    }
    return names;
  }

  default void delete(Folder folder, List<String> names) throws IOException {
    RunFile.delete(folder, names);
  }

  /** The results of some errands of one class, in order. */
  default <R extends Record> List<R> run(
      String description, Folder folder, List<? extends Errand<R>> errands, Class<R> result)
      throws IOException {
    List<R> results = new ArrayList<>();
    for (Errand<R> errand : errands) {
      results.add(errand.run(folder));
    }
    return results;
  }

  /** How many steps to publish before their sources are deleted. It bounds the extra space. */
  default int width() {
    return 4;
  }
}
