package org.poolsweep.store;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.poolsweep.estimate.Scorecard;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.RunSchema;
import org.poolsweep.store.runs.RunWriter;

/**
 * The reduced estimator's scorecards, a row per run. They are derived from the runs, and kept in a
 * child folder so that no chain runs twice.
 */
public final class ScoreFiles {
  private static final MessageType TYPE =
      MessageTypeParser.parseMessageType(
          """
          message scores {
            required binary scenario_id (STRING);
            required int32 run;
            required group cards (LIST) { repeated group list { required binary element; } }
          }
          """);

  private ScoreFiles() {}

  public static Folder in(Folder results) {
    return results.child("reduced");
  }

  /** The revisions name, by scenario id, what computed both the runs and their scorecards. */
  public static RunWriter writer(Folder scores, long seed, UnaryOperator<String> revisions) {
    return new RunWriter(scores, seed, revisions, TYPE);
  }

  public static void write(RunWriter writer, String scenario, int run, List<Scorecard> cards)
      throws IOException {
    writer.write(
        scenario,
        run,
        out -> {
          RunSchema fields = new RunSchema(out);
          out.startMessage();
          fields.field("scenario_id", 0, () -> out.addBinary(Binary.fromString(scenario)));
          fields.field("run", 1, () -> out.addInteger(run));
          fields.list(
              "cards",
              2,
              cards.size(),
              i -> out.addBinary(Binary.fromConstantByteArray(cards.get(i).toBytes())));
          out.endMessage();
        });
  }
}
