package org.poolsweep.input.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Worksheets.Line;
import org.poolsweep.input.table.Worksheets.Sheet;
import org.poolsweep.text.BadInputException;

/** Reads an xlsx workbook. */
final class Xlsx {
  static final int MAX_UNPACKED_BYTES = 64 << 20;

  private Xlsx() {}

  static void read(String file, byte[] bytes, Consumer<List<Sheet>> reader) {
    try {
      checkUnpackedSize(file, bytes);
      try (var workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        reader.accept(workbook.getSheets().map(Xlsx::sheet).toList());
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a broken archive with whatever exception it happens to meet.
      throw new BadInputException(
          file + ": a damaged workbook, or an archive that is not .xlsx; save it as .xlsx or CSV");
    }
  }

  /** Counts the bytes themselves, since the sizes that an archive declares can be wrong. */
  private static void checkUnpackedSize(String file, byte[] bytes) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count; (count = in.read(buffer)) >= 0; ) {
            total += count;
            if (total > MAX_UNPACKED_BYTES) {
              throw new BadInputException(
                  "%s: the workbook unpacks to more than the limit of %d MiB"
                      .formatted(file, MAX_UNPACKED_BYTES >> 20));
            }
          }
        }
      }
    }
  }

  private static Sheet sheet(org.dhatim.fastexcel.reader.Sheet sheet) {
    SheetVisibility visibility = sheet.getVisibility();
    return new Sheet(
        sheet.getName(),
        visibility == SheetVisibility.HIDDEN || visibility == SheetVisibility.VERY_HIDDEN,
        () -> {
          try {
            return sheet
                .openStream()
                .map(row -> new Line(row.getRowNum(), row.stream().map(Xlsx::text).toList()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      int format = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
      Supplier<String> date =
          () ->
              cell.getType() == CellType.NUMBER
                  ? cell.asDate().toLocalDate().toString()
                  : "#VALUE!";
      return Worksheets.shown(number, format, cell.getDataFormatString(), date);
    } else if (cell.getType() == CellType.ERROR) {
      String raw = cell.getRawValue();
      return raw != null && Cells.isDamaged(raw) ? raw : "#VALUE!";
    } else if (value == null) {
      // A formula that was never calculated is not a blank.
      return cell.getFormula() == null ? "" : "#VALUE!";
    }
    return value.toString();
  }
}
