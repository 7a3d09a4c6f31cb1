package org.poolsweep.analysis;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Chances;
import org.poolsweep.estimate.Doubles;
import org.poolsweep.estimate.Tally;
import org.poolsweep.memo.Memo;
import org.poolsweep.scenario.ScenarioChances;
import org.poolsweep.store.AnswerFiles;
import org.poolsweep.store.folder.Folder;

/**
 * Turns sorted batches of rows into answers, and stores those of each group as a file. It holds one
 * tally at a time. Spark's own sums depend on the partitioning in their last digits, and a {@link
 * Tally} does not.
 */
public final class Summing {
  private final Inquiry inquiry;
  private final Iterator<RowBatches.Batch> batches;
  private final Memo<String, Chances> chances = new Memo<>(4096);
  private RowBatches.@Nullable Batch next;

  private Summing(Inquiry inquiry, Iterator<RowBatches.Batch> batches) {
    this.inquiry = inquiry;
    this.batches = batches;
    advance();
  }

  /** The batches are all those of some groups, by their keys. */
  public static AnswerFiles.Index answer(
      Inquiry inquiry, Iterator<RowBatches.Batch> sorted, Folder folder) throws IOException {
    Summing summing = new Summing(inquiry, sorted);
    Map<String, List<String>> keys = new HashMap<>();
    Map<String, byte[]> answers = new LinkedHashMap<>();
    while (summing.next != null) {
      RowBatches.Batch first = summing.next;
      answers.put(inquiry.items().get(first.item()).key(), summing.answer(first.item(), folder));
      if (summing.next == null || summing.next.group() != first.group()) {
        keys.put(AnswerFiles.write(folder, answers), List.copyOf(answers.keySet()));
        answers.clear();
      }
    }
    return new AnswerFiles.Index(keys);
  }

  private void advance() {
    next = batches.hasNext() ? batches.next() : null;
  }

  private byte[] answer(int index, Folder folder) throws IOException {
    Inquiry.Item item = inquiry.items().get(index);
    Query.Form form = item.query().form();
    List<Chances> sides =
        item.query().sides().stream()
            .map(
                side ->
                    chances.get(side.scenario(), id -> ScenarioChances.of(inquiry.scenario(id))))
            .toList();
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    while (next != null && next.item() == index) {
      int last = sides.get(0).cycles;
      int cycle = form.kind() == Query.Kind.CYCLES ? next.part() + 1 : last;
      List<Double> compared = cycle == last ? form.compared() : List.of();
      Tally tally =
          sides.size() == 2
              ? Tally.paired(form.layout())
              : Tally.single(form.layout(), !compared.isEmpty());
      fill(tally, next, sides.size() == 2);
      if (tally.runs() != item.runs()) {
        throw miscounted(folder, item, tally.runs());
      } else if (sides.size() == 2) {
        tally
            .differences(sides.get(0), sides.get(1), form.thresholds().get(0))
            .forEach(difference -> answer.writeBytes(difference.toBytes()));
      } else {
        int atRuns = form.atRuns() > 0 ? form.atRuns() : tally.runs();
        answer.writeBytes(
            tally.estimates(sides.get(0), cycle, form.rising(), compared, atRuns).toBytes());
      }
    }
    return answer.toByteArray();
  }

  /** With the rows of one part. The two sides of a run are in one block, and meet here. */
  private void fill(Tally tally, RowBatches.Batch first, boolean paired) {
    Map<Integer, double[]> waiting = new HashMap<>();
    double[] row = {};
    for (long block = first.key();
        next != null && next.item() == first.item() && next.part() == first.part();
        advance()) {
      if (next.key() != block) {
        block = next.key();
        waiting.clear();
      }
      for (ByteBuffer in = ByteBuffer.wrap(next.rows()); in.hasRemaining(); ) {
        int label = in.getInt();
        row = Doubles.unpack(in, paired ? new double[0] : row);
        double[] other = paired ? waiting.remove(label ^ 1) : null;
        if (other != null) {
          tally.add(
              label / 2,
              label % 2 == 0 ? ArrayUtils.addAll(row, other) : ArrayUtils.addAll(other, row));
        } else if (paired) {
          waiting.put(label, row);
        } else {
          tally.add(label / 2, row);
        }
      }
    }
  }

  /** What was read must be what the footers promised: no run doubled, none missing. */
  static IOException miscounted(Folder folder, Inquiry.Item item, int read) {
    return new IOException(
        "%s: read %s runs of scenario %s where its files list %s; the tables were left as they were"
            .formatted(folder, read, item.query().sides().get(0).scenario(), item.runs()));
  }
}
