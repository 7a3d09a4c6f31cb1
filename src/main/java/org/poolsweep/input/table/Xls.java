package org.poolsweep.input.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Worksheets.Line;
import org.poolsweep.input.table.Worksheets.Sheet;
import org.poolsweep.text.BadInputException;

/** Reads an Excel 97 to 2003 workbook. It is not compressed, so the file's size bounds the work. */
final class Xls {
  static {
    // POI logs a damaged file's faults. The name is that of the bundled Log4j, so Spark's logs on.
    System.setProperty("org.poolsweep.shaded.log4j.simplelog.level", "OFF");
  }

  private Xls() {}

  static void read(String file, byte[] bytes, Consumer<List<Sheet>> reader) {
    try (var workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
      int count = workbook.getNumberOfSheets();
      reader.accept(IntStream.range(0, count).mapToObj(i -> sheet(workbook, i)).toList());
    } catch (BadInputException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw new BadInputException(file + ": the workbook has a password; save it without one");
    } catch (OldFileFormatException e) {
      throw new BadInputException(
          file + ": a workbook from before Excel 97; save it as .xlsx or CSV");
    } catch (IOException | RuntimeException e) {
      // The library reports a broken file with whatever exception it happens to meet.
      throw new BadInputException(
          file + ": a damaged .xls workbook, or another Office file; save it as .xlsx or CSV");
    }
  }

  private static Sheet sheet(HSSFWorkbook workbook, int index) {
    return new Sheet(
        workbook.getSheetName(index),
        workbook.isSheetHidden(index) || workbook.isSheetVeryHidden(index),
        () -> StreamSupport.stream(workbook.getSheetAt(index).spliterator(), false).map(Xls::line));
  }

  private static Line line(Row row) {
    return new Line(
        row.getRowNum() + 1,
        IntStream.range(0, row.getLastCellNum()).mapToObj(i -> text(row.getCell(i))).toList());
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    CellType type = cell.getCellType();
    return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case NUMERIC -> number(cell);
      case ERROR -> "#VALUE!";
      default -> "";
    };
  }

  private static String number(Cell cell) {
    double value = cell.getNumericCellValue();
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    CellStyle style = cell.getCellStyle();
    return Worksheets.shown(
        BigDecimal.valueOf(value),
        style.getDataFormat(),
        style.getDataFormatString(),
        () ->
            DateUtil.isValidExcelDate(value)
                ? cell.getLocalDateTimeCellValue().toLocalDate().toString()
                : "#VALUE!");
  }
}
