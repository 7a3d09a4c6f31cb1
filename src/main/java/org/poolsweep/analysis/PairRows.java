package org.poolsweep.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.poolsweep.estimate.PairedEstimate;
import org.poolsweep.store.TableFiles;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Errand;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.TableLayout;

/** Writes a part of the table {@code paired}. */
record PairRows(List<Item> items, boolean csv, boolean isFirst) implements Errand<TableFiles.Part> {
  record Item(TableLayout.Compared pair, Estimates.Kept answer) {}

  @Override
  public TableFiles.Part run(Folder folder) throws IOException {
    return TableFiles.writePart(folder, Results.PAIRED, table(folder, items), csv, isFirst);
  }

  static ResultTable table(Folder folder, List<Item> items) throws IOException {
    Map<String, byte[]> answers = Estimates.read(folder, items.stream().map(Item::answer));
    return TableLayout.paired(
        items.stream().map(Item::pair).toList(),
        items.stream()
            .map(item -> Query.parts(answers.get(item.answer.key()), PairedEstimate::read))
            .toList());
  }
}
