package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.poolsweep.memo.Memo;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.ParquetOutput;
import org.poolsweep.study.Choice;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.TableLayout;
import org.poolsweep.text.Csv;

/** Writes what is derived from the runs: tables as Parquet and CSV, and the report. */
public final class TableFiles {
  private static final String FIGURES = "figures";

  private TableFiles() {}

  /**
   * Some rows of a table, among the drafts.
   *
   * @param csv empty if the table has none
   */
  public record Part(String table, String parquet, String csv) {}

  /** The first part of a table has the header of its CSV. */
  public static Part writePart(
      Folder folder, String name, ResultTable table, boolean withCsv, boolean isFirst)
      throws IOException {
    List<String> columns = table.columns();
    MessageType schema = new MessageType(name, columns.stream().map(TableFiles::field).toList());
    String parquet;
    try (Draft draft = new Draft(folder)) {
      Memo<String, Binary> texts = new Memo<>(1000);
      try (ParquetWriter<List<@Nullable Object>> writer =
          ParquetOutput.open(
              draft,
              folder.conf(),
              schema,
              (out, row) -> writeRow(out, columns, row, texts),
              Map::of)) {
        for (List<@Nullable Object> row : table.rows()) {
          writer.write(row);
        }
      }
      parquet = draft.keep();
    }
    if (!withCsv) {
      return new Part(name, parquet, "");
    }
    try (Draft draft = new Draft(folder)) {
      draft.write((isFirst ? Csv.line(columns) : "").getBytes(UTF_8));
      Csv.Lines lines = new Csv.Lines(columns.size());
      for (List<@Nullable Object> row : table.rows()) {
        draft.write(lines.of(row).getBytes(UTF_8));
      }
      return new Part(name, parquet, draft.keep());
    }
  }

  /** Makes {@code name/part-0.parquet} and {@code export/name.csv} of one or more parts. */
  public static void join(Folder folder, String name, List<Part> parts) throws IOException {
    String parquet = name + "/part-0.parquet";
    String csv = "export/" + name + ".csv";
    if (parts.size() == 1) {
      folder.move(parts.get(0).parquet, parquet);
    } else {
      try (Draft draft = new Draft(folder)) {
        ParquetOutput.join(draft, folder, parts.stream().map(Part::parquet).toList());
        draft.publish(parquet);
      }
    }
    if (parts.get(0).csv.isEmpty()) {
      folder.delete(csv);
    } else if (parts.size() == 1) {
      folder.move(parts.get(0).csv, csv);
    } else {
      try (Draft draft = new Draft(folder)) {
        for (Part part : parts) {
          draft.write(folder.read(part.csv));
        }
        draft.publish(csv);
      }
    }
  }

  /** Writes a race's ranking and its winner's job file, or deletes those that no longer hold. */
  public static void writeChoice(Folder folder, @Nullable Choice choice) throws IOException {
    String jobFile = choice == null ? null : choice.jobFile();
    if (choice != null) {
      ResultTable table = choice.table();

      folder.update("export/ranking.csv", Csv.table(table.columns(), table.rows()).getBytes(UTF_8));
    } else {
      folder.delete("export/ranking.csv");
    }
    if (jobFile != null) {
      folder.update("chosen.conf", jobFile.getBytes(UTF_8));
    } else {
      folder.delete("chosen.conf");
    }
  }

  /** Writes the report's files, and deletes the figures that are no longer among them. */
  public static void writeReport(Folder folder, Map<String, byte[]> files) throws IOException {
    for (var file : files.entrySet()) {
      folder.write(file.getKey(), file.getValue());
    }
    for (FileStatus entry : folder.list(FIGURES)) {
      String name = FIGURES + "/" + entry.getPath().getName();
      if (entry.isFile() && name.matches(".*\\.(svg|png)") && !files.containsKey(name)) {
        folder.delete(name);
      }
    }
  }

  private static Type field(String name) {
    Class<?> type = TableLayout.typeOf(name);
    return type == String.class
        ? Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name)
        : Types.optional(type == Integer.class ? INT32 : DOUBLE).named(name);
  }

  private static void writeRow(
      RecordConsumer out,
      List<String> columns,
      List<@Nullable Object> row,
      Memo<String, Binary> texts) {
    out.startMessage();
    for (int i = 0; i < columns.size(); i++) {
      Object cell = row.get(i);
      if (cell != null) {
        out.startField(columns.get(i), i);
        if (cell instanceof Integer value) {
          out.addInteger(value);
        } else if (cell instanceof Double value) {
          out.addDouble(value);
        } else {
          out.addBinary(
              texts.get((String) cell, text -> Binary.fromConstantByteArray(text.getBytes(UTF_8))));
        }
        out.endField(columns.get(i), i);
      }
    }
    out.endMessage();
  }
}
