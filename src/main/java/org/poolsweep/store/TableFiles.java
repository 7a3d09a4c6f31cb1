package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.IOException;
import java.util.ArrayList;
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
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.folder.ParquetOutput;
import org.poolsweep.study.Choice;
import org.poolsweep.study.ResultTable;
import org.poolsweep.text.Csv;

/** Writes what is derived from the runs: tables as Parquet and CSV, and the report. */
public final class TableFiles {
  private static final String FIGURES = "figures";

  private TableFiles() {}

  /**
   * Writes {@code name/part-0.parquet}.
   *
   * @param types by column: String, Integer or Double
   */
  public static void writeParquet(
      Folder folder, String name, ResultTable table, Map<String, Class<?>> types)
      throws IOException {
    List<Type> fields = new ArrayList<>();
    table.columns().forEach(column -> fields.add(field(column, types.get(column))));
    try (Draft draft = new Draft(folder)) {
      try (ParquetWriter<List<@Nullable Object>> writer =
          ParquetOutput.open(
              draft,
              folder.conf(),
              new MessageType(name, fields),
              (out, row) -> writeRow(out, table.columns(), row),
              Map::of)) {
        for (List<@Nullable Object> row : table.rows()) {
          writer.write(row);
        }
      }
      draft.publish(name + "/part-0.parquet");
    }
  }

  /** Writes {@code export/name.csv}. */
  public static void writeCsv(Folder folder, String name, ResultTable table) throws IOException {
    try (Draft draft = new Draft(folder)) {
      draft.write(Csv.line(table.columns()).getBytes(UTF_8));
      for (List<@Nullable Object> row : table.rows()) {
        draft.write(Csv.line(row).getBytes(UTF_8));
      }
      draft.publish("export/" + name + ".csv");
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

  private static Type field(String name, @Nullable Class<?> type) {
    if (type == String.class) {
      return Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
    } else if (type == Integer.class) {
      return Types.optional(INT32).named(name);
    } else if (type == Double.class) {
      return Types.optional(DOUBLE).named(name);
    }
    throw new IllegalArgumentException("column " + name + " has type " + type);
  }

  private static void writeRow(
      RecordConsumer out, List<String> columns, List<@Nullable Object> row) {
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
          out.addBinary(Binary.fromString((String) cell));
        }
        out.endField(columns.get(i), i);
      }
    }
    out.endMessage();
  }
}
