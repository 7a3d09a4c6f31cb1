package org.poolsweep.store.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.Folder;

class RewriteTest {
  private static final Scenario SCENARIO =
      Scenario.of(
          Map.of(
              "population",
              "6",
              "cycles",
              "1",
              "decoder",
              "lbp",
              "policy",
              "random",
              "truth.prevalence",
              "0.4"));

  /** It lacks a column within a list. */
  private static final MessageType EARLIER = changed("optional double auc;", "");

  private static final MessageType LATER =
      changed("required int32 run;", "required int32 run; optional double novel;");

  private Folder folder;
  private Folder scratch;

  @BeforeEach
  void open(@TempDir Path directory) throws IOException {
    folder = Folder.at(directory.toString());
    scratch = folder.child("scratch");
  }

  @Test
  void filesOfAnEarlierSchemaGetTodaysColumns() throws IOException {
    store(EARLIER, "1", 1, 4);
    store(RunSchema.TYPE, "1", 5, 6);
    assertThat(Rewrite.merging(files())).isEmpty();
    assertThat(Rewrite.repairing(files())).hasSize(1);

    apply(Rewrite.repairing(files()));
    assertThat(Rewrite.repairing(files())).isEmpty();
    apply(Rewrite.merging(files()));

    assertThat(files()).hasSize(1);
    assertThat(texts(rows(folder, files().get(0).name())))
        .anyMatch(row -> row.contains("auc"))
        .containsExactlyInAnyOrderElementsOf(texts(rows(1, 6)));
  }

  @Test
  void filesOfALaterSchemaKeepTheirColumnsAndJoinOnlyEachOther() throws IOException {
    String later = store(LATER, "1", 1, 4);
    store(LATER, "1", 3, 5);
    String today = store(RunSchema.TYPE, "1", 6, 7);
    assertThatThrownBy(() -> join(later, today)).hasMessageContaining("other columns");

    apply(Rewrite.repairing(files()));
    apply(Rewrite.merging(files()));

    assertThat(files()).hasSize(2).anyMatch(file -> file.name().equals(today));
    RunFile joined = files().stream().filter(f -> !f.name().equals(today)).findAny().orElseThrow();
    assertThat(rows(folder, joined.name()))
        .hasSize(5)
        .allMatch(row -> row.getDouble("novel", 0) == 0.5);
  }

  @Test
  void aJoinHoldsEachRunOnceWhateverItIsGiven() throws IOException {
    String today = store(RunSchema.TYPE, "1", 1, 4);
    for (MessageType schema : List.of(RunSchema.TYPE, EARLIER)) {
      assertThat(texts(rows(folder, join(today, store(schema, "1", 3, 7)))))
          .isEqualTo(texts(rows(1, 7)));
    }
    assertThatThrownBy(() -> join(today, store(RunSchema.TYPE, "2", 5, 7)))
        .hasMessageContaining("revisions");
  }

  @Test
  void aLateDeletionCannotTakeTheCopyThatASuccessorKeeps() throws IOException {
    store(RunSchema.TYPE, "1", 1, 10);
    String middle = store(RunSchema.TYPE, "1", 4, 12);
    String last = store(RunSchema.TYPE, "1", 11, 15);
    for (Rewrite step : Rewrite.repairing(files())) {
      step.publish(folder, folder);
    }
    RunFile.delete(folder, List.of(middle));

    // By size alone, the successor would keep the last file and drop its trimmed copy.
    apply(Rewrite.repairing(files()));
    RunFile.delete(folder, List.of(last));

    assertThat(Inventory.of(folder, 1).runs().slices()).containsExactly(new Slice("a", 1, 15));
  }

  private static MessageType changed(String column, String replacement) {
    assertThat(RunSchema.TYPE.toString()).contains(column);
    return MessageTypeParser.parseMessageType(
        RunSchema.TYPE.toString().replace(column, replacement));
  }

  private String join(String... names) throws IOException {
    return new Rewrite(List.of(names), List.of(new Slice("a", 1, 7))).publish(folder, folder);
  }

  private void apply(List<Rewrite> steps) throws IOException {
    for (Rewrite step : steps) {
      step.publish(folder, folder);
      RunFile.delete(folder, step.sources());
    }
  }

  private List<RunFile> files() throws IOException {
    return Inventory.of(folder, 1).files();
  }

  private String store(MessageType schema, String revision, int first, int last)
      throws IOException {
    try (RunWriter writer = new RunWriter(folder, 1, id -> revision, schema)) {
      for (Group row : rows(first, last)) {
        Group copy = new SimpleGroup(schema);
        copyFields(row, copy);
        if (schema.containsField("novel")) {
          copy.add("novel", 0.5);
        }
        writer.write(
            "a", row.getInteger("run", 0), out -> new GroupWriter(out, schema).write(copy));
      }
      return writer.commit();
    }
  }

  private static void copyFields(Group from, Group to) {
    for (var field : to.getType().getFields()) {
      String name = field.getName();
      int count = from.getType().containsField(name) ? from.getFieldRepetitionCount(name) : 0;
      for (int i = 0; i < count; i++) {
        if (!field.isPrimitive()) {
          copyFields(from.getGroup(name, i), to.addGroup(name));
          continue;
        }
        switch (field.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> to.add(name, from.getBoolean(name, i));
          case INT32 -> to.add(name, from.getInteger(name, i));
          case INT64 -> to.add(name, from.getLong(name, i));
          case DOUBLE -> to.add(name, from.getDouble(name, i));
          default -> to.add(name, from.getBinary(name, i));
        }
      }
    }
  }

  /** Some runs as they are written today. */
  private List<Group> rows(int first, int last) throws IOException {
    try (RunWriter writer = new RunWriter(scratch, 1, id -> Revision.FIRST)) {
      for (int run = first; run <= last; run++) {
        writer.write(new StoredRun("a", run, 0.25, SCENARIO.experiment().run(1, run)));
      }
      return rows(scratch, writer.commit());
    }
  }

  private static List<Group> rows(Folder folder, String name) throws IOException {
    List<Group> rows = new ArrayList<>();
    try (RunReader reader = RunReader.all(folder, name)) {
      for (Group row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static List<String> texts(List<Group> rows) {
    return rows.stream().map(Group::toString).toList();
  }
}
