package org.poolsweep.analysis;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.poolsweep.report.Report;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.Manifest;
import org.poolsweep.store.ScoreCache;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.FolderLock;
import org.poolsweep.store.runs.FileWork;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Slice;
import org.poolsweep.study.Results;

/** Does the heavy work of a {@link FolderUpdate}. */
public interface Backend extends FileWork {
  /**
   * Simulates and stores the given runs, or as many as start before the deadline.
   *
   * @param loners the scenarios that may share no steps
   */
  void simulate(
      Folder folder,
      FolderLock lock,
      Manifest manifest,
      List<Slice> missing,
      Set<String> loners,
      @Nullable Instant deadline)
      throws IOException;

  /** Answers an inquiry from the runs of a tidy inventory, and returns what it has stored. */
  List<AnswerFiles.Index> answer(
      Folder folder, Manifest manifest, Inventory runs, ScoreCache scores, Inquiry inquiry)
      throws IOException;

  default Report.Output render(Results results) {
    return Report.render(results);
  }
}
